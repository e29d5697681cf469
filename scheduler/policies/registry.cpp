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
#include "scheduler/policies/tower.hpp"
#include "scheduler/problem/errors.hpp"
#include "scheduler/timing/linked_runways.hpp"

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
  CustomPolicy(std::string name, UsersPolicy given) : name_(std::move(name)), given_(std::move(given)) {
    if (given_.choose_runway) choose_runway_ = checked(given_.choose_runway);
  }
  CustomPolicy(const CustomPolicy&) = delete;
  CustomPolicy& operator=(const CustomPolicy&) = delete;

  [[nodiscard]] const RunwayChooser* runway_chooser() const override {
    return choose_runway_ ? &choose_runway_ : nullptr;
  }

  [[nodiscard]] bool follows_a_rule() const override { return answered_as_fcfs_; }
  [[nodiscard]] bool asks_for_the_occasion() const override { return true; }

  void begin_day(std::size_t day) override {
    if (given_.begin_day) guarded([&] { given_.begin_day(day); });
  }

  void propose(const Instance& instance, Budget& /*budget*/, Proposal& proposal) override {
    const Order order = guarded([&] { return given_.choose(instance, proposal.occasion); });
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
    answered_as_fcfs_ = given_.late_first_come == LateFirstCome::is_fcfs && order == sorted;
    if (answered_as_fcfs_ && has_several_runways(instance)) return;
    proposal.order = with_types(order);
    keep_shifts(instance, proposal.order);
    if (choose_runway_) {
      let_unlinked_flights_pass(instance, proposal.order);
    } else {
      merge_runways_by_soonest_time(instance, proposal.order);
    }
  }

 private:
  template <class Call>
  std::invoke_result_t<Call> guarded(const Call& call) const {
    try {
      return call();
    } catch (const std::exception& error) {
      fail("threw an exception", error.what());
    } catch (...) {
      fail("threw something that is not a std::exception");
    }
  }

  [[nodiscard]] RunwayChooser checked(const RunwayChooser& choose) const {
    return [this, choose](const Aircraft& aircraft, Operation operation,
                          const std::vector<RunwayOffer>& offers) {
      const std::size_t chosen = guarded([&] { return choose(aircraft, operation, offers); });
      if (chosen >= offers.size()) {
        fail("chose the runway of index " + std::to_string(chosen) + ", but was offered only " +
             std::to_string(offers.size()));
      }
      return chosen;
    };
  }

  // A policy that knows no lanes counts places over all aircraft, which can fall just short.
  void keep_shifts(const Instance& instance, AircraftOrder& order) const {
    if (may_take_places(instance, order)) return;
    for (const Place place : order.indices()) {
      if (!may_take_place(instance, order[place], place)) fail("returned an order that breaks max_shift");
    }
    undo_shifts(instance, order);
  }

  [[noreturn]] void fail(std::string cause, std::optional<std::string> thrown = std::nullopt) const {
    throw Error({.cause = std::move(cause), .policy = name_, .thrown = std::move(thrown)});
  }

  std::string name_;
  UsersPolicy given_;
  RunwayChooser choose_runway_;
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
      {"tower", make_tower, true},
  };
  return entries;
}

}  // namespace

std::vector<std::string> policy_names() {
  std::vector<std::string> names;
  for (const Entry& entry : registry()) names.push_back(entry.name);
  return names;
}

std::unique_ptr<Policy> make_policy(std::string_view name, PolicyOptions options) {
  const auto entry = std::ranges::find(registry(), name, &Entry::name);
  if (entry == registry().end())
    throw std::invalid_argument("no policy is named \"" + std::string(name) + "\"");
  if (!options.patience) options.patience = usual_patience(name);
  return entry->make(options);
}

void register_policy(const std::string& name, std::function<Order(const Instance&)> choose) {
  register_policy(name, std::move(choose), {});
}

void register_policy(const std::string& name, std::function<Order(const Instance&)> choose,
                     RunwayChooser choose_runway) {
  register_users_policy(name, {[choose = std::move(choose)](const Instance& instance, const Occasion&) {
                                 return choose(instance);
                               },
                               LateFirstCome::falls_back, std::move(choose_runway)});
}

void register_users_policy(const std::string& name, UsersPolicy policy) {
  if (name.empty() || name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos) {
    throw std::invalid_argument("the policy name \"" + name +
                                "\" must be of lower-case letters, digits, - and _");
  }
  std::erase_if(registry(), [&](const Entry& entry) { return entry.name == name && entry.yields_name; });
  if (name == "hindsight" || std::ranges::count(registry(), name, &Entry::name) > 0) {
    throw std::invalid_argument("the policy name \"" + name + "\" is taken");
  }
  registry().push_back({name, [name, policy = std::move(policy)](const PolicyOptions&) {
                          return std::make_unique<CustomPolicy>(name, policy);
                        }});
}

}  // namespace arrivalsim
