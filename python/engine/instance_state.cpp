// An instance as plain values, for pickles and for instances that are built by hand. Users store these, so a
// key never changes, and a new one needs a default.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "python/engine/asked_instance.hpp"
#include "python/engine/bindings.hpp"
#include "scenarios/aircraft/separation_presets.hpp"
#include "scheduler/problem/objective.hpp"

namespace arrivalsim {
namespace {

namespace nb = nanobind;

using Time = std::int64_t;
using Rows = std::vector<std::vector<Time>>;
/// The fields of each struct, in its order.
using AircraftRow = std::tuple<Category, Time, Time, Time, std::int64_t, std::int64_t, std::size_t,
                               std::optional<std::uint32_t>>;
/// Its operation is true for departures.
using RestrictionRow = std::tuple<Time, Time, bool, Time, std::optional<bool>, std::uint64_t,
                                  std::optional<Time>, std::optional<std::size_t>>;
using RunwayCategoryRow = std::pair<std::size_t, Category>;

std::optional<Time> plain_time(std::optional<Seconds> time) {
  return time ? std::optional(time->count()) : std::nullopt;
}

std::optional<Seconds> typed_time(std::optional<Time> time) {
  return time ? std::optional(Seconds{*time}) : std::nullopt;
}

Rows rows_of(const Separation& table) {
  Rows rows(table.size());
  for (Category leader = 0; leader < table.size(); ++leader) {
    for (Category follower = 0; follower < table.size(); ++follower)
      rows[leader].push_back(table(leader, follower).count());
  }
  return rows;
}

nb::dict state_of(const AskedInstance& instance) {
  std::vector<AircraftRow> aircraft;
  std::vector<std::int64_t> ids;
  for (const auto& [category, earliest, target, latest, early_cost, late_cost, overtaken, route] :
       instance.aircraft) {
    aircraft.emplace_back(category, earliest.count(), target.count(), latest.count(), early_cost, late_cost,
                          overtaken, route);
    ids.push_back(instance.id_of(ids.size()));
  }
  std::vector<RestrictionRow> restrictions;
  for (const auto& [from, to, closed, gap, only, categories, previous, runway] : instance.restrictions) {
    restrictions.emplace_back(from.count(), to.count(), closed, gap.count(),
                              only ? std::optional(*only == Operation::departure) : std::nullopt, categories,
                              plain_time(previous), runway);
  }
  std::vector<RunwayCategoryRow> runway_categories;
  for (const auto& [runway, kind] : instance.runway_categories) runway_categories.emplace_back(runway, kind);

  nb::dict state;
  state["categories"] = instance.separation.categories();
  state["separation"] = rows_of(instance.separation);
  state["aircraft"] = aircraft;
  state["objective"] = std::string(objective_name(instance.objective));
  state["max_shift"] = instance.max_shift;
  state["restrictions"] = restrictions;
  state["previous_landing"] = plain_time(instance.previous_landing);
  state["previous_takeoff"] = plain_time(instance.previous_takeoff);
  state["first_departure_category"] = instance.first_departure_category;
  state["keeps_route_order"] = instance.keeps_route_order;
  state["runways"] = instance.runways;
  state["runway_categories"] = runway_categories;
  state["day"] = instance.occasion.day;
  state["now"] = instance.occasion.now.count();
  state["id"] = ids;
  return state;
}

template <class Value>
Value field_of(const nb::dict& state, const char* key) {
  Value value{};
  if (!nb::try_cast(state[key], value))
    throw std::invalid_argument(std::string(key) + ": a value is of the wrong type, or out of range");
  return value;
}

Separation separation_in(const nb::dict& state, std::size_t runways) {
  std::vector<std::vector<Seconds>> gaps;
  for (const std::vector<Time>& row : field_of<Rows>(state, "separation"))
    gaps.emplace_back(row.begin(), row.end());
  return {field_of<std::vector<std::string>>(state, "categories"), gaps, std::max<std::size_t>(runways, 1)};
}

AskedInstance instance_from(const nb::dict& state) {
  AskedInstance instance;
  instance.runways = field_of<std::vector<std::string>>(state, "runways");
  instance.separation = separation_in(state, instance.runways.size());
  for (const auto& [category, earliest, target, latest, early_cost, late_cost, overtaken, route] :
       field_of<std::vector<AircraftRow>>(state, "aircraft")) {
    instance.aircraft.push_back({category, Seconds{earliest}, Seconds{target}, Seconds{latest}, early_cost,
                                 late_cost, overtaken, route});
  }
  for (const auto& [from, to, closed, gap, departs, categories, previous, runway] :
       field_of<std::vector<RestrictionRow>>(state, "restrictions")) {
    const auto only =
        departs ? std::optional(*departs ? Operation::departure : Operation::arrival) : std::nullopt;
    instance.restrictions.push_back(
        {Seconds{from}, Seconds{to}, closed, Seconds{gap}, only, categories, typed_time(previous), runway});
  }
  for (const auto& [runway, kind] : field_of<std::vector<RunwayCategoryRow>>(state, "runway_categories"))
    instance.runway_categories.push_back({runway, kind});
  const auto* const objective = std::ranges::find(objective_names, field_of<std::string>(state, "objective"));
  if (objective == objective_names.end())
    throw std::invalid_argument(R"(objective: expected "absolute" or "squared")");
  instance.objective = static_cast<Objective>(objective - objective_names.begin());
  instance.max_shift = field_of<std::optional<std::size_t>>(state, "max_shift");
  instance.previous_landing = typed_time(field_of<std::optional<Time>>(state, "previous_landing"));
  instance.previous_takeoff = typed_time(field_of<std::optional<Time>>(state, "previous_takeoff"));
  instance.first_departure_category = field_of<Category>(state, "first_departure_category");
  instance.keeps_route_order = field_of<bool>(state, "keeps_route_order");
  instance.occasion = {field_of<std::size_t>(state, "day"), Seconds{field_of<Time>(state, "now")},
                       field_of<std::vector<std::int64_t>>(state, "id")};

  check_users_order("Instance", instance, with_types(first_come_order(instance)));
  if (instance.occasion.ids.size() != instance.aircraft.size())
    throw std::invalid_argument("id: expected one for each aircraft");
  if (!std::ranges::is_sorted(instance.aircraft, {}, &Aircraft::target))
    throw std::invalid_argument("target: the aircraft must be in first-come order, so sort them by target");
  return instance;
}

nb::dict preset_tables() {
  nb::dict tables;
  for (SeparationPreset preset : separation_presets()) {
    if (preset.approach) {
      preset.approach->radar_minimum = usual_radar_minimum;
      preset.approach->common_path = usual_common_path;
    }
    tables[preset.name.c_str()] = nb::make_tuple(preset.categories, rows_of(separation_of(preset)));
  }
  return tables;
}

}  // namespace

void bind_instance_state(nb::module_& module) {
  module.def("state_of", state_of);
  module.def("instance_from", instance_from);
  module.def("preset_tables", preset_tables);
}

}  // namespace arrivalsim
