#pragma once

#include <string>
#include <utility>
#include <vector>

#include "analysis/comparison/scenario_outline.hpp"

namespace arrivalsim {

/// Which days of two runs go together, and how alike their traffic is.
struct Pairing {
  /// In the operations that both have. With `same_times`, the aircraft or their routes differ.
  enum class Traffic { same_flights, same_times, other };

  /// The scenarios' `days` are those that were run.
  Pairing(const ScenarioOutline& first, const ScenarioOutline& later);

  /// Why the days do not meet the very same flights, and what follows. Empty if they do.
  [[nodiscard]] std::string doubt(const std::string& first_name, const std::string& later_name) const;

  Traffic traffic = Traffic::other;
  /// The indices of two days. They go by date where the timetables share some, and else by number.
  std::vector<std::pair<std::size_t, std::size_t>> days;

 private:
  void compare_traffic(const ScenarioOutline& first, const ScenarioOutline& later);

  bool has_other_aircraft_ = false;
  bool has_other_seed_, has_other_categories_, has_moved_events_, has_luck_by_place_;
  std::size_t first_days_, later_days_;
};

inline constexpr std::array traffic_likeness_names{"same_flights", "same_times", "other_traffic"};

}  // namespace arrivalsim
