#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/policies/policy.hpp"

namespace arrivalsim {

/// The names of the policies that sequence one instance: the built-in ones, then the registered ones.
[[nodiscard]] std::vector<std::string> policy_names();

/// A fresh policy of that name. Throws std::invalid_argument if there is none.
[[nodiscard]] std::unique_ptr<Policy> make_policy(std::string_view name, PolicyOptions options = {});

/// What the planner does, where there are departures, when a user's policy answers with first-come order and
/// that is infeasible.
enum class LateFirstCome {
  /// It tries other orders, as after any infeasible answer.
  falls_back,
  /// It loses the flight that `fcfs` would lose.
  is_fcfs
};

/// All that a user may give for a policy. Only `choose` is needed.
struct UsersPolicy {
  std::function<Order(const Instance&, const Occasion&)> choose;
  LateFirstCome late_first_come = LateFirstCome::falls_back;
  RunwayChooser choose_runway = {};
  std::function<void(std::size_t day)> begin_day = {};
};

/// As the installed `register_policy`.
void register_users_policy(const std::string& name, UsersPolicy policy);

}  // namespace arrivalsim
