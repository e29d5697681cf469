#include "analysis/store/checkpoint.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/store/migrations.hpp"
#include "sim/model/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

Json checksum_json(const Checksum& checksum) { return {{"bytes", checksum.bytes}, {"crc32", checksum.crc}}; }

Checksum checksum_from(const Json& json) { return {json.at("bytes"), json.at("crc32")}; }

Json counts_json(const Counts& counts) {
  Json policies = Json::array();
  for (const auto& [tallies, planning_time] : counts.policies) {
    policies.emplace_back(Json{{"planning_nanoseconds", planning_time.count()}}).update(tallies.json());
  }
  Json arrivals = Json::array();
  for (const BusiestHour::Arrival& arrival : counts.busiest_hour.arrivals) {
    Json& entry = arrivals.emplace_back(Json::array({arrival.id, as_size(arrival.category), arrival.target}));
    for (const auto& landing : arrival.landings) entry.push_back(to_json(landing));
  }
  return {{"policies", policies}, {"busiest_hour", counts.busiest_hour.hour}, {"busiest_arrivals", arrivals}};
}

Counts counts_from(const Json& run) {
  Counts counts;
  for (const Json& policy : run.at("policies")) {
    counts.policies.push_back(
        {Tallies::from_json(policy),
         std::chrono::nanoseconds{policy.at("planning_nanoseconds").get<std::int64_t>()}});
  }
  counts.busiest_hour.hour = run.at("busiest_hour");
  for (const Json& entry : run.at("busiest_arrivals")) {
    BusiestHour::Arrival arrival{entry.at(0), CategoryIndex{entry.at(1).get<std::size_t>()}, entry.at(2), {}};
    for (auto landing = entry.begin() + 3; landing != entry.end(); ++landing)
      arrival.landings.push_back(landing->is_null() ? std::nullopt
                                                    : std::optional(landing->get<std::int64_t>()));
    counts.busiest_hour.arrivals.push_back(std::move(arrival));
  }
  return counts;
}

Checkpoint checkpoint_from(const Json& run) {
  Checkpoint checkpoint;
  checkpoint.definition = run.at("definition");
  checkpoint.timetable = checksum_from(run.at("timetable"));
  if (const Json& shard = run.at("shard"); !shard.is_null())
    checkpoint.shard = Shard{shard.at(0), shard.at(1)};
  checkpoint.days = run.at("days");
  checkpoint.days_done = run.at("days_done");
  checkpoint.model = run.at("model");
  checkpoint.days_csv = checksum_from(run.at("days_csv"));
  if (const Json& landings = run.at("landings_csv"); !landings.is_null())
    checkpoint.landings_csv = checksum_from(landings);
  return checkpoint;
}

}  // namespace

void write_checkpoint(const fs::path& folder, const Checkpoint& checkpoint, const Counts& counts) {
  Json run{{"version", program_version()},
           {"definition", checkpoint.definition},
           {"timetable", checksum_json(checkpoint.timetable)},
           {"shard", checkpoint.shard ? Json{checkpoint.shard->index, checkpoint.shard->count} : Json()},
           {"days", checkpoint.days},
           {"days_done", checkpoint.days_done},
           {"days_csv", checksum_json(checkpoint.days_csv)},
           {"landings_csv", checkpoint.landings_csv ? checksum_json(*checkpoint.landings_csv) : Json()}};
  run.update(counts_json(counts));
  run["model"] = checkpoint.model;
  const std::string text = run.dump();
  write_whole_file(folder / checkpoint_name,
                   fmt::format("{{\"format_version\":{},\"crc32\":{},\"run\":{}}}\n", folder_format,
                               checksum_of(text).crc, text));
}

std::pair<Checkpoint, Counts> read_checkpoint(const fs::path& folder) {
  const fs::path file = folder / checkpoint_name;
  if (!fs::exists(file)) {
    throw InputError(fmt::format("{}: {}", folder.string(),
                                 fs::exists(folder) ? "the folder has no checkpoint.json, so it holds no run"
                                                    : "there is no such folder"));
  }
  const Json json = read_stored_json(file, StoredKind::checkpoint);
  try {
    return {checkpoint_from(json.at("run")), counts_from(json.at("run"))};
  } catch (const Json::exception&) {
    throw InputError(fmt::format("{}: the file is damaged", file.string()));
  }
}

}  // namespace arrivalsim
