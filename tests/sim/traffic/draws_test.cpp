#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "tests/sim/made_up.hpp"

namespace arrivalsim {
namespace {

using ::testing::DoubleNear;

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
      const bool pops_up = flight.target - flight.known_from < 20min;
      counts["pop-ups"] += pops_up ? 1 : 0;
      counts["go-arounds"] += flight.goes_around ? 1 : 0;
      counts["heavies"] += flight.kind.category == heavy ? 1 : 0;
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
    return std::tuple(flight.target, flight.kind.category, flight.spacing_error);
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
  EXPECT_EQ(day.flights[FlightIndex{31}].target - day.flights[FlightIndex{30}].target, 119s);
}

TEST(Draws, PopUpsAreNoSurpriseUnderAShortHorizon) {
  Scenario scenario = listed({{medium, 1h}});
  scenario.uncertainty.pop_ups = 0.5;
  EXPECT_TRUE(varies_between_repeats(scenario));
  scenario.planning.horizon = 10min;
  EXPECT_FALSE(varies_between_repeats(scenario));
}

TEST(Draws, ScaleDropsOrCopiesATimetablesFlights) {
  Scenario scenario = listed(std::vector(4000, std::pair<CategoryIndex, Seconds>(medium, 12h)));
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

}  // namespace
}  // namespace arrivalsim
