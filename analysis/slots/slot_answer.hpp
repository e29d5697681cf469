#pragma once

#include <string>

#include "analysis/slots/decisions.hpp"
#include "analysis/slots/spare_slots.hpp"
#include "analysis/statistics/json.hpp"

// The parts of slots.json, and the tables that are made from it.

namespace arrivalsim {

/// The periods from `first` up to `end`. `after` is the schedule with its grants, on fresh days, or null.
[[nodiscard]] Json periods_json(const PeriodGrid& grid, std::size_t first, std::size_t end,
                                const Criterion& criterion, const PeriodDelays& as_it_stands,
                                const SpareSlots& spare, const PeriodDelays* after);

[[nodiscard]] Json request_json(const PeriodGrid& grid, const SlotRequest& request, const Decision& decision);

/// As "14:30 to 15:00".
[[nodiscard]] std::string period_text(const PeriodGrid& grid, std::size_t period);

/// A sentence on the schedule as it stands, one on any requests, and one on their check.
[[nodiscard]] std::vector<std::string> slots_verdict(const Json& answer);

[[nodiscard]] std::string periods_csv(const Json& answer);
[[nodiscard]] std::string requests_csv(const Json& answer);

}  // namespace arrivalsim
