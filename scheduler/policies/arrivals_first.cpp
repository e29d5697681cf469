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
    for (std::vector<AircraftIndex>& queue : queues_.values) queue.clear();
    for (const AircraftIndex index : aircraft_indices(instance).reversed())
      queues_[operation_of(instance, index)].push_back(index);
    std::vector<AircraftIndex>& arrivals = queues_[Operation::arrival];
    std::vector<AircraftIndex>& departures = queues_[Operation::departure];

    runway_.clear(instance);
    AircraftOrder& order = proposal.order;
    order.clear();
    while (!arrivals.empty() && !departures.empty()) {
      const Turn arrival = turn_of(instance, arrivals.back());
      const Turn departure = turn_of(instance, departures.back());
      const bool departs = departure_goes_first(instance, arrival, departure);
      const Turn& next = departs ? departure : arrival;
      runway_.record(category_of(next.aircraft), next.soonest);
      std::vector<AircraftIndex>& queue = departs ? departures : arrivals;
      order.push_back(queue.back());
      queue.pop_back();
    }
    for (const std::vector<AircraftIndex>& rest : queues_.values)
      order.insert(order.end(), rest.rbegin(), rest.rend());
  }

  [[nodiscard]] bool follows_a_rule() const override { return true; }

 private:
  /// The next flight of one operation, and when it would go if it went first.
  struct Turn {
    const Aircraft& aircraft;
    Seconds soonest;
  };

  [[nodiscard]] Turn turn_of(const Instance& instance, AircraftIndex index) const {
    const Aircraft& aircraft = aircraft_at(instance, index);
    return {aircraft, runway_.soonest(category_of(aircraft), on_time(aircraft), instance.restrictions)};
  }

  [[nodiscard]] bool departure_goes_first(const Instance& instance, const Turn& arrival,
                                          const Turn& departure) const {
    const auto fits_ahead = [&](const Turn& first, const Turn& second) {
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

    // A flight that waits out a closure of its own operation joins the queue when that ends.
    const auto opening_for = [&](const Turn& turn) {
      return reopening(instance.restrictions, operation_of(instance, turn.aircraft), turn.aircraft.target,
                       turn.soonest);
    };
    const std::optional<Seconds> departures_open = opening_for(departure);
    const std::optional<Seconds> arrivals_open = opening_for(arrival);
    if (departures_open && passes_closure_wait(instance, arrival.aircraft, arrival.soonest, *departures_open))
      return false;
    if (arrivals_open && passes_closure_wait(instance, departure.aircraft, departure.soonest, *arrivals_open))
      return true;
    return departures_open.value_or(departure.aircraft.target) + patience_ <
           arrivals_open.value_or(arrival.aircraft.target);
  }

  Seconds patience_;
  /// Each with its next flight last.
  ByOperation<std::vector<AircraftIndex>> queues_;
  RunwayUse runway_;
};

}  // namespace

std::unique_ptr<Policy> make_arrivals_first(const PolicyOptions& options) {
  return std::make_unique<ArrivalsFirst>(options);
}

}  // namespace arrivalsim
