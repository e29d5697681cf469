#include "analysis/studies/capacity_curve.hpp"

#include <algorithm>
#include <cmath>

namespace arrivalsim {
namespace {

/// Between scales that are closer than this, the flights that one has more give a slope by chance. Probes of
/// different days must be further apart.
constexpr double least_run = 0.008;
constexpr double least_run_on_other_days = 0.1;
/// How far from a probe the line is trusted, and how far apart the two that give it may then be.
constexpr double longest_reach = 0.025;
constexpr double longest_sure_run = 0.1;
constexpr double flattest = 0.05;

}  // namespace

CapacityCurve::CapacityCurve(const std::map<double, CapacityProbe>& probes, int side, double usual_slope)
    : slope_{usual_slope} {
  std::vector<Point> points;
  for (const auto& [scale, probe] : probes) {
    const CapacityProbe::Reading* const reading = probe.tightest(side);
    const double excess = reading != nullptr ? std::log(reading->at(side) / reading->most) : no_limit;
    if (std::isfinite(excess)) points.push_back({std::log(scale), excess, !probe.is_cut_short});
  }
  if (points.empty()) return;
  std::ranges::stable_sort(points, {}, [](const Point& point) { return std::abs(point.excess); });
  const Point& nearest = nearest_.emplace(points.front());
  for (const Point& other : points) {
    const bool are_alike = nearest.has_all_days && other.has_all_days;
    const double run = other.scale - nearest.scale;
    if (std::abs(run) < (are_alike ? least_run : least_run_on_other_days)) continue;
    slope_ = std::max(flattest, (other.excess - nearest.excess) / run);
    is_slope_sure_ = are_alike && std::abs(run) <= longest_sure_run && slope_ > flattest;
    return;
  }
}

std::optional<double> CapacityCurve::scale_at(double share) const {
  if (!nearest_) return std::nullopt;
  return std::exp(nearest_->scale + (std::log(share) - nearest_->excess) / slope_);
}

std::optional<double> CapacityCurve::sure_scale() const {
  if (!nearest_ || !nearest_->has_all_days) return std::nullopt;
  // A slope that is not sure may be wrong by half.
  const double reach = is_slope_sure_ ? longest_reach : longest_reach / 8;
  return std::abs(nearest_->excess) / slope_ <= reach ? scale_at(1) : std::nullopt;
}

}  // namespace arrivalsim
