#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "arrivalsim/separation.hpp"

namespace arrivalsim {

inline constexpr double least_stretch = 0.1;
inline constexpr double most_stretch = 10;

/// What multiplies every separation on one day, to four decimals.
class Stretch {
 public:
  Stretch() = default;
  explicit Stretch(double factor);

  [[nodiscard]] double factor() const { return static_cast<double>(ten_thousandths_) / unit; }
  /// To the nearest second, halves up. A gap of a second or more never shrinks to none.
  [[nodiscard]] Seconds of(Seconds gap) const {
    return std::max((gap * ten_thousandths_ + Seconds{unit / 2}) / unit, std::min(gap, Seconds{1}));
  }
  [[nodiscard]] Separation of(const Separation& table) const;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
  auto operator<=>(const Stretch&) const = default;

 private:
  static constexpr std::int64_t unit = 10'000;
  std::int64_t ten_thousandths_ = unit;
};

/// How controllers space flights when many wait.
struct Pressure {
  /// It holds with `queue` or more waiting. With fewer, it lies on a straight line to that with none.
  double stretch = 1;
  std::size_t queue = usual_queue;

  static constexpr std::size_t usual_queue = 8;

  /// With that many `waiting`, where it is `loose` with none.
  [[nodiscard]] double stretch_with(std::size_t waiting, double loose) const {
    if (waiting >= queue) return stretch;
    return loose + (stretch - loose) * static_cast<double>(waiting) / static_cast<double>(queue);
  }
  bool operator==(const Pressure&) const = default;
};

/// How much wider than the rules' least a real airport's gaps are.
struct Conditions {
  /// With nobody waiting.
  double stretch = 1;
  /// Multiplies that on a timetable's dates, written as 2019-03-01.
  std::map<std::string, double> by_date;
  std::optional<Pressure> pressure = std::nullopt;

  [[nodiscard]] double factor_on(const std::string& date) const;
  /// With nobody waiting.
  [[nodiscard]] Stretch on(const std::string& date) const { return Stretch(stretch * factor_on(date)); }
  /// While the queue never empties, before any date's factor.
  [[nodiscard]] double in_a_queue() const { return pressure ? pressure->stretch : stretch; }
  /// No date or queue has a smaller one.
  [[nodiscard]] Stretch least() const;
  bool operator==(const Conditions&) const = default;
};

}  // namespace arrivalsim
