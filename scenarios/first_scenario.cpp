#include "scenarios/first_scenario.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/aircraft/separation_presets.hpp"
#include "scenarios/draft/airport_choice.hpp"
#include "scenarios/draft/flight_guesses.hpp"
#include "scenarios/draft/table_choice.hpp"
#include "scenarios/draft/time_guesses.hpp"
#include "scenarios/draft/trial_reading.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/yaml/yaml_text.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

void complete_draft(TableSide& side, const SeparationPreset& preset, const TableFile& file) {
  side.draft.options.categories = preset.categories;
  side.draft.options.scheme = preset.wake_scheme;
  guess_times(side);
  guess_aircraft(side);
  guess_dropped_rows(side);
  settle_by_reading(side.draft, file, side.sample.file_name);
  guess_observed_times(side);
}

std::string flights_text(const ScenarioFile& file) {
  std::string text;
  for (const Operation operation : both_operations) {
    const std::optional<TimetableSource>& timetable = file.timetables[operation];
    if (!timetable) continue;
    const std::size_t flights = timetable->rows.flights;
    const std::string_view noun = plural_name(operation);
    text += fmt::format("{}{} {}", text.empty() ? "" : " and ", flights,
                        noun.substr(0, noun.size() - (flights == 1 ? 1 : 0)));
  }
  return fmt::format("That makes {} on {} {}.", text, file.scenario.days,
                     file.scenario.days == 1 ? "day" : "days");
}

std::string reading_text(const TableSide& side, const RowAccount& rows) {
  std::string text = fmt::format("For the {}, times are {}. Rows: {} read, {} used",
                                 plural_name(side.operation()), rows.clock, rows.rows, rows.used);
  if (rows.filtered > 0) text += fmt::format(", {} filtered by `where`", rows.filtered);
  for (const auto& [reason, count] : rows.skipped) text += fmt::format(", {} skipped ({})", count, reason);
  return rows.unused_columns.empty()
             ? text + '.'
             : fmt::format("{}. Not used: {}.", text, quoted_list(rows.unused_columns, 20));
}

/// Reads the scenario back as `run` will, and adds what that tells.
DraftedScenario checked_draft(const std::vector<TableSide*>& sides, const std::string& scheme,
                              const std::string& choice, const std::string& bytes,
                              const DraftRequest& request) {
  std::string keys =
      fmt::format("\n# The wake scheme: icao, recat-eu, faa-cwt or faa-classic.\nseparation: {}\n", scheme);
  keys +=
      "\n# A flight's luck goes by its id, so a what-if that adds flights leaves the others as they "
      "were.\ndraws: by-id\n";
  for (const TableSide* side : sides) keys += '\n' + section_text(side->draft, request.path.string());
  if (sides.back()->draft.options.operation == Operation::departure)
    keys +=
        "\n# The first is the baseline. tower makes gaps for departures, as controllers do.\npolicies: "
        "[tower, swap]\n";
  const std::filesystem::path own_name = "the drafted scenario";
  const ScenarioFile file = read_scenario(own_name, {}, [&](const std::filesystem::path& path, std::size_t) {
    return path == own_name ? keys : bytes;
  });

  std::string text =
      yaml_comment(fmt::format("A first scenario for {}. {} {}", in_quotes(request.path.filename().string()),
                               choice, flights_text(file)));
  text += "# Check the guesses below, then give it to `arrivalsim check` and `arrivalsim run`.\n" + keys;
  DraftedScenario drafted{std::move(text), {}};
  std::vector<std::string> warnings = file.warnings_to_store;
  for (const TableSide* side : sides) {
    for (const std::string& doubt : side->draft.doubts) {
      if (std::ranges::count(warnings, doubt) > 0) continue;
      warnings.push_back(doubt);
      drafted.warnings.push_back({{request.file_name}, doubt});
    }
    if (const std::optional<TimetableSource>& source = file.timetables[side->operation()])
      drafted.text += '\n' + yaml_comment(reading_text(*side, source->rows));
  }
  if (!warnings.empty()) drafted.text += "\n# As it stands, it has these warnings.\n";
  for (const std::string& warning : warnings) drafted.text += yaml_comment("* " + warning);
  return drafted;
}

}  // namespace

DraftedScenario draft_scenario(const std::string& bytes, const DraftRequest& request) {
  const TableFile file =
      read_tables(bytes, request.file_name, {},
                  {"--sheet", request.sheet ? std::vector{*request.sheet} : std::vector<std::string>{}});
  TableChoice tables{file, request.file_name, request.sheet.has_value()};
  std::vector<TableSide*> sides = tables.sides();
  std::string choice = choose_airport(sides, request.airport);

  std::string scheme = "icao";
  for (const TableSide* side : sides) {
    // A side may lack the letters that tell faa-cwt from recat-eu.
    if (scheme != "faa-cwt") scheme = scheme_of_letters(*side).value_or(scheme);
  }
  const SeparationPreset& preset = *std::ranges::find(separation_presets(), scheme, &SeparationPreset::name);
  complete_draft(*sides.front(), preset, file);
  if (sides.size() == 1) return checked_draft(sides, preset.name, choice, bytes, request);
  try {
    complete_draft(*sides.back(), preset, file);
    return checked_draft(sides, preset.name, choice, bytes, request);
  } catch (const InputError& error) {
    // Without its file and line, which may be those of the draft that is now given up.
    Fault fault = error.fault();
    fault.place = {.key = fault.place.key};
    const std::string loss = "the departures are left out, which understates delay: " + fault.text();
    DraftedScenario drafted =
        checked_draft({sides.front()}, preset.name, choice + " But " + loss + '.', bytes, request);
    drafted.warnings.push_back({{request.file_name}, loss});
    return drafted;
  }
}

std::string starter_scenario() {
  return R"(# A made-up day. Change it to fit your airport, then `arrivalsim check` and `arrivalsim run` it.
# If you have a file of flights, `arrivalsim init FILE` writes its scenario.
days: 200

# A what-if that adds a period leaves the flights of the others as they were.
draws: by-id

# The wake scheme: icao, recat-eu, faa-cwt or faa-classic.
separation: icao

traffic:
  # Weights by category, or by aircraft type, as in {A320: 8, B77W: 2}.
  mix: {medium: 0.85, heavy: 0.15}
  # Arrivals an hour, at random times.
  periods:
    - {from: "06:00", to: "09:00", rate: 30}
    - {from: "09:00", to: "22:00", rate: 20}

# For take-offs from the same runway:
# departures:
#   periods: [{from: "06:00", to: "22:00", rate: 15}]

# To give them a runway of their own:
# runways:
#   north: {use: arrivals}
#   south: {use: departures}

# The first is the baseline. tower works as controllers do, which with arrivals alone is first come, first served.
policies: [tower, swap, exact]
)";
}

}  // namespace arrivalsim
