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

  /// The end of the flight that its name speaks of, as "STA" and "period_end" do of the arrival.
  [[nodiscard]] std::optional<Operation> side() const;
  [[nodiscard]] TimeText read(std::string_view cell) const;
};

/// The `columns` must outlive the result.
[[nodiscard]] std::vector<ClockColumn> find_clock_columns(const ColumnProfiles& columns);

/// The one that is best as the targets of `operation`: planned times before estimates, and those before
/// actual ones. It is never one of the other operation. Null if there is none.
[[nodiscard]] const ClockColumn* best_targets(const std::vector<ClockColumn>& clocks, Operation operation);

}  // namespace arrivalsim
