#include "scenarios/traffic_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

#include "scenarios/day_time.hpp"
#include "scenarios/timetable_section.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// By `NamedLoad`.
constexpr std::array named_loads{0.6, 0.95, 1.25};

/// A bound on factors that keeps their products finite. The limits on demand are checked on the products.
constexpr double max_factor = 1e6;

std::vector<double> read_mix(const std::optional<Field>& field, const Names& categories) {
  std::vector<double> mix(categories.size(), field ? 0 : 1);
  if (field) {
    for (const Field& weight : field->members()) {
      const Category category = weight.key_choice(categories, "category");
      mix[category] = weight.number(0, 1e9);
    }
    if (std::ranges::max(mix) == 0) field->fail("needs a category with a weight above 0");
  }
  // Shares that already sum to 1 stay as they are, so that reading them back changes no bit.
  const double total = std::accumulate(mix.begin(), mix.end(), 0.0);
  if (std::abs(total - 1) > 1e-13) {
    for (double& share : mix) share /= total;
  }
  return mix;
}

struct StatedPeriod {
  Field field;
  Period period;
  StatedDemand demand;
};

StatedPeriod read_period(const Field& field, double capacity) {
  field.allow_keys({"from", "to", "rate", "load", "intensity"});
  StatedPeriod stated{field, {}, {}};
  Period& period = stated.period;
  std::tie(period.from, period.to) = field.from_and_to();
  const Field demand = field.require_one_of({"rate", "load", "intensity"});
  if (field.find("rate")) {
    period.rate = demand.number(0, max_factor);
  } else if (field.find("load")) {
    period.rate = capacity * stated.demand.emplace<double>(demand.number(0, max_factor));
  } else {
    const NamedLoad named = intensity_keywords.read(demand);
    stated.demand = named;
    period.rate = capacity * named_loads[static_cast<std::size_t>(named)];
  }
  return stated;
}

/// In time order.
std::vector<StatedPeriod> read_periods(const Field& field, double capacity) {
  std::vector<StatedPeriod> periods;
  for (const Field& item : field.items(period_limit)) periods.push_back(read_period(item, capacity));
  if (periods.empty()) field.expected("at least one period");
  std::ranges::stable_sort(periods, {}, [](const StatedPeriod& stated) { return stated.period.from; });
  for (std::size_t index = 1; index < periods.size(); ++index) {
    const Period& before = periods[index - 1].period;
    if (periods[index].period.from >= before.to) continue;
    periods[index].field.fail(
        fmt::format("overlaps the period from {} to {}; periods may touch, but not overlap",
                    day_time_text(before.from), day_time_text(before.to)));
  }
  return periods;
}

void read_generated(const Field& field, const Separation& separation, TrafficSection& section) {
  GeneratedTraffic generated;
  if (const auto process = field.find("process")) generated.process = process_keywords.read(*process);
  generated.mix = read_mix(field.find("mix"), separation.categories());
  for (const StatedPeriod& stated :
       read_periods(field.require("periods"), separation.first_come_capacity(generated.mix))) {
    generated.periods.push_back(stated.period);
    section.stated.demands.push_back(stated.demand);
  }
  section.traffic.source = std::move(generated);
}

}  // namespace

TrafficSection read_traffic(const Field& field, const SeparationSection& separation) {
  const Names generated_keys{"process", "mix", "periods"};
  Names keys{"file", "scale", "lateness_sd"};
  keys.insert(keys.begin(), generated_keys.begin(), generated_keys.end());
  keys.insert(keys.end(), timetable_keys().begin(), timetable_keys().end());
  field.allow_keys(keys);

  TrafficSection section;
  Traffic& traffic = section.traffic;
  if (const auto scale = field.find("scale")) traffic.scale = scale->number(0, max_factor);
  if (const auto lateness = field.find("lateness_sd")) traffic.lateness_sd = lateness->duration(0s, 24h);
  if (field.find("file")) {
    field.forbid_keys(generated_keys, "describes generated traffic, so it cannot stand beside \"file\"");
    TimetableOptions options = read_timetable_options(field, separation);
    options.has_lateness = traffic.lateness_sd > 0s;
    section.stated.timetable = std::move(options);
  } else {
    field.forbid_keys(timetable_keys(), "describes a timetable, so it needs \"file\" beside it");
    if (!field.find("periods"))
      field.fail(R"(needs "periods" to generate flights, or "file" to read a timetable)");
    read_generated(field, separation.table, section);
  }
  return section;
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
        if (item.from_and_to().first == busiest.from) culprit = item;
      }
    }
  }
  if (highest < 1) culprit.fail("gives " + excess);
  field.require("scale").fail(
      fmt::format("gives {}; the scale can be at most {}", excess, std::floor(highest * 1000) / 1000));
}

}  // namespace arrivalsim
