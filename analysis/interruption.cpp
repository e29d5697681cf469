#include "analysis/interruption.hpp"

#include <csignal>

namespace arrivalsim {
namespace {

volatile std::sig_atomic_t signalled = 0;

void note_signal(int /*signal*/) { signalled = 1; }

}  // namespace

InterruptionGuard::InterruptionGuard()
    : on_interrupt_(std::signal(SIGINT, note_signal)), on_terminate_(std::signal(SIGTERM, note_signal)) {}

InterruptionGuard::~InterruptionGuard() {
  std::signal(SIGINT, on_interrupt_);
  std::signal(SIGTERM, on_terminate_);
}

void InterruptionGuard::check() {
  if (signalled != 0) throw Interrupted("interrupted");
}

}  // namespace arrivalsim
