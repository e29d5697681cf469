#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "scenarios/timetable/time_text.hpp"
#include "scenarios/timetable/timetable_header.hpp"

namespace arrivalsim {

/// When a row says that its flight lands.
struct Moment {
  std::optional<std::chrono::sys_days> date;
  Seconds clock{0};
  std::optional<Seconds> offset;
};

/// Why a row's time cannot be read.
struct CellFault {
  std::size_t column = 0;
  /// Goes on from the cell's text in a message.
  std::string cause;
};

/// Reads a timetable's times, with its dates. One cell cannot say whether 01/02 is in January, or
/// whether 600 is 06:00, so the rows are first shown to `survey`, then `settle` decides for them all.
/// A doubt about the whole column is always an error: skipping the rows that show it would leave
/// the rest misread.
class TimeColumn {
 public:
  /// The first two must outlive this.
  TimeColumn(const TimetableHeader& header, const TimetableOptions& options, std::size_t column,
             std::optional<std::size_t> date_column)
      : header_{header},
        options_{options},
        column_{column},
        date_column_{date_column},
        order_{options.date_order} {}

  void survey(const CsvRow& row);
  /// Whether the rows so far are plenty, and leave nothing open.
  [[nodiscard]] bool surveyed_enough() const;
  /// Adds to `warnings`. Throws InputError.
  void settle(std::vector<std::string>& warnings);

  /// Throws InputError where the row's date depends on an order that is not settled.
  [[nodiscard]] std::variant<Moment, CellFault> read(const CsvRow& row) const;

 private:
  /// How many cells are of some kind, and the first of them.
  struct Evidence {
    std::size_t count = 0;
    std::size_t line = 0;
    std::size_t column = 0;
    std::string text;

    void add(const CsvRow& row, std::size_t at);
  };

  void survey_date(const CsvRow& row, std::size_t column, const TimeText& text);
  void settle_order();
  void settle_numbers(std::vector<std::string>& warnings) const;
  /// Why a clock that reads well alone cannot be trusted in this column, or null.
  [[nodiscard]] const char* doubt_about(const TimeText& text, Seconds clock) const;
  [[nodiscard]] std::string quote(const Evidence& evidence) const;
  [[nodiscard]] std::variant<std::chrono::sys_days, CellFault> read_date(const CsvRow& row,
                                                                         std::size_t column,
                                                                         const WrittenDate& date) const;
  [[nodiscard]] std::variant<Moment, CellFault> with_date_column(const CsvRow& row, std::size_t column,
                                                                 Moment moment) const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::size_t column_;
  std::optional<std::size_t> date_column_;
  DateOrder order_;
  std::size_t rows_ = 0;
  /// Times of day: with a date, without one, and with AM or PM.
  std::size_t dated_ = 0, undated_ = 0, twelve_hour_ = 0;
  /// Times with no real date, by the year of the stand-in that they have, or 0.
  std::map<int, std::size_t> day_zero_years_;
  Evidence day_first_, month_first_, either_order_;
  /// Bare numbers: of four digits, with a leading zero, of fewer digits, and those that are no time.
  Evidence four_digits_, padded_, fewer_digits_, no_clock_;
  Evidence unix_or_packed_, unix_only_;
};

}  // namespace arrivalsim
