#include "analysis/slots/part_of_day.hpp"

#include <algorithm>
#include <tuple>

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// A stretch of agreement is longer than the freeze by this, so that it outlasts a go-around and any usual
/// gap.
constexpr Seconds longest_memory = 10min;

// These two only guess where to start and to stop, and so bear on the speed alone.
/// After this long with no movement, the last one seldom holds up the next.
constexpr Seconds idle_runway = 2min;
/// How long the queue takes to forget a flight, once the runway has next been idle.
constexpr Seconds usual_recovery = 40min;

bool end_alike(const Outcome& one, const Outcome& other) {
  return std::tie(one.time, one.landed, one.went_around, one.runway, one.first_approach) ==
         std::tie(other.time, other.landed, other.went_around, other.runway, other.first_approach);
}

Seconds first_movement(const Outcome& outcome) {
  return outcome.went_around ? Seconds{outcome.first_approach} : outcome.time;
}

/// The time in which the two flyings of a day disagree about one flight.
struct Disagreement {
  Seconds from, to;
  FlightIndex flight;
  Outcome now;
};

class ChangedHours {
 public:
  ChangedHours(const Scenario& scenario, Day day, const ByFlight<std::optional<Outcome>>& before)
      : horizon_(scenario.planning.horizon),
        agreement_(std::max(scenario.planning.freeze, scenario.planning.tick) + longest_memory),
        flights_(std::move(day.flights)),
        part_(std::move(day)),
        before_(before) {
    Seconds all_gone = Seconds::min();
    for (const FlightIndex index : flights_.indices()) {
      const Flight& flight = flights_[index];
      if (all_gone + idle_runway <= flight.target) finding_no_queue_.push_back(index);
      if (const std::optional<Outcome>& outcome = before[index]) {
        all_gone = std::max({all_gone, outcome->time, flight.target});
      } else {
        first_known_ = std::min(first_known_, flight.known_from);
        last_due_ = std::max(last_due_, flight.target);
      }
    }
  }

  ByFlight<Outcome> fly(Simulator& simulator) {
    FlightIndex first = last_without_queue(first_known_);
    Seconds until = next_without_queue(last_due_) + usual_recovery + std::max(agreement_, horizon_);
    for (;;) {
      const FlightIndex end =
          FlightIndex{} +
          static_cast<std::size_t>(std::ranges::upper_bound(flights_, until, {}, &Flight::target) -
                                   flights_.begin());
      part_.flights.assign(flights_.position(first), flights_.position(end));
      std::vector<Disagreement> changes = disagreements(first, simulator.fly(part_, 0).outcomes);
      if (first != FlightIndex{} && !drop_those_of_the_start(changes, flights_[first].target)) {
        first =
            last_without_queue(flights_[first].target - (first_known_ - flights_[first].target) - agreement_);
      } else if (end != flights_.limit() && !drop_those_of_the_end(changes, until)) {
        until = next_without_queue(until + (until - last_due_));
      } else {
        ByFlight<Outcome> outcomes(flights_.size());
        for (const FlightIndex index : flights_.indices())
          outcomes[index] = before_[index].value_or(Outcome{});
        for (const Disagreement& change : changes) outcomes[change.flight] = change.now;
        return outcomes;
      }
    }
  }

 private:
  /// By their starts. `flown` are the outcomes of the flights from `first`.
  [[nodiscard]] std::vector<Disagreement> disagreements(FlightIndex first,
                                                        const ByFlight<Outcome>& flown) const {
    std::vector<Disagreement> changes;
    for (const FlightIndex index : between(first, first + flown.size())) {
      const Outcome& now = flown[FlightIndex{index - first}];
      const std::optional<Outcome>& then = before_[index];
      if (!then) {
        changes.push_back({std::min(first_movement(now), flights_[index].target),
                           std::max(now.time, last_due_), index, now});
      } else if (!end_alike(*then, now)) {
        changes.push_back({std::min(first_movement(*then), first_movement(now)),
                           std::max(then->time, now.time), index, now});
      }
    }
    std::ranges::sort(changes, {}, &Disagreement::from);
    return changes;
  }

  /// What changed before the added flights were known comes of an empty runway at the `start`. False unless a
  /// stretch of agreement follows it.
  bool drop_those_of_the_start(std::vector<Disagreement>& changes, Seconds start) const {
    auto real = changes.begin();
    for (; real != changes.end() && real->to < first_known_; ++real) start = std::max(start, real->to);
    changes.erase(changes.begin(), real);
    return changes.empty() || changes.front().from >= std::max(first_known_, start + agreement_);
  }

  /// What changes after a stretch of agreement comes of leaving out the flights that are due after `until`.
  /// False unless there is such a stretch, and the changes before it were over before those flights were
  /// known.
  bool drop_those_of_the_end(std::vector<Disagreement>& changes, Seconds until) const {
    Seconds settled = last_due_;
    auto later = changes.begin();
    for (; later != changes.end() && later->from <= settled + agreement_; ++later)
      settled = std::max(settled, later->to);
    changes.erase(later, changes.end());
    return settled + std::max(agreement_, horizon_) <= until;
  }

  [[nodiscard]] std::vector<FlightIndex>::const_iterator first_due_after(Seconds time) const {
    return std::ranges::upper_bound(finding_no_queue_, time, {},
                                    [&](FlightIndex index) { return flights_[index].target; });
  }

  [[nodiscard]] FlightIndex last_without_queue(Seconds time) const {
    const auto later = first_due_after(time);
    return later == finding_no_queue_.begin() ? FlightIndex{} : *(later - 1);
  }

  [[nodiscard]] Seconds next_without_queue(Seconds time) const {
    const auto later = first_due_after(time);
    return later == finding_no_queue_.end() ? std::max(time, flights_.back().target)
                                            : flights_[*later].target;
  }

  Seconds horizon_;
  /// How long a stretch must be.
  Seconds agreement_;
  ByFlight<Flight> flights_;
  /// The day with only some of those.
  Day part_;
  const ByFlight<std::optional<Outcome>>& before_;
  /// The flights that found the runway idle.
  std::vector<FlightIndex> finding_no_queue_;
  /// Of the added flights.
  Seconds first_known_ = Seconds::max();
  Seconds last_due_ = Seconds::min();
};

}  // namespace

ByFlight<Outcome> fly_changed_hours(const Scenario& scenario, Simulator& simulator, Day day,
                                    const ByFlight<std::optional<Outcome>>& before) {
  return ChangedHours(scenario, std::move(day), before).fly(simulator);
}

}  // namespace arrivalsim
