#include "analysis/store/migrations.hpp"

#include <fmt/core.h>

#include <array>
#include <cstring>
#include <nlohmann/json.hpp>

#include "analysis/statistics/figures.hpp"
#include "analysis/store/files.hpp"
#include "analysis/store/release.hpp"
#include "scenarios/timetable/time_zone.hpp"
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

struct ModelChange {
  /// The first `model_revision` that has it.
  int revision;
  const char* what;
  bool (*bears_on)(const ScenarioFile&, const Json& summary);
};

bool has_unproven_orders(const ScenarioFile& /*file*/, const Json& summary) {
  return std::ranges::any_of(summary.at("policies"), [](const Json& policy) {
    return policy.at("use") == "search" || policy.value("unproven_ticks", 0) > 0 ||
           policy.value("unproven_days", 0) > 0;
  });
}

bool has_summer_time_after_2037(const ScenarioFile& file, const Json& /*summary*/) {
  using namespace std::chrono;
  const std::optional<TimetableSource>& timetable = file.timetables[Operation::arrival];
  if (!timetable || std::get<Timetable>(file.scenario.traffic.source).back().date < "2038") return false;
  const std::optional<TimeZone> zone = TimeZone::find(timetable->options.timezone.value_or(""));
  return zone &&
         zone->offset_at(sys_days{2040y / January / 1}) != zone->offset_at(sys_days{2040y / July / 1});
}

bool has_foreign_code_page(const ScenarioFile& file, const Json& /*summary*/) {
  const std::optional<TimetableSource>& timetable = file.timetables[Operation::arrival];
  const std::string code_page = timetable ? timetable->guessed_code_page : "";
  return !code_page.empty() && code_page != "WINDOWS-1252";
}

bool has_timetable_once_misread(const ScenarioFile& file, const Json& /*summary*/) {
  return std::ranges::any_of(file.timetables.values, [](const auto& timetable) {
    return timetable && timetable->rows.was_once_misread;
  });
}

constexpr auto model_changes = std::to_array<ModelChange>({
    {2, "lost summer time after 2037", has_summer_time_after_2037},
    {2, "may have guessed another code page for the timetable, and so read other ids or kept other rows",
     has_foreign_code_page},
    {3, "lost less runway time to spacing error, and less still with a longer freeze",
     [](const ScenarioFile& file, const Json&) { return file.scenario.uncertainty.spacing_sd.count() > 0; }},
    {4, "settled for other orders wherever it could not prove the best", has_unproven_orders},
    {4, "read other dates, types or rows from this timetable", has_timetable_once_misread},
});
static_assert(model_changes.back().revision == model_revision, "a new revision must say what it changes");

/// A figure that came after a summary was written is null in it, so a new figure needs no step.
void add_newer_figures(Json& summary) {
  for (Json& policy : summary.at("policies")) {
    for (const Figure& figure : figures()) {
      for (const SummaryField& field : figure.fields) {
        if (field.is_for_hindsight && policy.at("use") != hindsight_policy) continue;
        if (field.is_for_airspace && !summary.contains("airspace")) continue;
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

std::vector<std::string> model_changes_since(int oldest, const ScenarioFile& file, const Json& summary) {
  std::vector<std::string> sentences;
  for (const ModelChange& change : model_changes) {
    if (change.revision <= oldest || !change.bears_on(file, summary)) continue;
    sentences.push_back(
        fmt::format("Some or all of these days were simulated by an earlier release, which {}. Run the "
                    "scenario afresh to "
                    "have every day by this one.",
                    change.what));
  }
  return sentences;
}

Json read_answer(const std::filesystem::path& file) {
  Json answer = Json::parse(read_stored_file(file), nullptr, false);
  if (answer.is_object() && answer.value("format_version", Json(0)) > answer_format)
    refuse_as_newer(file, "its format_version is " + answer["format_version"].dump());
  return answer;
}

}  // namespace arrivalsim
