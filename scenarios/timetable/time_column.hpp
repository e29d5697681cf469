#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "scenarios/timetable/row_dates.hpp"

namespace arrivalsim {

/// When a row says that its flight lands.
struct Moment {
  std::optional<std::chrono::sys_days> date;
  Seconds clock{0};
  std::optional<Seconds> offset;
  /// From `date` to the true one, if the row says so by a whole date and time, or by a mark such as +1.
  std::optional<std::chrono::days> days_later = std::nullopt;
};

/// From the `first` of two times in one row to the `second`. A clock with no date of its own is on whichever
/// day brings it nearest.
[[nodiscard]] Seconds time_between(const Moment& first, const Moment& second);

/// How many midnights a flight passes that `left` at one moment and `lands` at the other, or takes off.
[[nodiscard]] std::chrono::days midnights_between(const Moment& left, const Moment& lands,
                                                  Operation operation);

/// Reads a timetable's times, with its dates. One cell cannot say whether 01/02 is in January, or
/// whether 600 is 06:00, so the rows are first shown to `survey`, then `settle` decides for them all.
/// A doubt about the whole column is always an error: skipping the rows that show it would leave
/// the rest misread.
class TimeColumn {
 public:
  /// The first two must outlive this. Only the header's column of times takes dates from other columns.
  TimeColumn(const TimetableHeader& header, const TimetableOptions& options, std::size_t column)
      : header_{header},
        options_{options},
        column_{column},
        dates_{header, options},
        split_dates_{header, options} {}

  void survey(const CsvRow& row);
  /// Whether the rows so far are plenty, and leave nothing open.
  [[nodiscard]] bool surveyed_enough() const;
  /// Adds to `warnings`. Throws InputError.
  void settle(std::vector<Message>& warnings);

  /// Throws InputError where the row's date depends on an order that is not settled.
  [[nodiscard]] std::variant<Moment, CellFault> read(const CsvRow& row) const;

 private:
  [[nodiscard]] bool is_main() const { return column_ == header_.time; }
  /// By `time_unit`, and without the end of a slot or a mark such as +1, which goes to `days_later`.
  [[nodiscard]] TimeText read_cell(const CsvRow& row, std::optional<std::chrono::days>& days_later) const;
  [[nodiscard]] TimeText date_in(const CsvRow& row, std::size_t column) const;
  void settle_numbers(std::vector<Message>& warnings) const;
  /// Why a clock that reads well alone cannot be trusted in this column, or an empty text.
  [[nodiscard]] std::string doubt_about(const TimeText& text, Seconds clock) const;
  [[nodiscard]] DateOrFault read_date_column(const CsvRow& row, std::size_t column, Seconds clock) const;
  [[nodiscard]] std::variant<Moment, CellFault> with_rows_date(const CsvRow& row, Moment moment) const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::size_t column_;
  DateReader dates_;
  SplitDates split_dates_;
  std::size_t rows_ = 0;
  /// Times of day: with a date, without one, with AM or PM, and of the next day.
  std::size_t dated_ = 0, undated_ = 0, twelve_hour_ = 0, next_day_ = 0;
  /// Times with no real date, by the year of the stand-in that they have, or 0.
  std::map<int, std::size_t> day_zero_years_;
  /// Bare numbers: of four digits, with a leading zero, of fewer digits, and those that are no time.
  CellEvidence four_digits_, padded_, fewer_digits_, no_clock_;
  CellEvidence unix_or_packed_, unix_only_, yearless_;
  /// Under a `time_unit`: whole numbers over 24, fractions under 1, and other decimals.
  std::size_t large_numbers_ = 0;
  CellEvidence day_fractions_, decimals_;
  /// Among clocks such as 9.05, a bare 10 is 10:00.
  bool has_dotted_clocks_ = false, has_day_fractions_ = false;
};

}  // namespace arrivalsim
