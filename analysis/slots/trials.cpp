#include "analysis/slots/trials.hpp"

#include <algorithm>
#include <limits>

#include "analysis/slots/part_of_day.hpp"
#include "analysis/workers/bytes.hpp"
#include "analysis/workers/worker_pool.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

/// The `row` of a flight that is only being tried.
constexpr std::uint32_t row_on_trial = std::numeric_limits<std::uint32_t>::max();

using DayTask = std::function<void(Simulator&, std::size_t day, std::string& bytes)>;

/// Does `task` for each day in the workers, and hands its bytes to `fold` in the order of the days.
void for_each_day(const Scenario& scenario, const TrialSetup& setup, const DayTask& task,
                  const std::function<void(std::size_t day, std::string_view bytes)>& fold) {
  WorkerPool pool(setup.days.size(), setup.jobs, [&](const auto& serve) {
    with_simulator(scenario, [&](Simulator& simulator) {
      serve([&](std::size_t day, std::string& bytes) {
        try {
          task(simulator, day, bytes);
        } catch (const std::exception& error) {
          Fault fault = fault_of(error);
          fault.day = setup.days.first + day;
          throw Error(std::move(fault));
        }
      });
    });
  });
  for (std::size_t day = 0; const std::optional<std::string_view> bytes = pool.next(); ++day) {
    fold(day, *bytes);
    setup.on_day();
  }
}

/// Has the flights of an addition in a scenario's timetables, on one date and for as long as it lives.
class FlightsOnTrial {
 public:
  FlightsOnTrial(Scenario& scenario, const Addition& addition, std::size_t date) {
    for (const AddedFlight& added : addition) {
      if (!added.flies_on(date)) continue;
      TimetableFlight flight = added.flight;
      flight.row = row_on_trial;
      days_[added.operation] = &std::get<Timetable>(scenario.traffic_of(added.operation)->source)[date];
      list_flight(*days_[added.operation], flight);
    }
  }

  ~FlightsOnTrial() {
    for (TimetableDay* const day : days_.values) {
      if (day != nullptr)
        std::erase_if(day->flights, [](const TimetableFlight& flight) { return flight.row == row_on_trial; });
    }
  }

  FlightsOnTrial(const FlightsOnTrial&) = delete;
  FlightsOnTrial& operator=(const FlightsOnTrial&) = delete;

  [[nodiscard]] bool empty() const { return days_ == ByOperation<TimetableDay*>{}; }

  [[nodiscard]] bool has(const Flight& flight) const {
    const TimetableDay* const day = days_[flight.kind.operation];
    return day != nullptr && day->flights[flight.origin].row == row_on_trial;
  }

 private:
  ByOperation<TimetableDay*> days_{};
};

/// Appends the day's sums and the delay added to others, or no sums if nothing is added on its date.
void try_on_day(Scenario& scenario, Simulator& simulator, const PeriodGrid& grid, std::size_t number,
                const ByFlight<Outcome>& flown, const Addition& addition, std::string& bytes) {
  const FlightsOnTrial tried(scenario, addition, (number - 1) % any_timetable(scenario)->size());
  if (tried.empty()) return put_list(bytes, PeriodSums{});

  // Under draws by id, the other flights come out as they were, and in the same order.
  const Day day = generate_day(scenario, number);
  ByFlight<std::optional<Outcome>> before(day.flights.size());
  auto next = flown.begin();
  for (const FlightIndex index : day.flights.indices()) {
    if (!tried.has(day.flights[index])) before[index] = *next++;
  }
  assert(next == flown.end());

  const ByFlight<Outcome> outcomes = fly_changed_hours(scenario, simulator, day, before);
  Seconds added{0};
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (const std::optional<Outcome>& then = before[index])
      added += delay_with_loss(scenario, flight, outcomes[index]) - delay_with_loss(scenario, flight, *then);
  }
  put_list(bytes, sum_by_period(scenario, grid, day, outcomes));
  put(bytes, added);
}

}  // namespace

FlownSchedule::FlownSchedule(Scenario scenario, TrialSetup setup)
    : scenario_(std::move(scenario)), setup_(std::move(setup)) {
  const auto fly = [&](Simulator& simulator, std::size_t index, std::string& bytes) {
    const Day day = generate_day(scenario_, setup_.days.first + index);
    const ByFlight<Outcome>& outcomes = simulator.fly(day, 0).outcomes;
    put_list(bytes, outcomes);
    put_list(bytes, sum_by_period(scenario_, setup_.grid, day, outcomes));
  };
  for_each_day(scenario_, setup_, fly, [&](std::size_t /*day*/, std::string_view bytes) {
    take_list(bytes, outcomes_.emplace_back());
    take_list(bytes, delays_.by_day.emplace_back());
    add_sums(delays_.total, delays_.by_day.back());
  });
}

std::vector<Trial> FlownSchedule::try_each(std::span<const Addition> additions) {
  const auto fly = [&](Simulator& simulator, std::size_t day, std::string& bytes) {
    for (const Addition& addition : additions)
      try_on_day(scenario_, simulator, setup_.grid, setup_.days.first + day, outcomes_[day], addition, bytes);
  };
  std::vector<Trial> trials(additions.size());
  std::vector<Moments> added(additions.size(), Moments(1));
  PeriodSums sums;
  for_each_day(scenario_, setup_, fly, [&](std::size_t day, std::string_view bytes) {
    for (std::size_t trial = 0; trial < trials.size(); ++trial) {
      take_list(bytes, sums);
      add_sums(trials[trial].sums, sums.empty() ? delays_.by_day[day] : sums);
      if (!sums.empty()) added[trial].add({static_cast<double>(take<Seconds>(bytes).count())});
    }
  });
  for (std::size_t trial = 0; trial < trials.size(); ++trial)
    trials[trial].added_delay = added[trial].mean(0);
  return trials;
}

FlownSchedule FlownSchedule::with(const Addition& addition) const {
  Scenario fuller = scenario_;
  ByOperation<Timetable> timetables = timetables_of(fuller);
  list_flights(timetables, addition);
  for (const Operation operation : both_operations) {
    if (!timetables[operation].empty())
      fuller.traffic_of(operation)->source = std::move(timetables[operation]);
  }
  return {std::move(fuller), setup_};
}

}  // namespace arrivalsim
