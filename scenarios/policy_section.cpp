#include "scenarios/policy_section.hpp"

#include <fmt/core.h>

#include <set>

#include "scenarios/spelling.hpp"
#include "scheduler/registry.hpp"

namespace arrivalsim {
namespace {

PolicyChoice plain_policy(const std::string& name) { return {name, name, std::nullopt}; }

PolicyChoice read_policy(const Field& field, const Names& usable) {
  if (!field.is_map()) return plain_policy(usable[field.choice(usable, "policy")]);
  field.allow_keys({"name", "use", "max_shift", "effort"});
  const auto name = field.find("name");
  const auto use = field.find("use");
  if (!name && !use) field.fail(R"(missing key "use")");

  PolicyChoice policy = plain_policy(usable[field.require(use ? "use" : "name").choice(usable, "policy")]);
  if (name && use) policy.name = name->name();
  if (const auto shift = field.find("max_shift"))
    policy.max_shift = shift->whole(std::size_t{0}, max_flights_per_day);
  if (const auto effort = field.find("effort")) {
    policy.effort = effort->number(0, 1e6);
    if (policy.effort == 0) effort->expected("a number above 0");
  }
  return policy;
}

}  // namespace

Names usable_policies() {
  Names names = policy_names();
  names.emplace_back(hindsight_policy);
  return names;
}

std::vector<PolicyChoice> read_policies(const std::optional<Field>& field) {
  if (!field) return {plain_policy("fcfs"), plain_policy("swap")};
  const Names usable = usable_policies();
  std::vector<PolicyChoice> policies;
  std::set<std::string> seen;
  for (const Field& item : field->items(policy_limit)) {
    const std::string& name = policies.emplace_back(read_policy(item, usable)).name;
    if (!seen.insert(folded(name)).second) {
      item.fail(
          fmt::format("repeated policy {}; to use one twice, give each its own \"name\"", in_quotes(name)));
    }
  }
  if (policies.empty()) field->expected("at least one policy");
  return policies;
}

}  // namespace arrivalsim
