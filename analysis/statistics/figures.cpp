#include "analysis/statistics/figures.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>
#include <stdexcept>

#include "analysis/statistics/weather_summary.hpp"
#include "sim/model/day_score.hpp"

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

SummaryField in_sweeps_as(std::string_view column, SummaryField field) {
  field.sweep_column = column;
  return field;
}

SummaryField for_hindsight(SummaryField field) {
  field.is_for_hindsight = true;
  return field;
}

/// From a column in grams. `factor` is the kilograms that a kilogram of fuel gives.
SummaryField kilograms_a_day(const char* path, double factor = 1) {
  SummaryField field = with_interval(per_day(path));
  field.factor = factor / 1000;
  return field;
}

Figure tallied(const char* path, decltype(SummaryField::from_tallies) make,
               std::vector<std::string_view> needs) {
  return {{}, nullptr, {{path, Fold::tallied, {}, std::move(make), std::move(needs)}}};
}

Figure delay_percentile(const char* path, int percent) {
  return tallied(
      path,
      [=](const breakdown::Source& source) { return breakdown::delay_percentile(source.tallies, percent); },
      {"delays"});
}

Figure delay_with_losses(const char* path, std::string_view sweep_column) {
  return {{}, nullptr, {in_sweeps_as(sweep_column, with_interval({path, Fold::with_losses}))}};
}

/// `value` of the day's bound, which only `hindsight` has.
template <class Value>
DayValue of_bound(const FlownDay& day, Value value) {
  return day.result.bound ? DayValue(value(*day.result.bound)) : std::nullopt;
}

using Flown = const FlownOperation&;

DayValue flight_count(Flown flown) { return flown.flights.size(); }
DayValue served_count(Flown flown) { return flown.delays.size(); }
DayValue lost_count(Flown flown) { return flown.lost(); }
DayValue longest_delay(Flown flown) {
  return flown.delays.empty() ? std::nullopt : DayValue(std::ranges::max(flown.delays));
}
DayValue sum_of_delays(Flown flown) { return std::reduce(flown.delays.begin(), flown.delays.end()); }
DayValue count_over_15min(Flown flown) { return flown.later_than(15min); }
DayValue longest_queue(Flown flown) { return flown.longest_queue(); }

template <DayValue (*Value)(Flown)>
DayValue of_arrivals(const FlownDay& day) {
  return Value(day.arrivals());
}

template <DayValue (*Value)(Flown)>
DayValue of_departures(const FlownDay& day) {
  return day.scenario.departures ? Value(day.operations[Operation::departure]) : std::nullopt;
}

Cost sum_over_approaches(const FlownDay& day, std::int32_t ApproachRecord::*part) {
  Cost sum = 0;
  for (const ApproachRecord& approach : day.arrivals().approaches) sum += approach.*part;
  return sum;
}

template <std::int32_t ApproachRecord::*Part>
DayValue sum_of_part(const FlownDay& day) {
  return day.scenario.airspace ? DayValue(sum_over_approaches(day, Part)) : std::nullopt;
}

DayValue fuel_of_both(const FlownDay& day) {
  const DayValue arriving = day.fuel(Operation::arrival);
  return arriving ? DayValue(*arriving + day.fuel(Operation::departure).value_or(0)) : std::nullopt;
}

DayValue delay_on_ground(const FlownDay& day) {
  return day.scenario.flow_control ? DayValue(sum_over_approaches(day, &ApproachRecord::ground))
                                   : std::nullopt;
}

DayValue delay_in_air(const FlownDay& day) {
  const DayValue ground = delay_on_ground(day);
  return ground ? DayValue(sum_of_delays(day.arrivals()).value_or(0) - *ground) : std::nullopt;
}

Figure needing(std::string_view key, Figure figure) {
  for (SummaryField& field : figure.fields) field.needed_key = key;
  return figure;
}

std::string weather_date_text(const Scenario& scenario, std::size_t day) {
  return scenario.weather ? scenario.weather->date_of(day).date : std::string();
}

std::string headwind_text(const Scenario& scenario, std::size_t day) {
  return scenario.weather ? fmt::format("{}", to_a_tenth(scenario.weather->date_of(day).outline.headwind))
                          : std::string();
}

template <Seconds WeatherOutline::*Time>
std::string minutes_text(const Scenario& scenario, std::size_t day) {
  return scenario.weather ? fmt::format("{}", in_minutes(scenario.weather->date_of(day).outline.*Time))
                          : std::string();
}

std::string stretch_text(const Scenario& scenario, std::size_t day) {
  return fmt::format("{}", scenario.conditions.on(date_text(scenario, day)).factor());
}

std::vector<Figure> figure_table() {
  using Day = const FlownDay&;
  return {
      {"flights", of_arrivals<flight_count>, {total("/flights")}},
      {"landed", of_arrivals<served_count>, {total("/landed")}},
      {"diverted",
       [](Day day) -> DayValue { return day.arrivals().lost() - day.arrivals().cancelled_arrivals(); },
       {total("/diverted"), with_interval(per_day("/diverted_per_day"))}},
      {.column = "mean_delay", .shown_dividend = "total_delay", .shown_divisor = "landed"},
      {"max_delay", of_arrivals<longest_delay>},
      {"cost", [](Day day) -> DayValue { return day.cost(); }, {per_day("/cost_per_day")}},
      {"total_delay", of_arrivals<sum_of_delays>, {with_interval(per("landed", "/delay/mean"))}},
      delay_percentile("/delay/p50", 50),
      delay_percentile("/delay/p90", 90),
      delay_percentile("/delay/p95", 95),
      delay_percentile("/delay/p99", 99),
      delay_percentile("/delay/max", 100),
      tallied("/intensity", breakdown::intensity, {"hour_ticks"}),
      {"go_arounds",
       [](Day day) -> DayValue {
         return std::ranges::count_if(day.arrivals().flights, &FlightRecord::went_around);
       },
       {total("/go_arounds")}},
      {"longest_queue",
       of_arrivals<longest_queue>,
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
         return of_bound(day,
                         [&](const DayBound& bound) { return cost_in_seconds(day.scenario, bound.cost); });
       },
       {for_hindsight(per_day("/lower_bound/cost_per_day"))}},
      tallied("/delay_histogram", breakdown::delay_histogram, {"delays"}),
      tallied("/shift_histogram", breakdown::shift_histogram, {"shifts"}),
      tallied("/by_category", breakdown::by_category, {"delays", "shifts", "diverted"}),
      tallied("/by_hour", breakdown::by_hour,
              {"hour_flights", "hour_landed", "hour_delay", "hour_landings", "hour_ticks"}),
      {"landed_over_15min",
       of_arrivals<count_over_15min>,
       {in_sweeps_as("share_over_15min", with_interval(per("landed", "/delay/share_over_15min")))}},

      {"departures", of_departures<flight_count>, {in_sweeps_as("departures", total("/departures/flights"))}},
      {"departed", of_departures<served_count>, {in_sweeps_as("departed", total("/departures/departed"))}},
      {"cancelled",
       of_departures<lost_count>,
       {in_sweeps_as("cancelled", total("/departures/cancelled")),
        with_interval(per_day("/departures/cancelled_per_day"))}},
      {.column = "departure_mean_delay",
       .shown_dividend = "departure_total_delay",
       .shown_divisor = "departed"},
      {"departure_max_delay", of_departures<longest_delay>},
      {"departure_total_delay",
       of_departures<sum_of_delays>,
       {in_sweeps_as("departure_mean_delay", with_interval(per("departed", "/departures/delay/mean")))}},
      delay_percentile("/departures/delay/p50", 50),
      delay_percentile("/departures/delay/p90", 90),
      delay_percentile("/departures/delay/p95", 95),
      delay_percentile("/departures/delay/p99", 99),
      delay_percentile("/departures/delay/max", 100),
      {"departed_over_15min",
       of_departures<count_over_15min>,
       {in_sweeps_as("departure_share_over_15min",
                     with_interval(per("departed", "/departures/delay/share_over_15min")))}},
      {"longest_departure_queue",
       of_departures<longest_queue>,
       {greatest("/departures/longest_queue"), per_day("/departures/mean_longest_queue")}},
      tallied("/departures/delay_histogram", breakdown::delay_histogram, {"delays"}),
      tallied("/departures/shift_histogram", breakdown::shift_histogram, {"shifts"}),
      tallied("/departures/by_category", breakdown::by_category, {"delays", "shifts", "diverted"}),
      tallied("/departures/by_hour", breakdown::by_hour,
              {"hour_flights", "hour_landed", "hour_delay", "hour_landings"}),
      {.column = "date", .text_of_day = date_text},
      {.column = "stretch", .text_of_day = stretch_text},
      delay_with_losses("/delay/mean_with_diversions", "mean_with_diversions"),
      delay_with_losses("/departures/delay/mean_with_diversions", "departure_mean_with_diversions"),

      {"fuel_grams",
       fuel_of_both,
       {in_sweeps_as("fuel_per_day", kilograms_a_day("/fuel_per_day")),
        in_sweeps_as("co2_per_day", kilograms_a_day("/co2_per_day", co2_per_fuel))}},
      {"departure_fuel_grams",
       [](Day day) { return day.scenario.departures ? day.fuel(Operation::departure) : std::nullopt; },
       {kilograms_a_day("/departures/fuel_per_day")}},
      needing("airspace",
              {"speed_control",
               sum_of_part<&ApproachRecord::speed_control>,
               {in_sweeps_as("mean_speed_control", per("landed", "/delay_parts/speed_control"))}}),
      needing("airspace", {"vectoring",
                           sum_of_part<&ApproachRecord::vectoring>,
                           {in_sweeps_as("mean_vectoring", per("landed", "/delay_parts/vectoring"))}}),
      needing("airspace", {"holding",
                           sum_of_part<&ApproachRecord::holding>,
                           {in_sweeps_as("mean_holding", per("landed", "/delay_parts/holding"))}}),
      needing("airspace", {"overtaking_orders",
                           [](Day day) {
                             return day.scenario.airspace ? DayValue(day.result.overtaking_orders)
                                                          : std::nullopt;
                           },
                           {total("/overtaking_orders")}}),
      needing("airspace",
              tallied("/by_route", breakdown::by_route, {"route_totals", "longest_stack", "stack_hours"})),
      {"infeasible_orders",
       [](Day day) -> DayValue { return day.result.infeasible_orders; },
       {total("/infeasible_orders")}},
      needing("runways", tallied("/by_runway", breakdown::by_runway,
                                 {"runway_hour_movements", "runway_hour_landed", "runway_hour_delay"})),

      {"cancelled_arrivals",
       [](Day day) -> DayValue { return day.arrivals().cancelled_arrivals(); },
       {in_sweeps_as("cancelled_arrivals", total("/cancelled_arrivals")),
        with_interval(per_day("/cancelled_arrivals_per_day"))}},
      {"lost_arrivals", of_arrivals<lost_count>, {with_interval(per_day("/lost_arrivals_per_day"))}},
      needing(
          "flow_control",
          {"ground", delay_on_ground, {in_sweeps_as("mean_ground", per("landed", "/delay_parts/ground"))}}),
      needing("flow_control",
              {"in_air",
               delay_in_air,
               {in_sweeps_as("mean_in_air", with_interval(per("landed", "/delay/mean_in_air")))}}),
      {.column = "weather_date", .text_of_day = weather_date_text},
      {.column = "surface_headwind", .text_of_day = headwind_text},
      {.column = "low_visibility_minutes", .text_of_day = minutes_text<&WeatherOutline::low_visibility>},
      {.column = "crosswind_minutes", .text_of_day = minutes_text<&WeatherOutline::closed>},
      {.column = "unreported_minutes", .text_of_day = minutes_text<&WeatherOutline::unreported>},
      needing("weather", tallied("/by_weather", breakdown::by_weather, {"weather_totals"})),
      needing("weather", tallied("/departures/by_weather", breakdown::by_weather, {"weather_totals"})),
  };
}

}  // namespace

bool SummaryField::is_in(const Json& summary) const {
  return needed_key.empty() || summary.contains(needed_key);
}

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

void DayRow::complete() {
  static const std::size_t lost = column_index("lost_arrivals");
  if (values[lost]) return;
  values[lost] = (*this)["diverted"];
  (*this)["cancelled_arrivals"] = 0;
}

std::optional<double> DayRow::ratio(std::string_view dividend, std::string_view divisor) const {
  const DayValue above = (*this)[dividend];
  const Cost below = (*this)[divisor].value_or(0);
  if (!above || below == 0) return std::nullopt;
  return static_cast<double>(*above) / static_cast<double>(below);
}

}  // namespace arrivalsim
