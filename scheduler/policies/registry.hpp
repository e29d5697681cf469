#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// The names of the policies that sequence one instance: the built-in ones, then the registered ones.
[[nodiscard]] std::vector<std::string> policy_names();

/// A fresh policy of that name. Throws std::invalid_argument if there is none.
[[nodiscard]] std::unique_ptr<Policy> make_policy(std::string_view name, const PolicyOptions& options = {});

}  // namespace arrivalsim
