#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "scenarios/text/day_time.hpp"

namespace arrivalsim {

/// A date as its cell gives it. It exists in at least one of the orders that it allows.
struct WrittenDate {
  int year = 0;
  /// Month and day where `ordered`. Otherwise as they stand, as in 07/18/2017 or 18.07.2017.
  unsigned first = 0;
  unsigned second = 0;
  bool ordered = true;
  /// The first and last numbers had two digits each, so in 18/07/17 either could be the year.
  bool short_year = false;

  /// The date with the day taken from the first number or the second, if there is such a date.
  /// An ordered date ignores `day_first`.
  [[nodiscard]] std::optional<std::chrono::sys_days> read(bool day_first) const;
  /// For a `short_year`: the date with the year taken from the first number, if there is such a date.
  [[nodiscard]] std::optional<std::chrono::sys_days> read_year_first() const;
  /// Spreadsheets and data frames hang a time that has no date on their day zero.
  [[nodiscard]] bool is_day_zero() const {
    return year == 1899 || ((year == 1900 || year == 1970) && first == 1 && second == 1);
  }
};

/// What one cell says of a date, a time of day, or both.
struct TimeText {
  /// Why the cell cannot be read, and what would do. Null if it can: then it has a date or a clock.
  const char* fault = nullptr;
  std::optional<WrittenDate> date;
  /// From midnight, up to 24:00. Fractions of a second are dropped.
  std::optional<std::chrono::seconds> clock;
  /// East of UTC. Unix time has an offset of 0.
  std::optional<std::chrono::seconds> offset;
  /// The clock was written with AM or PM.
  bool twelve_hour = false;
  /// The date has the year that `read_date_cell` was given.
  bool lacks_year = false;

  // A bare number is read in its likeliest sense, which only the rest of its column can confirm.

  /// How many digits it has, or 0 if the cell is not a bare whole number.
  std::size_t digits = 0;
  /// It was read as Unix seconds, but would also do as YYMMDDhhmm or YYYYMMDDhh.
  bool could_be_packed = false;
};

[[nodiscard]] TimeText read_time_text(std::string_view text);

/// What a bare number in a column of times is: a count of some unit from midnight, or hours and minutes.
enum class TimeUnit { seconds, minutes, hours, days, hhmm };

/// The same where a bare number may have a `unit`. A count runs up to 48 h, and so may give a clock past
/// 24:00; many days are a spreadsheet's date and time. Under `hhmm`, 16.25 is a clock too. Any other text is
/// read as above, Unix time included.
[[nodiscard]] TimeText read_time_in_unit(std::string_view text, std::optional<TimeUnit> unit);

/// For a column of dates, which may be a spreadsheet's day numbers. With a `year`, they may lack their own.
[[nodiscard]] TimeText read_date_cell(std::string_view text, std::optional<TimeUnit> unit = {},
                                      std::optional<int> year = {});

/// The two dates of "2031-05-05..2031-05-11" or "05MAY31-11MAY31".
[[nodiscard]] std::optional<std::pair<std::string_view, std::string_view>> ends_of_period(
    std::string_view cell);

/// The start of "06:00-07:00", or of "6-7". Any other `cell` stays as it is.
[[nodiscard]] std::string_view start_of_range(std::string_view cell);

/// For the cells of a date that is split over columns. A month may have its name.
[[nodiscard]] std::optional<int> read_year(std::string_view text);
[[nodiscard]] std::optional<unsigned> read_month(std::string_view text);
[[nodiscard]] std::optional<unsigned> read_day_of_month(std::string_view text);

/// The date that `text` is, with no time of day, if there is no doubt which is its day and which its month.
[[nodiscard]] std::optional<std::chrono::sys_days> read_plain_date(std::string_view text);
[[nodiscard]] std::optional<std::string> as_iso_date(std::string_view text);

}  // namespace arrivalsim
