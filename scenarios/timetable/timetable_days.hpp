#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/text/time_zone.hpp"
#include "scenarios/timetable/time_column.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// A timetable's day, with its date still as a number.
struct DatedDay {
  std::optional<std::chrono::sys_days> date;
  TimetableDay day;
};

/// Sorts flights into days, by `timezone` and `day_starts`.
class TimetableDays {
 public:
  /// Both must outlive this. Throws InputError for an unknown zone, or a start outside the day.
  TimetableDays(const TimetableHeader& header, const TimetableOptions& options);

  /// Like a TimeColumn, it is first shown the rows.
  void survey(const CsvRow& row);
  /// Says on which clock the flights are, once they are added.
  [[nodiscard]] std::string clock_text() const;

  /// The `moment` of a row as its day has it: in the zone, and on the date before if it is before the cut.
  [[nodiscard]] Moment on_its_day(std::size_t line, Moment moment);

  /// Sets the target of `flight` from such a moment. Throws InputError once a day is past the limit on
  /// flights.
  void add(std::size_t line, TimetableFlight flight, const Moment& moment);

  /// The days in date order. Adds to `warnings`.
  [[nodiscard]] std::vector<DatedDay> finish(std::vector<Message>& warnings) &&;

 private:
  struct OpenDay {
    /// With targets by each one's own clock.
    std::vector<TimetableFlight> flights;
    std::vector<std::optional<Seconds>> offsets;
  };

  [[nodiscard]] bool ignores_offsets() const;
  [[nodiscard]] Moment in_zone(const TimeZone& zone, std::size_t line, const Moment& moment) const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::map<std::optional<std::chrono::sys_days>, OpenDay> days_;
  std::optional<TimeZone> zone_;
  /// Some providers stamp local clocks with +00:00, and name the true zone in another column.
  bool doubts_offsets_ = false;
  std::size_t surveyed_ = 0, night_as_written_ = 0, night_in_zone_ = 0;
  /// The first line of each kind, or 0.
  std::size_t line_with_offset_ = 0;
  std::size_t line_without_offset_ = 0;
};

}  // namespace arrivalsim
