#pragma once

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "scenarios/timetable/time_text.hpp"
#include "scenarios/timetable/timetable_header.hpp"
#include "scheduler/problem/errors.hpp"

// Dates that one cell alone does not settle.

namespace arrivalsim {

/// Why a row cannot be read.
struct CellFault {
  std::size_t column = 0;
  /// Goes on from the cell's text in a message.
  std::string cause;

  /// The cell's text in that `row`, and then the cause.
  [[nodiscard]] std::string text_in(const CsvRow& row) const;
};

using DateOrFault = std::variant<std::chrono::sys_days, CellFault>;

/// How many cells are of some kind, and the first of them.
struct CellEvidence {
  std::size_t count = 0;
  std::size_t line = 0;
  std::size_t column = 0;
  std::string text;

  void add(const CsvRow& row, std::size_t at);
  /// A message about the first, in which `remark` follows the text of the cell.
  [[nodiscard]] Message quote(const TimetableHeader& header, const std::string& remark) const;
};

/// The refusal of dates that `date_order` would settle.
class DateOrderDoubt : public InputError {
 public:
  DateOrderDoubt(Message message, DateOrder order) : InputError(std::move(message)), likeliest(order) {}

  /// The order that puts the dates closest together.
  DateOrder likeliest;
};

/// Reads dates such as 01/02/24. All are first shown to `survey`, then `settle` decides their order.
class DateReader {
 public:
  /// Both must outlive this.
  DateReader(const TimetableHeader& header, const TimetableOptions& options)
      : header_{header}, options_{options}, order_{options.date_order} {}

  void survey(const CsvRow& row, std::size_t column, const TimeText& text);
  /// Whether more rows might still change the order.
  [[nodiscard]] bool is_open() const;
  /// Adds to `warnings`. Throws InputError.
  void settle(std::vector<Message>& warnings);

  /// Throws DateOrderDoubt where the date depends on an order that is not settled.
  [[nodiscard]] DateOrFault read(const CsvRow& row, std::size_t column, const WrittenDate& date) const;

 private:
  /// How far apart the dates lie under one order, and how many are no dates under it.
  struct Spread {
    std::chrono::sys_days first = std::chrono::sys_days::max(), last = std::chrono::sys_days::min();
    std::size_t misfits = 0;

    [[nodiscard]] std::chrono::days days() const {
      return first <= last ? last - first : std::chrono::days{0};
    }
    /// Whether the `other` order would scatter over years the dates that this one keeps together.
    [[nodiscard]] bool is_far_tighter_than(const Spread& other) const;
  };

  [[nodiscard]] const Spread& spread(DateOrder order) const {
    return spreads_[static_cast<std::size_t>(order)];
  }
  void check_stated_order() const;
  /// By the rows, or else by a header such as "Date (MM/DD/YYYY)". `from_column` if neither tells.
  [[nodiscard]] DateOrder order_of_day_and_month() const;
  [[nodiscard]] bool could_have_year_first() const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  DateOrder order_;
  CellEvidence day_first_, month_first_, either_order_;
  /// By DateOrder.
  std::array<Spread, 4> spreads_;
};

/// Reads a date from the header's `date_parts`. Like a DateReader, it is first shown the rows.
class SplitDates {
 public:
  /// Both must outlive this.
  SplitDates(const TimetableHeader& header, const TimetableOptions& options)
      : header_{header}, options_{options} {}

  void survey(const CsvRow& row);
  /// Without a column of years, only the last row can show that there is no 29 February.
  [[nodiscard]] bool is_open() const { return header_.date_parts.size() == 2 && !has_leap_day_; }
  void settle(std::vector<Message>& warnings);
  [[nodiscard]] DateOrFault read(const CsvRow& row) const;

 private:
  const TimetableHeader& header_;
  const TimetableOptions& options_;
  bool has_leap_day_ = false;
  /// Gives the year and the month that the columns lack.
  std::chrono::year_month_day stand_in_{};
};

/// A Monday, from which dates count where a file has only weekdays, or no year.
inline constexpr std::chrono::sys_days stand_in_monday{std::chrono::year{2001} / 1 / 1};
/// For a column of dates with no year, which may have a 29 February.
inline constexpr int stand_in_year = 2000;

}  // namespace arrivalsim
