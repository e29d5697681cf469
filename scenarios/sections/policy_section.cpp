#include "scenarios/sections/policy_section.hpp"

#include <fmt/core.h>

#include <set>

#include "scenarios/yaml/key_table.hpp"
#include "scheduler/policies/registry.hpp"

namespace arrivalsim {
namespace {

int living_foreign_policies = 0;

/// It asks the registry each time, because a program may add policies whenever it likes.
std::string read_use(const Field& field) {
  const Names usable = usable_policies();
  if (living_foreign_policies > 0 && std::ranges::find(usable, folded(field.name())) == usable.end())
    return field.name();
  return usable[field.choice(usable, "policy")];
}

KeyTable<PolicyChoice> policy_keys() {
  return {
      {
          Key("name", &PolicyChoice::name, form::name(),
              "What the results call it. Default: the policy that it uses."),
          Key("use", &PolicyChoice::use,
              form::plain<std::string>(read_use, yaml_text, form::schema_of_words(usable_policies())),
              "The policy. Default: the name."),
          Key("max_shift", &PolicyChoice::max_shift, form::whole<std::size_t>(0, max_flights_per_day),
              "The most places that a flight may move from first-come order. Default: no limit."),
          Key("effort", &PolicyChoice::effort, form::number_above_zero(1e6),
              "Multiplies the work that search, exact and hindsight may spend.")
              .by_default("1"),
          Key("patience", &PolicyChoice::patience, form::duration(Seconds{0}, max_time),
              "For tower and arrivals-first: a flight that waits is not pushed back by one that is due more "
              "than this after it. Default: 15min for tower, and 5min for arrivals-first.")
              .written_if([](const PolicyChoice& policy) { return usual_patience(policy.use).has_value(); }),
      },
      {.shorthand = "use", .more_schema = R"("anyOf": [{"required": ["name"]}, {"required": ["use"]}])"}};
}

/// Each of `name` and `use` is the other's default.
void complete_policy(const Field& field, PolicyChoice& policy) {
  if (policy.name.empty() && policy.use.empty()) field.fail(R"(missing key "use")");
  if (policy.use.empty()) policy.name = policy.use = read_use(field.require("name"));
  if (policy.name.empty()) policy.name = policy.use;
  if (!policy.patience) policy.patience = usual_patience(policy.use);
}

void check_policy_names(const Field& field, const std::vector<PolicyChoice>& policies) {
  if (policies.empty()) field.expected("at least one policy");
  std::set<std::string> seen;
  for (const PolicyChoice& policy : policies) {
    if (seen.insert(folded(policy.name)).second) continue;
    field.items(policy_limit)[seen.size()].fail(fmt::format(
        "repeated policy {}; to use one twice, give each its own \"name\"", in_quotes(policy.name)));
  }
}

}  // namespace

ForeignPolicies::ForeignPolicies() { ++living_foreign_policies; }
ForeignPolicies::~ForeignPolicies() { --living_foreign_policies; }

Names usable_policies() {
  Names names = policy_names();
  names.emplace_back(hindsight_policy);
  return names;
}

Form<std::vector<PolicyChoice>> policies_form() {
  return form::list(policy_keys().form().then(complete_policy), 1, policy_limit).then(check_policy_names);
}

}  // namespace arrivalsim
