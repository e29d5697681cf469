#pragma once

#include "analysis/run_folder.hpp"

namespace arrivalsim {

/// The folders of a run's shards, in order. Throws InputError naming each one that is missing, repeated,
/// unfinished, damaged or from another run.
[[nodiscard]] std::vector<std::filesystem::path> check_shards(
    const std::vector<std::filesystem::path>& folders);

/// Writes to `out` what a plain run would have. `shards` is from `check_shards`, and `study` is read from
/// the first of them.
void merge_shards(const std::vector<std::filesystem::path>& shards, const Study& study,
                  const std::filesystem::path& out);

}  // namespace arrivalsim
