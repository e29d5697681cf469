#include "scenarios/scenario_file.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "scenarios/text/duration.hpp"
#include "scheduler/problem/errors.hpp"
#include "tests/scenarios/message_texts.hpp"

namespace arrivalsim::scenario_file_test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// One line, so that whatever a test adds below it is on line 2.
const std::string traffic = "traffic: {periods: [{from: 06:00, to: 09:00, rate: 30}]}\n";
const std::string two_dates = "id,time,type\nXA1,2030-06-03 07:01,A320\nXA2,2030-06-04 07:03,B77W\n";

ScenarioFile read(const std::string& text, const std::vector<Override>& overrides = {}) {
  return read_scenario("s.yaml", overrides, [&](const std::filesystem::path& file, std::size_t) {
    return file == "s.yaml" ? text : two_dates;
  });
}

std::string refusal(const std::string& text, const std::vector<Override>& overrides = {}) {
  try {
    static_cast<void>(read(text, overrides));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

Override set(const std::string& path, const std::string& value) { return {path, value, "--set"}; }
std::string with_period(const std::string& keys) { return "traffic: {periods: [{" + keys + "}]}\n"; }
std::string with_traffic(const std::string& keys) {
  return "traffic: {periods: [{from: 06:00, to: 09:00, rate: 30}], " + keys + "}\n";
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

std::vector<Period> periods_of(const ScenarioFile& file) {
  return std::get<GeneratedTraffic>(file.scenario.traffic.source).periods;
}

std::string table_of(const std::string& separation) {
  const Separation table = read(traffic + "separation: " + separation).scenario.separation;
  std::string text;
  for (Category leader = 0; leader < table.size(); ++leader) {
    text += (leader > 0 ? "; " : "") + table.categories()[leader] + ":";
    for (Category follower = 0; follower < table.size(); ++follower)
      text += fmt::format(" {}", table(leader, follower).count());
  }
  return text;
}

struct Case {
  std::string text;
  std::string message;
};

void expect_refusals(const std::vector<Case>& cases) {
  for (const auto& [text, message] : cases)
    EXPECT_THAT(refusal(text), HasSubstr(message)) << text.substr(0, 200);
}

TEST(ScenarioFile, AnErrorHoldsItsPlaceApartFromItsCause) {
  using ::testing::FieldsAre;
  const auto fault = [](const std::string& text, const std::vector<Override>& overrides = {}) {
    try {
      static_cast<void>(read(text, overrides));
    } catch (const InputError& error) {
      return error.fault();
    }
    return Fault{};
  };
  const Fault in_file = fault(traffic + "planning: {freeze: 5}");
  EXPECT_THAT(in_file.place, FieldsAre("s.yaml", 2, "planning.freeze", false));
  EXPECT_THAT(in_file.cause, StartsWith("\"5\" has no unit"));
  EXPECT_THAT(fault(traffic, {set("planning.freeze", "5")}).place,
              FieldsAre("--set", 0, "planning.freeze", true));
  EXPECT_THAT(fault(traffic, {set("days", "")}).place, FieldsAre("--set", 0, "days", true));
  EXPECT_THAT(fault("traffic: {file: t.csv, columns: {time: id}}").place,
              FieldsAre("t.csv", 2, "column \"id\"", false));
}

TEST(Duration, ReadsEachUnitExactly) {
  const std::vector<std::pair<std::string, int>> cases{
      {"90s", 90},       {"10min", 600}, {" 10 MIN ", 600}, {"1.5h", 5400},         {"0.1min", 6},
      {"2 hours", 7200}, {"0", 0},       {"010s", 10},      {"1e9s", 1'000'000'000}};
  for (const auto& [text, seconds] : cases)
    EXPECT_EQ(parse_duration(text, {"here"}).count(), seconds) << text;
  EXPECT_EQ(parse_fine_duration("200ms", {"here"}).count(), 0.2);
  EXPECT_EQ(parse_fine_duration("0.5s", {"here"}).count(), 0.5);
}

TEST(Duration, RefusesWhatItWouldHaveToGuess) {
  const auto freeze = [](const std::string& value) { return traffic + "planning:\n  freeze: " + value; };
  expect_refusals({
      {freeze("10"), R"(s.yaml:3: planning.freeze: "10" has no unit; write 10s, 10min or 10h)"},
      {freeze("1.5s"), "not a whole number of seconds"},
      {freeze("-1min"), "cannot be negative"},
      {freeze("1,5h"), R"(expected a duration such as 90s, 10min or 1.5h, found "1,5h")"},
      {freeze("1h30min"), "expected a duration"},
      {freeze("00:10"), "expected a duration"},
      {freeze("nans"), "expected a duration"},
      {freeze("10min x"), "expected a duration"},
      {freeze(""),
       "s.yaml:3: planning.freeze: expected a duration such as 90s, 10min or 1.5h, found no value"},
      {freeze("1e99h"), "past the limit of 1,000,000,000 s"},
      {freeze("25h"), "expected a duration from 0s to 24h"},
  });
}

TEST(ScenarioFile, FillsInEveryDefault) {
  const ScenarioFile file = read(traffic);
  EXPECT_EQ(file.scenario.days, 100U);
  EXPECT_EQ(file.scenario.separation, kulida_2019());
  EXPECT_THAT(texts_of(file.warnings), IsEmpty());
  EXPECT_EQ(file.definition, R"(format_version: 1
name: s
seed: 1
separation: kulida-2019
traffic:
  process: poisson
  mix: {light: 0.3333333333333333, medium: 0.3333333333333333, heavy: 0.3333333333333333}
  periods:
    - {from: "06:00", to: "09:00", rate: 30}
  scale: 1
  lateness_sd: 0s
window: {max_advance: 0s, max_delay: 45min, diversion_delay: 90min}
planning: {tick: 1min, horizon: 30min, freeze: 10min, objective: squared}
policies:
  - {name: fcfs, use: fcfs, effort: 1}
  - {name: swap, use: swap, effort: 1}
uncertainty: {eta_sd: 0s, spacing_sd: 0s, pop_ups: 0, go_arounds: 0}
events: []
)");
}

const std::string every_key = R"(name: Hub
seed: 18446744073709551615
days: 7
traffic:
  process: Scheduled
  mix: {Light: 1, HEAVY: 3}
  periods:
    - {from: 22:00, to: 26:00, intensity: Low}
    - {from: 0600, to: 0900, load: 0.5}
    - {from: 9:00, to: 10:00 PM, rate: 0}
  scale: 1.1
  lateness_sd: 2 min
window: {max_advance: 3min, max_delay: 1h}
planning: {tick: 30s, horizon: 40min, freeze: 5min, objective: Absolute}
policies: [FCFS, {name: cps2, use: exact, max_shift: 2, effort: 0.5}, {name: hindsight}, {use: search}]
uncertainty: {eta_sd: 35s, spacing_sd: 10s, pop_ups: 0.05, go_arounds: 2e-5}
events:
  - {from: 07:00, to: 07:40:30, runway: Closed, probability: 0.1, notice: 15min}
  - {from: 16:00, to: 19:00, min_separation: 150s}
)";

TEST(ScenarioFile, ReadsEveryKey) {
  const Scenario scenario = read(every_key).scenario;
  EXPECT_EQ(scenario.name, "Hub");
  EXPECT_EQ(scenario.seed, UINT64_MAX);
  EXPECT_EQ(scenario.days, 7U);
  const auto& generated = std::get<GeneratedTraffic>(scenario.traffic.source);
  EXPECT_EQ(generated.process, Process::scheduled);
  EXPECT_THAT(generated.mix.categories, ElementsAre(0.25, 0, 0.75));
  EXPECT_EQ(scenario.traffic.scale, 1.1);
  EXPECT_EQ(scenario.traffic.lateness_sd, 2min);
  EXPECT_THAT(scenario.window, testing::FieldsAre(3min, 1h, 105min));
  EXPECT_THAT(scenario.planning, testing::FieldsAre(30s, 40min, 5min, Objective::absolute));
  EXPECT_THAT(scenario.uncertainty, testing::FieldsAre(35s, 10s, 0.05, 2e-5));
  ASSERT_EQ(scenario.policies.size(), 4U);
  EXPECT_EQ(scenario.policies[0].name, "fcfs");
  EXPECT_THAT(scenario.policies[1], testing::FieldsAre("cps2", "exact", 2U, 0.5, std::nullopt));
  EXPECT_EQ(scenario.policies[2].use, "hindsight");
  EXPECT_EQ(scenario.policies[3].name, "search");
  ASSERT_EQ(scenario.events.size(), 2U);
  EXPECT_THAT(scenario.events[0],
              testing::FieldsAre(Restriction{7h, 7h + 40min + 30s, true}, 0.1, 15min, false, std::nullopt,
                                 std::nullopt, every_runway, std::nullopt, testing::IsEmpty()));
  EXPECT_EQ(scenario.events[1].restriction, (Restriction{16h, 19h, false, 150s}));
  EXPECT_FALSE(scenario.events[1].notice);
}

TEST(ScenarioFile, SortsPeriodsAndTurnsLoadsIntoRates) {
  // A quarter light and the rest heavy: the mean gap is 60/4 + 180·3/16 + 120·9/16 = 116.25 s.
  const std::vector<Period> periods = periods_of(read(every_key));
  ASSERT_EQ(periods.size(), 3U);
  EXPECT_THAT(periods[0], testing::FieldsAre(6h, 9h, 3600 / 116.25 * 0.5, testing::_, true));
  EXPECT_THAT(periods[1], testing::FieldsAre(9h, 22h, 0.0, testing::_, false));
  EXPECT_THAT(periods[2], testing::FieldsAre(22h, 26h, 3600 / 116.25 * 0.6, testing::_, true));
}

TEST(ScenarioFile, NeverReadsLeadingZerosAsOctal) {
  EXPECT_EQ(periods_of(read(with_period("from: 0600, to: 0710, rate: 1")))[0].to, 7h + 10min);
  EXPECT_EQ(periods_of(read(with_period("from: 0600, to: 0710, rate: 010")))[0].rate, 10);
  EXPECT_EQ(read(traffic + "seed: 010").scenario.seed, 10U);
}

TEST(ScenarioFile, ReadsFilesAsPeopleSaveThem) {
  std::string utf16 = "\xFF\xFE";
  std::string windows;
  for (const char character : every_key) {
    utf16 += {character, '\0'};
    windows += character == '\n' ? "\r\n" : std::string(1, character);
  }
  for (const std::string& text :
       {utf16, windows, "\xEF\xBB\xBF" + every_key, "---\n" + every_key + "...\n\t\n"}) {
    EXPECT_EQ(read(text).definition, read(every_key).definition);
  }
  const std::string json =
      "{\n\t\"Traffic\": {\"periods\": [{\"from\": \"06:00\", \"to\": \"09:00\", \"rate\": 30}]}\n}";
  EXPECT_EQ(read(json).definition, read(traffic).definition);
  const ScenarioFile legacy = read(traffic + "name: Z\xFCrich f\xFCr G\xE4ste\n");
  EXPECT_EQ(legacy.scenario.name, "Zürich für Gäste");
  EXPECT_THAT(texts_of(legacy.warnings), ElementsAre(HasSubstr("not UTF-8")));
}

const std::string with_aliases = R"(traffic:
  periods:
    - &peak {from: 06:00, to: 07:00, rate: 40}
    - {<<: *peak, from: 08:00, to: 09:00}
    - {<<: [{rate: 5}, *peak], from: 10:00, to: 11:00}
events:
  - &fog {from: 06:00, to: 07:00, min_separation: 150s}
  - *fog
)";

TEST(ScenarioFile, ResolvesAnchorsAndMergeKeys) {
  const std::vector<Period> periods = periods_of(read(with_aliases));
  EXPECT_THAT(periods.at(1), testing::FieldsAre(8h, 9h, 40.0, testing::_, false));
  EXPECT_THAT(periods.at(2), testing::FieldsAre(10h, 11h, 5.0, testing::_, false));
}

TEST(ScenarioFile, RefusesFaultyYaml) {
  expect_refusals({
      {"", "s.yaml:1: expected a scenario"},
      {"aircraft: []", "this is an instance"},
      {traffic + "seed: 1\nSeed: 2", "s.yaml:3: Seed: repeated key, first on line 2"},
      {with_period("rate: 1, rate: 2"), "s.yaml:1: traffic.periods.0.rate: repeated key"},
      {traffic + "window:\n\tmax_delay: 1h", "s.yaml:3: a tab is used as indent"},
      {traffic + "window:\n\xC2\xA0max_delay: 1h", "s.yaml:3: a no-break space is used as indent"},
      {traffic + "seed:\xC2\xA0 1", "s.yaml:2: a no-break space follows the colon"},
      {"```yaml\n" + traffic + "```", "s.yaml:1: a Markdown fence"},
      {traffic + "%days: 3", "s.yaml:2: a line cannot start with %"},
      {traffic + "---\nseed: 2", "s.yaml:2: a second YAML document"},
      {traffic + "name: \"open\nseed: 2\n",
       "s.yaml:2: not valid YAML: a quote that opens here or below is never closed"},
      {traffic + "policies: [fcfs, swap\n", "s.yaml:2: not valid YAML: a comma or a closing ] is missing"},
      {traffic + "seed: 1\n  days: 2", "s.yaml:3: not valid YAML: check the indent"},
      {traffic + R"(name: "C:\data")", "a backslash in double quotes"},
      {traffic + "\x04seed: 2", "s.yaml:2: found the control character 0x04"},
      {traffic + "events: &a [*a]", "s.yaml:2: an alias cannot stand inside its own anchor"},
      {traffic + "window: {<<: 3}", "a merge key takes a map"},
      {traffic + "name: !include other", R"(the tag "!include")"},
      {traffic + "[a]: 1", "expected a key here"},
      {",", "stray text"},
      {"traffic: {file: t.csv, where: {Cancelled?: no}}",
       "s.yaml:1: not valid YAML: YAML takes a mark such as ?"},
      {traffic + "name: @home", "put the text in quotes"},
      {traffic + "name: *new*",
       "no anchor above has the name after this *; correct the name, or put the text in quotes"},
      {traffic + "name: >5 min", "put the text in quotes"},
      {traffic + "name: ? maybe", "put the text in quotes"},
  });
}

TEST(ScenarioFile, NamesThePlaceAndCauseOfABadValue) {
  const auto event = [](const std::string& keys) {
    return traffic + "events: [{from: 07:00, to: 08:00" + keys + "}]";
  };
  expect_refusals({
      {traffic + "planning:\n  frezee: 1min",
       R"(s.yaml:3: planning.frezee: unknown key; did you mean "freeze"?)"},
      {"seed: 1", R"(s.yaml:1: missing key "traffic")"},
      {"traffic:", R"(needs "periods" to generate flights, or "file")"},
      {"format_version: 2\nrunways: 2", "s.yaml:1: format_version: 2 is newer than this program"},
      {traffic + "seed: -1", "seed: expected a whole number from 0"},
      {traffic + "days: 1.000", "without a point"},
      {traffic + "days: 1,000", R"(found "1,000")"},
      {traffic + "window: 5min", "window: expected a map"},
      {traffic + "planning: {tick: 0s}", "planning.tick: expected a duration from 1s to 24h"},
      {traffic + "planning: {objective: square}", R"(unknown objective "square"; did you mean "squared"?)"},
      {traffic + "uncertainty: {pop_ups: 5%}", "expected a number from 0 to 1"},
      {with_traffic("scale: nan"), R"(traffic.scale: expected a number from 0 to 1000000, found "nan")"},
      {with_traffic("scale: inf"), "traffic.scale: expected a number"},
      {with_traffic("scale: 0x2"), "traffic.scale: expected a number"},
      {with_traffic("scale: 1,5"), "a comma ends a value"},
      {with_traffic("scale:2"), "put a space after the key's colon"},
      {with_traffic("mix: {hevy: 1}"), R"(traffic.mix.hevy: unknown category "hevy"; did you mean "heavy"?)"},
      {with_traffic("mix: {heavy: 0}"), "needs a category with a weight above 0"},
      {with_traffic("columns: {id: x}"), R"(traffic.columns: describes a timetable, so it needs "file")"},
      {"traffic: {file: t.csv, mix: {heavy: 1}}", "traffic.mix: describes generated traffic"},
      {"traffic: {file: t.csv, columns: {type: a, category: b}}", "give only one of the two"},
      {"traffic: {file: t.csv, columns: {type: a}, category: heavy}", "only for a file with neither"},
      {"traffic: {file: t.csv, category: heavy, unknown_type: skip}", "would have no effect"},
      {"traffic: {file: t.csv, timezone: Mars/Base}", "expected an IANA time zone"},
      {"traffic: {file: t.csv, day_starts: 24:00}", "expected a time before 24:00"},
      {"traffic: {file: t.csv, encoding: klingon}",
       R"(traffic.encoding: unknown encoding "klingon"; give one such)"},
      {"traffic: {file: t.csv, encoding: windows_1252}", R"(did you mean "windows-1252"?)"},
      {"traffic: {file: t.csv, encoding: ascii//IGNORE}", "unknown encoding"},
      {with_traffic("encoding: gbk"), R"(traffic.encoding: describes a timetable, so it needs "file")"},
      {"traffic: {periods: []}", "expected at least one period"},
      {with_period("from: 06:00, to: 07:00, rate: -1"), "traffic.periods.0.rate: expected a number from 0"},
      {with_period("from: 06:00, to: 07:00"), "needs one of: rate, load, intensity"},
      {with_period("from: 06:00, to: 07:00, rate: 1, load: 1"), R"(load: cannot stand beside "rate")"},
      {with_period("from: 22:00, to: 02:00, rate: 1"), "for that time on the next day, write 26:00"},
      {with_period("from: 600, to: 07:00, rate: 1"), "from: expected a time such as 06:00"},
      {with_period("from: 06:60, to: 08:00, rate: 1"), "from: expected a time"},
      {with_period("from: 06:00, to: 240:01, rate: 1"), "from 00:00 to 240:00"},
      {with_period("from: 08:00, to: 10:00, rate: 0}, {from: 06:00, to: 08:01, rate: 1"),
       "traffic.periods.0: overlaps the period from 06:00 to 08:01"},
      {traffic + "policies: []", "expected at least one policy"},
      {traffic + "policies: fcfs, swap", "policies: expected a list"},
      {traffic + "policies: [swop]", R"(unknown policy "swop"; did you mean "swap"?)"},
      {traffic + "policies: [swap, {use: swap, max_shift: 1}]", R"(policies.1: repeated policy "swap")"},
      {traffic + "policies: [{use: exact, effort: 0}]", "expected a number above 0"},
      {event(""), "events.0: needs one of: runway, min_separation"},
      {event(", runway: closed, min_separation: 2min"), R"(cannot stand beside "runway")"},
      {event(", runway: open"), "expected one of: closed"},
      {event(", runway: closed, probability: 10"), "expected a number from 0 to 1"},
      {traffic + "separation: {buffer: 5s}", R"(needs "scheme")"},
      {traffic + "separation: {scheme: kulida-2019, speeds: {}}", "applies only to the schemes of distances"},
      {traffic + "separation: {scheme: icao, buffer: 1h}", "past the limit of 1h"},
      {traffic + "separation: {categories: [a, A], seconds: []}", R"(repeated category "A")"},
      {traffic + "separation: {categories: [a, b], seconds: [[1, 2], [3]]}",
       "seconds.1: expected one number per category, so 2, found 1"},
      {traffic + "separation: {categories: [a], seconds: [[0]]}", "from 1 to 3,600"},
  });
}

TEST(ScenarioFile, RefusesEachLimitByName) {
  std::string bomb = "a0: &a0 [lol, lol, lol, lol]\n";
  for (int level = 1; level < 20; ++level)
    bomb += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}]\n", level, level - 1);
  std::string keys;
  for (int key = 0; key < 10'000; ++key) keys += fmt::format("k{}: 1, ", key);
  expect_refusals({
      {"{" + keys + "more: 1}", "limit of 10,000 keys in a map"},
      {"a: &a {" + keys + "}\nb: [" + repeated("{<<: *a}, ", 31) + "]", "limit of 300,000 keys"},
      {with_period("from: 06:00, to: 07:00, rate: 301"),
       "traffic.periods.0: gives 301 arrivals an hour, past the limit of 300"},
      {with_traffic("scale: 11"),
       "traffic.scale: gives 330 arrivals an hour, past the limit of 300; the scale can be at most 10"},
      {with_period("from: 00:00, to: 100:00, rate: 201"), "limit of 20,000 flights a day"},
      {"traffic: {file: t.csv, scale: 20001}", "limit of 20,000 flights a day"},
      {traffic + "days: 10000001", "from 1 to 10,000,000"},
      {"separation: {categories: [" + repeated("a, ", 65) + "]}", "limit of 64 categories"},
      {"events: [" + repeated("{}, ", 1001) + "]", "limit of 1,000 events"},
      {bomb, "aliases expand past the limit of 16 MB"},
      {std::string(17 << 20, ' '), "limit of 16 MB"},
      {repeated("[", 33) + repeated("]", 33), "limit of 32 levels"},
      {"a: &a " + repeated("[", 31) + repeated("]", 31) + "\nb: [*a]",
       "s.yaml:2: nesting goes past the limit of 32"},
      {std::string(1'000'000, '['), "limit of 32 levels"},
      {"a: [" + repeated("1,", 400'000) + "]", "limit of 300,000 punctuation marks"},
  });
}

TEST(ScenarioFile, WarnsOfSettingsThatMislead) {
  const std::vector<Case> cases{
      {traffic + "window: {max_advance: 31min}",
       "s.yaml:2: window.max_advance: a flight is known only 30min before"},
      {traffic + "window: {diversion_delay: 10min}", "a diversion can cost less than a landing"},
      {traffic + "planning: {tick: 1h}", "delayed just by waiting to be planned"},
      {traffic + "planning: {horizon: 10min}", "policies can reorder little"},
      {traffic + "policies: [{use: swap, effort: 2}]", "effort has no effect on swap"},
      {traffic + "policies: [{name: fcfs, use: swap}]", "though it uses swap"},
      {traffic + "events: [{from: 07:00, to: 08:00, min_separation: 1min}]", "min_separation has no effect"},
      {with_period("from: 20:00, to: 28:00, rate: 9") + "events: [{from: 01:00, to: 02:00, runway: closed}]",
       "write 25:00"},
      {traffic + "separation: {categories: [a, b], seconds: [[3, 5], [3, 3]]}", "nautical miles"},
      {with_traffic("scale: 0"), "there is no demand"},
      {with_period("from: 06:00, to: 07:00, rate: 0"), "there is no demand"},
  };
  for (const auto& [text, message] : cases)
    EXPECT_THAT(texts_of(read(text).warnings), ElementsAre(HasSubstr(message)));
  EXPECT_THAT(texts_of(read(traffic, {set("traffic.mix.heavy", "0.3")}).warnings),
              ElementsAre(HasSubstr("has weight 0")));
}

TEST(SeparationPresets, GiveTheirTables) {
  EXPECT_EQ(table_of("FAA-Classic"), "heavy: 96 157 196; large: 60 69 131; small: 60 69 82");
  EXPECT_EQ(table_of("icao"),
            "light: 108 80 77 79; medium: 227 80 77 79; heavy: 270 140 102 82; super: 338 190 153 94");
  // F behind A: (5 + 8) NM at 100 kt is 468 s, less 5 NM at 138 kt, 130.4 s, so 338 s.
  EXPECT_EQ(table_of("recat-eu"),
            "A: 94 102 127 137 163 338; B: 82 77 102 114 140 306; C: 82 77 77 87 114 270; "
            "D: 79 77 77 80 80 227; E: 79 77 77 80 80 191; F: 79 77 77 80 80 108");
  EXPECT_EQ(table_of("{scheme: kulida-2019, buffer: 5s}"),
            "light: 65 65 65; medium: 125 125 125; heavy: 185 125 125");
}

TEST(SeparationPresets, HaveTheFaasConsolidatedDistances) {
  // At 360 kt a mile takes 10 s.
  std::string speeds;
  std::string occupancy;
  for (const char category : std::string("ABCDEFGHI")) {
    speeds += std::string{category} + ": 360, ";
    occupancy += std::string{category} + ": 0s, ";
  }
  EXPECT_EQ(table_of("{scheme: faa-cwt, radar_minimum: 1, speeds: {" + speeds + "}, occupancy: {" +
                     occupancy + "}}"),
            "A: 10 50 60 60 70 70 70 80 80; B: 10 30 40 40 50 50 50 50 60; C: 10 10 10 10 35 35 35 50 60; "
            "D: 10 30 40 40 50 50 50 60 60; E: 10 10 10 10 10 10 10 10 40; F: 10 10 10 10 10 10 10 10 40; "
            "G: 10 10 10 10 10 10 10 10 10; H: 10 10 10 10 10 10 10 10 10; I: 10 10 10 10 10 10 10 10 10");
}

TEST(SeparationPresets, FollowTheirSettings) {
  // With no common path, 2.5 NM takes a light 75 s and a medium 66.7 s, which the occupancy raises to 70 s.
  EXPECT_THAT(table_of("{scheme: icao, radar_minimum: 2.5, common_path: 0, speeds: {Light: 120}, occupancy: "
                       "{light: 70s}, buffer: 10s}"),
              StartsWith("light: 85 80 80 80; medium: 160 77 "));
}

TEST(SeparationPresets, GiveWayToATableThatBreaksTheTriangleInequality) {
  EXPECT_EQ(table_of("{categories: [Jet, Prop], seconds: [[5min, 10], [20, 30]]}"),
            "Jet: 300 10; Prop: 20 30");
}

TEST(Overrides, ApplyInOrderAndMakeMissingMaps) {
  const ScenarioFile file = read(traffic + "days: 5", {{"days", "9", "--days"},
                                                       set("days", "11"),
                                                       set("planning.freeze", "2min"),
                                                       set("traffic.periods.0.rate", "12")});
  EXPECT_EQ(file.scenario.days, 11U);
  EXPECT_EQ(file.scenario.planning.freeze, 2min);
  EXPECT_EQ(periods_of(file)[0].rate, 12);
}

TEST(Overrides, DoNotLeakThroughAliases) {
  const ScenarioFile file =
      read(with_aliases, {set("traffic.periods.0.rate", "1"), set("events.1.probability", "0.5")});
  EXPECT_EQ(periods_of(file)[1].rate, 40);
  EXPECT_EQ(file.scenario.events[0].probability, 1);
  EXPECT_EQ(file.scenario.events[1].probability, 0.5);
}

TEST(Overrides, ReachIntoShortFormsAndTakeKeysAway) {
  EXPECT_EQ(read(traffic + "separation: icao", {set("separation.buffer", "5s")}).scenario.separation(0, 0),
            113s);
  EXPECT_THAT(read(traffic, {set("policies.1.max_shift", "2")}).definition,
              HasSubstr("{name: swap, use: swap, max_shift: 2,"));
  EXPECT_EQ(read(traffic + "uncertainty: {eta_sd: 5s}", {set("uncertainty", "null")}).definition,
            read(traffic).definition);
}

TEST(Overrides, PickPoliciesByTheScenariosOwnNames) {
  const std::string definition =
      read(every_key, {{"policies", R"(["swap", "CPS2"])", "--policies"}}).definition;
  EXPECT_THAT(definition, HasSubstr("policies:\n  - {name: swap, use: swap, effort: 1}\n  - {name: cps2, "
                                    "use: exact, max_shift: 2, effort: 0.5}\nunc"));
  EXPECT_EQ(refusal(every_key, {{"policies", R"(["cps3"])", "--policies"}}),
            R"(--policies: unknown policy "cps3"; did you mean "cps2"?)");
}

TEST(Overrides, StandInMessagesInPlaceOfTheFile) {
  const std::vector<std::pair<Override, std::string>> cases{
      {{"days", "0", "--days"}, "--days: days: expected a whole number from 1"},
      {set("planing.tick", "1s"), R"(--set: planing: unknown key; did you mean "planning"?)"},
      {set("planning.frezee", "null"), "--set: planning.frezee: unknown key"},
      {set("days", ""), "--set: days: no value is given"},
      {set("traffic.periods.1.rate", "1"),
       "--set: traffic.periods: is a list, so expected an index from 0 to 0"},
      {set("traffic.periods.0.rate.x", "1"), R"(--set: traffic.periods.0.rate: is the single value "30")"},
      {set("events.0.notice", "1s"), "--set: events: is an empty list"},
      {set("traffic..scale", "1"), "--set: expected keys joined by dots"},
      {set("policies", "[swap"), "--set: not valid YAML"},
  };
  for (const auto& [change, message] : cases) EXPECT_THAT(refusal(traffic, {change}), StartsWith(message));
}

TEST(TimetableScenario, RepeatsDatesOnlyWhereSomethingIsRandom) {
  const auto days_and_warning = [](const std::string& text) {
    const ScenarioFile file = read(text);
    std::string result = std::to_string(file.scenario.days);
    for (const std::string& warning : texts_of(file.warnings))
      result += warning.starts_with("s.yaml") ? ", " + warning : "";
    return result;
  };
  EXPECT_EQ(days_and_warning("traffic: {file: t.csv}"), "2");
  EXPECT_EQ(days_and_warning("traffic: {file: t.csv, lateness_sd: 1min}\ndays: 9"), "9");
  EXPECT_THAT(days_and_warning("traffic: {file: t.csv}\ndays: 9"),
              StartsWith("2, s.yaml:2: days: nothing is random"));
  EXPECT_THAT(days_and_warning("traffic: {file: t.csv}\ndays: 1"),
              StartsWith("1, s.yaml:2: days: only the first 1"));
}

TEST(TimetableScenario, PassesItsKeysToTheReader) {
  const ScenarioFile file =
      read("traffic: {file: in/t.csv, where: {id: XA1}, types: {A320: Light}, day_starts: 08:00}");
  const auto& days = std::get<Timetable>(file.scenario.traffic.source);
  ASSERT_EQ(days.size(), 1U);
  EXPECT_THAT(days[0].flights.at(0),
              testing::FieldsAre("XA1", CategoryIndex{0}, 31h + 1min, std::nullopt, testing::_, "A320",
                                 FuelClass::narrow_body, testing::_, std::nullopt, true, testing::_, ""));
  EXPECT_EQ(file.timetables[Operation::arrival].value_or(TimetableSource{}).bytes, two_dates);
  EXPECT_EQ(file.inputs.at(1).string(), "in/t.csv");
  EXPECT_THAT(file.definition, HasSubstr("\n  file: timetable.csv\n"));
}

TEST(TimetableScenario, NamesTheKeyWhoseFileIsMissing) {
  const auto read_it = [] {
    return read_scenario(ARRIVALSIM_SOURCE_DIR "/scenarios/examples/timetable.yaml",
                         {set("traffic.file", "none.csv")});
  };
  EXPECT_THAT(read_it,
              testing::ThrowsMessage<InputError>(StartsWith("--set: traffic.file: " ARRIVALSIM_SOURCE_DIR
                                                            "/scenarios/examples/none.csv: no such file")));
}

TEST(Definition, ReadsBackToItself) {
  const std::string with_timetable =
      "traffic: {file: t.csv, columns: {time: Time}, where: {type: A320}, types: {F18: light}, "
      "unknown_type: heavy, bad_rows: skip, date_order: dmy, timezone: Asia/Tokyo, encoding: GBK}";
  const std::vector<std::string> texts{
      every_key,
      with_aliases,
      with_traffic("mix: {a: 1, b: 7, c: 11, f: 1e-7}, scale: 0.30000000000000004") + "separation: recat-eu",
      traffic +
          R"(separation: {categories: ["null", "<<", "a: b, #c", 1], seconds: [&r [1, 2, 3, 4], *r, *r, *r]})",
      traffic + "window: {max_delay: 1e9s}",
      with_timetable,
  };
  for (const std::string& text : texts) {
    const ScenarioFile first = read(text);
    const ScenarioFile second = read(first.definition + "days: 1\n");
    EXPECT_EQ(second.definition, first.definition);
    EXPECT_EQ(second.scenario.separation, first.scenario.separation);
    EXPECT_EQ(second.scenario.traffic.scale, first.scenario.traffic.scale);
    EXPECT_EQ(category_mix(second.scenario), category_mix(first.scenario));
  }
}

TEST(Definition, KeepsAnyText) {
  const ScenarioFile file = read(traffic + R"(name: "=</script> \"'\\ \t\n\x01\N\_\L é 東京 #: x")");
  EXPECT_EQ(file.scenario.name, "=</script> \"'\\ \t\n\x01\xC2\x85\xC2\xA0\xE2\x80\xA8 é 東京 #: x");
  EXPECT_EQ(read(file.definition).scenario.name, file.scenario.name);
}

TEST(Definition, IsTheSameForScenariosThatMeanTheSame) {
  EXPECT_EQ(
      read(traffic + "uncertainty: {eta_sd: 0, pop_ups: -0.0}\nevents:\nplanning: {tick: 60s}").definition,
      read(traffic).definition);
  EXPECT_EQ(read(with_traffic("mix: {heavy: 25, light: 20, medium: 55}")).definition,
            read(with_traffic("mix: {light: 0.2, medium: 0.55, heavy: 0.25}")).definition);
  EXPECT_EQ(read("traffic: {file: t.csv, encoding: CP1251}").definition,
            read("traffic: {file: t.csv, encoding: windows-1251}").definition);
  EXPECT_EQ(read(traffic + "separation: {scheme: faa-classic, buffer: 0s}").definition,
            read(traffic + "separation: faa-classic").definition);
  EXPECT_EQ(read(traffic + "separation: {scheme: ICAO, radar_minimum: 3.0}").definition,
            read(traffic + "separation: icao").definition);
}

TEST(Definition, FromAReleaseWithFewerKeysIsRestatedWithTheirDefaults) {
  std::string older = read(traffic).definition;
  for (const std::string_view newer : {", freeze: 10min", "  scale: 1\n", "events: []\n"})
    older.erase(older.find(newer), newer.size());
  EXPECT_EQ(restate_definition(older, "old"), read(traffic).definition);
  const std::string with_timetable = read("traffic: {file: t.csv}").definition;
  EXPECT_EQ(restate_definition(with_timetable, "old"), with_timetable);
}

TEST(Examples, ReadWithoutWarnings) {
  for (const std::string name : {"low", "intensive", "super-intensive", "hub", "timetable", "fog", "closure",
                                 "noisy-estimates", "fleet-icao", "fleet-recat", "four-routes"}) {
    const ScenarioFile file = read_scenario(ARRIVALSIM_SOURCE_DIR "/scenarios/examples/" + name + ".yaml");
    EXPECT_EQ(file.scenario.name, name);
    EXPECT_THAT(texts_of(file.warnings), IsEmpty());
  }
}

}  // namespace
}  // namespace arrivalsim::scenario_file_test
