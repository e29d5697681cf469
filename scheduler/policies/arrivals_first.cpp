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

  /// Whether `held` waits out a closure of its own operation, and `other` can go before that ends.
  static bool yields_to(const Instance& instance, const Turn& held, const Turn& other) {
    return other.soonest < reopening(instance.restrictions, operation_of(instance, held.aircraft),
                                     held.aircraft.target, held.soonest);
  }

  [[nodiscard]] bool departure_goes_first(const Instance& instance, const Turn& arrival,
                                          const Turn& departure) const {
    if (!instance.restrictions.empty()) {
      if (yields_to(instance, departure, arrival)) return false;
      if (yields_to(instance, arrival, departure)) return true;
    }
    const Seconds gap =
        gap_between(instance.separation, category_of(departure.aircraft), category_of(arrival.aircraft));
    return departure.soonest + gap <= arrival.soonest ||
           departure.aircraft.target + patience_ < arrival.aircraft.target;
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
