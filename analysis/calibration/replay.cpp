#include "analysis/calibration/replay.hpp"

#include <algorithm>

#include "analysis/workers/simulated_days.hpp"

namespace arrivalsim {
namespace {

constexpr Seconds widest_window = std::chrono::hours{240};

}  // namespace

Replay::Replay(Scenario scenario, std::span<const ObservedDay> days, std::size_t passes, std::size_t jobs,
               Progress progress)
    : scenario_(std::move(scenario)),
      first_seed_(scenario_.seed),
      days_(days),
      passes_(varies_between_repeats(scenario_) ? passes : 1),
      jobs_(jobs),
      progress_(std::move(progress)) {
  scenario_.policies.resize(1);
  scenario_.window.max_delay = widest_window;
  if (scenario_.departures) scenario_.departures->window.max_delay = widest_window;
}

SimulatedDelays Replay::fly(const Conditions& conditions) {
  scenario_.conditions = conditions;
  SimulatedDelays delays;
  delays.by_flight.resize(days_.size());
  for (std::size_t pass = 0; pass < passes_; ++pass) {
    scenario_.seed = first_seed_ + pass;
    SimulatedDays simulated(scenario_, {1, days_.size() + 1}, jobs_, false);
    while (const DayRecord* const record = simulated.next()) {
      const ObservedDay& day = days_[record->number - 1];
      for (const Operation operation : both_operations) {
        const std::vector<ObservedFlight>& observed = day.flights[operation];
        const std::vector<FlightRecord>& flown = record->policies.front().flights[operation];
        // Generated flights have no observations.
        assert(observed.empty() || observed.size() == flown.size());
        std::vector<double>& means = delays.by_flight[record->number - 1][operation];
        means.resize(observed.size());
        for (std::size_t place = 0; place < flown.size(); ++place) {
          const Seconds delay = flown[place].landed ? Seconds{flown[place].delay()} : widest_window;
          delays.longest[operation] = std::max(delays.longest[operation], delay);
          if (place >= observed.size()) continue;
          means[place] += static_cast<double>(delay.count()) / static_cast<double>(passes_);
          if (day.is_held_out && observed[place].is_scored) delays.held_out[operation].add(delay.count());
        }
      }
      progress_(conditions, pass * days_.size() + record->number, passes_ * days_.size());
    }
  }
  return delays;
}

}  // namespace arrivalsim
