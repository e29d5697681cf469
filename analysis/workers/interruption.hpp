#pragma once

#include <csignal>
#include <stdexcept>

namespace arrivalsim {

class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// While one lives, Ctrl-C and SIGTERM do not end the process but make `check` throw. Either stays
/// ignored if it was.
class InterruptionGuard {
 public:
  InterruptionGuard();
  ~InterruptionGuard();
  InterruptionGuard(const InterruptionGuard&) = delete;
  InterruptionGuard& operator=(const InterruptionGuard&) = delete;

  /// Throws Interrupted if either signal has come since the outermost guard was made.
  static void check();

 private:
  struct sigaction on_interrupt_ = {};
  struct sigaction on_terminate_ = {};
};

}  // namespace arrivalsim
