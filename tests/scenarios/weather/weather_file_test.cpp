#include "scenarios/weather/weather_file.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "scenarios/weather/weather_dates.hpp"

namespace arrivalsim::weather_file_test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

WeatherOptions usual_options() {
  WeatherOptions options;
  options.table.section = "weather";
  return options;
}

/// As "270 15 25 800 200", with "-" for what it lacks.
std::string text_of(const std::optional<Wind>& wind, std::optional<double> visibility,
                    std::optional<double> ceiling) {
  const Wind own = wind.value_or(Wind{});
  std::string text;
  for (const auto value :
       {own.from, wind ? std::optional(own.speed) : std::nullopt, own.gust, visibility, ceiling})
    text += value ? ' ' + std::to_string(std::lround(*value)) : " -";
  return text.substr(1);
}

std::string decoded(const std::string& groups) {
  const std::string text = "XMPL 011220Z " + groups;
  const auto [weather, fault] = decode_metar(find_metar(text).value_or(Metar{}));
  return fault.empty() ? text_of(weather.wind, weather.visibility, weather.ceiling) : fault;
}

std::vector<std::string> reports_in(const std::string& text, const WeatherOptions& options = usual_options(),
                                    std::optional<std::chrono::sys_days> first_date = std::nullopt) {
  std::vector<std::string> reports;
  for (const auto& [time, wind, visibility, ceiling] : read_weather(text, "w", options, first_date).reports)
    reports.push_back(instant_text(time) + ' ' + text_of(wind, visibility, ceiling));
  return reports;
}

std::string refusal_of(const std::string& text, const WeatherOptions& options = usual_options()) {
  try {
    reports_in(text, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no refusal";
}

TEST(Metar, GivesTheWindTheVisibilityAndTheLowestCeiling) {
  for (const auto& [groups, expected] : std::vector<std::pair<std::string, std::string>>{
           {"27015G25KT 240V300 0800 0400NE R27/0550 FG SCT001 OVC009 BKN002 05/05 Q1013",
            "270 15 25 800 200"},
           {"AUTO VRB02KT 9999NDV NCD 12/08 Q1013=", "- 2 - 10000 -"},
           {"COR 36010MPS CAVOK M01/M03 Q0990", "360 19 - 10000 -"},
           {"09037KMH 10KM VV003", "90 20 - 10000 300"},
           {"18005KT 1 1/2SM BR BKN012CB", "180 5 - 2414 1200"},
           {"18005KT 11/2SM", "180 5 - 2414 -"},
           {"00000KT M1/4SM FG VV///", "0 0 - 402 -"},
           {"04015 KT P6SM", "40 15 - 9656 -"},
           {"27005kt 9999 tempo 0200 fg bkn001", "270 5 - 10000 -"},
           {"27005KT 10SM CLR RMK SFC VIS 1/4 PK WND 28045/15 OVC001", "270 5 - 16093 -"},
           {"/////KT //// // ///////// 13/08", "- - - - -"},
           {"300P99KT 9999", "- - - 10000 -"},
           {"2SM -SN BKN023", "- - - 3219 2300"},
           {"04/01 A2986", "- - - - -"},
           {"27005KT 9999 FEW030 12/08 Q1013 BLU 27010KT 0300 OVC001", "270 5 - 10000 -"},
           {"NIL", "- - - - -"}})
    EXPECT_EQ(decoded(groups), expected) << groups;
}

TEST(Metar, RefusesAWindOrVisibilityThatIsMisspelt) {
  for (const char* groups :
       {"27O15KT 9999", "47015KT 9999", "2715KT 9999", "27015 9999", "garbage here", "27015GKT"})
    EXPECT_THAT(decoded(groups), HasSubstr("is not a wind")) << groups;
  for (const char* groups : {"27015KT 08O0 FG", "27015KT 800 FG", "27015KT 1/0SM"})
    EXPECT_THAT(decoded(groups), HasSubstr("is not a visibility")) << groups;
}

TEST(WeatherFile, ReadsTheSameReportsFromEachLayout) {
  const std::string first = "XMPL 282350Z 27015KT 9999 BKN030";
  const std::string second = "XMPL 010020Z 09004KT 0500 FG";
  const std::vector<std::string> layouts{
      "201902282350 METAR " + first + "=\n201903010020 SPECI " + second + "=\n",
      "# Newest first\n201903010020 METAR XMPL 010020Z 09004KT\n       0500 FG=\n201902282350 " + first,
      "2019/02/28 23:50\n" + first + "\n\n2019/03/01 00:20\n" + second +
          "\n2019/03/01 00:30\nTAF XMPL 010030Z 0101/0110 18030KT",
      "Reports\n28/02/2019 23:50-> " + first + "\n03/01/2019 00:20-> " + second,
      "XMPL,2019,02,28,23,50,METAR " + first + "=\nXMPL,2019,03,01,00,20,METAR " + second + "=",
      // The rows' times are local, and the second report was corrected.
      "station,valid,metar\nMPL,2019-02-28 18:50," + first +
          "\nMPL,2019-02-28 19:20,XMPL 010020Z 09040KT\nMPL,2019-02-28 19:20," + second,
      // A correction comes before what it corrects, and a forecast lacks its word.
      "201903010020 METAR COR " + second + "\n201903010020 XMPL 010020Z 09040KT\n201902282350 " + first +
          "\n201902282300 XMPL 282300Z 0100/0109 18030KT",
      "raw_text,station_id,observation_time\n" + first + ",XMPL,2019-02-28T23:50:00Z\n" + second +
          ",XMPL,2019-03-01T00:20:00Z",
      R"(#DEBUG: Time Zone     -> America/New_York
valid,wind_direction,wind_speed,visibility,ceiling
2019-02-28 18:50,270,15,10000,3000
2019-02-28 19:20,90,4,500,M)",
      R"(A title
Time;Wind Speed;wind_direction;visibility;ceiling
2019-03-01T00:50+01:00;15,0;270;10000;3000
2019-03-01 00:20;4;90;500;M)"};
  for (const std::string& text : layouts)
    EXPECT_THAT(reports_in(text),
                ElementsAre("2019-02-28 23:50 270 15 - 10000 3000", "2019-03-01 00:20 90 4 - 500 -"))
        << text;

  using namespace std::chrono;
  WeatherOptions with_month = usual_options();
  with_month.month = year{2019} / 2;
  const std::vector undated{first + '\n' + second + "\nXMPL 010050Z NIL",
                            "XMPL 010050Z NIL\n" + second + '\n' + first};
  for (const std::string& text : undated) {
    const auto expected = ElementsAre(HasSubstr("2019-02-28 23:50"), HasSubstr("2019-03-01 00:20"),
                                      "2019-03-01 00:50 90 4 - 500 -");
    EXPECT_THAT(reports_in(text, with_month), expected);
    EXPECT_THAT(reports_in(text, usual_options(), year{2019} / 3 / 1), expected);
  }
}

TEST(WeatherFile, ConvertsUnitsAndLocalTimes) {
  WeatherOptions options = usual_options();
  options.units[WeatherElement::wind_speed] = metres_a_second;
  options.units[WeatherElement::visibility] = statute_miles;
  options.units[WeatherElement::ceiling] = metres;
  options.table.timezone = "America/New_York";
  EXPECT_THAT(
      reports_in(
          "time,wind_direction,wind_speed,gust,visibility,ceiling\n2019-07-01 08:00,VRB,10,15,0.25,60.96",
          options),
      ElementsAre("2019-07-01 12:00 - 19 29 402 200"));
}

TEST(WeatherFile, WarnsOfAColumnLeftUnreadOrReadInAnotherUnit) {
  WeatherOptions options = usual_options();
  options.columns[WeatherElement::wind_speed] = "Speed (m/s)";
  std::vector<std::string> warnings;
  for (const Message& warning :
       read_weather("time,wind_direction,Speed (m/s),vis_m\n2019-07-01 08:00,90,10,300", "w", options)
           .warnings)
    warnings.push_back(warning.text());
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("is read in kt, though its name says m/s"),
                                    HasSubstr("\"vis_m\": is not read")));
}

TEST(WeatherFile, WarnsOfDirectionsInTensOfDegrees) {
  const auto warnings_for = [](const std::string& direction) {
    std::ostringstream text;
    text << "time,wind_direction,wind_speed\n";
    for (int minute = 10; minute < 40; ++minute)
      text << "2019-07-01 08:" << minute << ',' << direction << ",9\n";
    return read_weather(text.str(), "w", usual_options()).warnings.size();
  };
  EXPECT_EQ(warnings_for("27"), 1U);
  EXPECT_EQ(warnings_for("20"), 0U);
  EXPECT_EQ(warnings_for("273"), 0U);
}

TEST(WeatherFile, HoldsWhatAReportLacksAndCountsTheGap) {
  const WeatherRecord record = read_weather(
      "time,wind_direction,wind_speed,visibility\n2019-03-01 00:00,,,300\n2019-03-01 "
      "01:00,270,30,300\n2019-03-01 02:00,,,300\n"
      "2019-03-01 03:00,270,10,\n2019-03-01 04:00,270,5,900\n2019-03-01 05:00,270,5,900\n2019-03-01 "
      "07:00,270,5,900",
      "w", usual_options());
  std::vector<std::string> found;
  for (const auto& [from, to] : record.account.gaps)
    found.push_back(instant_text(from).substr(11) + instant_text(to).substr(10));
  EXPECT_THAT(found, ElementsAre("01:00 04:00", "05:00 07:00"));
  EXPECT_EQ(record.account.incomplete, 3U);
  EXPECT_EQ(record.reports[0].wind.speed, 30);
  EXPECT_EQ(record.reports[2].wind.speed, 30);
  EXPECT_EQ(record.reports[3].visibility, 300);
}

TEST(WeatherFile, RefusesWithTheLineAndTheCause) {
  const std::string report = "201903010020 XMPL 010020Z 09004KT 9999\n";
  const std::string header = "time,wind_direction,wind_speed,visibility\n";
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"", "w: the file is empty"},
           {report + "201903010050 XMPL 010050Z 09O04KT 9999", "w:2: \"09O04KT\" is not a wind"},
           {report + "the rest is missing", "w:2: \"the rest is missing\" is not a METAR"},
           {report + "201903010050 XMPL 019950Z 09004KT 9999", "w:2: \"201903010050 XMPL 019950Z"},
           {"XMPL 0100Z 09004KT\n" + report, "w:1: \"XMPL 0100Z 09004KT\" is not a METAR"},
           {report + "201903010050 XMPL 150050Z 09004KT", "w:2: the report is of day 15"},
           {report + "XMPL 010050Z 09004KT", "w:2: this report has no date"},
           {report + "201903010050 XTRA 010050Z 09004KT", "w:2: this report is from another station"},
           {"time,metar\n2019-03-05 00:20,XMPL 010020Z 09004KT",
            "w:2: column \"metar\": \"XMPL 010020Z 09004KT\" is of another day"},
           {header + "2019-03-01 00:00,999,5,9000",
            "w:2: column \"wind_direction\": \"999\" is not a direction"},
           {header + "2019-03-01 00:00,270,-1,9000", "w:2: column \"wind_speed\": \"-1\" is not a speed"},
           {header + "2019-03-01 00:00,270,5,5,9000", "w:2: column \"visibility\": the row has more cells"},
           {header + "00:00,270,5,9000", "w:2: column \"time\": \"00:00\" has no date"},
           {header + "2019-03-01 00:00,270,5,10", "w:1: column \"visibility\": no visibility is over 10"},
           {"time,ceiling\n2019-03-01 00:00,8\n2019-03-01 01:00,250",
            "w:1: column \"ceiling\": the ceilings run from 8 to 250"},
           {"XMPL 010020Z 09004KT= XMPL 010050Z 09004KT=", "w:1: another report follows"},
           {"# Time Zone -> Moon\n" + header + "2019-03-01 00:00,270,5,9000",
            "w: its title names the time zone \"Moon\""},
           {header + "2019-03-01 00:00,,,", "w: no report in it gives a wind"},
           {"time,wind_speed\n2019-03-01 00:00,5", "w:1: only part of the wind"},
           {"when,wind_direction,wind_speed\n2019-03-01 00:00,5,5", "w:1: no column of times"}})
    EXPECT_THAT(refusal_of(text), HasSubstr(expected)) << text;

  WeatherOptions options = usual_options();
  options.station = "EGLL";
  EXPECT_THAT(
      refusal_of(report, options),
      HasSubstr("w:1: weather.station is \"EGLL\", but the file has no report from there; it has \"XMPL\""));
}

TEST(WeatherFile, SkipsBadReportsOnlyWhenAskedAndPassesOverOtherStations) {
  WeatherOptions options = usual_options();
  options.station = "xmpl";
  const std::string text = "201903010020 XTRA 010020Z 0900KT\n201903010020 XMPL 010020Z 09004KT\n";
  EXPECT_EQ(reports_in(text, options).size(), 1U);
  options.table.skip_bad_rows = true;
  const WeatherRecord record = read_weather(text + "201903010050 XMPL 010050Z 0900KT", "w", options);
  EXPECT_EQ(record.account.skipped, 1U);
  EXPECT_EQ(record.warnings.at(0).place.line, 3U);
}

// The Iowa Mesonet decodes each report into columns of its own.
TEST(WeatherFile, DecodesFourteenMonthsAsTheIowaMesonetDoes) {
  const std::ifstream file(ARRIVALSIM_SOURCE_DIR "/../shared/data/weather/jfk-iowa-mesonet.csv");
  if (!file) GTEST_SKIP() << "the data is not in ../shared";
  const std::string text = (std::ostringstream() << file.rdbuf()).str();
  CsvReader rows({text}, ',', "jfk");
  CsvRow row;
  rows.next(row);
  const std::vector<std::string> names = row.cells;
  const auto cell = [&](const std::string& name) {
    return row.cells.at(std::ranges::find(names, name) - names.begin());
  };
  const auto number = [&](const std::string& name) {
    return cell(name) == "M" ? std::nullopt : std::optional(std::stod(cell(name)));
  };
  std::size_t compared = 0;
  std::vector<std::string> differing;
  for (; rows.next(row); ++compared) {
    std::optional<double> ceiling;
    for (const std::string layer : {"4", "3", "2", "1"}) {
      if (const std::string cover = cell("skyc" + layer); cover == "BKN" || cover == "OVC" || cover == "VV")
        ceiling = ceiling ? std::min(ceiling, number("skyl" + layer)) : number("skyl" + layer);
    }
    std::optional<Wind> wind;
    if (const std::optional<double> speed = number("sknt"))
      wind = Wind{number("drct"), *speed, number("gust")};
    const std::string metar = cell("metar");
    const ObservedWeather own = decode_metar(find_metar(metar).value_or(Metar{})).weather;
    // It has columns for only four layers.
    if (!ceiling && own.ceiling > number("skyl4") && number("skyl4")) ceiling = own.ceiling;
    if (text_of(own.wind, {}, own.ceiling) != text_of(wind, {}, ceiling) ||
        std::abs(own.visibility.value_or(-1e4) / statute_miles.size -
                 number("vsby").value_or(-1e4 / statute_miles.size)) > 0.011)
      differing.push_back(metar.substr(0, 24));
  }
  EXPECT_GT(compared, 10'000U);
  // It gives up on a wind whose unit stands apart.
  EXPECT_THAT(differing, ElementsAre("KJFK 171251Z 04015 KT 4S"));
}

}  // namespace
}  // namespace arrivalsim::weather_file_test
