#pragma once

#include <filesystem>

namespace arrivalsim {

/// Writes report.html again from the files of a finished run, sweep or envelope, and returns its path. It
/// changes nothing else, even in the folder of an earlier release.
std::filesystem::path report_again(const std::filesystem::path& folder);

}  // namespace arrivalsim
