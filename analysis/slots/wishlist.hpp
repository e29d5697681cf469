#pragma once

#include "analysis/slots/slot_request.hpp"
#include "scenarios/loaded_scenario.hpp"

namespace arrivalsim {

inline constexpr std::size_t max_requests = 10'000;

struct Wishlist {
  /// In the file's order.
  std::vector<SlotRequest> requests;
  std::vector<Message> warnings;
};

/// Reads a table in any format that a timetable may have. Its types, routes and dates are those of
/// `schedule`, whose days start at `day_starts`. Throws InputError.
[[nodiscard]] Wishlist read_wishlist(std::string_view bytes, const std::string& file_name,
                                     const ScenarioFile& schedule, Seconds day_starts);

}  // namespace arrivalsim
