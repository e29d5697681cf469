#include "analysis/comparison/scenario_outline.hpp"

#include <gmock/gmock.h>

#include "scenarios/scenario_file.hpp"

namespace arrivalsim::scenario_outline_test {
namespace {

ScenarioFile with_timetable(const std::string& rows) {
  return read_scenario("s.yaml", {}, [&](const std::filesystem::path& file, std::size_t) {
    return file == "s.yaml" ? "traffic: {file: t.csv}" : "time,type\n" + rows;
  });
}

TEST(ScenarioOutline, KeepsTheDatesOfATimetableButNoFlightAndStillKnowsItAgain) {
  const std::string rows = "2031-05-01 06:01,A320\n2031-05-02 06:02,B77W\n";
  const ScenarioOutline outline(with_timetable(rows));
  const auto& dates = std::get<Timetable>(outline.scenario.traffic.source);
  ASSERT_EQ(dates.size(), 2U);
  for (const TimetableDay& date : dates) EXPECT_EQ(date.flights.capacity(), 0U);
  EXPECT_TRUE(outline.describes(with_timetable(rows)));
  EXPECT_FALSE(outline.describes(with_timetable(rows + "2031-05-02 06:03,A320\n")));
}

}  // namespace
}  // namespace arrivalsim::scenario_outline_test
