#include "scheduler/policies/arrivals_first.hpp"

#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/linked_runways.hpp"
#include "scheduler/timing/runway_use.hpp"

namespace arrivalsim {
namespace {

class ArrivalsFirst : public Policy {
 public:
  explicit ArrivalsFirst(Seconds patience) : patience_(patience) {}

  void propose(const Instance& instance, Budget& /*budget*/, Proposal& proposal) override {
    if (!has_departures(instance)) return;
    LaneQueues queues(instance);
    proposal.order.clear();
    for (std::size_t runway = 0; runway < runway_count(instance); ++runway)
      order_runway(instance, runway, queues, proposal.order);
    merge_runways_by_soonest_time(instance, proposal.order);
  }

  [[nodiscard]] bool follows_a_rule() const override { return true; }

 private:
  /// The next flight of one lane, and when it would go if it went first.
  struct Offer {
    const Aircraft& aircraft;
    Seconds soonest;
  };

  /// Appends that runway's flights to `order`, as if there were no other.
  void order_runway(const Instance& instance, std::size_t runway, LaneQueues& queues, AircraftOrder& order) {
    const LaneIndex arrivals = lane_for(Operation::arrival, runway);
    const LaneIndex departures = lane_for(Operation::departure, runway);
    runway_.clear(instance);
    while (!queues.empty(arrivals) && !queues.empty(departures)) {
      const Offer arrival = offer_of(instance, queues.front(arrivals));
      const Offer departure = offer_of(instance, queues.front(departures));
      const bool departs = departure_goes_first(instance, arrival, departure);
      const Offer& taken = departs ? departure : arrival;
      runway_.record(category_of(taken.aircraft), taken.soonest);
      order.push_back(queues.take(departs ? departures : arrivals));
    }
    for (const LaneIndex lane : {arrivals, departures}) {
      while (!queues.empty(lane)) order.push_back(queues.take(lane));
    }
  }

  [[nodiscard]] Offer offer_of(const Instance& instance, const Aircraft& aircraft) const {
    return {aircraft, runway_.soonest(category_of(aircraft), on_time(aircraft), instance.restrictions)};
  }

  [[nodiscard]] bool departure_goes_first(const Instance& instance, const Offer& arrival,
                                          const Offer& departure) const {
    const auto fits_ahead = [&](const Offer& first, const Offer& second) {
      return first.soonest + gap_between(instance.separation, category_of(first.aircraft),
                                         category_of(second.aircraft)) <=
             second.soonest;
    };
    if (fits_ahead(departure, arrival)) return true;
    if (instance.restrictions.empty()) return departure.aircraft.target + patience_ < arrival.aircraft.target;

    // An event that holds a departure back leaves room, which an arrival may use however long the other
    // waits.
    const Seconds unrestricted =
        runway_.soonest(category_of(departure.aircraft), on_time(departure.aircraft));
    if (departure.soonest > unrestricted && fits_ahead(arrival, departure)) return false;

    // A flight that waits out a closure of its own lane joins the queue when that ends.
    const std::optional<Seconds> departures_open = reopening(instance, departure.aircraft, departure.soonest);
    const std::optional<Seconds> arrivals_open = reopening(instance, arrival.aircraft, arrival.soonest);
    if (departures_open && passes_closure_wait(instance, arrival.aircraft, arrival.soonest, *departures_open))
      return false;
    if (arrivals_open && passes_closure_wait(instance, departure.aircraft, departure.soonest, *arrivals_open))
      return true;
    return departures_open.value_or(departure.aircraft.target) + patience_ <
           arrivals_open.value_or(arrival.aircraft.target);
  }

  Seconds patience_;
  RunwayUse runway_;
};

}  // namespace

std::unique_ptr<Policy> make_arrivals_first(const PolicyOptions& options) {
  return std::make_unique<ArrivalsFirst>(options.patience.value_or(Seconds{0}));
}

}  // namespace arrivalsim
