#include "analysis/workers/interruption.hpp"

namespace arrivalsim {
namespace {

volatile std::sig_atomic_t signalled = 0;
int living_guards = 0;

void note_signal(int /*signal*/) { signalled = 1; }

/// Returns what the signal did before. One that was ignored, as under `nohup` or `&` in a script, stays so.
struct sigaction catch_signal(int signal) {
  struct sigaction before = {};
  sigaction(signal, nullptr, &before);
  if (before.sa_handler != SIG_IGN) std::signal(signal, note_signal);
  return before;
}

}  // namespace

InterruptionGuard::InterruptionGuard() {
  if (living_guards++ == 0) signalled = 0;
  on_interrupt_ = catch_signal(SIGINT);
  on_terminate_ = catch_signal(SIGTERM);
}

InterruptionGuard::~InterruptionGuard() {
  sigaction(SIGINT, &on_interrupt_, nullptr);
  sigaction(SIGTERM, &on_terminate_, nullptr);
  --living_guards;
}

void InterruptionGuard::check() {
  if (signalled != 0) throw Interrupted("interrupted");
}

}  // namespace arrivalsim
