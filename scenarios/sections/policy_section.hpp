#pragma once

#include <vector>

#include "scenarios/yaml/form.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

inline constexpr ListLimit policy_limit{"policies", 100};

/// As YAML.
[[nodiscard]] inline const char* default_policies(bool with_departures) {
  return with_departures ? "[arrivals-first, swap]" : "[fcfs, swap]";
}

/// What a scenario's policy can `use`.
[[nodiscard]] Names usable_policies();

/// While one lives, a scenario may use a policy that this program lacks. It is for a stored run, whose days
/// were flown by another program or from Python.
class ForeignPolicies {
 public:
  ForeignPolicies();
  ~ForeignPolicies();
  ForeignPolicies(const ForeignPolicies&) = delete;
  ForeignPolicies& operator=(const ForeignPolicies&) = delete;
};

[[nodiscard]] Form<std::vector<PolicyChoice>> policies_form();

}  // namespace arrivalsim
