#pragma once

#include <filesystem>

// Finished results, as text on standard output.

namespace arrivalsim {

/// The table of policies, and their delay distributions side by side.
void print_run(const std::filesystem::path& folder);

/// A row for each point and policy.
void print_sweep(const std::filesystem::path& folder);

}  // namespace arrivalsim
