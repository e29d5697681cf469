#include "scenarios/sections/period_section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "scenarios/text/day_time.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

/// The load that each `Intensity` stands for.
constexpr std::array named_loads{0.6, 0.95, 1.25};

KeyTable<StatedPeriod> period_keys(Operation operation) {
  return {
      {
          Key("from", &StatedPeriod::from, form::time_of_day(), "When it starts.").required(),
          Key("to", &StatedPeriod::to, form::time_of_day(), "When it ends; 26:00 is two the next morning.")
              .required(),
          Key("rate", &StatedPeriod::rate, form::number(0, max_factor), "Flights an hour."),
          Key("load", &StatedPeriod::load, form::number(0, max_factor),
              "For arrivals: a share of what the airport lands in first-come order, with no departures."),
          Key("intensity", &StatedPeriod::intensity, form::one_of<Intensity>("intensity", intensity_names),
              "A load of 0.6, 0.95 or 1.25."),
          Key("mix", &StatedPeriod::mix, mix_form(),
              "Its own weights by category or by aircraft type. Default: those beside periods."),
      },
      operation == Operation::arrival
          ? MapRules{.exactly_one_of = {"rate", "load", "intensity"}}
          : MapRules{
                .more_schema =
                    R"("not": {"anyOf": [{"required": ["load"]}, {"required": ["intensity"]}]}, "anyOf": [{"required": ["rate"]}])"}};
}

void sort_periods(const Field& field, std::vector<StatedPeriod>& periods) {
  if (periods.empty()) field.expected("at least one period");
  std::vector<std::size_t> by_start(periods.size());
  std::iota(by_start.begin(), by_start.end(), std::size_t{0});
  std::ranges::stable_sort(by_start, {}, [&](std::size_t item) { return periods[item].from; });
  std::vector<StatedPeriod> sorted;
  for (const std::size_t item : by_start) {
    if (!sorted.empty() && periods[item].from < sorted.back().to) {
      field.items(period_limit)[item].fail(
          fmt::format("overlaps the period from {} to {}; periods may touch, but not overlap",
                      day_time_text(sorted.back().from), day_time_text(sorted.back().to)));
    }
    sorted.push_back(periods[item]);
  }
  periods = std::move(sorted);
}

}  // namespace

double StatedPeriod::rate_for(double capacity) const {
  if (intensity) return capacity * named_loads[static_cast<std::size_t>(*intensity)];
  return load ? capacity * *load : rate.value_or(0);
}

Form<std::vector<StatedPeriod>> periods_form(Operation operation) {
  const auto check = [=](const Field& field, const StatedPeriod& period) {
    field.check_from_before_to();
    if (operation == Operation::arrival) return;
    if (period.load || period.intensity) {
      field.require(period.load ? "load" : "intensity")
          .fail(
              R"(is a share of what the airport can land, so it is only for arrivals; give departures a "rate")");
    }
    if (!period.rate) field.fail(R"(missing key "rate")");
  };
  return form::list(period_keys(operation).form().then(check), 1, period_limit).then(sort_periods);
}

}  // namespace arrivalsim
