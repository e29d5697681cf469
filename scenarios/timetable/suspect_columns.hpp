#pragma once

#include <set>
#include <string>
#include <vector>

#include "scenarios/timetable/time_column.hpp"

namespace arrivalsim {

/// Watches the columns that a scenario ignores, in the rows that it uses, for signs that those rows are not
/// simply one runway's flights: counts, seasons, dates, cancellations, other airports or directions, and a
/// plan beside the estimates that are read.
class SuspectColumns {
 public:
  /// Both must outlive this.
  SuspectColumns(const TimetableHeader& header, const TimetableOptions& options);

  /// `moment` is as the row writes it.
  void watch(const CsvRow& row, const Moment& moment);

  /// Each warning names the key that would settle it.
  void account(std::vector<Message>& warnings) const;

 private:
  enum class Sign { count, weekdays, season, dates, part_of_date, flag, status, airport, direction, plan };

  struct Watch {
    std::size_t column = 0;
    Sign sign{};
    /// The cells that show the sign.
    CellEvidence cells = {};
    /// The first cell that holds something, for the signs that show in a second value.
    std::string first_value = {};
    /// Whether some cell has shown that the column is of another kind.
    bool is_cleared = false;
    /// The last cell, and whether it showed the sign.
    std::string last_cell = {};
    bool last_showed = false;
  };

  void choose_by_name();
  void choose_by_first_row(const CsvRow& row, const Moment& moment);
  [[nodiscard]] bool shows_sign(Watch& watch, std::string_view cell) const;
  [[nodiscard]] std::string remark_on(const Watch& watch) const;
  void watch_midnight(const CsvRow& row, const Moment& moment);
  void warn_of_midnight(std::vector<Message>& warnings) const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::vector<Watch> watches_;
  std::size_t rows_ = 0;
  bool has_dates_ = false;

  Seconds last_clock_{0};
  bool fits_twelve_hours_ = true;
  CellEvidence after_noon_, at_midnight_;
  /// The first few.
  std::set<std::string> ids_at_midnight_;
  /// The flights in each minute of the two hours around midnight.
  std::array<std::size_t, 120> near_midnight_{};
};

}  // namespace arrivalsim
