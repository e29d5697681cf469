#pragma once

#include <filesystem>
#include <vector>

#include "analysis/studies/results.hpp"

namespace arrivalsim {

/// Joins the shards of one run or sweep, in any order, and writes to `out` what a plain run would have.
/// Throws InputError, having written nothing, with a line for each shard that is missing, repeated,
/// unfinished, damaged or from another run.
Results merge(const std::vector<std::filesystem::path>& shards, const std::filesystem::path& out);

}  // namespace arrivalsim
