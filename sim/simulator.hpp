#pragma once

#include <functional>

#include "sim/model/day.hpp"
#include "sim/model/day_result.hpp"

namespace arrivalsim {

/// Flies days of one scenario. Its actors live on from day to day, but carry nothing over.
class Simulator {
 public:
  virtual ~Simulator() = default;

  /// Flies `day` under the scenario's policy of that index. The result lasts until the next call.
  /// Throws what the policy throws.
  virtual const DayResult& fly(const Day& day, std::size_t policy) = 0;
};

/// Calls `use`, which runs as the traffic actor, with a simulator of `scenario`.
void with_simulator(const Scenario& scenario, const std::function<void(Simulator&)>& use);

/// What a scenario leaves to the simulator.
struct SimulatorSetup {
  /// Without them every tick is planned afresh and every landing is flown. Tests hold the short cuts to that.
  bool takes_short_cuts = true;
  /// As in `DayResult`. Whoever gives it empties it.
  std::vector<Ending>* endings = nullptr;
};

/// The same with that `setup`.
void with_simulator(const Scenario& scenario, const SimulatorSetup& setup,
                    const std::function<void(Simulator&)>& use);

}  // namespace arrivalsim
