#include "scheduler/policies/tower.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "scheduler/timing/linked_runways.hpp"
#include "scheduler/timing/runway_use.hpp"

namespace arrivalsim {
namespace {

class Tower : public Policy {
 public:
  explicit Tower(Seconds patience) : patience_(patience) {}

  void propose(const Instance& instance, Budget& /*budget*/, Proposal& proposal) override {
    if (!has_several_lanes(instance)) return;
    line_up(instance);
    runways_.clear(instance);
    for (AircraftIndex& next : proposal.order) {
      list_offers(instance);
      const Offer& taken = choose(instance);
      std::vector<Waiting>& queue = queues_[taken.lane];
      if (taken.is_second) {
        queue.back().was_passed = true;
        std::swap(queue.back(), queue[queue.size() - 2]);
      }
      next = queue.back().index;
      queue.pop_back();
      runways_.record(taken.category, taken.soonest);
    }
    // The third rule can take a flight ahead of one that goes sooner, and that has no rule with it.
    let_unlinked_flights_pass(instance, proposal.order);
  }

  [[nodiscard]] bool follows_a_rule() const override { return true; }
  [[nodiscard]] bool asks_who_was_passed() const override { return true; }
  [[nodiscard]] bool lets_open_lanes_through() const override { return true; }

 private:
  struct Waiting {
    AircraftIndex index{};
    bool was_passed = false;
  };

  struct Offer {
    Seconds soonest{0};
    Seconds target{0};
    /// Of the lane's first flight, which need not be the one on offer.
    Seconds first_target{0};
    LaneIndex lane{};
    CategoryIndex category{};
    bool is_second = false;

    [[nodiscard]] auto rank() const { return std::tuple(soonest, operation_of(lane), target, lane); }
  };

  void line_up(const Instance& instance) {
    for (const AircraftIndex index : aircraft_indices(instance).reversed())
      queues_[lane_of(instance, index)].push_back({index, aircraft_at(instance, index).overtaken > 0});
  }

  void list_offers(const Instance& instance) {
    offers_.clear();
    for (const LaneIndex lane : Lanes(instance).indices()) {
      const std::vector<Waiting>& queue = queues_[lane];
      if (queue.empty()) continue;
      const Aircraft& first = aircraft_at(instance, queue.back().index);
      const auto offer_of = [&](const Aircraft& aircraft) {
        const CategoryIndex category = category_of(aircraft);
        return Offer{runways_.soonest(category, on_time(aircraft), instance.restrictions),
                     aircraft.target,
                     first.target,
                     lane,
                     category,
                     &aircraft != &first};
      };
      Offer& offer = offers_.emplace_back(offer_of(first));
      if (operation_of(lane) == Operation::arrival || queue.size() < 2 || queue.back().was_passed ||
          instance.max_shift == 0U)
        continue;
      const Offer second = offer_of(aircraft_at(instance, queue[queue.size() - 2].index));
      if (second.soonest < offer.soonest) offer = second;
    }
  }

  [[nodiscard]] const Offer& choose(const Instance& instance) const {
    const Offer& soonest = *std::ranges::min_element(offers_, {}, &Offer::rank);
    const Separation& table = instance.separation;
    const Offer* overdue = nullptr;
    for (const Offer& offer : offers_) {
      const bool is_overdue =
          &offer != &soonest && offer.first_target + patience_ < soonest.target &&
          Lanes(instance).are_linked(table, soonest.category, offer.category) &&
          soonest.soonest + gap_between(table, soonest.category, offer.category) > offer.soonest;
      if (is_overdue && (overdue == nullptr || std::pair(offer.first_target, offer.rank()) <
                                                   std::pair(overdue->first_target, overdue->rank())))
        overdue = &offer;
    }
    return overdue != nullptr ? *overdue : soonest;
  }

  Seconds patience_;
  /// Each from its last flight to its first. They are empty between calls.
  ByLane<std::vector<Waiting>> queues_{};
  std::vector<Offer> offers_;
  RunwayUse runways_;
};

}  // namespace

std::unique_ptr<Policy> make_tower(const PolicyOptions& options) {
  return std::make_unique<Tower>(options.patience.value_or(Seconds{0}));
}

}  // namespace arrivalsim
