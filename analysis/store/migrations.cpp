#include "analysis/store/migrations.hpp"

#include <fmt/core.h>

#include <array>
#include <cstring>
#include <nlohmann/json.hpp>

#include "analysis/statistics/figures.hpp"
#include "analysis/store/files.hpp"
#include "analysis/store/release.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

// Format 2 records which model simulated the days.
void from_format_1(StoredKind kind, Json& json) {
  if (kind == StoredKind::checkpoint) json.at("run")["model"] = 1;
  if (kind == StoredKind::summary) json["model_changes"] = Json::array();
}

/// Step k takes a file from format k + 1 to the next.
constexpr std::array format_steps{from_format_1};
static_assert(format_steps.size() + 1 == folder_format, "a new format needs a step, and a stored example");

/// A figure that came after a summary was written is null in it, so a new figure needs no step.
void add_newer_figures(Json& summary) {
  for (Json& policy : summary.at("policies")) {
    for (const Figure& figure : figures()) {
      for (const SummaryField& field : figure.fields) {
        if (field.is_for_hindsight && policy.at("use") != hindsight_policy) continue;
        if (!field.is_in(summary)) continue;
        if (field.operation() == Operation::departure && !policy.contains("departures")) continue;
        policy[Json::json_pointer(field.path)];  // This makes it where it is missing.
        if (field.has_interval) policy[Json::json_pointer(field.interval_path())];
      }
    }
  }
}

void refuse_newer_writer(const std::filesystem::path& file, const Json& written) {
  const std::string version = written.value("version", "0");
  if (strverscmp(version.c_str(), program_version().c_str()) > 0) refuse_as_newer(file, "it is " + version);
  if (const int model = written.value("model", 0); model > model_revision)
    refuse_as_newer(file, fmt::format("its model is revision {}", model));
}

}  // namespace

void refuse_as_newer(const std::filesystem::path& file, const std::string& evidence) {
  throw InputError(
      {file.string()},
      fmt::format(
          "written by a newer release of arrivalsim ({}) than this one, {}; update arrivalsim to open it",
          evidence, program_version()));
}

Json read_stored_json(const std::filesystem::path& file, StoredKind kind) {
  const auto damaged = [&] {
    return InputError({file.string()}, "the file is damaged, or was not written by arrivalsim");
  };
  Json json = Json::parse(read_stored_file(file), nullptr, false);
  try {
    const Json& format = json.at("format_version");
    if (!format.is_number_unsigned() || format == 0) throw damaged();
    if (format > folder_format) refuse_as_newer(file, "its format_version is " + format.dump());
    const bool is_checkpoint = kind == StoredKind::checkpoint;
    if (is_checkpoint && json.at("crc32") != checksum_of(json.at("run").dump()).crc) throw damaged();
    refuse_newer_writer(file, is_checkpoint ? json.at("run") : json);

    for (const auto step : std::span(format_steps).subspan(format.get<std::size_t>() - 1)) step(kind, json);
    json["format_version"] = folder_format;
    if (kind == StoredKind::summary) add_newer_figures(json);
  } catch (const Json::exception&) {
    throw damaged();
  }
  return json;
}

Json read_answer(const std::filesystem::path& file) {
  Json answer = Json::parse(read_stored_file(file), nullptr, false);
  if (answer.is_object() && answer.value("format_version", Json(0)) > answer_format)
    refuse_as_newer(file, "its format_version is " + answer["format_version"].dump());
  return answer;
}

}  // namespace arrivalsim
