#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "scenarios/timetable/row_filter.hpp"
#include "sim/model/airfield.hpp"

namespace arrivalsim {

/// Turns the routes in a timetable into the scenario's. A flight with none has its route drawn.
class RouteColumn {
 public:
  /// Both must outlive this.
  RouteColumn(const TimetableHeader& header, const TimetableOptions& options);

  /// Why the row's route is refused, if it is. Call it for each flight, before `read`.
  [[nodiscard]] std::optional<Message> fault(const CsvRow& row);

  [[nodiscard]] std::optional<RouteNumber> read(const CsvRow& row);

  void account(std::vector<Message>& warnings) const;

 private:
  const TimetableHeader& header_;
  const TimetableOptions& options_;
  /// By folded name.
  std::unordered_map<std::string, RouteNumber> known_;
  /// The header's column of routes, until that proves to hold something else.
  std::optional<std::size_t> column_;
  /// A column that the scenario does not name may hold airports or airways. Its first cell decides.
  bool is_settled_ = false;
  RowTally blanks_;
};

/// The form in which the names of runways are compared. "RWY 09L" is "9l", and a spreadsheet's "9.0" is "9".
[[nodiscard]] std::string runway_key(std::string_view name);

/// Turns the runways in a timetable into the scenario's, as a `RouteColumn` does the routes. A flight with
/// none has a choice.
class RunwayColumn {
 public:
  /// Both must outlive this.
  RunwayColumn(const TimetableHeader& header, const TimetableOptions& options);

  [[nodiscard]] std::optional<Message> fault(const CsvRow& row) const;
  [[nodiscard]] std::optional<RunwayNumber> read(const CsvRow& row);
  void account(std::vector<Message>& warnings) const;

 private:
  const TimetableHeader& header_;
  const TimetableOptions& options_;
  /// By `runway_key`.
  std::unordered_map<std::string, RunwayNumber> known_;
  RowTally blanks_;
};

}  // namespace arrivalsim
