#include "scenarios/sections/traffic_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "scenarios/sections/timetable_section.hpp"
#include "scenarios/text/spelling.hpp"
#include "sim/model/demand.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr auto process_words = std::to_array<std::string_view>({"poisson", "scheduled"});

Key<TrafficSection> mix_key(Operation operation) {
  if (operation == Operation::departure) {
    return {"mix", &TrafficSection::mix, mix_form(),
            "Weights by category or by aircraft type; one left out has none. Default: the arrivals' mix."};
  }
  return Key("mix", &TrafficSection::mix, mix_form(),
             "Weights by category or by aircraft type; one left out has none. Default: equal categories.")
      .by_default([](TrafficSection& section, const Names& categories) {
        if (!section.file) section.mix = StatedMix{equal_mix(categories.size())};
      });
}

bool has_mix_by_type(const TrafficSection& section) {
  const auto is_by_type = [](const std::optional<StatedMix>& mix) { return mix && !mix->types.empty(); };
  return is_by_type(section.mix) || std::ranges::any_of(section.periods, is_by_type, &StatedPeriod::mix);
}

std::string has_file(const TrafficSection& section) {
  return section.file ? "describes generated traffic, so it cannot stand beside \"file\"" : "";
}

std::string has_file_but_no_slot(const TrafficSection& section) {
  return section.file && !section.timetable.slot
             ? R"(describes generated traffic or counts, so beside "file" it needs "slot")"
             : "";
}

std::string lacks_file(const TrafficSection& section) {
  return section.file ? "" : "describes a timetable, so it needs \"file\" beside it";
}

}  // namespace

Form<std::string> path_form(const std::function<std::string(const std::filesystem::path&)>& copy_name) {
  Form<std::string> path = form::name().then([](const Field& field, const std::string& name) {
    if (name.find('\0') != std::string::npos) field.expected("the path of a file");
  });
  path.write = [=](const std::string& file, const Names&) { return copy_name(file); };
  return path;
}

std::string plain_extension(const std::filesystem::path& file) {
  const auto extension_of = [](const std::filesystem::path& path) {
    constexpr std::size_t longest = 8;
    const std::string own = folded(path.extension().string());
    const bool is_plain =
        own.size() > 1 && own.size() <= longest && is_letter(own[1]) &&
        std::ranges::all_of(own.substr(1), [](char c) { return is_letter(c) || is_digit(c); });
    return is_plain ? own : std::string();
  };
  const std::string extension = extension_of(file);
  return extension == ".gz" ? extension_of(file.stem()) + extension : extension;
}

std::string timetable_copy_name(Operation operation, const std::filesystem::path& file) {
  std::string extension = plain_extension(file);
  if (extension.empty() || extension == ".tsv" || extension == ".txt") extension = ".csv";
  return (operation == Operation::arrival ? "timetable" : "departure-timetable") + extension;
}

KeyTable<TrafficSection> traffic_keys(Operation operation) {
  KeyTable<TrafficSection> table{
      {Key("file", &TrafficSection::file, path_form(std::bind_front(timetable_copy_name, operation)),
           "A timetable, relative to this file: CSV, a workbook, JSON or SSIM, which may be gzipped.")},
      {.layout = Layout::block,
       .more_schema = R"("oneOf": [{"required": ["periods"]}, {"required": ["file"]}])"}};
  for (const Key<TimetableOptions>& key : timetable_keys(operation)) {
    Key<TrafficSection> own = key.inside(&TrafficSection::timetable);
    // Generated traffic needs two of them too: one for a mix by type, and one to meet the weather.
    if (key.facts().name == "types") {
      table.keys.push_back(std::move(own).written_if(
          [](const TrafficSection& section) { return section.file || !section.timetable.types.empty(); }));
    } else {
      table.keys.push_back(key.facts().name == "timezone" ? own : std::move(own).unless(lacks_file));
    }
  }
  table.keys.push_back(Key("process", &TrafficSection::process,
                           form::one_of<Process>("process", process_words),
                           "Random times, or evenly spaced slots.")
                           .by_default("poisson")
                           .unless(has_file));
  table.keys.push_back(mix_key(operation).unless(has_file_but_no_slot));
  table.keys.push_back(Key("periods", &TrafficSection::periods, periods_form(operation),
                           "Demand through the day. Periods may not overlap.")
                           .unless(has_file));
  table.add(
      &TrafficSection::traffic,
      {
          Key("scale", &Traffic::scale, form::number(0, max_factor), "Multiplies demand.").by_default("1"),
          Key("lateness_sd", &Traffic::lateness_sd, form::duration(0s, 24h),
              "Standard deviation by which each target moves, afresh each day.")
              .by_default("0s"),
          Key("lateness_mean", &Traffic::lateness_mean, form::signed_duration(24h),
              "By how much the targets are late on average. It is negative if they are early.")
              .by_default("0s")
              .written_if([](const Traffic& traffic) { return traffic.lateness_mean != 0s; }),
      });
  table.keys.push_back(Key("taxi", &TrafficSection::taxi, form::duration(0s, 3h),
                           operation == Operation::arrival
                               ? "For times at the stand: a landing is due this much sooner."
                               : "For times at the stand: a take-off is due this much later.")
                           .by_default("0s")
                           .written_if([](const TrafficSection& section) { return section.taxi != 0s; })
                           .unless(lacks_file));
  return table;
}

void complete_traffic(const Field& field, const SeparationSection& separation, TrafficSection& section,
                      const Scenario* airport, const Scenario* demand_of) {
  TimetableOptions& options = section.timetable;
  options.categories = separation.table.categories();
  options.scheme = separation.preset ? separation.preset->wake_scheme : WakeScheme::none;
  if (section.file) {
    options.has_lateness = section.traffic.lateness_sd > 0s;
    options.has_mix = section.mix.has_value();
    options.to_runway = section.traffic.to_runway =
        options.operation == Operation::arrival ? -section.taxi : section.taxi;
    check_timetable_keys(field, options);
    section.traffic.slot = options.slot.value_or(0s);
    if (section.mix) section.traffic.drawn_mix = resolve_mix(*section.mix, options);
    return;
  }
  if (section.periods.empty())
    field.fail(R"(needs "periods" to generate flights, or "file" to read a timetable)");
  if (const auto types = field.find("types"); types && !has_mix_by_type(section))
    types->fail(R"(gives aircraft types their categories, so it needs "file" beside it, or a mix by type)");

  GeneratedTraffic generated{section.process, section.mix ? resolve_mix(*section.mix, options) : Mix{}, {}};
  for (StatedPeriod& stated : section.periods) {
    if (demand_of != nullptr) {
      stated.rate = stated.rate_for(capacity_behind_load(*demand_of, stated.from));
      stated.load.reset();
      stated.intensity.reset();
    }
    Period& period = generated.periods.emplace_back(Period{stated.from, stated.to});
    if (stated.mix) period.mix = resolve_mix(*stated.mix, options);
    period.is_by_load = !stated.rate;
    period.rate = stated.rate_for(
        period.is_by_load ? capacity_behind_load(*airport, generated.mix_of(period).categories) : 0);
  }
  section.traffic.source = std::move(generated);
}

void check_demand(const Field& field, const Traffic& traffic, const std::optional<Field>& overall_field,
                  double overall_scale) {
  const double highest = highest_scale(traffic);
  const double scale = traffic.scale * overall_scale;
  if (scale <= highest) return;

  std::string excess =
      fmt::format("more than the limit of {} flights a day", with_commas(max_flights_per_day));
  Field culprit = field;
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
    culprit = field.require("periods");
    const Period busiest = std::ranges::max(generated->periods, {}, &Period::rate);
    if (scale > max_flights_per_hour / busiest.rate) {
      excess = fmt::format("{:.6g} {} an hour, past the limit of {}", busiest.rate * scale,
                           field.key() == "departures" ? "departures" : "arrivals", max_flights_per_hour);
      for (const Field& item : field.require("periods").items(period_limit)) {
        if (item.require("from").day_time() == busiest.from) culprit = item;
      }
    }
  }
  if (highest < 1) culprit.fail("gives " + excess);
  const bool is_overall = overall_field && overall_scale > 1;
  const double most = highest / (is_overall ? traffic.scale : overall_scale);
  (is_overall ? *overall_field : field.require("scale"))
      .fail(fmt::format("gives {}; the scale can be at most {}", excess, std::floor(most * 1000) / 1000));
}

}  // namespace arrivalsim
