#pragma once

#include <filesystem>

#include "analysis/studies/results.hpp"

// Finished results, as text on standard output.

namespace arrivalsim {

/// For a run, the table of policies and their delay distributions side by side. For a sweep, a row for each
/// point and policy. The caveats follow as warnings.
void print_results(const Results& results);

void print_report_path(const std::filesystem::path& report);

}  // namespace arrivalsim
