#pragma once

#include <filesystem>
#include <string>

#include "analysis/statistics/json.hpp"

// Self-contained pages. The scripts in this folder draw them, in the browser, from data that is embedded
// here.

namespace arrivalsim {

/// Throws InputError if the days.csv in `folder` does not hold the summary's days.
[[nodiscard]] std::string run_report(const Json& summary, const std::filesystem::path& folder);

/// `kind` is "run", "sweep", "solve" or "envelope".
[[nodiscard]] std::string report_page_for(const char* kind, Json data);

/// The page for what compare.json holds.
[[nodiscard]] std::string comparison_page(const Json& comparison);

}  // namespace arrivalsim
