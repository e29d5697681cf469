#include "scenarios/instances/instance_file.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <fstream>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim::instance_file_test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;

NamedInstance read(const std::string& text) { return parse_instance(text, "i"); }

std::string refusal(const std::string& text) {
  try {
    static_cast<void>(read(text));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string aircraft(const std::string& id, int target, const std::string& more = "") {
  return fmt::format("  - {{id: {}, category: Heavy, earliest: -5, target: {}, latest: 900{}}}\n", id, target,
                     more);
}

/// OR-Library text in which no two aircraft have the same separations.
std::string all_unlike(int count) {
  std::string text = fmt::format("{} 0\n", count);
  for (int leader = 0; leader < count; ++leader) {
    text += "0 0 0 9 1 1";
    for (int follower = 0; follower < count; ++follower) text += fmt::format(" {}", leader);
    text += '\n';
  }
  return text;
}

TEST(YamlInstance, SortsByTargetAndKeepsTiesInTheFilesOrder) {
  const NamedInstance file =
      read("aircraft:\n" + aircraft("late", 1000) + aircraft("b", 10) + aircraft("a", 10));
  EXPECT_THAT(file.ids, ElementsAre("b", "a", "late"));
  EXPECT_EQ(file.instance.aircraft[2], (Aircraft{2, -5s, 1000s, 900s}));
  EXPECT_EQ(file.instance.separation, kulida_2019());
  EXPECT_EQ(file.instance.objective, Objective::absolute);
  EXPECT_EQ(file.cost_scale, 1);
}

TEST(YamlInstance, ReadsWeightsExactlyOnTheLeastScale) {
  const auto weights = [](const std::string& keys) {
    const NamedInstance file = read("aircraft:\n" + aircraft("a", 0, keys));
    const Aircraft& only = file.instance.aircraft.at(0);
    return fmt::format("{} and {} over {}", only.early_cost, only.late_cost, file.cost_scale);
  };
  EXPECT_EQ(weights(", late_cost: 2.50"), "10 and 25 over 10");
  EXPECT_EQ(weights(", early_cost: 0, late_cost: 1e6"), "0 and 1000000 over 1");
  EXPECT_EQ(weights(", early_cost: 0.000029, late_cost: 999999.999999"), "29 and 999999999999 over 1000000");
}

TEST(YamlInstance, MayBeEmptyAndHaveItsOwnTable) {
  const NamedInstance file = read(
      "format_version: 1\nobjective: Squared\nseparation: {categories: [x], seconds: [[1e9]]}\naircraft: []");
  EXPECT_TRUE(file.ids.empty());
  EXPECT_EQ(file.instance.objective, Objective::squared);
  EXPECT_EQ(file.instance.separation(0, 0), 1'000'000'000s);
}

TEST(YamlInstance, HoldsUpToTheLimitOfAircraft) {
  std::string text = "aircraft:\n";
  for (int index = 0; index < 5000; ++index) text += aircraft(std::to_string(index), index);
  EXPECT_EQ(read(text).ids.size(), 5000U);
  EXPECT_EQ(refusal(text + aircraft("more", 0)),
            "i:5002: aircraft.5000: more than the limit of 5,000 aircraft");
}

TEST(OrLibrary, GroupsAircraftThatTheSeparationsCannotTellApart) {
  // Aircraft 1 and 3 are alike, whatever their diagonals hold. Aircraft 2 is alone in its category.
  const NamedInstance file = read(
      "3 10\r\n"
      "0 10 50 90 1.50 2.00  99999 15 0\r\n"
      "0 20 30 80 1.00 1.00  8 99999 8\r\n"
      "0 30 70 99 3.00 3.00\t0 15\r\n 68\r\n");
  EXPECT_THAT(file.ids, ElementsAre("2", "1", "3"));
  EXPECT_EQ(file.instance.aircraft[1], (Aircraft{0, 10s, 50s, 90s, 15, 20}));
  EXPECT_EQ(file.instance.aircraft[2].category, 0U);
  EXPECT_EQ(file.cost_scale, 10);
  EXPECT_EQ(file.instance.separation, Separation({"c1", "c2"}, {{0s, 15s}, {8s, 8s}}));
}

TEST(OrLibrary, KeepsApartTwoAircraftWhoseOrderMatters) {
  EXPECT_EQ(read("2 0  0 0 0 9 1 1 0 5  0 0 0 9 1 1 7 0").instance.separation,
            Separation({"c1", "c2"}, {{5s, 5s}, {7s, 7s}}));
}

TEST(OrLibrary, ReadsFromNoAircraftToTheLimitOfCategories) {
  EXPECT_TRUE(read("0 0").ids.empty());
  EXPECT_THAT(read("1 0  0 1 2 3 1 1 99999").ids, ElementsAre("1"));
  EXPECT_EQ(read(all_unlike(64)).instance.separation.size(), 64U);
}

TEST(InstanceFile, NamesThePlaceAndCauseOfAFault) {
  const std::string list = "aircraft:\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "i:1: expected an instance"},
      {"traffic: {}", "this is a scenario"},
      {"objective: squared", R"(missing key "aircraft")"},
      {list + aircraft("a", 0) + aircraft("a", 1),
       R"(i:3: aircraft.1.id: repeated id "a", which aircraft.0 has too)"},
      {list + aircraft("a", 0, ", late_cots: 1"), R"(did you mean "late_cost"?)"},
      {list + aircraft("a", 0, ", late_cost: 0.0000001"), "at most 6 decimals"},
      {list + aircraft("a", 0, ", late_cost: -1"), "expected a weight from 0"},
      {list + aircraft("a", 0, ", late_cost: [1]"), "found a list"},
      {list + aircraft("a", 1'000'000'001), "from -1,000,000,000 to 1,000,000,000"},
      {list + "  - {id: a, category: light, earliest: 9, target: 9, latest: 8}",
       R"(i:2: aircraft.0.latest: the window of "a" ends at 8, before it starts at 9)"},
      {list + "  - {id: a, category: light, earliest: 0.5}", "earliest: expected a whole number"},
      {list + "  - {id: a, category: jumbo}", "expected one of: light, medium, heavy"},
      {"2 0\n0 0 0 9 1 1 0 5\n0 0 0 9 1 1 7\n\n",
       "i:3: aircraft 2 of 2: the file ends where a separation should be"},
      {"1 0\n0 0 0 9 1 1 0\n4", R"(i:3: found "4" after the last of the 1 aircraft)"},
      {"1 0\n0 9 9 8 1 1 0", "i:2: aircraft 1 of 1: the window ends at 8, before it starts at 9"},
      {"1 0\n0 0 0 9 1,5 1 0", "i:2: aircraft 1 of 1: expected the early cost"},
      {"2 0\n0 0 0 9 1 1 0 -5", "expected a separation, a whole number from 0"},
      {"5001 0", "the number of aircraft, a whole number from 0 to 5,000"},
      {all_unlike(65), "i:66: aircraft 65 of 65: its separations make more than the limit of 64 categories"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(refusal(text), HasSubstr(message)) << text;
}

TEST(InstanceFile, ReadsTheExample) {
  EXPECT_THAT(read_instance(ARRIVALSIM_SOURCE_DIR "/scenarios/examples/instances/small.yaml").ids,
              ElementsAre("H1", "L1", "M1", "L2", "H2", "M2"));
}

/// How many pairs of aircraft have another separation in `file` than in OR-Library's text at `path`.
int wrong_pairs(const NamedInstance& file, const std::filesystem::path& path) {
  const std::size_t count = file.ids.size();
  std::vector<Category> categories(count);
  for (std::size_t index = 0; index < count; ++index)
    categories[std::stoul(file.ids[AircraftIndex{index}]) - 1] = file.instance.aircraft[index].category;
  std::ifstream numbers(path);
  double number = 0;
  numbers >> number >> number;
  int wrong = 0;
  for (std::size_t leader = 0; leader < count; ++leader) {
    for (int skipped = 0; skipped < 6; ++skipped) numbers >> number;
    for (std::size_t follower = 0; follower < count; ++follower) {
      Seconds::rep cell = 0;
      numbers >> cell;
      if (follower != leader &&
          file.instance.separation(categories[leader], categories[follower]).count() != cell)
        ++wrong;
    }
  }
  return wrong;
}

TEST(InstanceFile, ReadsThePublishedInstances) {
  const std::filesystem::path data = ARRIVALSIM_SOURCE_DIR "/../shared/data";
  if (!std::filesystem::exists(data)) GTEST_SKIP() << "no published instances at " << data;
  int yaml_files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(data)) {
    if (entry.path().extension() != ".yaml") continue;
    EXPECT_GE(read_instance(entry.path()).ids.size(), 10U) << entry.path();
    ++yaml_files;
  }
  EXPECT_GE(yaml_files, 102);
  for (int number = 1; number <= 13; ++number) {
    const auto path = data / fmt::format("or-library/airland{}.txt", number);
    const NamedInstance file = read_instance(path);
    EXPECT_EQ(wrong_pairs(file, path), 0) << path;
    EXPECT_EQ(file.instance.separation.obeys_triangle_inequality(), number != 8) << path;
  }
}

}  // namespace
}  // namespace arrivalsim::instance_file_test
