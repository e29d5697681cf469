// The extension `arrivalsim._engine`. It passes plain values, and _engine.pyi describes each function.

#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>
#include <sys/prctl.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>

#include "analysis/workers/worker.hpp"
#include "arrivalsim/arrivalsim.hpp"
#include "cli/text/front_end.hpp"
#include "scheduler/policies/registry.hpp"
#include "scheduler/problem/objective.hpp"
#include "sim/planning/sequencer.hpp"

namespace arrivalsim {
namespace {

namespace nb = nanobind;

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

nb::bytes aircraft_column(const Instance& instance, std::string_view name) {
  const AircraftField& field = aircraft_field(name);
  std::vector<std::int64_t> cells;
  cells.reserve(instance.aircraft.size());
  for (const Aircraft& aircraft : instance.aircraft) cells.push_back(field.read(instance, aircraft));
  return as_bytes(cells);
}

/// As instances of the named tuple `type`. Made in Python, they would take most of a simple policy's time.
nb::list aircraft_tuples(const Instance& instance, const nb::type_object& type) {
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

nb::bytes separation_table(const Instance& instance) {
  std::vector<std::int64_t> cells;
  for (Category leader = 0; leader < instance.separation.size(); ++leader) {
    for (Category follower = 0; follower < instance.separation.size(); ++follower)
      cells.push_back(instance.separation(leader, follower).count());
  }
  return as_bytes(cells);
}

nb::list restriction_rows(const Instance& instance) {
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

nb::object cost_of_order(const Instance& instance, const Order& order) {
  const std::optional<Schedule> schedule = allowed_schedule(instance, order);
  return schedule ? whole_number(schedule->cost) : nb::none();
}

nb::object times_of_order(const Instance& instance, const Order& order) {
  const std::optional<Schedule> schedule = allowed_schedule(instance, order);
  if (!schedule) return nb::none();
  std::vector<std::int64_t> times;
  for (const Seconds time : schedule->times) times.push_back(time.count());
  return as_bytes(times);
}

Order order_of_policy(const Instance& instance, const std::string& policy, double effort,
                      std::uint64_t seed) {
  Sequencer sequencer({.name = policy, .use = policy, .max_shift = instance.max_shift, .effort = effort},
                      seed);
  DayResult unused;
  return without_types(sequencer.ask(instance, {}, unused).order);
}

void bind_instance(nb::module_& module) {
  nb::class_<Instance>(module, "Instance")
      .def("size", [](const Instance& instance) { return instance.aircraft.size(); })
      .def("column", aircraft_column)
      .def("aircraft", aircraft_tuples)
      .def("separation", separation_table)
      .def("categories", [](const Instance& instance) { return instance.separation.categories(); })
      .def("runways", [](const Instance& instance) { return instance.runways; })
      .def("restrictions", restriction_rows)
      .def("objective",
           [](const Instance& instance) { return std::string(objective_name(instance.objective)); })
      .def("max_shift", [](const Instance& instance) { return instance.max_shift; })
      .def("keeps_route_order", [](const Instance& instance) { return instance.keeps_route_order; })
      .def("previous_landing", [](const Instance& instance) { return in_seconds(instance.previous_landing); })
      .def("previous_takeoff", [](const Instance& instance) { return in_seconds(instance.previous_takeoff); })
      .def("cost", cost_of_order)
      .def("times", times_of_order)
      .def("order", order_of_policy);
}

template <class Answer, class... Arguments>
Answer call_policy(const nb::callable& policy, const Arguments&... arguments) {
  try {
    return nb::cast<Answer>(policy(arguments...));
  } catch (const nb::python_error& error) {
    throw std::runtime_error(nb::str(error.value()).c_str());
  }
}

void add_policy(const std::string& name, const nb::callable& choose,
                const std::optional<nb::callable>& choose_runway) {
  const auto ask = [choose](const Instance& instance) {
    // A copy, because the policy may keep it.
    return call_policy<Order>(choose, nb::cast(instance, nb::rv_policy::copy));
  };
  const auto ask_for_runway = [choose = choose_runway.value_or(choose)](
                                  const Aircraft& aircraft, Operation operation,
                                  const std::vector<RunwayOffer>& offers) {
    Instance alone;
    alone.aircraft = {aircraft};
    alone.first_departure_category = aircraft.category + (operation == Operation::departure ? 0 : 1);
    nb::list pairs;
    for (const auto& [runway, soonest] : offers) pairs.append(nb::make_tuple(runway, soonest.count()));
    return call_policy<std::size_t>(choose, nb::cast(std::move(alone)), pairs);
  };
  register_policy(name, ask, LateFirstCome::is_fcfs, choose_runway ? ask_for_runway : RunwayChooser());
}

/// Messages name files, whose names need not be UTF-8. This is `os.fsdecode`.
nb::object as_text(const std::string& bytes) {
  PyObject* const text = PyUnicode_DecodeFSDefaultAndSize(bytes.data(), std::ssize(bytes));
  if (text == nullptr) throw nb::python_error();
  return nb::steal(text);
}

/// These two give the keywords of a `Fault` in _faults.py.
nb::dict message_fields(const InputPlace& place, const std::string& cause) {
  nb::dict fields;
  fields["source"] = as_text(place.source);
  fields["line"] = place.line;
  fields["key"] = as_text(place.key);
  fields["cause"] = as_text(cause);
  return fields;
}

nb::dict fault_fields(const Fault& fault) {
  nb::dict fields = message_fields(fault.place, fault.cause);
  nb::list details;
  for (const Message& detail : fault.details) details.append(message_fields(detail.place, detail.cause));
  fields["details"] = details;
  fields["day"] = fault.day;
  fields["policy"] = as_text(fault.policy);
  if (fault.thrown) fields["thrown"] = as_text(*fault.thrown);
  if (fault.kept) {
    fields["days_kept"] = fault.kept->days;
    fields["days_wanted"] = fault.kept->wanted;
    fields["folder"] = as_text(fault.kept->folder);
  }
  return fields;
}

void take_over(const nb::callable& tell, const nb::callable& progress, const nb::callable& answer) {
  const auto warn = [tell](const Message& message) {
    tell("warning", message_fields(message.place, message.cause));
  };
  const auto inform = [tell](const std::string& remark) { tell("remark", message_fields({}, remark)); };
  const auto count = [progress](const std::string& counted, std::size_t done, std::size_t wanted) {
    progress(as_text(counted), done, wanted);
  };
  const auto fail = [tell](const Fault& fault) { tell("error", fault_fields(fault)); };
  const auto take_answer = [answer](const std::string& json) { answer(nb::bytes(json.data(), json.size())); };
  front_end() = FrontEnd{{warn, inform, count}, fail, take_answer};
}

int run_words(const std::vector<nb::bytes>& words) {
  std::vector<const char*> arguments{"arrivalsim"};
  for (const nb::bytes& word : words) arguments.push_back(word.c_str());
  return run_command_line(static_cast<int>(arguments.size()), arguments.data());
}

void watch_over_processes() {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

}  // namespace
}  // namespace arrivalsim

NB_MODULE(_engine, module) {
  using namespace arrivalsim;
  bind_instance(module);
  module.def("add_policy", add_policy, nb::arg(), nb::arg(), nb::arg().none());
  module.def("take_over", take_over);
  module.def("fork_workers_with", fork_workers_with);
  module.def("run_command_line", run_words);
  module.def("watch_over_processes", watch_over_processes);
  module.def("die_with_parent", [] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
  module.def("flush", [] { std::fflush(nullptr); });
}
