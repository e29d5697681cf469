#include "analysis/studies/results.hpp"

#include <fmt/core.h>

namespace arrivalsim {
namespace {

/// `run` is a summary, or a sweep's point.
void add_caveats(const Json& run, const std::string& prefix, std::vector<std::string>& caveats) {
  for (const Json& policy : run["policies"]) {
    const std::string name = prefix + policy["name"].get<std::string>();
    if (policy["unproven_ticks"] != 0) {
      caveats.push_back(fmt::format("{}: {} of {} ticks were not proven optimal", name,
                                    policy["unproven_ticks"].dump(), policy["ticks"].dump()));
    }
    if (policy.value("unproven_days", 0) != 0) {
      caveats.push_back(
          fmt::format("{}: {} of {} days were not proven optimal; days.csv has their lower bounds", name,
                      policy["unproven_days"].dump(), run["days"].dump()));
    }
  }
  // Where flights land, every figure of delay exists unless it was never recorded.
  const Json& baseline = run["policies"][0];
  for (const auto& [name, value] : baseline["delay"].items()) {
    if (baseline["landed"] != 0 && value.is_null() && !name.ends_with("_ci95"))
      caveats.push_back(
          fmt::format("{}delay.{} is null: days stored in an older format lack it", prefix, name));
  }
  for (const Json& change : run["model_changes"]) caveats.push_back(prefix + change.get<std::string>());
}

}  // namespace

std::vector<std::string> Results::caveats() const {
  std::vector<std::string> caveats;
  if (is_sweep()) {
    for (const Json& point : summary["points"])
      add_caveats(point, point["folder"].get<std::string>() + ": ", caveats);
  } else if (!summary.is_null()) {
    add_caveats(summary, "", caveats);
  }
  return caveats;
}

}  // namespace arrivalsim
