#pragma once

#include <optional>
#include <vector>

#include "scenarios/draft/column_profile.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "scenarios/timetable/timetable_options.hpp"

namespace arrivalsim {

/// A column that seems to hold times of flights.
struct ClockColumn {
  const ColumnProfile* column = nullptr;
  /// For bare numbers.
  std::optional<TimeUnit> unit;
  bool has_dates = false;
  /// The end of the flight that its name speaks of, as "STA" and "period_end" do of the arrival, or else that
  /// of a column whose times it keeps close to.
  std::optional<Operation> side = std::nullopt;
  /// As targets: planned times before estimates, and those before actual ones.
  double merit = 0;

  [[nodiscard]] TimeText read(std::string_view cell) const;
};

/// The `columns`, which are those of the `rows`, must outlive the result.
[[nodiscard]] std::vector<ClockColumn> find_clock_columns(const ColumnProfiles& columns,
                                                          std::span<const CsvRow* const> rows);

/// The share of some `rows` with both times in which the `second` is from `least` to `most` after the
/// `first`.
[[nodiscard]] double share_apart(const ClockColumn& first, const ClockColumn& second,
                                 std::span<const CsvRow* const> rows, Seconds least, Seconds most);

/// Whether they are mostly as close as a plan, its estimate and its actual time are.
[[nodiscard]] bool are_close(const ClockColumn& one, const ClockColumn& other,
                             std::span<const CsvRow* const> rows);

/// The one that is best as the targets of `operation`. It is never one of the other operation. Null if there
/// is none.
[[nodiscard]] const ClockColumn* best_targets(const std::vector<ClockColumn>& clocks, Operation operation);

}  // namespace arrivalsim
