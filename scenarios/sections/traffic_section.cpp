#include "scenarios/sections/traffic_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "scenarios/sections/timetable_section.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr auto process_words = std::to_array<std::string_view>({"poisson", "scheduled"});

Form<std::string> timetable_path(Operation operation) {
  Form<std::string> path = form::name().then([](const Field& field, const std::string& name) {
    if (name.find('\0') != std::string::npos) field.expected("the path of a file");
  });
  path.write = [=](const std::string&, const Names&) { return timetable_copy_names[operation]; };
  return path;
}

void turn_into_shares(const Field& field, CategoryMix& mix) {
  const double total = std::accumulate(mix.begin(), mix.end(), 0.0);
  if (total == 0) field.fail("needs a category with a weight above 0");
  // Shares that already sum to 1 stay as they are, so that reading them back changes no bit.
  if (std::abs(total - 1) <= 1e-13) return;
  for (double& share : mix) share /= total;
}

Key<GeneratedTraffic> mix_key(Operation operation) {
  const Form<CategoryMix> shares = form::by_category(form::number(0, 1e9)).then(turn_into_shares);
  if (operation == Operation::departure) {
    // Left empty, it is filled in once the arrivals are known.
    return Key("mix", &GeneratedTraffic::mix, shares,
               "Weights by category; one left out has none. Default: the arrivals' mix.")
        .written_if([](const GeneratedTraffic& traffic) { return !traffic.mix.empty(); });
  }
  return Key("mix", &GeneratedTraffic::mix, shares,
             "Weights by category; one left out has none. Default: equal.")
      .by_default([](GeneratedTraffic& traffic, const Names& categories) {
        traffic.mix = equal_mix(categories.size());
      });
}

std::vector<Key<GeneratedTraffic>> generated_keys(Operation operation) {
  return {
      Key("process", &GeneratedTraffic::process, form::one_of<Process>("process", process_words),
          "Random times, or evenly spaced slots.")
          .by_default("poisson"),
      mix_key(operation),
  };
}

std::string has_file(const TrafficSection& section) {
  return section.file ? "describes generated traffic, so it cannot stand beside \"file\"" : "";
}

std::string lacks_file(const TrafficSection& section) {
  return section.file ? "" : "describes a timetable, so it needs \"file\" beside it";
}

}  // namespace

KeyTable<TrafficSection> traffic_keys(Operation operation) {
  KeyTable<TrafficSection> table{
      {Key("file", &TrafficSection::file, timetable_path(operation),
           "A CSV timetable, relative to this file.")},
      {.layout = Layout::block,
       .more_schema = R"("oneOf": [{"required": ["periods"]}, {"required": ["file"]}])"}};
  table.add(&TrafficSection::timetable, timetable_keys(operation), lacks_file);
  table.add(&TrafficSection::generated, generated_keys(operation), has_file);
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
      });
  return table;
}

void complete_traffic(const Field& field, const SeparationSection& separation, TrafficSection& section) {
  if (section.file) {
    TimetableOptions& options = section.timetable;
    options.categories = separation.table.categories();
    options.scheme = separation.preset ? separation.preset->wake_scheme : WakeScheme::none;
    options.has_lateness = section.traffic.lateness_sd > 0s;
    check_timetable_keys(field, options);
    return;
  }
  if (section.periods.empty())
    field.fail(R"(needs "periods" to generate flights, or "file" to read a timetable)");
  const CategoryMix& mix = section.generated.mix;
  const double capacity = mix.empty() ? 0 : separation.table.first_come_capacity(mix);
  for (const StatedPeriod& stated : section.periods)
    section.generated.periods.push_back({stated.from, stated.to, stated.rate_for(capacity)});
  section.traffic.source = section.generated;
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
