#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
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

  bool operator==(const Stretch&) const = default;

 private:
  static constexpr std::int64_t unit = 10'000;
  std::int64_t ten_thousandths_ = unit;
};

/// How much wider than the rules' least a real airport's gaps are.
struct Conditions {
  double stretch = 1;
  /// Multiplies that on a timetable's dates, written as 2019-03-01.
  std::map<std::string, double> by_date;

  [[nodiscard]] Stretch on(const std::string& date) const;
  /// No date has a smaller one.
  [[nodiscard]] Stretch least() const;
  bool operator==(const Conditions&) const = default;
};

}  // namespace arrivalsim
