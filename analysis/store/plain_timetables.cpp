#include "analysis/store/plain_timetables.hpp"

#include <fmt/core.h>

#include "analysis/store/checkpoint.hpp"
#include "analysis/store/csv_rows.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/sections/traffic_section.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// The columns that some flight of a timetable needs.
struct PlainColumns {
  PlainColumns(const Timetable& timetable, const TimetableOptions& options)
      : runway(options.runway_column.has_value()),
        earliest(options.earliest_column.has_value()),
        latest(options.latest_column.has_value()) {
    bool has_type = false;
    bool lacks_type = false;
    for (const TimetableDay& day : timetable) {
      for (const TimetableFlight& flight : day.flights) {
        has_type = has_type || !flight.type.empty();
        lacks_type = lacks_type || (flight.type.empty() && flight.category != options.unknown_type);
        route = route || flight.route;
        airline = airline || !flight.airline.empty();
      }
    }
    type = has_type && !lacks_type;
  }

  /// Those that are read only where the scenario names them.
  [[nodiscard]] std::vector<const char*> named() const {
    std::vector<const char*> names;
    if (runway) names.push_back("runway");
    if (earliest) names.push_back("earliest");
    if (latest) names.push_back("latest");
    return names;
  }

  /// Types are kept if they give every flight its category, so that it can be tried under another wake
  /// scheme.
  bool type = false;
  bool route = false;
  bool airline = false;
  bool runway, earliest, latest;
};

/// A name that was read from such a file already has its apostrophe, and must not gain another each time.
std::string name_cell(std::string_view id) {
  const bool is_guarded =
      id.size() > 1 && id.front() == '\'' && std::string_view("=+-@").find(id[1]) != std::string_view::npos;
  return csv_text(id.substr(is_guarded ? 1 : 0));
}

std::string plain_time_text(const TimetableDay& day, Seconds time, Seconds day_starts) {
  const auto later = std::chrono::floor<std::chrono::days>(time);
  // The midnight that ends a day would otherwise be read as the start of the next.
  const bool is_day_end = time == 24h && day_starts == 0s;
  const Seconds clock = is_day_end ? time : time - later;
  std::string text =
      day.date.empty()
          ? ""
          : iso_date(date_from_iso(day.date) + (is_day_end ? std::chrono::days{0} : later)) + ' ';
  text += fmt::format("{:02}:{:02}:{:02}", clock / 1h, clock / 1min % 60, clock.count() % 60);
  if (day.offset) text += offset_text(*day.offset);
  return text;
}

std::string plain_timetable_text(const Scenario& scenario, const Timetable& timetable,
                                 const TimetableOptions& options, const PlainColumns& columns) {
  std::string text =
      fmt::format("id,time,{}{}", columns.type ? "type" : "category", columns.route ? ",route" : "");
  for (const char* name : columns.named()) text += fmt::format(",{}", name);
  text += columns.airline ? ",airline\n" : "\n";
  for (const TimetableDay& day : timetable) {
    for (const TimetableFlight& flight : day.flights) {
      const auto time_after = [&](std::optional<std::int32_t> seconds) {
        return seconds ? plain_time_text(day, flight.target + Seconds{*seconds}, options.day_starts) : "";
      };
      text += fmt::format(
          "{},{},{}", flight.is_named ? name_cell(flight.id) : "", time_after(0),
          csv_text(columns.type ? flight.type : category_name(scenario.separation, flight.category)));
      if (columns.route)
        text +=
            ',' + (flight.route
                       ? csv_text(scenario.route_name({options.operation, flight.category, *flight.route}))
                       : "");
      if (columns.runway)
        text += ',' + (flight.runway ? csv_text(scenario.airfield.runways[*flight.runway].name) : "");
      if (columns.earliest) text += ',' + time_after(flight.window.earliest);
      if (columns.latest) text += ',' + time_after(flight.window.latest);
      if (columns.airline) text += ',' + name_cell(flight.airline);
      text += '\n';
    }
  }
  return text;
}

}  // namespace

ScenarioFile with_plain_timetables(const ScenarioFile& file, const ByOperation<Timetable>& flights,
                                   const std::vector<Override>& changes, const std::string& origin) {
  std::map<std::filesystem::path, std::string> files{{scenario_copy_name, file.definition}};
  if (file.weather) files[file.weather->copy_name] = file.weather->bytes;
  std::vector<Override> overrides;
  for (const Operation operation : both_operations) {
    const std::optional<TimetableSource>& source = file.timetables[operation];
    if (!source) continue;
    const auto set = [&](const std::string& key, const std::string& value) {
      overrides.push_back({section_name(operation) + '.' + key, value, origin});
    };
    const PlainColumns columns(flights[operation], source->options);
    files[timetable_copy_name(operation)] =
        plain_timetable_text(file.scenario, flights[operation], source->options, columns);
    set("file", timetable_copy_name(operation));
    for (const char* key : {"columns", "where", "category", "bad_rows", "date_order", "encoding", "sheet",
                            "dates", "time_unit"})
      set(key, "null");
    // Each row is now a flight, though it may equal another once the columns that parted them are gone.
    set("same_flight", "[]");
    if (!columns.type) {
      set("types", "null");
      set("unknown_type", "null");
    }
    for (const char* name : columns.named()) set(fmt::format("columns.{}", name), name);
  }
  overrides.insert(overrides.end(), changes.begin(), changes.end());
  return read_scenario(scenario_copy_name, overrides,
                       [&](const std::filesystem::path& name, std::size_t) { return files.at(name); });
}

std::set<std::string> plain_copy_names(const ScenarioFile& file) {
  std::set<std::string> names{scenario_copy_name};
  for (const Operation operation : both_operations) {
    if (file.timetables[operation]) names.insert(timetable_copy_name(operation));
  }
  if (file.weather) names.insert(file.weather->copy_name);
  return names;
}

}  // namespace arrivalsim
