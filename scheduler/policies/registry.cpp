#include "scheduler/policies/registry.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

#include "arrivalsim/custom_policy.hpp"
#include "scheduler/policies/arrivals_first.hpp"
#include "scheduler/policies/exact.hpp"
#include "scheduler/policies/search.hpp"
#include "scheduler/policies/swap.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

class FirstCome : public Policy {
 public:
  void propose(const Instance& /*instance*/, Budget& /*budget*/, Proposal& /*proposal*/) override {}
  [[nodiscard]] bool follows_a_rule() const override { return true; }
};

/// Puts each lane back in first-come order, in the places that it holds.
void undo_shifts(const Instance& instance, AircraftOrder& order) {
  LaneQueues queues(instance);
  for (AircraftIndex& index : order) index = queues.take(lane_of(instance, index));
}

/// A user's function, whose answers are checked before the rest of the code trusts them.
class CustomPolicy : public Policy {
 public:
  CustomPolicy(std::string name, std::function<Order(const Instance&)> choose, LateFirstCome late_first_come)
      : name_(std::move(name)), choose_(std::move(choose)), late_first_come_(late_first_come) {}

  [[nodiscard]] bool follows_a_rule() const override { return answered_as_fcfs_; }

  void propose(const Instance& instance, Budget& /*budget*/, Proposal& proposal) override {
    Order order;
    try {
      order = choose_(instance);
    } catch (const std::exception& error) {
      fail("threw an exception", error.what());
    } catch (...) {
      fail("threw something that is not a std::exception");
    }
    Order sorted = order;
    std::ranges::sort(sorted);
    if (sorted != first_come_order(instance)) {
      std::string listed;
      for (std::size_t place = 0; place < std::min<std::size_t>(order.size(), 20); ++place) {
        listed += (place > 0 ? ", " : "") + std::to_string(order[place]);
      }
      fail("returned [" + listed + (order.size() > 20 ? ", ...]" : "]") +
           ", which is not a permutation of the " + std::to_string(proposal.order.size()) +
           " aircraft's indices");
    }
    answered_as_fcfs_ = late_first_come_ == LateFirstCome::is_fcfs && order == sorted;
    proposal.order = with_types(order);
    if (may_take_places(instance, proposal.order)) return;
    // A policy that knows no departures counts places over both operations, which can fall just short.
    for (const Place place : proposal.order.indices()) {
      if (!may_take_place(instance, proposal.order[place], place))
        fail("returned an order that breaks max_shift");
    }
    undo_shifts(instance, proposal.order);
  }

 private:
  [[noreturn]] void fail(std::string cause, std::optional<std::string> thrown = std::nullopt) const {
    throw Error({.cause = std::move(cause), .policy = name_, .thrown = std::move(thrown)});
  }

  std::string name_;
  std::function<Order(const Instance&)> choose_;
  LateFirstCome late_first_come_;
  bool answered_as_fcfs_ = false;
};

struct Entry {
  std::string name;
  std::function<std::unique_ptr<Policy>(const PolicyOptions&)> make;
  /// For a name that was free in an earlier release. A program that registers it keeps its own policy.
  bool yields_name = false;
};

std::vector<Entry>& registry() {
  static std::vector<Entry> entries{
      {"fcfs", [](const PolicyOptions&) { return std::make_unique<FirstCome>(); }},
      {"swap", [](const PolicyOptions&) { return std::make_unique<Swap>(); }},
      {"search", make_search},
      {"exact", make_exact},
      {"arrivals-first", make_arrivals_first, true},
  };
  return entries;
}

}  // namespace

std::vector<std::string> policy_names() {
  std::vector<std::string> names;
  for (const Entry& entry : registry()) names.push_back(entry.name);
  return names;
}

std::unique_ptr<Policy> make_policy(std::string_view name, const PolicyOptions& options) {
  const auto entry = std::ranges::find(registry(), name, &Entry::name);
  if (entry == registry().end())
    throw std::invalid_argument("no policy is named \"" + std::string(name) + "\"");
  return entry->make(options);
}

void register_policy(const std::string& name, std::function<Order(const Instance&)> choose) {
  register_policy(name, std::move(choose), LateFirstCome::falls_back);
}

void register_policy(const std::string& name, std::function<Order(const Instance&)> choose,
                     LateFirstCome late_first_come) {
  if (name.empty() || name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos) {
    throw std::invalid_argument("the policy name \"" + name +
                                "\" must be of lower-case letters, digits, - and _");
  }
  std::erase_if(registry(), [&](const Entry& entry) { return entry.name == name && entry.yields_name; });
  if (name == "hindsight" || std::ranges::count(registry(), name, &Entry::name) > 0) {
    throw std::invalid_argument("the policy name \"" + name + "\" is taken");
  }
  registry().push_back({name, [name, choose = std::move(choose), late_first_come](const PolicyOptions&) {
                          return std::make_unique<CustomPolicy>(name, choose, late_first_come);
                        }});
}

}  // namespace arrivalsim
