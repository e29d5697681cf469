#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <vector>

namespace arrivalsim {

struct Estimate {
  double value = 0;
  /// Half the width of its 95% interval. There is none from a single sample that bears on it.
  std::optional<double> margin;

  [[nodiscard]] Estimate times(double factor) const {
    return {value * factor, margin ? std::optional(*margin * factor) : std::nullopt};
  }

  [[nodiscard]] bool is_within(double widest_margin) const { return margin && *margin <= widest_margin; }
};

/// Running sums and covariances of a few quantities over independent samples, by Welford's method.
class Moments {
 public:
  explicit Moments(std::size_t quantities);

  /// A value for each quantity.
  void add(std::span<const double> sample);
  void add(std::initializer_list<double> sample) { add(std::span(sample.begin(), sample.size())); }

  [[nodiscard]] std::size_t count() const { return count_; }

  /// The samples in which that quantity is not zero.
  [[nodiscard]] std::size_t count_with(std::size_t quantity) const { return counts_with_[quantity]; }

  /// Nothing without a sample.
  [[nodiscard]] std::optional<Estimate> mean(std::size_t quantity) const;

  /// The ratio of two totals, or nothing if the denominator is zero.
  [[nodiscard]] std::optional<Estimate> ratio(std::size_t numerator, std::size_t denominator) const;

  struct Term {
    std::size_t quantity = 0;
    double weight = 0;
  };

  /// The margin of a weighted sum of the totals, by Student's t. For a smooth function of the totals,
  /// pass its derivatives: that is the delta method. The error is known only as well as the `samples` that
  /// bear on it tell. A day with no flights says nothing of their mean delay.
  [[nodiscard]] std::optional<double> margin(std::span<const Term> terms, std::size_t samples) const;
  [[nodiscard]] std::optional<double> margin(std::initializer_list<Term> terms, std::size_t samples) const {
    return margin(std::span(terms.begin(), terms.size()), samples);
  }

  /// The mean of a weighted sum of the quantities. Nothing without a sample.
  [[nodiscard]] std::optional<Estimate> mean_of_sum(std::span<const Term> terms) const;

 private:
  std::size_t count_ = 0;
  std::vector<std::size_t> counts_with_;
  std::vector<double> totals_, means_, steps_, comoments_;
};

}  // namespace arrivalsim
