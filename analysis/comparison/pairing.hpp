#pragma once

#include <string>

#include "analysis/comparison/paired_days.hpp"
#include "analysis/comparison/scenario_outline.hpp"

namespace arrivalsim {

/// By date where the timetables share some, and else by number. The scenarios' `days` are those that were
/// run.
[[nodiscard]] DayPairs days_that_go_together(const Scenario& first, const Scenario& later);

/// The first day of one run with the first of another, and so on, as far as both go.
[[nodiscard]] DayPairs pair_by_number(std::size_t first_days, std::size_t later_days);

/// Which days of two runs go together, and how alike their traffic is.
struct Pairing {
  /// In the operations that both have. With `same_times`, the aircraft or their routes differ.
  enum class Traffic { same_flights, same_times, other };

  Pairing(const ScenarioOutline& first, const ScenarioOutline& later);

  /// Why the days do not meet the very same flights, and what follows. Empty if they do.
  [[nodiscard]] std::string doubt(const std::string& first_name, const std::string& later_name) const;

  Traffic traffic = Traffic::other;
  DayPairs days;

 private:
  void compare_traffic(const ScenarioOutline& first, const ScenarioOutline& later);

  bool has_other_aircraft_ = false;
  bool has_other_seed_, has_other_categories_, has_moved_events_, has_luck_by_place_;
  std::size_t first_days_, later_days_;
};

inline constexpr std::array traffic_likeness_names{"same_flights", "same_times", "other_traffic"};

}  // namespace arrivalsim
