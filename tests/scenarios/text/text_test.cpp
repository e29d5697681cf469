#include <gmock/gmock.h>

#include <string>
#include <tuple>
#include <vector>

#include "scenarios/text/spelling.hpp"
#include "scenarios/text/text_file.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim::text_test {
namespace {

using namespace std::literals;
using testing::HasSubstr;

template <typename Action>
std::string refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Spelling, FoldsCaseAndSpaces) {
  EXPECT_EQ(trimmed("\u00a0 B738\t\u202f"), "B738");
  EXPECT_EQ(folded(" Flight \u00a0\n NUMBER "), "flight number");
  EXPECT_EQ(folded("ZÜRICH ТИП Ё"), "zürich тип ё");
}

TEST(Spelling, FindsANearMissOnlyWhereOneIsClose) {
  const std::vector<std::string> keys{"tick", "Freeze", "max_delay", "id"};
  for (const auto& [word, meant] : {std::pair{"frezee", "Freeze"},
                                    {"tcik", "tick"},
                                    {"delay", "max_delay"},
                                    {"horizon", "none"},
                                    {"x", "none"},
                                    {"", "none"}}) {
    EXPECT_EQ(near_miss(word, keys).value_or("none"), meant) << word;
  }
}

TEST(Spelling, QuotesTextSafelyForATerminal) {
  EXPECT_EQ(in_quotes("a\n\x1b[0m"), R"("a\n\x1b[0m")");
  // The cut at 60 bytes would fall inside the é.
  EXPECT_EQ(in_quotes(std::string(59, 'a') + "é"), '"' + std::string(59, 'a') + "...\"");
}

TEST(TextFile, DecodesEveryUnicodeFormAndLineEnd) {
  for (const auto bytes : {"a\nü\n"sv,
                           "\xEF\xBB\xBF"
                           "a\r\nü\r\n"sv,
                           "a\rü\r"sv, "a\r\r\nü\r\r\n\x1A"sv,
                           "\xFF\xFE"
                           "a\0\r\0\n\0\xFC\0\n\0"sv,
                           "\xFE\xFF\0a\0\n\0\xFC\0\n"sv, "a\0\n\0\xFC\0\n\0"sv, "\0a\0\n\0\xFC\0\n"sv,
                           "\xFF\xFE\0\0a\0\0\0\n\0\0\0\xFC\0\0\0\n\0\0\0"sv}) {
    const auto decoded = decode_text(bytes, "f");
    EXPECT_EQ(decoded.text, "a\nü\n") << in_quotes(bytes);
    EXPECT_EQ(decoded.warning, "");
  }
}

TEST(TextFile, SaysWhenItGuessesACodePage) {
  const auto decoded = decode_text("from\nZ\xFCrich, M\xFCnchen und D\xFCsseldorf\n", "f");
  EXPECT_EQ(decoded.text, "from\nZürich, München und Düsseldorf\n");
  EXPECT_THAT(decoded.warning, HasSubstr("f:2: not UTF-8, so read as"));
}

TEST(TextFile, KeepsUtf8ThatHasAStrayByte) {
  const auto decoded = decode_text("Zürich Málaga Kraków\n\xFF\n", "f");
  EXPECT_EQ(decoded.text, "Zürich Málaga Kraków\n\uFFFD\n");
  EXPECT_THAT(decoded.warning, HasSubstr("f:2: a byte that is not UTF-8"));
}

TEST(TextFile, RefusesWhatIsNotText) {
  for (const auto& [text, cause] : {std::pair{"PK\x03\x04"sv, "save the sheet as CSV"},
                                    {"\x1F\x8B\x08"sv, "gzip"},
                                    {"the first line\nhas no \0, but this one has"sv, "f:2: a zero byte"},
                                    {"\xFF\xFEx\0\n\0y"sv, "f:2: the file starts as UTF-16LE"},
                                    {"\xEF\xBB\xBFx\n\xFC"sv, "f:2: the file starts as UTF-8"}}) {
    EXPECT_THAT(refusal([bytes = text] { std::ignore = decode_text(bytes, "f"); }), HasSubstr(cause));
  }
}

TEST(TextFile, SaysWhyAFileCannotBeRead) {
  const std::filesystem::path root{ARRIVALSIM_SOURCE_DIR};
  EXPECT_THAT(read_bytes(root / "CMakeLists.txt", 1'000'000), HasSubstr("project(arrivalsim"));
  for (const auto& [name, cause] : {std::pair{"absent.csv", "absent.csv: no such file"},
                                    {"tests", "is a folder"},
                                    {"CMakeLists.txt", "limit of 10 bytes"}}) {
    EXPECT_THAT(refusal([file = root / name] { std::ignore = read_bytes(file, 10); }), HasSubstr(cause));
  }
}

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
      {"decimal hours", {"42934.684", "0.25", "16.25", "6.0", "6,5"}},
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
}  // namespace arrivalsim::text_test
