#include "scheduler/policies/arrivals_first.hpp"

#include "scheduler/timing/closure_waits.hpp"
#include "scheduler/timing/runway_use.hpp"

namespace arrivalsim {
namespace {

class ArrivalsFirst : public Policy {
 public:
  explicit ArrivalsFirst(const PolicyOptions& options) : patience_(options.patience) {}

  void propose(const Instance& instance, Budget& /*budget*/, Proposal& proposal) override {
    if (!has_departures(instance)) return;
    constexpr LaneIndex arrivals = lane_for(Operation::arrival);
    constexpr LaneIndex departures = lane_for(Operation::departure);
    LaneQueues queues(instance);
    runway_.clear(instance);
    for (AircraftIndex& next : proposal.order) {
      if (queues.empty(arrivals) || queues.empty(departures)) {
        next = queues.take(queues.empty(arrivals) ? departures : arrivals);
        continue;
      }
      const Offer arrival = offer_of(instance, queues.front(arrivals));
      const Offer departure = offer_of(instance, queues.front(departures));
      const bool departs = departure_goes_first(instance, arrival, departure);
      const Offer& taken = departs ? departure : arrival;
      runway_.record(category_of(taken.aircraft), taken.soonest);
      next = queues.take(departs ? departures : arrivals);
    }
  }

  [[nodiscard]] bool follows_a_rule() const override { return true; }

 private:
  /// The next flight of one lane, and when it would go if it went first.
  struct Offer {
    const Aircraft& aircraft;
    Seconds soonest;
  };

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
  return std::make_unique<ArrivalsFirst>(options);
}

}  // namespace arrivalsim
