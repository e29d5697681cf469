#include "scenarios/scenario_definition.hpp"

#include <fmt/format.h>

#include "scenarios/day_time.hpp"
#include "scenarios/duration.hpp"
#include "scenarios/yaml_text.hpp"

namespace arrivalsim {
namespace {

using Parts = std::vector<std::string>;

std::string braced(const Parts& pairs) { return fmt::format("{{{}}}", fmt::join(pairs, ", ")); }
std::string bracketed(const Parts& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }
std::string pair(std::string_view key, std::string_view value) { return fmt::format("{}: {}", key, value); }
std::string time_text(Seconds time) { return yaml_text(day_time_text(time)); }

/// `key` with its `lines` indented below it.
std::string block(std::string_view key, const Parts& lines) {
  std::string text = fmt::format("{}:", key);
  for (const char character : fmt::format("\n{}", fmt::join(lines, "\n"))) {
    text += character;
    if (character == '\n') text += "  ";
  }
  return text;
}

std::string block_list(std::string_view key, Parts items) {
  for (std::string& item : items) item.insert(0, "- ");
  return items.empty() ? pair(key, "[]") : block(key, items);
}

template <class Value, class Write>
std::string by_category(const Names& categories, const std::vector<Value>& values, Write write) {
  Parts pairs;
  for (Category category = 0; category < categories.size(); ++category) {
    pairs.push_back(pair(yaml_text(categories[category]), write(values[category])));
  }
  return braced(pairs);
}

std::string preset_text(const SeparationPreset& preset) {
  if (!preset.approach && preset.buffer.count() == 0) return pair("separation", preset.name);
  Parts lines{pair("scheme", preset.name)};
  if (preset.approach) {
    const FinalApproach& approach = *preset.approach;
    lines.push_back(pair("radar_minimum", yaml_number(approach.radar_minimum)));
    lines.push_back(pair("common_path", yaml_number(approach.common_path)));
    lines.push_back(pair("speeds", by_category(preset.categories, approach.speeds, yaml_number)));
    lines.push_back(pair("occupancy", by_category(preset.categories, approach.occupancy, duration_text)));
  }
  lines.push_back(pair("buffer", duration_text(preset.buffer)));
  return block("separation", lines);
}

std::string table_text(const Separation& table) {
  Parts categories;
  Parts rows;
  for (Category leader = 0; leader < table.size(); ++leader) {
    categories.push_back(yaml_text(table.categories()[leader]));
    Parts cells;
    for (Category follower = 0; follower < table.size(); ++follower)
      cells.push_back(std::to_string(table(leader, follower).count()));
    rows.push_back(bracketed(cells));
  }
  return block("separation", {pair("categories", bracketed(categories)), block_list("seconds", rows)});
}

std::string demand_text(const Period& period, const StatedDemand& demand) {
  if (const auto* load = std::get_if<double>(&demand)) return pair("load", yaml_number(*load));
  if (const auto* named = std::get_if<NamedLoad>(&demand))
    return pair("intensity", intensity_keywords.word(*named));
  return pair("rate", yaml_number(period.rate));
}

Parts generated_lines(const GeneratedTraffic& traffic, const std::vector<StatedDemand>& demands,
                      const Names& categories) {
  Parts periods;
  for (std::size_t index = 0; index < demands.size(); ++index) {
    const Period& period = traffic.periods[index];
    periods.push_back(braced({pair("from", time_text(period.from)), pair("to", time_text(period.to)),
                              demand_text(period, demands[index])}));
  }
  return {pair("process", process_keywords.word(traffic.process)),
          pair("mix", by_category(categories, traffic.mix, yaml_number)), block_list("periods", periods)};
}

Parts timetable_lines(const TimetableOptions& options) {
  const auto category_text = [&](Category category) { return yaml_text(options.categories[category]); };
  Parts columns;
  const auto add_column = [&](std::string_view key, const std::optional<std::string>& header) {
    if (header) columns.push_back(pair(key, yaml_text(*header)));
  };
  add_column("id", options.id_column);
  add_column("time", options.time_column);
  add_column("date", options.date_column);
  add_column("type", options.type_column);
  add_column("category", options.category_column);
  Parts where;
  for (const auto& [column, value] : options.where)
    where.push_back(pair(yaml_text(column), yaml_text(value)));
  Parts types;
  for (const auto& [type, category] : options.types)
    types.push_back(pair(yaml_text(type), category_text(category)));

  Parts lines{pair("file", "timetable.csv"), pair("columns", braced(columns)), pair("where", braced(where)),
              pair("types", braced(types))};
  lines.push_back(options.unknown_type
                      ? pair("unknown_type", category_text(*options.unknown_type))
                      : pair("unknown_type", skip_keywords.word(options.skip_unknown_types)));
  if (options.category) lines.push_back(pair("category", category_text(*options.category)));
  lines.push_back(pair("bad_rows", skip_keywords.word(options.skip_bad_rows)));
  lines.push_back(pair("date_order", date_order_keywords.word(options.date_order)));
  if (options.timezone) lines.push_back(pair("timezone", yaml_text(*options.timezone)));
  lines.push_back(pair("day_starts", time_text(options.day_starts)));
  return lines;
}

std::string traffic_text(const Scenario& scenario, const StatedTraffic& stated) {
  const Traffic& traffic = scenario.traffic;
  Parts lines = stated.timetable ? timetable_lines(*stated.timetable)
                                 : generated_lines(std::get<GeneratedTraffic>(traffic.source), stated.demands,
                                                   scenario.separation.categories());
  lines.push_back(pair("scale", yaml_number(traffic.scale)));
  lines.push_back(pair("lateness_sd", duration_text(traffic.lateness_sd)));
  return block("traffic", lines);
}

std::string window_text(const Window& window) {
  return braced({pair("max_advance", duration_text(window.max_advance)),
                 pair("max_delay", duration_text(window.max_delay)),
                 pair("diversion_delay", duration_text(window.diversion_delay))});
}

std::string planning_text(const Planning& planning) {
  return braced({pair("tick", duration_text(planning.tick)), pair("horizon", duration_text(planning.horizon)),
                 pair("freeze", duration_text(planning.freeze)),
                 pair("objective", objective_keywords.word(planning.objective))});
}

std::string uncertainty_text(const Uncertainty& noise) {
  return braced(
      {pair("eta_sd", duration_text(noise.eta_sd)), pair("spacing_sd", duration_text(noise.spacing_sd)),
       pair("pop_ups", yaml_number(noise.pop_ups)), pair("go_arounds", yaml_number(noise.go_arounds))});
}

std::string policies_text(const std::vector<PolicyChoice>& policies) {
  Parts items;
  for (const PolicyChoice& policy : policies) {
    Parts pairs{pair("name", yaml_text(policy.name)), pair("use", yaml_text(policy.use))};
    if (policy.max_shift) pairs.push_back(pair("max_shift", std::to_string(*policy.max_shift)));
    pairs.push_back(pair("effort", yaml_number(policy.effort)));
    items.push_back(braced(pairs));
  }
  return block_list("policies", items);
}

std::string events_text(const std::vector<RunwayEvent>& events) {
  Parts items;
  for (const RunwayEvent& event : events) {
    const Restriction& rule = event.restriction;
    Parts pairs{
        pair("from", time_text(rule.from)), pair("to", time_text(rule.to)),
        rule.closed ? pair("runway", "closed") : pair("min_separation", duration_text(rule.min_separation)),
        pair("probability", yaml_number(event.probability))};
    if (event.notice) pairs.push_back(pair("notice", duration_text(*event.notice)));
    items.push_back(braced(pairs));
  }
  return block_list("events", items);
}

}  // namespace

std::string write_definition(const Scenario& scenario, const std::optional<SeparationPreset>& preset,
                             const StatedTraffic& stated) {
  const Parts lines{pair("format_version", "1"),
                    pair("name", yaml_text(scenario.name)),
                    pair("seed", std::to_string(scenario.seed)),
                    preset ? preset_text(*preset) : table_text(scenario.separation),
                    traffic_text(scenario, stated),
                    pair("window", window_text(scenario.window)),
                    pair("planning", planning_text(scenario.planning)),
                    policies_text(scenario.policies),
                    pair("uncertainty", uncertainty_text(scenario.uncertainty)),
                    events_text(scenario.events)};
  return fmt::format("{}\n", fmt::join(lines, "\n"));
}

}  // namespace arrivalsim
