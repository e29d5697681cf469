// The extension `arrivalsim._scheduler`: instances, and the built-in policies on them. It needs no SimGrid,
// and neither forks nor touches a signal, so the caller's own process may load it.

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>

#include "arrivalsim/timing.hpp"
#include "python/engine/asked_instance.hpp"
#include "python/engine/bindings.hpp"
#include "scheduler/problem/objective.hpp"
#include "sim/planning/sequencer.hpp"

namespace arrivalsim {

namespace nb = nanobind;

namespace {

nb::object whole_number(Cost cost) {
  constexpr int half = 64;
  const nb::int_ high(static_cast<std::int64_t>(cost >> half));
  const nb::int_ low(static_cast<std::uint64_t>(cost));
  return (high << nb::int_(half)) | low;
}

std::optional<std::int64_t> in_seconds(std::optional<Seconds> time) {
  return time ? std::optional(time->count()) : std::nullopt;
}

nb::bytes as_bytes(const std::vector<std::int64_t>& numbers) {
  return nb::bytes(numbers.data(), numbers.size() * sizeof(std::int64_t));
}

/// A field of `arrivalsim.Aircraft`, which is found by its name.
struct AircraftField {
  enum class Type { number, number_or_none, truth };
  /// Stands for None, in a `number_or_none`.
  static constexpr std::int64_t none = -1;

  std::string_view name;
  std::int64_t (*read)(const Instance&, const Aircraft&);
  Type type = Type::number;

  [[nodiscard]] nb::object value(const Instance& instance, const Aircraft& aircraft) const {
    const std::int64_t number = read(instance, aircraft);
    if (type == Type::truth) return nb::bool_(number != 0);
    return type == Type::number_or_none && number == none ? nb::none() : nb::object(nb::int_(number));
  }
};

template <auto Member>
std::int64_t read_member(const Instance& /*instance*/, const Aircraft& aircraft) {
  if constexpr (std::is_same_v<decltype(Member), Seconds Aircraft::*>) {
    return (aircraft.*Member).count();
  } else {
    return static_cast<std::int64_t>(aircraft.*Member);
  }
}

std::int64_t read_route(const Instance& /*instance*/, const Aircraft& aircraft) {
  return aircraft.route ? *aircraft.route : AircraftField::none;
}

std::int64_t read_is_departure(const Instance& instance, const Aircraft& aircraft) {
  return operation_of(instance, aircraft) == Operation::departure ? 1 : 0;
}

std::int64_t read_runway(const Instance& instance, const Aircraft& aircraft) {
  return static_cast<std::int64_t>(runway_of(instance, aircraft));
}

const AircraftField& aircraft_field(std::string_view name) {
  static constexpr auto fields = std::to_array<AircraftField>({
      {"category", read_member<&Aircraft::category>},
      {"earliest", read_member<&Aircraft::earliest>},
      {"target", read_member<&Aircraft::target>},
      {"latest", read_member<&Aircraft::latest>},
      {"early_cost", read_member<&Aircraft::early_cost>},
      {"late_cost", read_member<&Aircraft::late_cost>},
      {"overtaken", read_member<&Aircraft::overtaken>},
      {"route", read_route, AircraftField::Type::number_or_none},
      {"is_departure", read_is_departure, AircraftField::Type::truth},
      {"runway", read_runway},
  });
  const auto* const found = std::ranges::find(fields, name, &AircraftField::name);
  if (found == fields.end()) throw nb::key_error(std::string(name).c_str());
  return *found;
}

nb::bytes aircraft_column(const AskedInstance& instance, std::string_view name) {
  const AircraftField* const field = name == "id" ? nullptr : &aircraft_field(name);
  std::vector<std::int64_t> cells;
  cells.reserve(instance.aircraft.size());
  for (const Aircraft& aircraft : instance.aircraft)
    cells.push_back(field != nullptr ? field->read(instance, aircraft) : instance.id_of(cells.size()));
  return as_bytes(cells);
}

/// As instances of the named tuple `type`. Made in Python, they would take most of a simple policy's time.
nb::list aircraft_tuples(const AskedInstance& instance, const nb::type_object& type) {
  std::vector<const AircraftField*> fields;
  for (const nb::handle name : type.attr("_fields"))
    fields.push_back(&aircraft_field(nb::cast<std::string_view>(name)));
  nb::list values;
  for (std::size_t index = 0; index < fields.size(); ++index) values.append(nb::none());
  const nb::tuple arguments = nb::make_tuple(values);
  nb::list tuples;
  for (const Aircraft& aircraft : instance.aircraft) {
    for (std::size_t index = 0; index < fields.size(); ++index)
      values[index] = fields[index]->value(instance, aircraft);
    PyObject* const made =
        PyTuple_Type.tp_new(reinterpret_cast<PyTypeObject*>(type.ptr()), arguments.ptr(), nullptr);
    if (made == nullptr) throw nb::python_error();
    tuples.append(nb::steal(made));
  }
  return tuples;
}

nb::bytes separation_table(const AskedInstance& instance) {
  std::vector<std::int64_t> cells;
  for (Category leader = 0; leader < instance.separation.size(); ++leader) {
    for (Category follower = 0; follower < instance.separation.size(); ++follower)
      cells.push_back(instance.separation(leader, follower).count());
  }
  return as_bytes(cells);
}

nb::list restriction_rows(const AskedInstance& instance) {
  nb::list rows;
  for (const Restriction& rule : instance.restrictions) {
    const nb::tuple fields =
        nb::make_tuple(rule.from.count(), rule.to.count(), rule.closed, rule.min_separation.count(),
                       rule.applies_to(Operation::arrival), rule.applies_to(Operation::departure));
    std::optional<std::vector<Category>> categories;
    if (!is_for_whole_operations(rule)) categories.emplace();
    for (const CategoryIndex category : category_indices(instance.separation)) {
      if (categories && Lanes(instance).binds(rule, category)) categories->push_back(as_size(category));
    }
    rows.append(nb::make_tuple(fields, categories, in_seconds(rule.previous)));
  }
  return rows;
}

std::optional<Schedule> allowed_schedule(const Instance& instance, const Order& order) {
  std::optional<Schedule> schedule = best_times(instance, order);
  if (!honours_max_shift(instance, order) || !honours_routes(instance, order)) schedule.reset();
  return schedule;
}

nb::object cost_of_order(const AskedInstance& instance, const Order& order) {
  const std::optional<Schedule> schedule = allowed_schedule(instance, order);
  return schedule ? whole_number(schedule->cost) : nb::none();
}

nb::object times_of_order(const AskedInstance& instance, const Order& order) {
  const std::optional<Schedule> schedule = allowed_schedule(instance, order);
  if (!schedule) return nb::none();
  std::vector<std::int64_t> times;
  for (const Seconds time : schedule->times) times.push_back(time.count());
  return as_bytes(times);
}

Order order_of_policy(const AskedInstance& instance, const std::string& policy, double effort,
                      std::uint64_t seed) {
  Sequencer sequencer({.name = policy, .use = policy, .max_shift = instance.max_shift, .effort = effort},
                      seed);
  DayResult unused;
  const nb::gil_scoped_release others_may_run;
  return without_types(sequencer.ask(instance, {}, unused).order);
}

}  // namespace

void bind_instance(nb::module_& module) {
  nb::class_<AskedInstance>(module, "Instance")
      .def("size", [](const AskedInstance& instance) { return instance.aircraft.size(); })
      .def("column", aircraft_column)
      .def("aircraft", aircraft_tuples)
      .def("separation", separation_table)
      .def("categories", [](const AskedInstance& instance) { return instance.separation.categories(); })
      .def("runways", [](const AskedInstance& instance) { return instance.runways; })
      .def("restrictions", restriction_rows)
      .def("objective",
           [](const AskedInstance& instance) { return std::string(objective_name(instance.objective)); })
      .def("max_shift", [](const AskedInstance& instance) { return instance.max_shift; })
      .def("keeps_route_order", [](const AskedInstance& instance) { return instance.keeps_route_order; })
      .def("previous_landing",
           [](const AskedInstance& instance) { return in_seconds(instance.previous_landing); })
      .def("previous_takeoff",
           [](const AskedInstance& instance) { return in_seconds(instance.previous_takeoff); })
      .def("day", [](const AskedInstance& instance) { return instance.occasion.day; })
      .def("now", [](const AskedInstance& instance) { return instance.occasion.now.count(); })
      .def("cost", cost_of_order)
      .def("times", times_of_order)
      .def("order", order_of_policy);
}

}  // namespace arrivalsim

NB_MODULE(_scheduler, module) {
  arrivalsim::bind_instance(module);
  arrivalsim::bind_instance_state(module);
  arrivalsim::bind_stepping(module);
}
