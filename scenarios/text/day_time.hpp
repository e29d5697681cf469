#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "arrivalsim/separation.hpp"

namespace arrivalsim {

/// The latest time that a scenario can name.
inline constexpr Seconds latest_day_time = std::chrono::hours{240};

/// A scenario's time since the day's midnight: `06:00`, `6:00:30`, `0600`, `4:25 PM`, or `26:00` for
/// two the next morning. Nothing for any other text, such as `600`, which could be seconds or minutes.
[[nodiscard]] std::optional<Seconds> parse_day_time(std::string_view text);

/// As `06:00`, with seconds where there are any.
[[nodiscard]] std::string day_time_text(Seconds time);

/// As 2017-07-18.
[[nodiscard]] std::string iso_date(std::chrono::sys_days day);

/// An offset from UTC, as +02:00.
[[nodiscard]] std::string offset_text(Seconds offset);

/// The start of a clock hour, as `06:00`, `25:00`, or `23:00 (-1 d)` for one before the day's midnight.
[[nodiscard]] std::string hour_text(std::int64_t hour);

}  // namespace arrivalsim
