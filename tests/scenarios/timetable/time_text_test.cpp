#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"

namespace arrivalsim::time_text_test {
namespace {

using namespace std::literals;
using ::testing::HasSubstr;

/// As "2017-7-18 59100 +7200", where an unordered date has slashes.
std::string reading(std::string_view cell) {
  const auto text = read_time_text(cell);
  if (text.fault != nullptr) return text.fault;
  std::string result;
  if (const auto& date = text.date) {
    const auto* mark = date->ordered ? "-" : "/";
    result =
        std::to_string(date->year) + mark + std::to_string(date->first) + mark + std::to_string(date->second);
  }
  if (text.clock) result += " " + std::to_string(text.clock->count());
  if (text.offset) result += (*text.offset < 0s ? " " : " +") + std::to_string(text.offset->count());
  return std::string{trimmed(result)};
}

struct Spellings {
  const char* meaning;
  std::vector<const char*> cells;
};

TEST(TimeText, ReadsEverySpelling) {
  // 16:25 is 16 × 3600 + 25 × 60 = 59100 s.
  const std::vector<Spellings> table{
      {"59100",
       {"16:25", "16:25:00", "16:25:00.750", "1625", "1625.0", "16h25", "4:25 PM", "04:25:00pm", "4.25 p.m.",
        "4:25\u202fPM"}},
      {"21600", {"0600", "6:00", "6 AM", "'0600", "=\"0600\""}},
      {"300", {"0:05:00", "12:05 AM", "0005"}},
      {"43500", {"12:05 PM"}},
      {"86400", {"24:00", "2400"}},
      {"21600 +0", {"0600Z", "06:00 UTC"}},
      {"2017-7-18",
       {"2017-07-18", "2017/7/18", "20170718", "18-Jul-2017", "18JUL17", "Tue, 18 July 2017",
        "Jul. 18th, 2017", "2017-Jul-18"}},
      {"2017/18/7", {"18.07.2017", "18. 7. 2017", "18-07-2017", "18/7/17"}},
      {"2017/7/18 59100",
       {"07/18/2017 4:25 PM", "7/18/17 16:25", "7/18/2017, 4:25:00 PM", "16:25 07/18/2017"}},
      {"2017-7-18 59100",
       {"2017-07-18T16:25", "2017-07-18  16:25:00,5", "2017-07-18 16.25", "20170718T162500", "201707181625",
        "20170718162500", "18JUL2017:16:25:00"}},
      {"2017-7-18 59100 +0",
       {"2017-07-18T16:25:00Z", "2017-07-18 16:25:00 +0000 UTC", "1500395100", "1500395100.25",
        "1500395100000", "1500395100000000000"}},
      {"2017-7-18 59100 +7200",
       {"2017-07-18 16:25:00 +0200", "2017-07-18T16:25+02", "2017-07-18 16:25 UTC+2",
        "2017-07-18T16:25+02:00[Europe/Prague]"}},
      {"2017-7-18 59100 -12600", {"2017-07-18T16:25:00-03:30"}},
  };
  for (const auto& row : table) {
    for (const char* cell : row.cells) EXPECT_EQ(reading(cell), row.meaning) << cell;
  }
}

TEST(TimeText, RefusesWithTheCause) {
  const std::vector<Spellings> table{
      {"day number", {"42934", "162500", "18072017", "99999999999999999999999"}},
      {"decimal hours", {"42934.684", "0.25", "16.25", "6.00", "6,5"}},
      {"rounded", {"1.5004E+09"}},
      {"not a time of day", {"24:01", "16:60", "0675", "13:00 PM", "0:30 PM"}},
      {"not a date of the calendar", {"2017-02-29", "31/31/2017", "9999-12-31 00:00"}},
      {"several things", {"06:00+1", "06:00-07:00", "16:25 IST", "25:10.0", "2017-07-18T16:25+25:00"}},
      {"not a date or time", {"", "NA", "16:2", "18 Jul 16:25", "18.07. 16:25", "2017-07-18 16", "-600"}},
  };
  for (const auto& row : table) {
    for (const char* cell : row.cells) EXPECT_THAT(reading(cell), HasSubstr(row.meaning)) << cell;
  }
}

}  // namespace
}  // namespace arrivalsim::time_text_test
