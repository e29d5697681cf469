#include "analysis/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/tables.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

struct Found {
  fs::path folder;
  Checkpoint checkpoint;
  Shard shard;
};

std::string run_difference(const Found& stored, const Found& wanted) {
  if (stored.checkpoint.version != wanted.checkpoint.version) {
    return fmt::format("it was run by arrivalsim {}, not {}", stored.checkpoint.version,
                       wanted.checkpoint.version);
  }
  if (stored.shard.count != wanted.shard.count) {
    return fmt::format("it is one of {} shards, not {}", stored.shard.count, wanted.shard.count);
  }
  if (stored.checkpoint.days != wanted.checkpoint.days) {
    return fmt::format("it is of {} days, not {}", stored.checkpoint.days, wanted.checkpoint.days);
  }
  return difference(stored.checkpoint, wanted.checkpoint);
}

void check_contents(const Found& found) {
  const Checkpoint& checkpoint = found.checkpoint;
  if (checkpoint.days_done < checkpoint.range().size()) {
    throw InputError(fmt::format(
        "{}: shard {}/{} is unfinished, at {} of {} days; run it again with --resume", found.folder.string(),
        found.shard.index, found.shard.count, checkpoint.days_done, checkpoint.range().size()));
  }
  verify_tables(found.folder, checkpoint);
  const auto require_intact = [&](const char* name, const Checksum& expected) {
    const fs::path file = stored_table(found.folder, name);
    if (scan_file(file, expected.bytes + 1) != expected) {
      throw InputError(fmt::format("{}: the file is damaged: it is not as it was written", file.string()));
    }
  };
  require_intact("scenario.yaml",
                 checksum_of(Study{{}, checkpoint.definition, {}, {}}.scenario_text(checkpoint.days)));
  if (checkpoint.timetable.bytes > 0) require_intact("timetable.csv", checkpoint.timetable);
}

/// Passes on the rows under a table's header.
void copy_rows(const fs::path& file, const Checksum& checksum, std::size_t header_bytes,
               const std::function<void(std::string_view)>& append) {
  scan_file(file, checksum.bytes, [&](std::string_view piece) {
    const std::size_t skipped = std::min(header_bytes, piece.size());
    header_bytes -= skipped;
    append(piece.substr(skipped));
  });
}

}  // namespace

std::vector<fs::path> check_shards(const std::vector<fs::path>& folders) {
  std::vector<std::string> faults;
  std::vector<Found> found;
  for (const fs::path& folder : folders) {
    try {
      const Checkpoint checkpoint = read_checkpoint(folder);
      if (!checkpoint.shard)
        throw InputError(fmt::format("{}: this is a whole run, not a shard", folder.string()));
      found.push_back({folder, checkpoint, *checkpoint.shard});
      check_contents(found.back());
    } catch (const InputError& error) {
      faults.emplace_back(error.what());
    }
  }

  std::map<std::size_t, fs::path> by_index;
  if (!found.empty()) {
    // The run that most of the shards belong to is the one meant. A few candidates are enough to find it.
    const Found& meant = *std::ranges::max_element(
        std::span(found).first(std::min<std::size_t>(found.size(), 8)), {}, [&](const Found& one) {
          return std::ranges::count_if(
              found, [&](const Found& other) { return run_difference(other, one).empty(); });
        });
    for (const Found& next : found) {
      if (const std::string cause = run_difference(next, meant); !cause.empty()) {
        faults.push_back(fmt::format("{}: from another run than {}: {}", next.folder.string(),
                                     meant.folder.string(), cause));
      } else if (const auto [known, is_new] = by_index.emplace(next.shard.index, next.folder); !is_new) {
        faults.push_back(fmt::format("{}: shard {}/{} is repeated; {} holds it too", next.folder.string(),
                                     next.shard.index, next.shard.count, known->second.string()));
      }
    }
    for (std::size_t index = 1; index <= meant.shard.count; ++index) {
      if (!by_index.contains(index))
        faults.push_back(fmt::format("shard {}/{} is missing", index, meant.shard.count));
    }
  }
  if (!faults.empty()) throw InputError(fmt::format("cannot merge:\n  {}", fmt::join(faults, "\n  ")));
  std::vector<fs::path> shards;
  shards.reserve(by_index.size());
  for (const auto& [index, folder] : by_index) shards.push_back(folder);
  return shards;
}

void merge_shards(const std::vector<fs::path>& shards, const Study& study, const fs::path& out) {
  const auto start = std::chrono::steady_clock::now();
  RunFolder folder(out, study, read_checkpoint(shards.front()).landings_csv.has_value(), std::nullopt);
  folder.start();
  for (const fs::path& shard : shards) {
    const Checkpoint checkpoint = read_checkpoint(shard);
    add_stored_days(shard, study.scenario, folder.statistics());
    copy_rows(stored_table(shard, "days.csv"), checkpoint.days_csv, days_header.size(),
              [&](std::string_view rows) { folder.append_days(rows); });
    if (!checkpoint.landings_csv) continue;
    copy_rows(stored_table(shard, "landings.csv"), *checkpoint.landings_csv, landings_header.size(),
              [&](std::string_view rows) { folder.append_landings(rows); });
  }
  folder.finish(1, std::chrono::steady_clock::now() - start);
}

}  // namespace arrivalsim
