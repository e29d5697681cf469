#pragma once

#include <string>

#include "analysis/statistics/day_record.hpp"

namespace arrivalsim {

/// The JSON from which the report replays the clock `hour` of a `day` in an `airspace`, and the queue that it
/// leaves. It has every flight that is in the picture at some time, whenever it was due. It is empty if those
/// are too many.
[[nodiscard]] std::string replay_text(const Scenario& scenario, const Airspace& airspace, const Day& day,
                                      const DayRecord& record, std::int64_t hour);

}  // namespace arrivalsim
