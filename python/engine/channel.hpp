#pragma once

#include <semaphore.h>

#include <cstddef>
#include <cstdint>
#include <span>

// The memory that an environment shares with its engine's process. The two take turns, and each hands over
// with a semaphore. A pipe would take several times as long as the step that it carries.

namespace arrivalsim {

class Channel {
 public:
  enum class Side { caller, engine };
  enum class Command : std::int32_t { begin_day, order, send_instance };

  struct Header {
    sem_t callers_turn, engines_turn;
    Command command;
    /// For `begin_day`.
    std::uint64_t seed, day;
    /// The engine's answer. `cost` is that of the flights whose fate is settled.
    double cost;
    std::int64_t now, open_flights;
    bool is_day_over;
  };

  /// Maps the `file`, for observations of `shown` aircraft. The caller's side sizes it and sets it up, so it
  /// must come first. Throws std::system_error.
  Channel(int file, std::size_t shown, Side side);
  ~Channel();
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;

  void hand_over();
  /// Both say whether it is this side's turn. The first keeps the processor for some microseconds, which is
  /// enough for most steps. The second sleeps for up to a tenth of a second, or until a signal.
  [[nodiscard]] bool spin_for_turn();
  [[nodiscard]] bool sleep_for_turn();

  Header* header = nullptr;
  std::span<double> priorities;
  /// As `observe` fills them.
  std::span<float> aircraft, gaps;

 private:
  std::size_t bytes_;
  sem_t *own_turn_ = nullptr, *others_turn_ = nullptr;
};

}  // namespace arrivalsim
