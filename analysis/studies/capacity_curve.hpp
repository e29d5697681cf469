#pragma once

#include <map>
#include <optional>

#include "analysis/studies/capacity_probe.hpp"

namespace arrivalsim {

/// What the scales tried so far say of where a figure meets its limit. Near that scale, delay grows about as
/// some power of the traffic, so the logarithms of the two lie close to a line.
class CapacityCurve {
 public:
  /// `probes` is by scale, and must outlive this. `side` is as for a reading. The `usual_slope` of that line
  /// serves until two probes give one.
  CapacityCurve(const std::map<double, CapacityProbe>& probes, int side, double usual_slope);

  /// The scale at which the tightest figure should be `share` of its limit, if some probe has such a figure.
  [[nodiscard]] std::optional<double> scale_at(double share) const;
  /// The same at the limit, if probes with all their days lie close enough to trust it without another.
  [[nodiscard]] std::optional<double> sure_scale() const;
  [[nodiscard]] double slope() const { return slope_; }

 private:
  /// Logarithms: of a scale, and of its tightest figure over that figure's limit.
  struct Point {
    double scale = 0;
    double excess = 0;
    bool has_all_days = false;
  };

  std::optional<Point> nearest_;
  double slope_;
  bool is_slope_sure_ = false;
};

}  // namespace arrivalsim
