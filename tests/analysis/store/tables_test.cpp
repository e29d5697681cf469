#include <gmock/gmock.h>

#include <fmt/format.h>

#include "analysis/store/csv_rows.hpp"
#include "analysis/store/tables.hpp"
#include "tests/analysis/scratch_folder.hpp"

namespace arrivalsim::tables_test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Tables, TextStaysText) {
  EXPECT_EQ(csv_text("BAW12"), "BAW12");
  EXPECT_EQ(csv_text("=1+1"), "'=1+1");
  EXPECT_EQ(csv_text("'x"), "''x");
  EXPECT_EQ(csv_text("\ta"), "\"'\ta\"");
  EXPECT_EQ(csv_text("a,\"b\""), "\"a,\"\"b\"\"\"");
}

TEST(Tables, RowsGoByNameFromPiecesOfAnySize) {
  std::vector<std::string> rows;
  RowsByName reader("t.csv", "policy,new,b,a\n",
                    [&](RowsByName::Cells cells) { rows.push_back(fmt::to_string(fmt::join(cells, "|"))); });
  for (const char letter : std::string("policy,a,b\n\"x,\n\"\"y\",1,2\nz,,4\n")) reader.read({&letter, 1});
  EXPECT_THAT(rows, ElementsAre("\"x,\n\"\"y\"||2|1", "z||4|"));
  EXPECT_THAT([&] { reader.read("z,3\n"); }, ThrowsMessage<std::runtime_error>(HasSubstr("t.csv:4")));
}

TEST(Tables, AColumnThatIsNotKnownIsFromANewerRelease) {
  RowsByName reader("t.csv", "policy,a\n", [](RowsByName::Cells) {});
  EXPECT_THAT([&] { reader.read("policy,a,noise\n"); },
              ThrowsMessage<std::runtime_error>(
                  HasSubstr("newer release of arrivalsim (it has a column \"noise\")")));
}

TEST(Tables, DaysReadBackAsTheyWereWritten) {
  Scenario scenario;
  scenario.policies = {{"a,\n\"b", "fcfs", {}, 1}};
  DayRecord record;
  DayRow& row = record.rows.emplace_back();
  row["cost"] = Cost{1} << 100U;
  row["landed"] = 3;
  row["lost_arrivals"] = 0;
  row["total_delay"] = -10;
  const ScratchFolder folder;
  const std::string text = days_header() + days_rows(scenario, record);
  const auto file = folder.write("days.csv", text);
  std::vector<DayRow> read;
  const auto keep = [&](std::span<const DayRow> rows) { read.push_back(rows[0]); };
  read_days(file, text.size(), {scenario.policies[0].name}, keep);
  ASSERT_EQ(read.size(), 1U);
  EXPECT_TRUE(read[0].values == row.values);
  EXPECT_THAT([&] { read_days(file, text.size(), {"someone else"}, keep); },
              ThrowsMessage<std::runtime_error>(HasSubstr("days.csv:2")));
}

}  // namespace
}  // namespace arrivalsim::tables_test
