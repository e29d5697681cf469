#pragma once

#include <chrono>
#include <cstdint>
#include <limits>
#include <optional>

namespace arrivalsim {

/// How much a policy may do. Work is counted in elementary steps, the same on every machine, so a
/// budget without a deadline gives repeatable results.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;
  using Deadline = std::optional<Clock::time_point>;
  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max() / 2;

  explicit Budget(std::int64_t work = unlimited, Deadline deadline = std::nullopt)
      : work_left_(work), deadline_(deadline) {}

  /// Counts `work`, and says whether any budget is left.
  bool spend(std::int64_t work) {
    work_left_ -= work;
    return in_time(work) && work_left_ > 0;
  }

  /// The same for the work that any decent answer needs, such as `swap`'s. It is free unless the budget is
  /// strict.
  bool spend_on_basics(std::int64_t work) { return is_strict_ ? spend(work) : in_time(work); }
  void make_strict() { is_strict_ = true; }

  /// For work that only the deadline may cut short. The clock is read once in many steps.
  bool in_time(std::int64_t work) {
    work_done_ += work;
    if (deadline_ && (work_until_clock_ -= work) < 0) {
      work_until_clock_ = 4096;
      late_ = Clock::now() >= *deadline_;
    }
    return !late_;
  }

  [[nodiscard]] Deadline deadline() const { return deadline_; }
  [[nodiscard]] std::int64_t work_left() const { return work_left_; }
  /// All that was counted, the free work too.
  [[nodiscard]] std::int64_t work_done() const { return work_done_; }
  [[nodiscard]] bool exhausted() const { return late_ || work_left_ <= 0; }

  /// Takes `percent` of the work and time left into a budget of its own.
  [[nodiscard]] Budget split_off(int percent) {
    Budget share(work_left_ / 100 * percent, deadline_);
    work_left_ -= share.work_left_;
    if (deadline_) share.deadline_ = *deadline_ - (*deadline_ - Clock::now()) / 100 * (100 - percent);
    return share;
  }

  /// Counts the work that such a `share` has done as this budget's too.
  void count_work_of(const Budget& share) { work_done_ += share.work_done_; }

 private:
  std::int64_t work_left_;
  std::int64_t work_done_ = 0;
  Deadline deadline_;
  std::int64_t work_until_clock_ = 0;
  bool late_ = false;
  bool is_strict_ = false;
};

}  // namespace arrivalsim
