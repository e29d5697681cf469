#include "scenarios/timetable/timetable.hpp"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "scenarios/text/time_zone.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim::timetable_test {
namespace {

using namespace std::literals;
using testing::HasSubstr;
using Options = TimetableOptions;

void skip_bad(Options& options) { options.skip_bad_rows = true; }
void all_medium(Options& options) { options.category = CategoryIndex{1}; }
void from_four(Options& options) { options.day_starts = 4h; }
void dmy(Options& options) { options.date_order = DateOrder::dmy; }
void tokyo(Options& options) { options.timezone = "Asia/Tokyo"; }
void inbound(Options& options) { options.where = {{"To", {"EIDW"}}}; }
void faa(Options& options) {
  options.categories = {"heavy", "large", "small"};
  options.scheme = WakeScheme::faa;
}
void own_categories(Options& options) {
  options.categories = {"Big", "Little"};
  options.scheme = WakeScheme::none;
  options.types = {{"b738", CategoryIndex{1}}, {"Zeppelin", CategoryIndex{0}}};
}

struct Case {
  std::string csv;
  const char* expected;
  /// Changes the options from those of the `icao` preset.
  void (*adjust)(Options&) = nullptr;
};

Options options_for(const Case& test) {
  Options options;
  options.categories = {"light", "medium", "heavy", "super"};
  options.scheme = WakeScheme::icao;
  if (test.adjust != nullptr) test.adjust(options);
  return options;
}

struct Outcome {
  /// As "[2017-07-18] A medium 21600, B heavy 21700".
  std::string days;
  std::string warnings;
  std::string error;
};

Outcome outcome_of(const Case& test) {
  const auto options = options_for(test);
  Outcome outcome;
  try {
    const auto file = read_timetable(test.csv, "t.csv", options);
    for (const auto& day : file.days) {
      outcome.days += (outcome.days.empty() ? "[" : " [") + day.date + "]";
      for (const auto& flight : day.flights) {
        outcome.days += (&flight == day.flights.data() ? " " : ", ") + flight.id + " " +
                        options.categories[as_size(flight.category)] + " " +
                        std::to_string(flight.target.count());
      }
    }
    for (const auto& warning : file.warnings) outcome.warnings += warning.text() + "\n";
  } catch (const InputError& error) {
    outcome.error = error.what();
  }
  return outcome;
}

void expect_days(const std::vector<Case>& table) {
  for (const auto& test : table) {
    const auto outcome = outcome_of(test);
    EXPECT_EQ(outcome.days, test.expected) << test.csv << "\n" << outcome.error;
  }
}

void expect_in(std::string Outcome::*part, const std::vector<Case>& table) {
  for (const auto& test : table) {
    const auto outcome = outcome_of(test);
    EXPECT_THAT(outcome.*part, HasSubstr(test.expected)) << test.csv.substr(0, 200) << "\n" << outcome.error;
  }
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

TEST(Timetable, GivesTheSameFlightsHoweverTheFileIsSaved) {
  const auto* flights = "[] A1 medium 21600, B2 heavy 59100";
  expect_days({
      {"id,time,type\nA1,06:00,B738\nB2,16:25,B744\n", flights},
      {"\xEF\xBB\xBFid;time;type\r\nB2;16:25;744\r\nA1;6:00;73H", flights},
      {" ID \tTime\t\tTYPE\r A1\t0600\t\t b738\rB2\t1625\tx\tB744\r", flights},
      {"sep=;\nid;time;type;a,b,c,d\nA1;06:00;B738;1,5\nB2;16:25;B744;2,5\n", flights},
      {"id|time|type\nA1|600|B738\nB2|1625|B744\n", flights},
      {"\"Dublin\" arrivals, by "
       "time\nTime\n\nid,time,type\n,,\nA1,06:00,B738,,\n\nB2,16:25,B744\n\nTotal,1520,320\nSource: ops, "
       "2024, draft\n",
       flights},
      {"\"a\nremark\",id,time,type\n\"late,\n\"\"very\"\"\",A1,\"06:00\",B738\n5\" disc,B2,4:25 PM,B744\n",
       flights},
      {"id,time,type\nA1,06:00,B738\nid,time,type\nB2,16:25,B744\n(2 rows)\n", flights},
      {"id,time,type\nA1,1899-12-30 06:00,B738\nB2,1899-12-30 16:25,B744\n", flights},
      {"id,time,category\nA1,06:00,Medium\nB2,16:25,h\n", flights},
      {"id,time,type,to\nA1,06:00,B738,eidw\nC3,never,?,EGLL\nB2,16:25,B744,EIDW\nThe end\n", flights,
       inbound},
      {"type,Call  sign,STA,WTC\nx,A1,06:00,M\nx,B2,16:25,H\n", flights,
       [](Options& options) {
         options.id_column = "call sign";
         options.time_column = "sta";
         options.category_column = "WTC";
       }},
  });
}

TEST(Timetable, SortsFlightsIntoDays) {
  expect_days({
      // Ties keep the file's order, and flights with no id are numbered in it.
      {"time\n07:00\n06:00\n06:00\n", "[] F2 medium 21600, F3 medium 21600, F1 medium 25200", all_medium},
      {"date,time,type\n07/18/2017,06:00,B738\n07/01/2017,24:00,B738\n",
       "[2017-07-01] F2 medium 86400 [2017-07-18] F1 medium 21600"},
      {"time,type\n01.07.2017 06:00,B738\n18.07.2017 06:00,B738\n",
       "[2017-07-01] F1 medium 21600 [2017-07-18] F2 medium 21600"},
      {"time,type\n01/02/24 06:00,B738\n", "[2024-02-01] F1 medium 21600", dmy},
      {"time,type\n02/02/2024 06:00,B738\n", "[2024-02-02] F1 medium 21600"},
      // A row that `where` drops still tells the order.
      {"time,type,to\n01/02/2024 06:00,B738,EIDW\n13/02/2024 06:00,B738,EGLL\n",
       "[2024-02-01] F1 medium 21600", inbound},
      {"date,time,type\n2017-07-18 00:00:00,06:00,B738\n", "[2017-07-18] F1 medium 21600"},
      {"time,type\n1500395100,B738\n1500395160000,B738\n", "[2017-07-18] F1 medium 59100, F2 medium 59160"},
      // 03:59 on 1 March is 27:59 on 29 February.
      {"time,type\n2024-03-01 03:59,B738\n2024-03-01 04:00,B738\n",
       "[2024-02-29] F1 medium 100740 [2024-03-01] F2 medium 14400", from_four},
      {"time,type\n01:00,B738\n23:00,B738\n", "[] F2 medium 82800, F1 medium 90000", from_four},
  });
}

TEST(Timetable, KeepsTrueGapsAcrossOffsets) {
  expect_days({
      {"time,type\n2023-10-20 00:30 +0200,B738\n", "[2023-10-20] F1 medium 1800"},
      {"time,type\n2023-10-20T16:00Z,B738\n", "[2023-10-21] F1 medium 3600", tokyo},
      // The clocks go back, so these two 02:30s are an hour apart.
      {"time,type\n2023-10-29T02:30+01:00,B738\n2023-10-29T02:30+02:00,B738\n",
       "[2023-10-29] F2 medium 9000, F1 medium 12600"},
      {"time,type\n2023-10-29T00:30Z,B738\n2023-10-29T01:30Z,B738\n2023-10-30T00:30Z,B738\n",
       "[2023-10-29] F1 medium 9000, F2 medium 12600 [2023-10-30] F3 medium 5400",
       [](Options& options) { options.timezone = "Europe/Prague"; }},
  });
}

TEST(Timetable, KeepsSummerTimeAfter2037) {
  expect_days({
      {"time,type\n2040-01-01T10:00Z,B738\n2040-07-01T10:00Z,B738\n",
       "[2040-01-01] F1 medium 39600 [2040-07-01] F2 medium 43200",
       [](Options& options) { options.timezone = "Europe/Copenhagen"; }},
      // Summer is in January there, at UTC+11.
      {"time,type\n2199-01-01T01:00Z,B738\n2199-07-01T01:00Z,B738\n",
       "[2199-01-01] F1 medium 43200 [2199-07-01] F2 medium 39600",
       [](Options& options) { options.timezone = "Australia/Sydney"; }},
      // The clocks go forward at 01:00 UTC on the last Sunday of March. Ireland's rule calls winter the
      // exception.
      {"time,type\n2040-03-24T12:00Z,B738\n2040-03-25T12:00Z,B738\n",
       "[2040-03-24] F1 medium 43200 [2040-03-25] F2 medium 46800",
       [](Options& options) { options.timezone = "Europe/Dublin"; }},
  });
}

TEST(Timetable, WarnsOfRowsThatWhereOnlyJustDrops) {
  const std::string start = "time,type,to\n06:01,A320,EIDW\n";
  expect_in(&Outcome::warnings,
            {{start + "06:03,A320,EIDW.\n06:07,A320,ＥｉＤＷ\n06:09,A320,EIDL\n",
              "t.csv:3: traffic.where dropped 2 rows that would match but for", inbound}});
  EXPECT_EQ(outcome_of({start + "06:09,A320,EIDL\n06:11,A320,\n", "", inbound}).warnings, "");
}

TEST(TimeZone, IsFoundOnlyByANameThatMeansTheSameEverywhere) {
  for (const char* name : {"UTC", "Etc/GMT+5", "America/Argentina/La_Rioja"})
    EXPECT_TRUE(TimeZone::find(name)) << name;
  for (const char* name :
       {"Europe/Atlantis", "Europe", "localtime", "/etc/localtime", "Etc/../localtime", ""})
    EXPECT_FALSE(TimeZone::find(name)) << name;
}

TEST(Timetable, RefusesAStrayQuoteThatTakesInOtherCells) {
  const std::string head = "id,from,time,type\n";
  expect_in(
      &Outcome::error,
      {
          {head + "A,\"Lyon, FR,06:01,A320\nB,Cork,06:03,A320\nC,\"Pisa, IT\",06:07,A388\n",
           "t.csv:2: a quote opens", skip_bad},
          {head + "A,\"Lyon, FR,06:01,A320\nB,\"Pisa\",06:07,A388\n", "t.csv:2:"},
          {head + "A,\"Lyon, FR,06:01,A320\nB,Pisa, IT\",06:07,A388\n", "t.csv:2: a quote opens"},
          {head + "A,\"Lyon\" FR,?,A320\nB,\"Pisa\",06:07,A388\n", "t.csv:2: the quote that opens cell 2"},
          {"time,from,via,type,was\n06:01,\"Lyon,\"Pisa\",A320,A388\n",
           "t.csv:2: the quote that opens cell 2"},
          {"time,type,\"from\n06:01,A320,\"Lyon\"\n06:07,A388,Pisa\n", "t.csv:1:"},
          {"id,time,type,n\nA,06:01,A320,\"x\nB, jr,06:07,A388,y\"\n", "takes in line 3"},
      });
  // These quotes leave every cell where it belongs.
  for (const char* cell : {R"(5" disc)", R"("The "Big" One")", R"("Lyon "LYS" airport, FR")",
                           R"("a ""b"", c" )", "\"two\nlines, or, so\"", "\"Main St, 4\nNorth, UK\"",
                           "\"Gate 1, T2, 05:50, remote\nsecond, line\"", "\"a 5\" disc\non two lines\""}) {
    expect_days({{head + "A," + cell + ",06:01,A320\nB,,06:07,A388\n", "[] A medium 21660, B super 22020"}});
  }
  for (const char* csv : {"id,time,type\nA,06:01,A320\n\"Source: \"OAG\" data, 2024\"\n",
                          "id,time,type,from,remark\nA,06:01,A320,\"Nice \"Azur\" airport, FR\"\n",
                          "\"Arrivals\" for Monday\n\"id\",\"time\",\"type\"\n\"A\",\"06:01\",\"A320\"\n"}) {
    expect_days({{csv, "[] A medium 21660"}});
  }
}

TEST(Timetable, GivesCategoriesByTheScheme) {
  const std::string types = "time,type\n0:00,A388\n0:00,B752\n0:00,C56X\n";
  expect_days({
      {types, "[] F1 super 0, F2 medium 0, F3 medium 0"},
      {types, "[] F1 heavy 0, F2 large 0, F3 small 0", faa},
      {types, "[] F1 heavy 0, F2 medium 0, F3 medium 0",
       [](Options& options) {
         options.categories.pop_back();
         options.scheme = WakeScheme::icao_without_super;
       }},
      {types, "[] F1 A 0, F2 C 0, F3 F 0",
       [](Options& options) {
         options.categories = {"A", "B", "C", "D", "E", "F"};
         options.scheme = WakeScheme::recat_eu;
       }},
      {types, "[] F1 super 0, F2 heavy 0, F3 medium 0",
       [](Options& options) {
         options.types = {{"B752", CategoryIndex{2}}};
       }},
      {"time,type\n0:00,73H\n0:00,ZEPPELIN\n", "[] F1 Little 0, F2 Big 0", own_categories},
      {"time,category\n0:00,L\n0:00,J\n", "[] F1 light 0, F2 super 0"},
      {"time,category\n0:00,H\n0:00,Super\n", "[] F1 heavy 0, F2 heavy 0", faa},
      {"time,type\n0:00,NA\n0:00,\n0:00\n", "[] F1 light 0, F2 light 0, F3 light 0",
       [](Options& options) { options.unknown_type = CategoryIndex{0}; }},
  });
}

TEST(Timetable, RefusesAHeaderThatLacksAColumn) {
  expect_in(
      &Outcome::error,
      {
          {"\n \n", "t.csv: the file is empty"},
          {"id,time,type\n", "t.csv:1: no flights"},
          {"Arrivals\nid;tmie;type\n",
           R"(t.csv:2: no column "time" for traffic.columns.time; did you mean "tmie"?)"},
          {"Arrivals\nARCID,ETA\nA1,06:00\n", R"(the columns are "ARCID", "ETA")"},
          {"A1,06:00,B738\n", "seems to have no header"},
          {"id,time\nA1,06:00\n", "give all flights one traffic.category"},
          {"time,type\n06:00,B738\n", R"(no column "To" for traffic.where)", inbound},
          {"time,type,Time\n", "columns 1 and 3 are both named"},
          {"time,type,to\n06:00,B738,DUB\n", R"(traffic.where dropped 1 row, as line 2 has "DUB")", inbound},
      });
}

TEST(Timetable, RefusesABrokenRowWithItsPlace) {
  const std::string start = "id,time,type,remark\nA1,06:00,B738,\n";
  expect_in(
      &Outcome::error,
      {
          {start + "B2,06:1", R"(t.csv:3: column "time": "06:1" is not a date or time)"},
          {start + "B2,TBD,B738\nSource: ops\n", R"(t.csv:3: column "time": "TBD")"},
          {start + "B2\n", R"(t.csv:3: column "time": the cell is empty)"},
          {start + "B2;06:10;B738\n", "t.csv:3:"},
          {start + "Evening\nB2,18:00,B738\n", R"(t.csv:3: "Evening" is not a flight)"},
          {start + "B2,06:10,B738,late, very\n", "t.csv:3: 5 cells where the header has 4"},
          {start + "B2,06:10,B738,\"a\nb\"\nC3,?,B738\n", "t.csv:5:"},
          {start + "B2,06:10,B738,\"late\nC3,06:20,B738\n",
           "t.csv:3: the quote that opens cell 4 never closes", skip_bad},
          // Ditto marks make valid CSV that has one flight too few.
          {start + "B2,06:10,B738,\"\nC3,06:20,B738,\"\n", "t.csv:3: a quote opens here and takes in line 4",
           skip_bad},
          {"id,time,type\n\"A1,06:00,B738\n\"B2\",06:10,B738\n", "takes in line 3"},
          {"time,type,to\n06:00,B738,EIDW\n06:10,B7", "t.csv:3: 2 cells", inbound},
          {start + "B2,06:10,F18\nC3,06:20,NA\nD4,06:30,na\n",
           R"(t.csv:3: column "type": 3 rows of unknown type: "NA" (2), "F18" (1); give each a category (light, medium, heavy, super) under traffic.types, or set traffic.unknown_type)"},
          {"time,category\n06:00,L\n", "unknown category", faa},
          {"time,category\n06:00,B738\n", "traffic.columns.type"},
          {"time,type\n06:00,A320\n", "reach only the presets' categories", own_categories},
      });
}

TEST(Timetable, RefusesTimesThatCouldMeanSomethingElse) {
  const auto times = [](const std::vector<const char*>& cells) {
    std::string csv = "type,time\n";
    for (const char* cell : cells) csv += "B738,"s + cell + "\n";
    return csv;
  };
  expect_in(
      &Outcome::error,
      {
          {times({"01/02/2024 06:00"}), "set traffic.date_order to dmy or mdy", skip_bad},
          {times({"24/01/15 06:00"}), "the day or the year first"},
          {times({"13/02/2024 06:00", "02/13/2024 06:00"}), "on line 3 has the month first", skip_bad},
          {times({"02/01/2024 06:00", "02/13/2024 06:00"}), "but traffic.date_order is dmy", dmy},
          {times({"360", "600", "1200"}), "may count minutes or seconds", skip_bad},
          {times({"3600", "1200", "21600"}), "may count minutes or seconds", skip_bad},
          {times({"6", "7"}), "could be a count"},
          {times({"6.0", "7.0"}), "could be a count"},
          {times({"06:00", "07:00", "08:00", "1520"}), "could be a count"},
          {times({"1707181625", "1707181630"}), "Unix seconds or a date and time run together", skip_bad},
          {times({"4:25 PM", "4:30 PM", "4:35"}), "neither AM nor PM"},
          {times({"23:50", "1900-01-01 00:10"}), "may mean the next day"},
          {times({"2024-01-05 06:00", "06:10"}), "t.csv:3: column \"time\": \"06:10\" has no real date"},
          {times({"2024-01-05"}), "has no time of day"},
          {times({"0600Z"}), "cannot convert a time with no date", tokyo},
          {"date,time,type\n2024-01-05,06:00,B738\n,06:10,B738\n", "give every row its date"},
          {"date,time,type\n2024-01-05,2024-01-06 00:10,B738\n", "is not the date in"},
          {"date,time,type\n2024-01-05T23:00Z,06:00,B738\n", "write the date alone"},
      });
}

TEST(Timetable, EnforcesItsLimits) {
  const auto full_day = "time,type\n" + repeated("2024-01-05 06:00,B738\n", max_flights_per_day);
  const std::string megabyte(std::size_t{1} << 20U, 'x');
  EXPECT_EQ(outcome_of({full_day + "2024-01-06 06:00,B738\n", ""}).error, "");
  expect_in(&Outcome::error,
            {
                {full_day + "2024-01-05 07:00,B738\n",
                 "t.csv:20002: over the limit of 20,000 flights a day on 2024-01-05"},
                {megabyte + "x\ntime,type\n", "t.csv:1: the row is longer than the limit of 1 MB"},
                {"time,type\n06:00,B738," + megabyte, "t.csv:2: the row is longer than the limit of 1 MB",
                 skip_bad},
                {"time,type\n06:00,\"\n" + megabyte, "1 MB; close the quote"},
                {"time,type" + std::string(20'000, ','), "over the limit of 16,384"},
                {"time,type\n06:00,B738\n", "traffic.day_starts",
                 [](Options& options) { options.day_starts = max_time; }},
            });
}

TEST(Timetable, AccountsForEveryRow) {
  const Case test{
      "time,type,to\n06:00,B738,EIDW\n06:01,B738,EGLL\n\n6:2,B738,EIDW\n6:3,B738,EIDW\nEvening\n"
      "18:00,NA,EIDW\n18:01,B738,EIDW,x\ntime,type,to\nSource: ops\n",
      "t.csv:5: column \"time\": \"6:2\"", [](Options& options) {
        inbound(options);
        options.skip_bad_rows = options.skip_unknown_types = true;
      }};
  const auto file = read_timetable(test.csv, "t.csv", options_for(test));
  EXPECT_EQ(file.rows.rows, 9U);
  EXPECT_EQ(file.rows.used, 1U);
  EXPECT_EQ(file.rows.filtered, 1U);
  const decltype(file.rows.skipped) skipped{{"footer", 1},          {"not a flight", 1},
                                            {"repeated header", 1}, {"unknown type", 1},
                                            {"unreadable time", 2}, {"wrong number of cells", 1}};
  EXPECT_EQ(file.rows.skipped, skipped);
  EXPECT_EQ(file.rows.lost_flights, 5U);
  EXPECT_EQ(file.warnings.size(), skipped.size());
  expect_in(&Outcome::warnings, {test});
}

TEST(Timetable, WarnsOfMisleadingDataAndNamesTheKey) {
  const auto rounded = "time,type\n" + repeated("06:05,B738\n", 10);
  const auto around_midnight = "time,type\n" + repeated("2024-01-05 23:51,B738\n2024-01-06 00:09,B738\n", 6);
  const auto stub = "time,type\n" + repeated("2024-01-05 12:01,B738\n", 5) + "2024-01-06 00:41,B738\n";
  const auto cut_off = "time,type\n" + repeated("23:59:55,B738\n", 10);
  expect_in(&Outcome::warnings,
            {
                {cut_off, "10 flights fall in the file's last minute, at 23:59"},
                {rounded,
                 "100% of the times are rounded to 5 min, so flights bunch and their delay is overstated; "
                 "set traffic.lateness_sd"},
                {around_midnight, "days are cut at 00:00, in traffic of 12 flights an hour"},
                {around_midnight, R"(traffic.day_starts to a quiet time (the quietest is "02:00"))"},
                {stub, "the last day, 2024-01-06, is a stub of 1 flight from 00:41 where 5 is usual"},
                {"id,time,type\nA1,06:00,B738\nB2,06:00,B738\nA1,06:00,B739\n",
                 R"(1 row repeats the id and time of another, first "A1" at 06:00)"},
                {"day,time,type\n2024-01-05,06:00,B738\n2024-01-06,06:00,B738\n",
                 "name the column in traffic.columns.date"},
                {"06:00,B738\ntime,type\n07:00,B738\n", "t.csv:1: skipped 1 line above the header"},
                {"time,type\n06:00,B738\nto be confirmed\n",
                 R"(t.csv:3: skipped 1 row as a footer: "to be confirmed")"},
                {"type,gate,time,landed\nB738,06:00,06:20\n",
                 "t.csv:2: used 1 row with fewer cells than the header"},
                {"time,type\n600,B738\n1625,B738\n", "lost their leading zeros"},
                {"time,type,category\n06:00,B738,heavy\n", R"(column "type": not used)"},
                {"time,type\n2024-01-05 06:00,B738\n", "traffic.timezone converts nothing", tokyo},
                {"time,type\n2024-01-05 06:00,B738\n2024-01-05 07:00Z,B738\n",
                 "has no offset, but that on line 3 has"},
            });
  for (const auto& helped : {Case{rounded, "", [](Options& options) { options.has_lateness = true; }},
                             Case{around_midnight, "", from_four}, Case{stub, "", from_four}}) {
    const auto outcome = outcome_of(helped);
    EXPECT_EQ(outcome.warnings + outcome.error, "");
  }
}

TEST(Timetable, WarnsOfColumnsThatItDoesNotReadAndSaysWhatToSet) {
  expect_in(
      &Outcome::warnings,
      {
          {"time,type,status\n06:00,B738,Landed\n06:10,B738,Cancelled\n",
           R"(t.csv:3: column "status": used 1 row whose flights did not come, by such a mark as "Cancelled"; )"
           R"(to leave them out, set traffic.where: {"status": {not: ["Cancelled"]}})"},
          {"time,type,direction\n06:00,B738,Arrival\n06:10,B738,Departure\n",
           R"(used 1 row marked "Departure" as arrivals; )"
           R"(to leave them out, set traffic.where: {"direction": {not: ["Departure"]}})"},
          {"time,type,destination\n06:00,B738,EIDW\n06:10,B738,EGLL\n",
           R"(such as "EIDW" and "EGLL", yet all their flights use this one runway; )"
           R"(if that is not meant, keep one with traffic.where: {"destination": ...})"},
          {"time,type,flights\n06:00,B738,3\n",
           "name the column in traffic.columns.count, and give the time that a row covers in traffic.slot"},
      });
}

}  // namespace
}  // namespace arrivalsim::timetable_test
