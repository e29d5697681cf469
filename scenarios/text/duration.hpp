#pragma once

#include <string>
#include <string_view>

#include "arrivalsim/separation.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

/// Reads `90s`, `10 min` or `1.5h`, in whole seconds up to 10⁹. A bare number other than 0 is refused.
/// Throws InputError with a message that starts with `place`.
[[nodiscard]] Seconds parse_duration(std::string_view text, const InputPlace& place);

/// The same, with fractions of a second allowed, as in `0.5s` or `200ms`.
[[nodiscard]] std::chrono::duration<double> parse_fine_duration(std::string_view text,
                                                                const InputPlace& place);

/// In the largest unit that keeps it whole, as `parse_duration` reads it: `90s`, `45min`, `2h`.
[[nodiscard]] std::string duration_text(Seconds duration);

}  // namespace arrivalsim
