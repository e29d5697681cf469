#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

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

  // A bare number is read in its likeliest sense, which only the rest of its column can confirm.

  /// How many digits it has, or 0 if the cell is not a bare whole number.
  std::size_t digits = 0;
  /// It was read as Unix seconds, but would also do as YYMMDDhhmm or YYYYMMDDhh.
  bool could_be_packed = false;
};

[[nodiscard]] TimeText read_time_text(std::string_view text);

/// For a number that counts `unit`s from midnight, up to 48 h, and so may give a clock past 24:00. Many days
/// are a spreadsheet's date and time. Any other text is read as above, Unix time included.
[[nodiscard]] TimeText read_counted_time(std::string_view text, std::chrono::seconds unit);

/// For the cells of a date that is split over columns. A month may have its name.
[[nodiscard]] std::optional<int> read_year(std::string_view text);
[[nodiscard]] std::optional<unsigned> read_month(std::string_view text);
[[nodiscard]] std::optional<unsigned> read_day_of_month(std::string_view text);

/// As 2017-07-18.
[[nodiscard]] std::string iso_date(std::chrono::sys_days day);

/// The date that `text` is, with no time of day, if there is no doubt which is its day and which its month.
[[nodiscard]] std::optional<std::chrono::sys_days> read_plain_date(std::string_view text);
[[nodiscard]] std::optional<std::string> as_iso_date(std::string_view text);

}  // namespace arrivalsim
