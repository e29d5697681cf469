#pragma once

#include <unordered_map>
#include <unordered_set>

#include "scenarios/timetable/row_filter.hpp"
#include "scenarios/timetable/time_column.hpp"

namespace arrivalsim {

/// Rows that share their time and their other airport with another airline's row, as codeshares do.
struct SeemingCodeshares {
  std::size_t flights = 0;
  /// The name of the column of airports.
  std::string column;
};

/// Finds one flight in several rows: those that `same_flight` joins, and those that it perhaps should.
class RepeatedFlights {
 public:
  /// Both must outlive this.
  RepeatedFlights(const TimetableHeader& header, const TimetableOptions& options);

  /// Whether an earlier row was this flight at this moment, as its day has it.
  [[nodiscard]] bool repeats(const CsvRow& row, const Moment& moment);

  SeemingCodeshares account(std::size_t flights, std::vector<Message>& warnings) const;

 private:
  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::optional<std::size_t> other_end_;
  /// Of hashes, which take less room than the cells.
  std::unordered_set<std::size_t> seen_;
  std::unordered_map<std::size_t, std::size_t> first_airlines_;
  CellEvidence codeshares_;
};

}  // namespace arrivalsim
