#include "analysis/statistics/moments.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cassert>
#include <cmath>

namespace arrivalsim {
namespace {

/// Student's t for a 95% interval from that many samples, at least 2.
double t_for_samples(std::size_t samples) {
  // Long double differs between processors, and results must not.
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return quantile(boost::math::students_t_distribution<double, InDoubles>(static_cast<double>(samples) - 1),
                  0.975);
}

}  // namespace

Moments::Moments(std::size_t quantities)
    : counts_with_(quantities),
      totals_(quantities),
      means_(quantities),
      steps_(quantities),
      comoments_(quantities * quantities) {}

void Moments::add(std::span<const double> values) {
  const std::size_t size = totals_.size();
  assert(values.size() == size);
  ++count_;
  for (std::size_t index = 0; index < size; ++index) {
    counts_with_[index] += values[index] != 0 ? 1 : 0;
    totals_[index] += values[index];
    steps_[index] = values[index] - means_[index];
    means_[index] += steps_[index] / static_cast<double>(count_);
  }
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = 0; column < size; ++column) {
      comoments_[row * size + column] += steps_[row] * (values[column] - means_[column]);
    }
  }
}

std::optional<double> Moments::margin(std::span<const Term> terms, std::size_t samples) const {
  if (samples < 2) return std::nullopt;
  double squares = 0;
  for (const Term& row : terms) {
    for (const Term& column : terms) {
      squares += row.weight * column.weight * comoments_[row.quantity * totals_.size() + column.quantity];
    }
  }
  const auto count = static_cast<double>(samples);
  return t_for_samples(samples) * std::sqrt(std::max(0.0, squares) / (count - 1) * count);
}

std::optional<Estimate> Moments::mean(std::size_t quantity) const {
  if (count_ == 0) return std::nullopt;
  const auto count = static_cast<double>(count_);
  return Estimate{totals_[quantity] / count, margin({{quantity, 1 / count}}, count_)};
}

std::optional<Estimate> Moments::mean_of_sum(std::span<const Term> terms) const {
  if (count_ == 0) return std::nullopt;
  double sum = 0;
  for (const Term& term : terms) sum += term.weight * totals_[term.quantity];
  return Estimate{sum, margin(terms, count_)}.times(1 / static_cast<double>(count_));
}

std::optional<Estimate> Moments::ratio(std::size_t numerator, std::size_t denominator) const {
  const double below = totals_[denominator];
  if (below == 0) return std::nullopt;
  const double value = totals_[numerator] / below;
  return Estimate{value, margin({{numerator, 1 / below}, {denominator, -value / below}},
                                std::max(count_with(numerator), count_with(denominator)))};
}

}  // namespace arrivalsim
