#include "analysis/checkpoint.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "analysis/json.hpp"
#include "analysis/tables.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

Json checksum_json(const Checksum& checksum) { return {{"bytes", checksum.bytes}, {"crc32", checksum.crc}}; }

Checksum checksum_from(const Json& json) { return {json.at("bytes"), json.at("crc32")}; }

Json read_verified(const fs::path& folder) {
  const fs::path file = folder / checkpoint_name;
  if (!fs::exists(file)) {
    throw InputError(fmt::format("{}: {}", folder.string(),
                                 fs::exists(folder) ? "the folder has no checkpoint.json, so it holds no run"
                                                    : "there is no such folder"));
  }
  Json json = read_json_file(file);
  if (json["crc32"] != checksum_of(json["run"].dump()).crc)
    throw InputError(fmt::format("{}: the file is damaged", file.string()));
  return std::move(json["run"]);
}

}  // namespace

void write_checkpoint(const fs::path& folder, const Checkpoint& checkpoint, Statistics& statistics) {
  Json policies = Json::array();
  for (std::size_t policy = 0; policy < statistics.flights.size(); ++policy) {
    Json& counts =
        policies.emplace_back(Json{{"planning_nanoseconds", statistics.planning_time[policy].count()}});
    for (const auto& [name, histogram] : statistics.flights[policy].named()) {
      Json& pairs = counts[name] = Json::array();
      for (const auto& [value, count] : histogram->entries()) pairs.insert(pairs.end(), {value, count});
    }
  }
  Json arrivals = Json::array();
  for (const BusiestHour::Arrival& arrival : statistics.busiest_hour.arrivals) {
    Json& entry = arrivals.emplace_back(Json::array({arrival.id, arrival.category, arrival.target}));
    for (const auto& landing : arrival.landings) entry.push_back(landing ? Json(*landing) : Json());
  }
  const Json run{
      {"version", program_version()},
      {"definition", checkpoint.definition},
      {"timetable", checksum_json(checkpoint.timetable)},
      {"shard", checkpoint.shard ? Json{checkpoint.shard->index, checkpoint.shard->count} : Json()},
      {"days", checkpoint.days},
      {"days_done", checkpoint.days_done},
      {"days_csv", checksum_json(checkpoint.days_csv)},
      {"landings_csv", checkpoint.landings_csv ? checksum_json(*checkpoint.landings_csv) : Json()},
      {"policies", policies},
      {"busiest_hour", statistics.busiest_hour.hour},
      {"busiest_arrivals", arrivals}};
  const std::string text = run.dump();
  write_whole_file(folder / checkpoint_name,
                   fmt::format("{{\"format_version\":{},\"crc32\":{},\"run\":{}}}\n", format_version,
                               checksum_of(text).crc, text));
}

Checkpoint read_checkpoint(const fs::path& folder) {
  const Json run = read_verified(folder);
  Checkpoint checkpoint;
  checkpoint.version = run.at("version");
  checkpoint.definition = run.at("definition");
  checkpoint.timetable = checksum_from(run.at("timetable"));
  if (const Json& shard = run.at("shard"); !shard.is_null())
    checkpoint.shard = Shard{shard.at(0), shard.at(1)};
  checkpoint.days = run.at("days");
  checkpoint.days_done = run.at("days_done");
  checkpoint.days_csv = checksum_from(run.at("days_csv"));
  if (const Json& landings = run.at("landings_csv"); !landings.is_null())
    checkpoint.landings_csv = checksum_from(landings);
  return checkpoint;
}

fs::path stored_table(const fs::path& folder, const char* name) {
  return fs::exists(unfinished(folder / name)) ? unfinished(folder / name) : folder / name;
}

void verify_tables(const fs::path& folder, const Checkpoint& checkpoint) {
  const auto verify = [&](const char* name, const Checksum& expected) {
    const fs::path file = stored_table(folder, name);
    if (scan_file(file, expected.bytes) != expected) {
      throw InputError(fmt::format("{}: the file is damaged: it is not as it was written", file.string()));
    }
  };
  verify("days.csv", checkpoint.days_csv);
  if (checkpoint.landings_csv) verify("landings.csv", *checkpoint.landings_csv);
}

void add_stored_days(const fs::path& folder, const Scenario& scenario, Statistics& statistics) {
  const Json run = read_verified(folder);
  std::vector<std::string> names;
  for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
    names.push_back(scenario.policies[policy].name);
    const Json& counts = run.at("policies").at(policy);
    statistics.planning_time[policy] +=
        std::chrono::nanoseconds{counts.at("planning_nanoseconds").get<std::int64_t>()};
    for (const auto& [name, histogram] : statistics.flights[policy].named()) {
      const Json& pairs = counts.at(name);
      for (std::size_t index = 0; index + 1 < pairs.size(); index += 2)
        histogram->add(pairs[index], pairs[index + 1]);
    }
  }
  for (const Json& entry : run.at("busiest_arrivals")) {
    statistics.busiest_hour.hour = run.at("busiest_hour");
    statistics.busiest_hour.arrivals.push_back({entry.at(0), entry.at(1), entry.at(2), {}});
    for (auto landing = entry.begin() + 3; landing != entry.end(); ++landing) {
      statistics.busiest_hour.arrivals.back().landings.push_back(
          landing->is_null() ? std::nullopt : std::optional(landing->get<std::int64_t>()));
    }
  }
  const fs::path file = stored_table(folder, "days.csv");
  DaysReader reader(file.string(), names, [&](std::span<const DayRow> rows) { statistics.days.add(rows); });
  scan_file(file, checksum_from(run.at("days_csv")).bytes,
            [&](std::string_view piece) { reader.read(piece); });
}

std::string difference(const Checkpoint& stored, const Checkpoint& wanted) {
  std::istringstream stored_lines(stored.definition);
  std::istringstream wanted_lines(wanted.definition);
  while (stored_lines || wanted_lines) {
    std::string has;
    std::string wants;
    std::getline(stored_lines >> std::ws, has);
    std::getline(wanted_lines >> std::ws, wants);
    if (has != wants) return fmt::format("its scenario has `{}` in place of `{}`", has, wants);
  }
  if (stored.timetable != wanted.timetable) return "its timetable has other content";
  if (stored.landings_csv.has_value() != wanted.landings_csv.has_value()) {
    return stored.landings_csv ? "it was run with --landings" : "it was run without --landings";
  }
  return {};
}

}  // namespace arrivalsim
