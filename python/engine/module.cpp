// The extension `arrivalsim._engine`. It passes plain values, and _engine.pyi describes each function.

#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>
#include <sys/prctl.h>

#include <csignal>
#include <cstdio>

#include "analysis/store/files.hpp"
#include "analysis/workers/worker.hpp"
#include "arrivalsim/arrivalsim.hpp"
#include "cli/text/front_end.hpp"
#include "python/engine/episodes.hpp"
#include "scenarios/scenario_file.hpp"
#include "scenarios/sections/scenario_section.hpp"
#include "scheduler/policies/registry.hpp"

namespace arrivalsim {
namespace {

namespace nb = nanobind;

template <class Answer, class... Arguments>
Answer call_policy(const nb::callable& policy, const Arguments&... arguments) {
  try {
    if constexpr (std::is_void_v<Answer>) {
      policy(arguments...);
    } else {
      return nb::cast<Answer>(policy(arguments...));
    }
  } catch (const nb::python_error& error) {
    throw std::runtime_error(nb::str(error.value()).c_str());
  }
}

void add_policy(const std::string& name, const nb::callable& choose,
                const std::optional<nb::callable>& choose_runway, const nb::callable& begin_day) {
  const auto ask = [choose](const Instance& instance, const Occasion& occasion) {
    // A copy, because the policy may keep it.
    return call_policy<Order>(choose, nb::cast(AskedInstance{instance, occasion}));
  };
  const auto ask_for_runway = [choose = choose_runway.value_or(choose)](
                                  const Aircraft& aircraft, Operation operation,
                                  const std::vector<RunwayOffer>& offers) {
    AskedInstance alone;
    alone.aircraft = {aircraft};
    alone.first_departure_category = aircraft.category + (operation == Operation::departure ? 0 : 1);
    nb::list pairs;
    for (const auto& [runway, soonest] : offers) pairs.append(nb::make_tuple(runway, soonest.count()));
    return call_policy<std::size_t>(choose, nb::cast(std::move(alone)), pairs);
  };
  register_users_policy(name, {ask, LateFirstCome::is_fcfs, choose_runway ? ask_for_runway : RunwayChooser(),
                               [begin_day](std::size_t day) { call_policy<void>(begin_day, day); }});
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

void serve_environment(const nb::bytes& file,
                       const std::vector<std::pair<std::string, std::string>>& settings, int memory,
                       std::size_t shown, int caller, const nb::callable& tell) {
  try {
    // The scenario's own policies play no part, and may be ones that this process lacks.
    std::vector<Override> overrides;
    overrides.reserve(settings.size() + 1);
    for (const auto& [key, value] : settings) overrides.push_back({key, value, "set"});
    overrides.push_back({"policies", "[fcfs]", "the environment"});
    ScenarioFile read = read_scenario(file.c_str(), overrides);
    for (const Message& warning : read.warnings)
      tell("warning", message_fields(warning.place, warning.cause));
    Channel channel(memory, shown, Channel::Side::engine);
    tell("ready", read.scenario.seed);
    serve_episodes(std::move(read.scenario), channel, caller, [&](const AskedInstance& instance) {
      tell("instance", nb::cast(instance, nb::rv_policy::copy));
    });
  } catch (const InputError& error) {
    tell("bad input", fault_fields(error.fault()));
  } catch (const std::exception& error) {
    tell("error", fault_fields(fault_of(error)));
  }
}

void watch_over_processes() {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

}  // namespace
}  // namespace arrivalsim

NB_MODULE(_engine, module) {
  using namespace arrivalsim;
  module.def("add_policy", add_policy, nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
  module.def("serve_environment", serve_environment);
  module.def("stop_syncing", [] { syncs_to_disk() = false; });
  module.def("warm_up", [] { static_cast<void>(scenario_schema()); });
  module.def("take_over", take_over);
  module.def("fork_workers_with", fork_workers_with);
  module.def("run_command_line", run_words);
  module.def("watch_over_processes", watch_over_processes);
  module.def("die_with_parent", [] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
  module.def("flush", [] { std::fflush(nullptr); });
}
