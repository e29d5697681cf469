#pragma once

#include <chrono>
#include <variant>
#include <vector>

#include "scenarios/timetable/row_dates.hpp"

namespace arrivalsim {

/// Reads the dates on which a row of a seasonal schedule flies, from its `weekdays`, `first_date` and
/// `last_date`. Like a TimeColumn, it is first shown the rows.
class SeasonColumns {
 public:
  /// Both must outlive this.
  SeasonColumns(const TimetableHeader& header, const TimetableOptions& options)
      : header_{header}, options_{options}, dates_{header, options} {}

  void survey(const CsvRow& row);
  [[nodiscard]] bool is_open() const { return dates_.is_open(); }
  /// Adds to `warnings`. Throws InputError.
  void settle(std::vector<Message>& warnings);

  /// In order. It leaves out most of those that `dates` will drop, and there may be none.
  [[nodiscard]] std::variant<std::vector<std::chrono::sys_days>, CellFault> read(const CsvRow& row) const;

 private:
  /// One column may hold both ends.
  [[nodiscard]] TimeText end_in(const CsvRow& row, std::size_t column, bool is_last) const;
  /// An empty cell gives that end of the scenario's `dates`.
  [[nodiscard]] DateOrFault read_end(const CsvRow& row, std::size_t column, bool is_last) const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  DateReader dates_;
  bool from_sunday_ = false;
};

}  // namespace arrivalsim
