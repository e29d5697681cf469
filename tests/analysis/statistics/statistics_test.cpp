#include <gmock/gmock.h>

#include <csignal>

#include "analysis/statistics/day_statistics.hpp"
#include "analysis/statistics/histogram.hpp"
#include "analysis/store/tables.hpp"
#include "analysis/workers/bytes.hpp"
#include "analysis/workers/worker_pool.hpp"
#include "scheduler/problem/random_stream.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

double margin_of(const std::optional<Estimate>& estimate) {
  return estimate.value_or(Estimate{}).margin.value_or(-1);
}

DayRow row_of(std::int64_t landed, std::int64_t total_delay, Cost cost) {
  DayRow row;
  row.flights = 1000;
  row.landed = landed;
  row.total_delay = total_delay;
  row.cost = cost;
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
  for (const auto figure : {&DayStatistics::mean_delay, &DayStatistics::mean_delay_change,
                            &DayStatistics::gain, &DayStatistics::diverted_change}) {
    Moments replicates(1);
    for (std::size_t day = 0; day < days.size(); ++day)
      replicates.add({(without(day).*figure)(1).value_or(Estimate{}).value});
    EXPECT_NEAR(margin_of((without(days.size()).*figure)(1)) / (199 * margin_of(replicates.mean(0))), 1,
                0.002);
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

TEST(DayRecord, FindsShiftsTheLongestQueueAndTheCost) {
  // At 130 s all four are past their targets and in the air. The second diverts, so it holds no place.
  Scenario scenario;
  scenario.planning.objective = Objective::absolute;
  Day day;
  for (const Seconds target : {100s, 110s, 120s, 130s, 900s}) day.flights.push_back({0, target});
  DayResult result;
  result.outcomes = {{400s, true}, {150s, false}, {140s, true}, {260s, true}, {890s, true}};
  PolicyRecord record;
  record_day(scenario, day, result, record);
  EXPECT_EQ(record.row.longest_queue, 4);
  EXPECT_EQ(record.row.total_delay, 300 + 20 + 130);
  EXPECT_EQ(record.row.cost, 300 + 5400 + 20 + 130 + 10);
  EXPECT_EQ(std::tuple(record.flights[0].shift, record.flights[2].shift, record.flights[3].shift,
                       record.flights[4].shift),
            std::tuple(2, -1, -1, 0));
}

TEST(Demand, CapacityCountsEventsByTheirProbability) {
  // Mediums land 30 an hour, and 20 in the fog. For half of the hour there is an even chance of none.
  Scenario scenario;
  scenario.separation = kulida_2019();
  scenario.events = {{{0h, 2h, false, 180s}, 1, {}}, {{90min, 3h, true}, 0.5, {}}};
  EXPECT_DOUBLE_EQ(hourly_capacity(scenario, {0, 1, 0}, 1), 10 + 5);
  EXPECT_DOUBLE_EQ(hourly_capacity(scenario, {0, 1, 0}, 3), 30);
}

TEST(Tables, TextStaysText) {
  EXPECT_EQ(csv_text("BAW12"), "BAW12");
  EXPECT_EQ(csv_text("=1+1"), "'=1+1");
  EXPECT_EQ(csv_text("'x"), "''x");
  EXPECT_EQ(csv_text("\ta"), "\"'\ta\"");
  EXPECT_EQ(csv_text("a,\"b\""), "\"a,\"\"b\"\"\"");
}

TEST(Tables, DaysReadBackFromPiecesOfAnySize) {
  Scenario scenario;
  scenario.policies = {{"a,\n\"b", "fcfs", {}, 1}};
  DayRecord record;
  record.policies.resize(1);
  record.policies[0].row = row_of(3, 10, Cost{1} << 100U);
  std::vector<Cost> costs;
  DaysReader reader("days.csv", {scenario.policies[0].name},
                    [&](std::span<const DayRow> rows) { costs.push_back(rows[0].cost); });
  for (const char letter :
       std::string(days_header) + days_rows(scenario, 1, record) + days_rows(scenario, 2, record))
    reader.read({&letter, 1});
  EXPECT_EQ(costs, std::vector<Cost>(2, Cost{1} << 100U));
  EXPECT_THAT([&] { reader.read("someone else,3\n"); },
              ThrowsMessage<std::runtime_error>(HasSubstr("days.csv:4")));
}

std::vector<std::size_t> run_tasks(std::size_t count, const std::function<void(std::size_t)>& side_effect) {
  std::vector<std::size_t> results;
  const Task task = [&](std::size_t index, std::string& bytes) {
    side_effect(index);
    put(bytes, index);
    bytes.append(index % 7 == 0 ? 3'000'000 : 10, 'x');
  };
  run_in_workers(
      count, 3, [&](const auto& serve) { serve(task); },
      [&](std::string_view bytes) {
        results.push_back(take<std::size_t>(bytes));
        return true;
      });
  return results;
}

TEST(Workers, ResultsComeInOrderWhateverTheirSize) {
  const std::vector<std::size_t> results = run_tasks(40, [](std::size_t) {});
  ASSERT_EQ(results.size(), 40U);
  for (std::size_t index = 0; index < results.size(); ++index) EXPECT_EQ(results[index], index);
}

TEST(Workers, AFailureOrADeathIsAnError) {
  const auto at_task_five = [](const std::function<void()>& mishap) {
    return [=] {
      run_tasks(20, [&](std::size_t index) {
        if (index == 5) mishap();
      });
    };
  };
  EXPECT_THAT(at_task_five([] { throw std::logic_error("five"); }),
              ThrowsMessage<std::runtime_error>("five"));
  EXPECT_THAT(at_task_five([] { raise(SIGKILL); }), ThrowsMessage<std::runtime_error>(HasSubstr("signal 9")));
  EXPECT_THAT(at_task_five([] { _exit(0); }), ThrowsMessage<std::runtime_error>(HasSubstr("ended early")));
}

}  // namespace
}  // namespace arrivalsim
