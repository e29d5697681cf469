// The extension `arrivalsim._engine`. It passes plain values, and _engine.pyi describes each function.

#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>
#include <sys/prctl.h>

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

/// `field` counts the fields of `arrivalsim.Aircraft`.
nb::bytes aircraft_column(const Instance& instance, std::size_t field) {
  std::vector<std::int64_t> cells;
  cells.reserve(instance.aircraft.size());
  for (const Aircraft& aircraft : instance.aircraft) {
    const std::array<std::int64_t, 9> fields{
        static_cast<std::int64_t>(aircraft.category),
        aircraft.earliest.count(),
        aircraft.target.count(),
        aircraft.latest.count(),
        aircraft.early_cost,
        aircraft.late_cost,
        static_cast<std::int64_t>(aircraft.overtaken),
        aircraft.route ? std::int64_t{*aircraft.route} : -1,
        operation_of(instance, aircraft) == Operation::departure ? 1 : 0};
    cells.push_back(fields.at(field));
  }
  return as_bytes(cells);
}

/// As instances of the named tuple `type`. Made in Python, they would take most of a simple policy's time.
nb::list aircraft_tuples(const Instance& instance, const nb::type_object& type) {
  nb::list tuples;
  for (const Aircraft& aircraft : instance.aircraft) {
    const nb::tuple arguments = nb::make_tuple(
        nb::make_tuple(aircraft.category, aircraft.earliest.count(), aircraft.target.count(),
                       aircraft.latest.count(), aircraft.early_cost, aircraft.late_cost, aircraft.overtaken,
                       aircraft.route, operation_of(instance, aircraft) == Operation::departure));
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
    rows.append(nb::make_tuple(rule.from.count(), rule.to.count(), rule.closed, rule.min_separation.count(),
                               rule.applies_to(Operation::arrival), rule.applies_to(Operation::departure)));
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

void add_policy(const std::string& name, const nb::callable& choose) {
  const auto ask = [choose](const Instance& instance) {
    try {
      // A copy, because the policy may keep it.
      return nb::cast<Order>(choose(nb::cast(instance, nb::rv_policy::copy)));
    } catch (const nb::python_error& error) {
      throw std::runtime_error(nb::str(error.value()).c_str());
    }
  };
  register_policy(name, ask, LateFirstCome::is_fcfs);
}

/// Messages name files, whose names need not be UTF-8, so they go as bytes.
void take_over(const nb::callable& tell, const nb::callable& progress) {
  const auto teller = [tell](const char* kind) {
    return [tell, kind](const std::string& text) { tell(kind, nb::bytes(text.data(), text.size())); };
  };
  const auto count = [progress](const std::string& counted, std::size_t done, std::size_t wanted) {
    progress(nb::bytes(counted.data(), counted.size()), done, wanted);
  };
  front_end() = FrontEnd{{teller("warning"), teller("remark"), count}, teller("error"), teller("answer")};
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
  module.def("add_policy", add_policy);
  module.def("take_over", take_over);
  module.def("fork_workers_with", fork_workers_with);
  module.def("run_command_line", run_words);
  module.def("watch_over_processes", watch_over_processes);
  module.def("die_with_parent", [] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
  module.def("flush", [] { std::fflush(nullptr); });
}
