#include "python/engine/channel.hpp"

#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <system_error>

#include "python/engine/observation.hpp"

namespace arrivalsim {

Channel::Channel(int file, std::size_t shown, Side side)
    : bytes_(sizeof(Header) + shown * (sizeof(double) + (observed_features.size() + shown) * sizeof(float))) {
  const auto fail = [] {
    throw std::system_error(errno, std::generic_category(), "cannot share memory with the engine");
  };
  if (side == Side::caller && ftruncate(file, static_cast<off_t>(bytes_)) != 0) fail();
  void* const memory = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (memory == MAP_FAILED) fail();
  header = static_cast<Header*>(memory);
  priorities = {reinterpret_cast<double*>(header + 1), shown};
  aircraft = {reinterpret_cast<float*>(priorities.data() + shown), shown * observed_features.size()};
  gaps = {aircraft.data() + aircraft.size(), shown * shown};
  own_turn_ = side == Side::caller ? &header->callers_turn : &header->engines_turn;
  others_turn_ = side == Side::caller ? &header->engines_turn : &header->callers_turn;
  if (side == Side::caller && (sem_init(own_turn_, 1, 0) != 0 || sem_init(others_turn_, 1, 0) != 0)) fail();
}

Channel::~Channel() { munmap(header, bytes_); }

void Channel::hand_over() { sem_post(others_turn_); }

bool Channel::spin_for_turn() {
  using namespace std::chrono_literals;
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  while (sem_trywait(own_turn_) != 0) {
    const Clock::duration spent = Clock::now() - start;
    if (spent > 100us) return false;
    if (spent > 4us) sched_yield();  // The other side may be waiting for this very processor.
  }
  return true;
}

bool Channel::sleep_for_turn() {
  constexpr long second = 1'000'000'000;
  timespec until{};
  clock_gettime(CLOCK_MONOTONIC, &until);
  until.tv_nsec += second / 10;
  until.tv_sec += until.tv_nsec / second;
  until.tv_nsec %= second;
  return sem_clockwait(own_turn_, CLOCK_MONOTONIC, &until) == 0;
}

}  // namespace arrivalsim
