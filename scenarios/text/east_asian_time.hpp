#pragma once

#include <string>
#include <string_view>

namespace arrivalsim {

/// Rewrites a folded Chinese, Japanese or Korean date or time: "2024年3月1日(金) 午後4時25分" becomes
/// "2024-3-1 4:25 pm". It knows the eras Heisei, Reiwa and Minguo. What it does not know stays as it is.
[[nodiscard]] std::string in_western_spelling(std::string_view text);

}  // namespace arrivalsim
