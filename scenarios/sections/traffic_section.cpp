#include "scenarios/sections/traffic_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "scenarios/sections/timetable_section.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr auto process_words = std::to_array<std::string_view>({"poisson", "scheduled"});

Form<std::string> timetable_path() {
  Form<std::string> path = form::name().then([](const Field& field, const std::string& name) {
    if (name.find('\0') != std::string::npos) field.expected("the path of a file");
  });
  path.write = [](const std::string&, const Names&) { return timetable_copy_name; };
  return path;
}

void turn_into_shares(const Field& field, CategoryMix& mix) {
  const double total = std::accumulate(mix.begin(), mix.end(), 0.0);
  if (total == 0) field.fail("needs a category with a weight above 0");
  // Shares that already sum to 1 stay as they are, so that reading them back changes no bit.
  if (std::abs(total - 1) <= 1e-13) return;
  for (double& share : mix) share /= total;
}

std::vector<Key<GeneratedTraffic>> generated_keys() {
  return {
      Key("process", &GeneratedTraffic::process, form::one_of<Process>("process", process_words),
          "Random arrivals, or evenly spaced slots.")
          .by_default("poisson"),
      Key("mix", &GeneratedTraffic::mix, form::by_category(form::number(0, 1e9)).then(turn_into_shares),
          "Weights by category; one left out has none. Default: equal.")
          .by_default([](GeneratedTraffic& traffic, const Names& categories) {
            traffic.mix.assign(categories.size(), 1 / static_cast<double>(categories.size()));
          }),
  };
}

std::string has_file(const TrafficSection& section) {
  return section.file ? "describes generated traffic, so it cannot stand beside \"file\"" : "";
}

std::string lacks_file(const TrafficSection& section) {
  return section.file ? "" : "describes a timetable, so it needs \"file\" beside it";
}

KeyTable<TrafficSection> traffic_keys() {
  KeyTable<TrafficSection> table{
      {Key("file", &TrafficSection::file, timetable_path(), "A CSV timetable, relative to this file.")},
      {.layout = Layout::block,
       .more_schema = R"("oneOf": [{"required": ["periods"]}, {"required": ["file"]}])"}};
  table.add(&TrafficSection::timetable, timetable_keys(), lacks_file);
  table.add(&TrafficSection::generated, generated_keys(), has_file);
  table.keys.push_back(Key("periods", &TrafficSection::periods, periods_form(),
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

}  // namespace

Form<TrafficSection> traffic_form() { return traffic_keys().form(); }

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
  const double capacity = separation.table.first_come_capacity(section.generated.mix);
  for (const StatedPeriod& stated : section.periods)
    section.generated.periods.push_back({stated.from, stated.to, stated.rate_for(capacity)});
  section.traffic.source = section.generated;
}

void check_demand(const Field& field, const Traffic& traffic) {
  const double highest = highest_scale(traffic);
  if (traffic.scale <= highest) return;

  std::string excess =
      fmt::format("more than the limit of {} flights a day", with_commas(max_flights_per_day));
  Field culprit = field;
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
    culprit = field.require("periods");
    const Period busiest = std::ranges::max(generated->periods, {}, &Period::rate);
    if (traffic.scale > max_arrivals_per_hour / busiest.rate) {
      excess = fmt::format("{:.6g} arrivals an hour, past the limit of {}", busiest.rate * traffic.scale,
                           max_arrivals_per_hour);
      for (const Field& item : field.require("periods").items(period_limit)) {
        if (item.require("from").day_time() == busiest.from) culprit = item;
      }
    }
  }
  if (highest < 1) culprit.fail("gives " + excess);
  field.require("scale").fail(
      fmt::format("gives {}; the scale can be at most {}", excess, std::floor(highest * 1000) / 1000));
}

}  // namespace arrivalsim
