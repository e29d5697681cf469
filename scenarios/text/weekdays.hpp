#pragma once

#include <bitset>
#include <optional>
#include <string_view>

namespace arrivalsim {

/// Bit 0 is Monday.
using Weekdays = std::bitset<7>;

/// Reads the days on which a flight operates, with Monday as 1: `1.3.5..`, `1 3 5`, `135`, `1-5`, `1010100`,
/// `M-W-F--`, `Mon, Wed`, `Mon-Fri`, `daily`, `X67`, and the days' names in several languages. Nothing for
/// any other text, or for one that names no day. `------S` is Saturday in a column that counts `from_sunday`.
[[nodiscard]] std::optional<Weekdays> read_weekdays(std::string_view text, bool from_sunday = false);

/// Whether `text` is seven marks that can only count from Sunday, as `-M-W-F-` is.
[[nodiscard]] bool starts_on_sunday(std::string_view text);

}  // namespace arrivalsim
