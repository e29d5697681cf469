// Prints one line for each scenario of a folder under each policy: digests of its results, and the work done.
// A test compares the lines with those recorded beside this file, so that no result changes unnoticed.

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <set>

#include "analysis/store/release.hpp"
#include "arrivalsim/custom_policy.hpp"
#include "scenarios/scenario_file.hpp"
#include "sim/simulator.hpp"
#include "sim/traffic/draws.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t days = 3;

/// Every policy, and then those whose limit on shifts or on work takes other paths through the code.
constexpr const char* every_policy =
    "[fcfs, arrivals-first, swap, search, exact, {use: hindsight, effort: 0.02}, narrow-first,"
    " {name: swap-shift-1, use: swap, max_shift: 1}, {name: exact-shift-2, use: exact, max_shift: 2},"
    " {name: exact-hurried, use: exact, effort: 0.0005},"
    " {name: hindsight-shift-1, use: hindsight, max_shift: 1, effort: 0.02}, tower]";

/// A user's policy that heeds no window and no route, so that the planner must often fall back.
Order narrow_first(const Instance& instance) {
  Order order = first_come_order(instance);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) {
    const Aircraft& aircraft = instance.aircraft[index];
    return aircraft.target + instance.separation(aircraft.category, 0);
  });
  return order;
}

std::string digest_of(const std::string& text) {
  return fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()));
}

/// One policy's days.
struct Results {
  ByOperation<std::string> movements;
  std::string counts;
  std::int64_t work = 0;

  void add(const Scenario& scenario, const Day& day, const DayResult& result) {
    for (const FlightIndex index : day.flights.indices()) {
      const Outcome& outcome = result.outcomes[index];
      movements[day.flights[index].kind.operation] += fmt::format(
          "{} {} {} {} {} {}{}\n", flight_id(scenario, day, index), day.flights[index].target.count(),
          outcome.time.count(), outcome.landed, outcome.went_around, outcome.first_approach,
          scenario.airfield.runways[outcome.runway].name);
    }
    counts += fmt::format("{} {} {} {}\n", result.ticks, result.unproven_ticks, result.plan_changes,
                          result.overtaking_orders);
    for (const auto& [hour, ticks] : result.ticks_by_hour)
      counts += fmt::format("{} {} {} {}\n", hour, ticks[0], ticks[1], ticks[2]);
    if (const std::optional<DayBound>& bound = result.bound)
      counts += fmt::format("{} {} {}\n", bound->diversions, bound->cost, bound->reached);
    work += result.work;
  }
};

void print_digests(const std::filesystem::path& file) {
  // This reader also takes the example of observed times, and flies those as its targets.
  const Scenario scenario = read_observed_scenario(file, {{"policies", every_policy, "--set"}}).scenario;
  with_simulator(scenario, [&](Simulator& simulator) {
    for (std::size_t policy = 0; policy < scenario.policies.size(); ++policy) {
      Results results;
      for (std::size_t number = 1; number <= days; ++number) {
        const Day day = generate_day(scenario, number);
        results.add(scenario, day, simulator.fly(day, policy));
      }
      fmt::print("{:<26} {:<18} {} {}  {} {:>10}\n", file.stem().string(), scenario.policies[policy].name,
                 digest_of(results.movements[Operation::arrival]),
                 digest_of(results.movements[Operation::departure]), digest_of(results.counts), results.work);
    }
  });
}

void print_digests_of_folder(const std::filesystem::path& folder) {
  register_policy("narrow-first", narrow_first);
  std::set<std::filesystem::path> files;
  for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".yaml") files.insert(entry.path());
  }
  fmt::print("model_revision {}\n{:<26} {:<18} landings take-offs counts   {:>10}\n", model_revision,
             "scenario", "policy", "work");
  std::ranges::for_each(files, print_digests);
}

}  // namespace
}  // namespace arrivalsim

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw std::invalid_argument("usage: digests FOLDER");
    arrivalsim::print_digests_of_folder(argv[1]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
