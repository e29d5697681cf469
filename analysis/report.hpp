#pragma once

#include <filesystem>
#include <string>

#include "analysis/json.hpp"

// Self-contained pages. The files in report/ draw them from the data embedded here.

namespace arrivalsim {

/// Throws InputError if `days_csv` does not hold the summary's days.
[[nodiscard]] std::string run_report(const Json& summary, const std::filesystem::path& days_csv);

/// `kind` is "run", "sweep" or "solve".
[[nodiscard]] std::string report_page_for(const char* kind, Json data);

}  // namespace arrivalsim
