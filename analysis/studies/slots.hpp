#pragma once

#include "analysis/studies/request.hpp"
#include "analysis/studies/results.hpp"

namespace arrivalsim {

inline constexpr const char* slots_name = "slots.json";

struct SlotOptions {
  std::optional<std::filesystem::path> wishlist;
  /// On each period's mean delay, in seconds.
  ByOperation<double> limits{};
  /// The length of a period, and the furthest that a request may be moved.
  Seconds period{0};
  Seconds retime{0};
};

/// Assesses a schedule period by period, decides the requests of any wish list, and checks the result on
/// fresh days. The summary is slots.json. Of `request` it uses the scenario, the overrides, `out` and `jobs`.
[[nodiscard]] Results slots(const RunRequest& request, const SlotOptions& options, const Listener& listener);

/// The page for the slots.json in `folder`. Throws InputError.
[[nodiscard]] std::string slots_report(const std::filesystem::path& folder);

}  // namespace arrivalsim
