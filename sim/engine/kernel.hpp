#pragma once

#include <functional>
#include <memory>

#include "arrivalsim/separation.hpp"

// SimGrid keeps the time and switches between the actors. No other file includes its headers.

namespace arrivalsim {

/// What happens within one second, in order.
enum class Phase { runway_events, landings, new_flights, tick };

/// Runs `main` as an actor, and returns when every actor has ended. Rethrows what `main` throws.
/// There is one engine in a process, so fork before the first call, not after.
void run_actors(const std::function<void()>& main);

/// Starts another actor. No exception may leave `body`.
void start_actor(const char* name, const std::function<void()>& body);

/// SimGrid's clock, read as the time of one simulated day. The engine's own never goes back.
class DayClock {
 public:
  /// Sets the day's time to the second before `first`.
  void begin_day(Seconds first);

  [[nodiscard]] Seconds now() const;

  /// Returns at once if that moment has passed.
  void sleep_until(Seconds time, Phase phase) const;

  /// In the engine's seconds. Zero or less if that moment has passed.
  [[nodiscard]] double time_until(Seconds time, Phase phase) const;

 private:
  double midnight_ = 0;
};

/// Lets one actor sleep until another calls `post`. A post that nobody waits for is kept for the next wait.
class Semaphore {
 public:
  Semaphore();
  ~Semaphore();
  Semaphore(const Semaphore&) = delete;
  Semaphore& operator=(const Semaphore&) = delete;

  void post();
  void wait();

  /// Waits for a post, but no longer than that many of the engine's seconds.
  void wait_for(double seconds);

 private:
  struct InSimGrid;
  std::unique_ptr<InSimGrid> inner_;
};

}  // namespace arrivalsim
