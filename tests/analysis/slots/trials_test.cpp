#include "analysis/slots/trials.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "analysis/slots/decisions.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/text/day_time.hpp"
#include "scheduler/problem/random_stream.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim::trials_test {
namespace {

using namespace std::chrono_literals;

/// Ten hours of both operations, in waves with lulls between them.
std::string schedule_text() {
  RandomStream random{25};
  std::string text = "id,operation,time,type\n";
  for (int flight = 0; flight < 260; ++flight) {
    const Seconds time = 6h + 2h * random.between(0, 5) + 5min * random.between(0, flight % 4 == 0 ? 24 : 14);
    text += fmt::format("X{},{},{},{}\n", flight, flight % 2 == 0 ? 'A' : 'D', day_time_text(time),
                        flight % 7 == 0 ? "B789" : "A320");
  }
  return text;
}

Scenario scenario_with(const std::string& keys) {
  const std::string text = keys + R"(
separation: icao
draws: by-id
traffic: {file: t.csv, where: {operation: A}, taxi: 7min, lateness_sd: 6min, timezone: UTC}
departures: {file: t.csv, where: {operation: D}, routes: [N, S], taxi: 12min, lateness_sd: 6min})";
  return read_scenario("s.yaml", {},
                       [&](const std::filesystem::path& file, std::size_t) {
                         return file == "t.csv" ? schedule_text() : text;
                       })
      .scenario;
}

Addition random_addition(const Scenario& scenario, RandomStream& random) {
  Addition addition;
  Seconds time = 5h + 5min * random.between(0, 132);
  for (std::int64_t left = random.between(1, 5); left > 0; --left) {
    const Operation operation = both_operations.at(static_cast<std::size_t>(random.between(0, 2)));
    TimetableFlight flight =
        timetable_of(scenario, operation)->front().flights.at(static_cast<std::size_t>(left));
    flight.target = time += 5min * random.between(0, 10);
    flight.luck = luck_of_id(std::to_string(left));
    addition.push_back({operation, std::nullopt, flight});
  }
  return addition;
}

TEST(Trials, FlyingOnlyTheChangedHoursGivesWhatWholeDaysGive) {
  for (const char* keys : {
           "policies: [tower]",
           "policies: [swap]",
           "policies: [{use: exact, max_shift: 2}]\nwindow: {max_advance: 2min}",
           "policies: [fcfs]\nwindow: {max_delay: 6min}",
           "policies: [tower]\nuncertainty: {eta_sd: 1min, spacing_sd: 8s, pop_ups: 0.1, go_arounds: 0.03}",
           "policies: [tower]\nevents: [{from: '10:10', to: '10:40', runway: closed, probability: 0.5, "
           "notice: "
           "5min}]",
           "policies: [tower]\nconditions: {stretch: 1.9, pressure: {stretch: 1.6}}\nrunways: {a: {heading: "
           "270}, b: {heading: 270, use: departures}}\nweather: {wind: {from: 270, speed: 20kt}}",
       }) {
    const Scenario scenario = scenario_with(keys);
    FlownSchedule schedule(scenario, {{scenario, 0s, 30min}, {1, 4}, 1});
    RandomStream random{7};
    std::vector<Addition> additions(6);
    std::ranges::generate(additions, [&] { return random_addition(scenario, random); });
    const std::vector<Trial> trials = schedule.try_each(additions);
    for (std::size_t index = 0; index < trials.size(); ++index) {
      EXPECT_TRUE(trials[index].sums == schedule.with(additions[index]).delays().total) << keys << index;
      EXPECT_FALSE(trials[index].sums == schedule.delays().total);
    }
  }
}

/// One period, in which ten arrivals have these mean delays on successive days.
PeriodDelays days_of(const std::vector<std::int64_t>& means) {
  PeriodDelays delays;
  for (const std::int64_t mean : means) {
    delays.by_day.emplace_back(1).front()[Operation::arrival] = {10 * mean, 10};
    add_sums(delays.total, delays.by_day.back());
  }
  return delays;
}

TEST(Check, FindsOnlyWhatSurelyFails) {
  const auto breaches = [](std::int64_t as_it_stood, const PeriodDelays& before, const PeriodDelays& after) {
    return sure_breaches(Criterion({{600, 600}}, days_of({as_it_stood}).total), before, after).size();
  };
  const PeriodDelays before = days_of({500, 700, 900, 1100});
  EXPECT_EQ(breaches(590, before, days_of({590, 650, 600, 640})), 0U);
  EXPECT_EQ(breaches(590, before, days_of({618, 622, 619, 621})), 1U);
  // A period that already failed goes by its rise on the same days, which may be 30 s.
  EXPECT_EQ(breaches(610, before, days_of({524, 726, 925, 1125})), 0U);
  EXPECT_EQ(breaches(610, before, days_of({534, 736, 935, 1135})), 1U);
}

TEST(Check, TakesBackTheLastGrantThatBearsOnThePeriodOrElseTheNearest) {
  std::vector<Decision> decisions;
  for (const auto& [rise, time] : {std::pair{30.0, 9h}, {10.0, 9h}, {1.0, 9h}, {-2.0, 1h}, {0.0, 5h}})
    decisions.push_back({0s,
                         {{Operation::arrival, std::nullopt, {.id = "W", .target = time}}},
                         std::nullopt,
                         std::nullopt,
                         {{{{rise, 0}}}}});
  std::vector<std::string> granted(decisions.size());
  for (std::string& marks : granted) {
    take_one_back({Obstacle::Kind::fresh_days, {0, Operation::arrival}}, {Scenario{}, 0s, 30min}, decisions);
    for (const Decision& decision : decisions) marks += decision.moved_by ? '+' : '-';
  }
  EXPECT_THAT(granted, ::testing::ElementsAre("+-+++", "--+++", "---++", "----+", "-----"));
}

}  // namespace
}  // namespace arrivalsim::trials_test
