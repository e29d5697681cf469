#include "analysis/store/checkpoint.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "analysis/store/migrations.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

Json checksum_json(const Checksum& checksum) { return {{"bytes", checksum.bytes}, {"crc32", checksum.crc}}; }

Checksum checksum_from(const Json& json) { return {json.at("bytes"), json.at("crc32")}; }

Json counts_json(const Counts& counts) {
  Json policies = Json::array();
  for (const auto& [tallies, planning_time, groups] : counts.policies) {
    Json& policy = policies.emplace_back(Json{{"planning_nanoseconds", planning_time.count()}});
    policy.update(tallies[Operation::arrival].json());
    groups[Operation::arrival].store_in(policy);
    if (tallies[Operation::departure].empty()) continue;
    policy["departures"] = tallies[Operation::departure].json();
    groups[Operation::departure].store_in(policy["departures"]);
  }
  // The departures are among these, told apart by their categories.
  Json arrivals = Json::array();
  for (const BusiestHour::Movement& movement : counts.busiest_hour.movements) {
    Json& entry =
        arrivals.emplace_back(Json::array({movement.id, as_size(movement.category), movement.target}));
    for (const auto& time : movement.times) entry.push_back(to_json(time));
  }
  Json json{
      {"policies", policies}, {"busiest_hour", counts.busiest_hour.hour}, {"busiest_arrivals", arrivals}};
  for (const BusiestHour::Movement& movement : counts.busiest_hour.movements) {
    if (!movement.runways.empty()) json["busiest_runways"].push_back(movement.runways);
  }
  if (!counts.replay.empty()) json["replay"] = counts.replay;
  return json;
}

Counts counts_from(const Json& run) {
  Counts counts;
  for (const Json& policy : run.at("policies")) {
    const Json departures = policy.value("departures", Json::object());
    counts.policies.push_back(
        {{{Tallies::from_json(policy), Tallies::from_json(departures)}},
         std::chrono::nanoseconds{policy.at("planning_nanoseconds").get<std::int64_t>()},
         {{GroupTotals::from_json(policy), GroupTotals::from_json(departures)}}});
  }
  counts.replay = run.value("replay", "");
  counts.busiest_hour.hour = run.at("busiest_hour");
  for (const Json& entry : run.at("busiest_arrivals")) {
    BusiestHour::Movement movement{
        entry.at(0), CategoryIndex{entry.at(1).get<std::size_t>()}, entry.at(2), {}};
    for (auto landing = entry.begin() + 3; landing != entry.end(); ++landing)
      movement.times.push_back(landing->is_null() ? std::nullopt
                                                  : std::optional(landing->get<std::int64_t>()));
    if (run.contains("busiest_runways"))
      run["busiest_runways"].at(counts.busiest_hour.movements.size()).get_to(movement.runways);
    counts.busiest_hour.movements.push_back(std::move(movement));
  }
  return counts;
}

Checkpoint checkpoint_from(const Json& run) {
  Checkpoint checkpoint;
  checkpoint.definition = run.at("definition");
  checkpoint.timetables[Operation::arrival] = checksum_from(run.at("timetable"));
  if (run.contains("departure_timetable"))
    checkpoint.timetables[Operation::departure] = checksum_from(run["departure_timetable"]);
  if (run.contains("weather")) checkpoint.weather = checksum_from(run["weather"]);
  if (const Json& shard = run.at("shard"); !shard.is_null())
    checkpoint.shard = Shard{shard.at(0), shard.at(1)};
  checkpoint.days = run.at("days");
  checkpoint.warnings = run.value("warnings", std::vector<std::string>());
  checkpoint.days_done = run.at("days_done");
  checkpoint.model = run.at("model");
  checkpoint.days_csv = checksum_from(run.at("days_csv"));
  if (const Json& landings = run.at("landings_csv"); !landings.is_null())
    checkpoint.flight_tables[Operation::arrival] = checksum_from(landings);
  if (run.contains("takeoffs_csv"))
    checkpoint.flight_tables[Operation::departure] = checksum_from(run["takeoffs_csv"]);
  return checkpoint;
}

}  // namespace

void write_checkpoint(const fs::path& folder, const Checkpoint& checkpoint, const Counts& counts) {
  const auto& [timetable, departure_timetable] = checkpoint.timetables.values;
  const auto& [landings, takeoffs] = checkpoint.flight_tables.values;
  Json run{{"version", program_version()},
           {"definition", checkpoint.definition},
           {"timetable", checksum_json(timetable)},
           {"shard", checkpoint.shard ? Json{checkpoint.shard->index, checkpoint.shard->count} : Json()},
           {"days", checkpoint.days},
           {"days_done", checkpoint.days_done},
           {"days_csv", checksum_json(checkpoint.days_csv)},
           {"landings_csv", landings ? checksum_json(*landings) : Json()}};
  run.update(counts_json(counts));
  run["model"] = checkpoint.model;
  if (departure_timetable.bytes > 0) run["departure_timetable"] = checksum_json(departure_timetable);
  if (checkpoint.weather.bytes > 0) run["weather"] = checksum_json(checkpoint.weather);
  if (takeoffs) run["takeoffs_csv"] = checksum_json(*takeoffs);
  if (!checkpoint.warnings.empty()) run["warnings"] = checkpoint.warnings;
  const std::string text = run.dump(-1, ' ', false, Json::error_handler_t::replace);
  write_whole_file(folder / checkpoint_name,
                   fmt::format("{{\"format_version\":{},\"crc32\":{},\"run\":{}}}\n", folder_format,
                               checksum_of(text).crc, text));
}

std::pair<Checkpoint, Counts> read_checkpoint(const fs::path& folder) {
  const fs::path file = folder / checkpoint_name;
  if (!fs::exists(file)) {
    throw InputError({folder.string()}, fs::exists(folder)
                                            ? "the folder has no checkpoint.json, so it holds no run"
                                            : "there is no such folder");
  }
  const Json json = read_stored_json(file, StoredKind::checkpoint);
  try {
    return {checkpoint_from(json.at("run")), counts_from(json.at("run"))};
  } catch (const Json::exception&) {
    throw InputError({file.string()}, "the file is damaged");
  }
}

}  // namespace arrivalsim
