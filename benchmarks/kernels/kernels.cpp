// The scheduler's work on one instance, and the allocations that it makes once warm.

#include <benchmark/benchmark.h>

#include <cstdlib>
#include <new>

#include "scenarios/instances/generator.hpp"
#include "scheduler/policies/registry.hpp"

namespace {
std::int64_t allocations = 0;
}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  ++allocations;
  if (void* const memory = std::malloc(size)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// Open flights as at a busy tick: due within half an hour, and never early.
Instance tick(std::size_t flights, RandomStream& random) {
  Instance instance{kulida_2019(), {}, Objective::squared, {}, {}, {}};
  Seconds target = 0s;
  for (std::size_t index = 0; index < flights; ++index) {
    target += Seconds{static_cast<std::int64_t>(100 * random.exponential())};
    instance.aircraft.push_back(
        {static_cast<Category>(random.between(0, 3)), target, target, target + 45min});
  }
  return instance;
}

Instance from_the_paper(std::size_t aircraft, RandomStream& random) {
  return generate_instance(aircraft, Objective::absolute, Intensity::intensive, random).value_or(Instance{});
}

void sequence(benchmark::State& state, const char* name, Instance (*make)(std::size_t, RandomStream&)) {
  const auto policy = make_policy(name, {1, make == tick});
  Proposal proposal;
  const auto ask = [&](const Instance& instance) {
    Budget budget;
    policy->sequence(instance, budget, proposal);
  };
  RandomStream random{1};
  std::vector<Instance> instances(32);
  for (Instance& instance : instances) ask(instance = make(static_cast<std::size_t>(state.range(0)), random));
  const std::int64_t before = allocations;
  while (state.KeepRunningBatch(std::ssize(instances))) {
    for (const Instance& instance : instances) ask(instance);
  }
  state.counters["allocations"] = {static_cast<double>(allocations - before),
                                   benchmark::Counter::kAvgIterations};
}

BENCHMARK_CAPTURE(sequence, swap_at_a_tick, "swap", tick)->Arg(15)->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(sequence, exact_at_a_tick, "exact", tick)->Arg(15)->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(sequence, swap_on_the_paper, "swap", from_the_paper)
    ->Arg(17)
    ->Arg(40)
    ->Unit(benchmark::kMicrosecond);
BENCHMARK_CAPTURE(sequence, exact_on_the_paper, "exact", from_the_paper)
    ->Arg(17)
    ->Arg(40)
    ->Unit(benchmark::kMicrosecond);

}  // namespace
}  // namespace arrivalsim
