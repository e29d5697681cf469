#include "scenarios/text/weekdays.hpp"

#include <gtest/gtest.h>

namespace arrivalsim {
namespace {

/// As "135".
std::string day_numbers_in(std::string_view text) {
  const Weekdays days = read_weekdays(text).value_or(Weekdays{});
  std::string numbers;
  for (std::size_t day = 0; day < days.size(); ++day) numbers += days[day] ? std::to_string(day + 1) : "";
  return numbers;
}

TEST(Weekdays, AreReadInTheirUsualSpellings) {
  for (const char* text :
       {"1.3.5..", "1 3 5", "135", "135.0", "1,3,5", "1-3-5--", "1030500", "1010100", "YNYNYNN", "M-W-F--",
        "Mon, Wed, Fri", "MONDAY/wednesday/Friday", "Mo Mi Fr", "月水金", "X2467"})
    EXPECT_EQ(day_numbers_in(text), "135") << text;
  EXPECT_EQ(day_numbers_in("daily"), "1234567");
  EXPECT_EQ(day_numbers_in("Mon-Fri"), "12345");
  EXPECT_EQ(day_numbers_in("Sat-Mon"), "167");
  EXPECT_EQ(day_numbers_in("204000"), "24");
  EXPECT_EQ(day_numbers_in("S-----S"), "67");
}

TEST(Weekdays, AreRefusedWhereTheyCouldBeOthers) {
  for (const char* text : {"", ".......", "8", "0", "0,1,2", "11", "T", "S", "Mon-", "sometimes"})
    EXPECT_FALSE(read_weekdays(text)) << text;
}

}  // namespace
}  // namespace arrivalsim
