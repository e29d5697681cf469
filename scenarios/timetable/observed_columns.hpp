#pragma once

#include <variant>

#include "scenarios/timetable/time_column.hpp"

namespace arrivalsim {

/// What a row says of a flight that was observed, beside its actual time.
struct Observation {
  /// From its entry to its actual time. It may be negative. There is none without an entry.
  std::optional<Seconds> since_entry;
  /// Folded, and empty where there is none. The `way` is its route, or its sector of bearing, as "60-90".
  std::string group, way;
};

/// Reads a timetable's `entry`, `bearing`, `route` and `group`. Like a TimeColumn, it is first shown the
/// rows.
class ObservedColumns {
 public:
  /// Both must outlive this. `entry` is the header's.
  ObservedColumns(const TimetableHeader& header, const TimetableOptions& options, std::size_t entry)
      : header_{header}, entry_column_{entry}, entries_{header, options, entry} {}

  void survey(const CsvRow& row);
  void settle(std::vector<Message>& warnings) { entries_.settle(warnings); }
  [[nodiscard]] std::variant<Observation, CellFault> read(const CsvRow& row, const Moment& actual) const;

 private:
  const TimetableHeader& header_;
  std::size_t entry_column_;
  TimeColumn entries_;
};

}  // namespace arrivalsim
