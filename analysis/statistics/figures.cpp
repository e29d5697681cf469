#include "analysis/statistics/figures.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>
#include <stdexcept>

#include "analysis/statistics/breakdowns.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using Fold = SummaryField::Fold;

SummaryField total(const char* path) { return {path, Fold::total}; }
SummaryField greatest(const char* path) { return {path, Fold::greatest}; }
SummaryField per_day(const char* path) { return {path, Fold::per_day}; }
SummaryField per(std::string_view divisor, const char* path) { return {path, Fold::ratio, divisor}; }

SummaryField with_interval(SummaryField field) {
  field.has_interval = true;
  return field;
}

SummaryField also_in_sweeps(SummaryField field) {
  field.is_in_sweep_csv = true;
  return field;
}

SummaryField for_hindsight(SummaryField field) {
  field.is_for_hindsight = true;
  return field;
}

Figure tallied(const char* path, decltype(SummaryField::from_tallies) make,
               std::vector<std::string_view> needs) {
  return {{}, nullptr, {{path, Fold::tallied, {}, std::move(make), std::move(needs)}}};
}

Figure delay_percentile(const char* path, int percent) {
  return tallied(path,
                 [=](const Tallies& tallies, const Separation&) {
                   return breakdown::delay_percentile(tallies, percent);
                 },
                 {"delays"});
}

/// `value` of the day's bound, which only `hindsight` has.
template <class Value>
DayValue of_bound(const FlownDay& day, Value value) {
  return day.result.bound ? DayValue(value(*day.result.bound)) : std::nullopt;
}

std::vector<Figure> figure_table() {
  using Day = const FlownDay&;
  return {
      {"flights", [](Day day) -> DayValue { return day.flights.size(); }, {total("/flights")}},
      {"landed", [](Day day) -> DayValue { return day.delays.size(); }, {total("/landed")}},
      {"diverted",
       [](Day day) -> DayValue { return day.flights.size() - day.delays.size(); },
       {total("/diverted"), with_interval(per_day("/diverted_per_day"))}},
      {.column = "mean_delay", .shown_dividend = "total_delay", .shown_divisor = "landed"},
      {"max_delay",
       [](Day day) { return day.delays.empty() ? std::nullopt : DayValue(std::ranges::max(day.delays)); }},
      {"cost", [](Day day) -> DayValue { return day.cost(); }, {per_day("/cost_per_day")}},
      {"total_delay",
       [](Day day) -> DayValue { return std::reduce(day.delays.begin(), day.delays.end()); },
       {with_interval(per("landed", "/delay/mean"))}},
      delay_percentile("/delay/p50", 50),
      delay_percentile("/delay/p90", 90),
      delay_percentile("/delay/p95", 95),
      delay_percentile("/delay/p99", 99),
      delay_percentile("/delay/max", 100),
      tallied("/intensity", breakdown::intensity, {"hour_ticks"}),
      {"go_arounds",
       [](Day day) -> DayValue { return std::ranges::count_if(day.flights, &FlightRecord::went_around); },
       {total("/go_arounds")}},
      {"longest_queue",
       [](Day day) -> DayValue { return day.longest_queue(); },
       {greatest("/longest_queue"), per_day("/mean_longest_queue")}},
      {"plan_changes",
       [](Day day) -> DayValue { return day.result.plan_changes; },
       {total("/plan_changes"), per("flights", "/plan_changes_per_flight")}},
      {"ticks", [](Day day) -> DayValue { return day.result.ticks; }, {total("/ticks")}},
      {"unproven_ticks",
       [](Day day) -> DayValue { return day.result.unproven_ticks; },
       {total("/unproven_ticks")}},
      {"unproven_day",
       [](Day day) { return of_bound(day, [](const DayBound& bound) { return bound.reached ? 0 : 1; }); },
       {for_hindsight(total("/unproven_days"))}},
      {"diverted_bound",
       [](Day day) { return of_bound(day, std::mem_fn(&DayBound::diversions)); },
       {for_hindsight(total("/lower_bound/diverted"))}},
      {"cost_bound",
       [](Day day) {
         return of_bound(day, [&](const DayBound& bound) {
           return bound.landed_cost + day.cost_of_a_diversion() * static_cast<Cost>(bound.diversions);
         });
       },
       {for_hindsight(per_day("/lower_bound/cost_per_day"))}},
      tallied("/delay_histogram", breakdown::delay_histogram, {"delays"}),
      tallied("/shift_histogram", breakdown::shift_histogram, {"shifts"}),
      tallied("/by_category", breakdown::by_category, {"delays", "shifts", "diverted"}),
      tallied("/by_hour", breakdown::by_hour,
              {"hour_flights", "hour_landed", "hour_delay", "hour_landings", "hour_ticks"}),
      {"landed_over_15min",
       [](Day day) -> DayValue { return day.landed_later_than(15min); },
       {also_in_sweeps(with_interval(per("landed", "/delay/share_over_15min")))}},
  };
}

}  // namespace

const std::vector<Figure>& figures() {
  static const std::vector<Figure> table = figure_table();
  return table;
}

const std::vector<const Figure*>& day_columns() {
  static const std::vector<const Figure*> columns = [] {
    std::vector<const Figure*> found;
    for (const Figure& figure : figures()) {
      if (!figure.column.empty()) found.push_back(&figure);
    }
    return found;
  }();
  return columns;
}

std::size_t column_index(std::string_view column) {
  const auto found = std::ranges::find(day_columns(), column, &Figure::column);
  if (found == day_columns().end()) throw std::logic_error("no figure has the column " + std::string(column));
  return static_cast<std::size_t>(found - day_columns().begin());
}

DayRow DayRow::of(const FlownDay& day) {
  DayRow row;
  std::ranges::transform(day_columns(), row.values.begin(), [&](const Figure* figure) {
    return figure->of_day != nullptr ? figure->of_day(day) : std::nullopt;
  });
  return row;
}

std::optional<double> DayRow::ratio(std::string_view dividend, std::string_view divisor) const {
  const DayValue above = (*this)[dividend];
  const Cost below = (*this)[divisor].value_or(0);
  if (!above || below == 0) return std::nullopt;
  return static_cast<double>(*above) / static_cast<double>(below);
}

}  // namespace arrivalsim
