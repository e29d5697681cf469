#include "analysis/comparison/paired_days.hpp"

#include <algorithm>

namespace arrivalsim {

PairedDays::PairedDays(const DailyValues& first, const DailyValues& later, const DayPairs& pairs)
    : quantities_(first.at(0).size()),
      first_(quantities_),
      later_(quantities_),
      sample_(2 * quantities_),
      later_days_with_(quantities_),
      moments_(2 * quantities_) {
  std::vector<bool> first_is_paired(first.size());
  std::vector<bool> later_is_paired(later.size());
  for (const auto& [one, other] : pairs) {
    add(&first.at(one), &later.at(other));
    first_is_paired[one] = later_is_paired[other] = true;
  }
  for (std::size_t day = 0; day < first.size(); ++day) {
    if (!first_is_paired[day]) add(&first[day], nullptr);
  }
  for (std::size_t day = 0; day < later.size(); ++day) {
    if (!later_is_paired[day]) add(nullptr, &later[day]);
  }
}

// A day that a run lacks counts as zeros. It then adds nothing to that run's totals or to their error.
void PairedDays::add(const std::vector<double>* first, const std::vector<double>* later) {
  for (std::size_t quantity = 0; quantity < quantities_; ++quantity) {
    const double before = first != nullptr ? (*first)[quantity] : 0;
    const double after = later != nullptr ? (*later)[quantity] : 0;
    first_[quantity] += before;
    later_[quantity] += after;
    later_days_with_[quantity] += after != 0 ? 1 : 0;
    sample_[quantity] = before;
    sample_[quantities_ + quantity] = after - before;
  }
  moments_.add(sample_);
  days_that_differ_ += first == nullptr || later == nullptr || *first != *later ? 1 : 0;
}

std::optional<Estimate> PairedDays::change(std::size_t dividend, std::size_t divisor) const {
  const double first_below = first_[divisor];
  const double later_below = later_[divisor];
  if (first_below == 0 || later_below == 0) return std::nullopt;
  const double before = first_[dividend] / first_below;
  const double after = later_[dividend] / later_below;
  // The error is known only as well as the run with the fewer days tells it.
  return Estimate{after - before,
                  moments_.margin({{quantities_ + dividend, 1 / later_below},
                                   {quantities_ + divisor, -after / later_below},
                                   {dividend, 1 / later_below - 1 / first_below},
                                   {divisor, before / first_below - after / later_below}},
                                  std::min(moments_.count_with(divisor), later_days_with_[divisor]))};
}

}  // namespace arrivalsim
