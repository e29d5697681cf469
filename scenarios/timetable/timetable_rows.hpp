#pragma once

#include <string>
#include <vector>

#include "scenarios/timetable/aircraft_column.hpp"
#include "scenarios/timetable/timetable_header.hpp"

namespace arrivalsim {

enum class RowKind {
  /// Meant as a flight, though it may be a broken one.
  flight,
  /// A remark or a total: a footer, if no flight follows it.
  note,
  /// The header again, as where files were joined.
  header,
};

/// A row with any sign of being a flight is one, so that a broken last row is an error and no footer.
[[nodiscard]] RowKind kind_of(const CsvRow& row, const TimetableHeader& header,
                              const AircraftColumn& aircraft);

/// Throws InputError if a stray quote has made other cells, or the flights below `row`, part of one of its
/// cells. `traffic.bad_rows` cannot skip such a row, since there is no telling how many flights it holds.
void check_quotes(const CsvRow& row, const TimetableHeader& header, const AircraftColumn& aircraft);

/// Warns of lines above the header that look like flights, as where a sort has moved the header.
void warn_of_flights_in_title(const TimetableHeader& header, std::vector<Message>& warnings);

}  // namespace arrivalsim
