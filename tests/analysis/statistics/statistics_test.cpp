#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "analysis/statistics/summary.hpp"
#include "scheduler/problem/random_stream.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

double margin_of(const std::optional<Estimate>& estimate) {
  return estimate.value_or(Estimate{}).margin.value_or(-1);
}

DayRow row_of(std::int64_t landed, std::int64_t total_delay, Cost cost) {
  DayRow row;
  row["flights"] = 1000;
  row["landed"] = landed;
  row["diverted"] = 1000 - landed;
  row["total_delay"] = total_delay;
  row["cost"] = cost;
  return row;
}

TEST(Moments, GivesStudentsIntervalFromTwoSamplesOn) {
  Moments moments(1);
  moments.add({1});
  EXPECT_EQ(margin_of(moments.mean(0)), -1);
  for (const double value : {2, 3, 4, 5}) moments.add({value});
  // The standard error is √(2.5 / 5), and tables give t = 2.7764 for 4 degrees of freedom.
  EXPECT_NEAR(margin_of(moments.mean(0)), 2.7764 * 0.70711, 1e-3);
}

// The jackknife estimates the same variances by another route.
TEST(DayStatistics, IntervalsAgreeWithTheJackknife) {
  RandomStream random{1};
  std::vector<std::array<DayRow, 2>> days;
  for (int day = 0; day < 200; ++day) {
    const std::int64_t landed = random.between(400, 600);
    const std::int64_t delay = landed * random.between(100, 900);
    days.push_back({row_of(landed, delay, Cost{delay} * 7),
                    row_of(landed - random.between(0, 90), delay / 2 + random.between(0, 9000),
                           Cost{delay} * random.between(3, 7))});
  }
  const auto without = [&](std::size_t left_out) {
    DayStatistics statistics(2);
    for (std::size_t day = 0; day < days.size(); ++day) {
      if (day != left_out) statistics.add(days[day]);
    }
    return statistics;
  };
  std::vector<DayStatistics> less_one_day;
  less_one_day.reserve(days.size());
  for (std::size_t day = 0; day < days.size(); ++day) less_one_day.push_back(without(day));
  using Statistic = std::optional<Estimate> (*)(const DayStatistics&);
  for (const Statistic figure : std::initializer_list<Statistic>{
           [](const DayStatistics& all) { return all.mean_delay(1); },
           [](const DayStatistics& all) { return all.mean_delay_change(1); },
           [](const DayStatistics& all) { return all.share_saved(1, "cost"); },
           [](const DayStatistics& all) { return all.change_per_day(1, "diverted"); }}) {
    Moments replicates(1);
    for (const DayStatistics& others : less_one_day)
      replicates.add({figure(others).value_or(Estimate{}).value});
    EXPECT_NEAR(margin_of(figure(without(days.size()))) / (199 * margin_of(replicates.mean(0))), 1, 0.002);
  }
}

TEST(DayStatistics, MeanDelayWeighsFlightsNotDays) {
  DayStatistics statistics(1);
  statistics.add(std::array{row_of(0, 0, 0)});
  EXPECT_FALSE(statistics.mean_delay(0));
  statistics.add(std::array{row_of(1, 100, 0)});
  statistics.add(std::array{row_of(9, 0, 0)});
  EXPECT_EQ(statistics.mean_delay(0).value_or(Estimate{}).value, 10);
}

TEST(Histogram, PercentilesAreByNearestRankAtAnyRange) {
  Histogram histogram;
  for (const std::int64_t value : {1'000'000'000, 20, -500, 35, 15}) histogram.add(value);
  EXPECT_EQ(histogram.percentile(20), -500);
  EXPECT_EQ(histogram.percentile(21), 15);
  EXPECT_EQ(histogram.percentile(50), 20);
  EXPECT_EQ(histogram.percentile(100), 1'000'000'000);
}

/// Flights of one category under one policy, and how each ended.
struct MadeUpDay {
  MadeUpDay(std::initializer_list<Seconds> targets, std::initializer_list<Outcome> outcomes) {
    scenario.separation = kulida_2019();
    scenario.traffic.source = GeneratedTraffic{Process::poisson, {{1, 0, 0}}, {}};
    scenario.window.diversion_delay = 5400s;
    scenario.policies = {{"fcfs", "fcfs", {}, 1}};
    for (const Seconds target : targets)
      day.flights.push_back(
          {.kind = {}, .target = target, .first_come_place = static_cast<std::uint32_t>(day.flights.size())});
    result.outcomes = outcomes;
  }

  [[nodiscard]] DayRecord record() const {
    const FlownDay flown(scenario, day, result);
    PolicyRecord policy;
    policy.flights[Operation::arrival] = flown.arrivals().flights;
    return {2, {DayRow::of(flown)}, {policy}, {}};
  }

  Scenario scenario;
  Day day;
  DayResult result;
};

TEST(Figures, FindShiftsTheLongestQueueAndTheCost) {
  // At 130 s all four are past their targets and in the air. The second diverts, so it holds no place.
  const DayRecord record = MadeUpDay({100s, 110s, 120s, 130s, 900s},
                                     {{400s, true}, {150s, false}, {140s, true}, {260s, true}, {890s, true}})
                               .record();
  const DayRow& row = record.rows[0];
  EXPECT_TRUE(row["longest_queue"] == 4);
  EXPECT_TRUE(row["total_delay"] == 300 + 20 + 130);
  EXPECT_TRUE(row["cost"] == 300 + 5400 + 20 + 130 + 10);
  const std::vector<FlightRecord>& flights = record.policies[0].flights[Operation::arrival];
  EXPECT_EQ(std::tuple(flights[0].shift, flights[2].shift, flights[3].shift, flights[4].shift),
            std::tuple(2, -1, -1, 0));
}

TEST(Figures, FifteenMinutesLateIsStillPunctual) {
  // Of the four that land, one is more than 900 s late. The diverted flight does not count.
  const MadeUpDay made_up({0s, 0s, 0s, 0s, 0s},
                          {{0s, true}, {899s, true}, {900s, true}, {901s, true}, {2000s, false}});
  Statistics statistics(made_up.scenario);
  statistics.add(made_up.scenario, made_up.record());
  EXPECT_EQ(summarise(made_up.scenario, statistics)["policies"][0]["delay"]["share_over_15min"], 0.25);
}

TEST(Figures, OneThatSomeDaysLackIsNullAndTheRestStand) {
  const MadeUpDay made_up({0s}, {{1000s, true}});
  Statistics statistics(made_up.scenario);
  DayRecord older = made_up.record();
  older.rows[0]["landed_over_15min"].reset();
  statistics.add(made_up.scenario, older);
  Tallies& tallies = statistics.counts.policies[0].tallies[Operation::arrival];
  Json stored = tallies.json();
  for (const char* name : {"shifts.0", "shifts.1", "shifts.2"}) stored.erase(name);
  tallies = Tallies(TallySizes{3});
  Counts lacking_shifts = Statistics(made_up.scenario).counts;
  lacking_shifts.policies[0].tallies[Operation::arrival] = Tallies::from_json(stored);
  statistics.counts.add(lacking_shifts);
  statistics.add(made_up.scenario, made_up.record());

  const Json policy = summarise(made_up.scenario, statistics)["policies"][0];
  for (const char* lacking : {"/delay/share_over_15min", "/delay/share_over_15min_ci95", "/shift_histogram"})
    EXPECT_EQ(policy.at(Json::json_pointer(lacking)), nullptr) << lacking;
  EXPECT_EQ(policy["delay"]["p50"], 1000);
  EXPECT_EQ(policy["by_hour"][0]["landed"], 2);
  EXPECT_FALSE(tallies.json().contains("shifts.0"));
}

}  // namespace
}  // namespace arrivalsim
