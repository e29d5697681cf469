#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "arrivalsim/custom_policy.hpp"
#include "sim/simulator.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using ::testing::DoubleNear;
using ::testing::ElementsAre;

constexpr Category light = 0;
constexpr Category medium = 1;
constexpr Category heavy = 2;
constexpr Seconds diverted = -1s;

Scenario with_policies(const std::vector<std::string>& policies) {
  Scenario scenario;
  scenario.separation = kulida_2019();
  for (const std::string& name : policies) scenario.policies.push_back({name, name, {}, 1});
  return scenario;
}

Scenario generated(const std::vector<Period>& periods, const std::vector<std::string>& policies = {"fcfs"}) {
  Scenario scenario = with_policies(policies);
  scenario.traffic.source = GeneratedTraffic{Process::poisson, {0.2, 0.55, 0.25}, periods};
  return scenario;
}

Scenario listed(const std::vector<std::pair<Category, Seconds>>& flights,
                const std::string& policy = "fcfs") {
  Scenario scenario = with_policies({policy});
  TimetableDay day;
  for (const auto& [category, target] : flights) day.flights.push_back({"", category, target});
  scenario.traffic.source = Timetable{day};
  return scenario;
}

/// When each flight of `day` lands under the first policy.
std::vector<Seconds> landings(const Scenario& scenario, const Day& day) {
  std::vector<Seconds> times;
  with_simulator(scenario, [&](Simulator& simulator) {
    for (const Outcome& outcome : simulator.fly(day, 0).outcomes)
      times.push_back(outcome.landed ? outcome.time : diverted);
  });
  return times;
}

std::vector<Seconds> landings(const Scenario& scenario) {
  return landings(scenario, generate_day(scenario, 1));
}

double root_mean_square(const std::vector<Seconds>& errors) {
  double sum = 0;
  for (const Seconds error : errors) sum += std::pow(error.count(), 2);
  return std::sqrt(sum / static_cast<double>(errors.size()));
}

TEST(Simulation, SwapLetsALightGoAheadOfAHeavy) {
  // Behind the heavy the light waits 170 s. Ahead of it, the heavy waits 70 s.
  EXPECT_THAT(landings(listed({{heavy, 1000s}, {light, 1010s}})), ElementsAre(1000s, 1180s));
  EXPECT_THAT(landings(listed({{heavy, 1000s}, {light, 1010s}}, "swap")), ElementsAre(1070s, 1010s));
}

TEST(Simulation, FlightsWithOneTargetLandInTheirListedOrderAcrossMidnight) {
  for (const char* policy : {"fcfs", "swap", "search", "exact", "hindsight"}) {
    EXPECT_THAT(landings(listed({{medium, 86'300s}, {medium, 86'300s}, {medium, 86'300s}}, policy)),
                ElementsAre(86'300s, 86'420s, 86'540s));
  }
}

TEST(Simulation, ADayDoesNotDependOnTheDaysBeforeIt) {
  Scenario scenario = generated({{0h, 3h, 35}}, {"exact"});
  scenario.uncertainty = {35s, 10s, 0.1, 0.05};
  scenario.events = {{{1h, 90min, true}, 0.5, 5min}};
  const std::vector<Seconds> alone = landings(scenario, generate_day(scenario, 4));
  std::vector<Seconds> after_others;
  with_simulator(scenario, [&](Simulator& simulator) {
    // A flight at the limit of time leaves the engine's clock far on.
    Day late = generate_day(listed({{medium, 0s}, {medium, max_time}}), 1);
    simulator.fly(late, 0);
    for (std::size_t number = 1; number < 4; ++number) simulator.fly(generate_day(scenario, number), 0);
    for (const Outcome& outcome : simulator.fly(generate_day(scenario, 4), 0).outcomes) {
      after_others.push_back(outcome.landed ? outcome.time : diverted);
    }
  });
  EXPECT_GT(alone.size(), 50U);
  EXPECT_EQ(after_others, alone);
}

// An event far from any flight switches off every short cut: each tick is planned, and each landing flown.
TEST(Simulation, SkippedTicksAndReusedPlansChangeNothing) {
  for (const Seconds advance : {0s, 180s, 900s}) {
    Scenario quick = generated({{0h, 2h, 48}, {3h, 4h, 20}}, {"fcfs", "swap", "exact", "exact"});
    quick.policies.back().max_shift = 2;
    quick.window = {advance, 20min, 1h};
    quick.planning.objective = advance == 180s ? Objective::absolute : Objective::squared;
    const auto fly = [&](bool with_event) {
      std::vector<std::int64_t> figures;
      with_simulator(quick, [&](Simulator& simulator) {
        for (std::size_t run = 0; run < 8; ++run) {
          Day day = generate_day(quick, 1 + run / 4);
          if (with_event) day.events.push_back({{100h, 101h, true}, 1, {}});
          const DayResult& result = simulator.fly(day, run % 4);
          for (const Outcome& outcome : result.outcomes)
            figures.push_back(outcome.landed ? outcome.time.count() : -1);
          for (const HourTicks& hour : result.intensity)
            figures.insert(figures.end(), hour.ticks.begin(), hour.ticks.end());
          figures.insert(figures.end(), {result.ticks, result.plan_changes});
        }
      });
      return figures;
    };
    EXPECT_EQ(fly(false), fly(true));
  }
}

TEST(Simulation, CountsTicksByIntensityAndChangesOfPlace) {
  // The heavy is known from 1800 s and the light from 1860, which is when swap puts it first: one change.
  // The light freezes at 3060 and the heavy at 3120, so 21 ticks have both open and 23 have either.
  const Scenario scenario = listed({{heavy, 3600s}, {light, 3610s}}, "swap");
  with_simulator(scenario, [&](Simulator& simulator) {
    const DayResult& result = simulator.fly(generate_day(scenario, 1), 0);
    EXPECT_EQ(result.plan_changes, 1);
    EXPECT_EQ(result.ticks, 23);
    ASSERT_EQ(result.intensity.size(), 1U);
    EXPECT_THAT(result.intensity[0].ticks, ElementsAre(0, 21, 0));
  });
}

TEST(Events, ARunwayClosedAllDayDivertsEveryone) {
  for (const std::optional<Seconds> notice : {std::optional<Seconds>(), std::optional(0s)}) {
    for (const char* policy : {"fcfs", "swap", "search", "exact", "hindsight"}) {
      Scenario scenario = listed({{heavy, 10s}, {light, 20s}, {medium, 23h}}, policy);
      scenario.events = {{{0h, 24h, true}, 1, notice}};
      EXPECT_THAT(landings(scenario), ElementsAre(diverted, diverted, diverted));
    }
  }
}

TEST(Events, FogWithoutNoticeReachesFrozenFlights) {
  Scenario scenario = listed({{medium, 3600s}, {medium, 3720s}, {medium, 3840s}});
  scenario.events = {{{3700s, 2h, false, 200s}, 1, 0s}};
  EXPECT_THAT(landings(scenario), ElementsAre(3600s, 3800s, 4000s));
}

TEST(Events, NoticeReopensFrozenFlightsSoThatTheyCanLandBeforeAClosure) {
  // Frozen for 3700 s at 3120, told at 3360, and replanned 41 s early in place of 500 s late.
  Scenario scenario = listed({{medium, 3700s}});
  scenario.window.max_advance = 3min;
  scenario.events = {{{3660s, 4200s, true}, 1, 5min}};
  EXPECT_THAT(landings(scenario), ElementsAre(3659s));
  scenario.events[0].notice = 0s;
  EXPECT_THAT(landings(scenario), ElementsAre(4200s));
}

TEST(Uncertainty, AGoAroundUsesItsSlotAndRejoinsTenMinutesLater) {
  Scenario scenario = listed({{heavy, 3600s}, {light, 3601s}});
  scenario.uncertainty.go_arounds = 1e-9;
  Day day = generate_day(scenario, 1);
  day.flights[0].goes_around = true;
  EXPECT_THAT(landings(scenario, day), ElementsAre(4200s, 3780s));
  scenario.window.max_delay = 599s;
  EXPECT_THAT(landings(scenario, day), ElementsAre(diverted, 3780s));
}

TEST(Uncertainty, SpacingErrorPassesDownTheQueueButNeverDivertsItsOwnFlight) {
  Scenario scenario = listed({{medium, 3600s}, {medium, 3720s}});
  scenario.uncertainty.spacing_sd = 1s;
  Day day = generate_day(scenario, 1);
  day.flights[0].spacing_error = 30s;
  day.flights[1].spacing_error = -5s;
  EXPECT_THAT(landings(scenario, day), ElementsAre(3630s, 3750s));
  scenario.window.max_delay = 20s;
  EXPECT_THAT(landings(scenario, day), ElementsAre(3620s, 3740s));
}

TEST(Uncertainty, APolicySeesEstimatesThatShrinkTowardTheTruth) {
  static std::vector<Seconds> seen;
  register_policy("watcher", [](const Instance& instance) {
    seen.push_back(instance.aircraft[0].target);
    return first_come_order(instance);
  });
  Scenario scenario = listed({{medium, 3600s}}, "watcher");
  scenario.uncertainty.eta_sd = 120s;
  std::vector<Seconds> first_errors;
  with_simulator(scenario, [&](Simulator& simulator) {
    for (std::size_t number = 1; number <= 200; ++number) {
      seen.clear();
      const Day day = generate_day(scenario, number);
      EXPECT_GE(simulator.fly(day, 0).outcomes[0].time, 3600s);
      EXPECT_EQ(seen.front(), day.estimate(day.flights[0], 1800s));
      first_errors.push_back(seen.front() - 3600s);
    }
  });
  EXPECT_NEAR(root_mean_square(first_errors), 120, 20);
}

TEST(Draws, MatchTheConfiguredErrorsAndRates) {
  Scenario scenario = generated({{0h, 10h, 30}});
  scenario.uncertainty = {40s, 10s, 0.05, 0.02};
  scenario.events = {{{1h, 2h, true}, 0.3, {}}};
  std::vector<Seconds> far_errors;
  std::vector<Seconds> near_errors;
  std::vector<Seconds> spacing_errors;
  std::map<std::string, double> counts;
  double squared_counts = 0;
  constexpr int days = 400;
  for (std::size_t number = 1; number <= days; ++number) {
    const Day day = generate_day(scenario, number);
    counts["events"] += static_cast<double>(day.events.size());
    squared_counts += std::pow(static_cast<double>(day.flights.size()) - 300, 2);
    for (const Flight& flight : day.flights) {
      const bool pops_up = flight.target - flight.known_from == 10min;
      counts["pop-ups"] += pops_up ? 1 : 0;
      counts["go-arounds"] += flight.goes_around ? 1 : 0;
      counts["heavies"] += flight.category == heavy ? 1 : 0;
      spacing_errors.push_back(flight.spacing_error);
      if (flight.target % 1min != 0s || pops_up) continue;
      far_errors.push_back(day.estimate(flight, flight.target - 30min) - flight.target);
      near_errors.push_back(day.estimate(flight, flight.target - 3min) - flight.target);
    }
  }
  // Each margin is about four standard errors.
  const auto flights = static_cast<double>(spacing_errors.size());
  EXPECT_NEAR(flights / days, 300, 3.5);
  EXPECT_NEAR(squared_counts / days, 300, 85);  // A Poisson count's variance is its mean.
  EXPECT_NEAR(counts["heavies"] / flights, 0.25, 0.005);
  EXPECT_NEAR(counts["pop-ups"] / flights, 0.05, 0.0025);
  EXPECT_NEAR(counts["go-arounds"] / flights, 0.02, 0.0016);
  EXPECT_NEAR(counts["events"] / days, 0.3, 0.09);
  EXPECT_NEAR(root_mean_square(spacing_errors), 10, 0.1);
  EXPECT_NEAR(root_mean_square(far_errors), 40, 2.6);
  EXPECT_NEAR(root_mean_square(near_errors), 40 * std::sqrt(0.1), 0.85);
}

TEST(Draws, OneSourceOfNoiseLeavesTheOthersAsTheyWere) {
  Scenario scenario = generated({{0h, 5h, 30}});
  scenario.uncertainty.spacing_sd = 10s;
  const Day before = generate_day(scenario, 7);
  scenario.uncertainty = {35s, 10s, 0.5, 0.5};
  const auto kept = [](const Flight& flight) {
    return std::tuple(flight.target, flight.category, flight.spacing_error);
  };
  EXPECT_TRUE(std::ranges::equal(before.flights, generate_day(scenario, 7).flights, {}, kept, kept));
}

TEST(Draws, AQuietPeriodDoesNotSwallowTheNext) {
  const auto targets_after = [](double quiet_rate) {
    std::vector<Seconds> targets;
    for (const Flight& flight : generate_day(generated({{0h, 6h, quiet_rate}, {6h, 8h, 30}}), 1).flights) {
      if (flight.target >= 6h) targets.push_back(flight.target);
    }
    return targets;
  };
  EXPECT_GT(targets_after(0).size(), 30U);
  EXPECT_EQ(targets_after(1e-300), targets_after(0));
  EXPECT_EQ(targets_after(50), targets_after(0));
}

TEST(Draws, ScheduledSlotsAreEvenUntilLatenessMovesThem) {
  Scenario scenario = generated({{1h, 11h, 30}});
  std::get<GeneratedTraffic>(scenario.traffic.source).process = Process::scheduled;
  const auto lateness = [&] {
    std::vector<Seconds> errors;
    for (const Flight& flight : generate_day(scenario, 1).flights)
      errors.push_back(flight.target - 1h - flight.serial * 120s);
    return errors;
  };
  EXPECT_EQ(lateness(), std::vector(300, 0s));
  scenario.traffic.lateness_sd = 300s;
  EXPECT_NEAR(root_mean_square(lateness()), 300, 50);
}

TEST(Draws, ScheduledSlotsRunOnAcrossPeriods) {
  // Four hours at 30.25 are 121 flights, not four times 31.
  Scenario scenario = generated({{0h, 1h, 30.25}, {1h, 2h, 30.25}, {2h, 3h, 30.25}, {3h, 4h, 30.25}});
  std::get<GeneratedTraffic>(scenario.traffic.source).process = Process::scheduled;
  const Day day = generate_day(scenario, 1);
  ASSERT_EQ(day.flights.size(), 121U);
  EXPECT_EQ(day.flights[31].target - day.flights[30].target, 119s);
}

TEST(Draws, PopUpsAreNoSurpriseUnderAShortHorizon) {
  Scenario scenario = listed({{medium, 1h}});
  scenario.uncertainty.pop_ups = 0.5;
  EXPECT_TRUE(varies_between_repeats(scenario));
  scenario.planning.horizon = 10min;
  EXPECT_FALSE(varies_between_repeats(scenario));
}

TEST(Draws, ScaleDropsOrCopiesATimetablesFlights) {
  Scenario scenario = listed(std::vector(4000, std::pair<Category, Seconds>(medium, 12h)));
  for (const double scale : {0.0, 0.3, 1.0, 2.5}) {
    scenario.traffic.scale = scale;
    const Day day = generate_day(scenario, 1);
    EXPECT_THAT(static_cast<double>(day.flights.size()),
                DoubleNear(4000 * scale, scale == std::floor(scale) ? 0 : 130));
    EXPECT_TRUE(std::ranges::all_of(day.flights, [](const Flight& flight) {
      return std::chrono::abs(flight.target - 12h) <= (flight.serial == 0 ? 0min : 30min);
    }));
  }
}

TEST(Simulation, APolicysExceptionReachesTheCaller) {
  register_policy("broken", [](const Instance&) -> Order { throw std::logic_error("no idea"); });
  EXPECT_THROW(landings(listed({{medium, 1h}, {medium, 5h}}, "broken")), std::runtime_error);
  EXPECT_THAT(landings(listed({{medium, 1h}})), ElementsAre(1h));
}

}  // namespace
}  // namespace arrivalsim
