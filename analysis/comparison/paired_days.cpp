#include "analysis/comparison/paired_days.hpp"

#include <algorithm>

namespace arrivalsim {

// A day that a run lacks counts as zeros. It then adds nothing to that run's totals or to their error.
void PairedDays::add(const Totals* first, const Totals* later) {
  std::array<double, 2 * quantities> sample{};
  for (std::size_t quantity = 0; quantity < quantities; ++quantity) {
    const double before = first != nullptr ? (*first)[quantity] : 0;
    const double after = later != nullptr ? (*later)[quantity] : 0;
    first_[quantity] += before;
    later_[quantity] += after;
    later_days_with_[quantity] += after != 0 ? 1 : 0;
    sample[quantity] = before;
    sample[quantities + quantity] = after - before;
  }
  moments_.add(sample);
  days_that_differ_ += first == nullptr || later == nullptr || *first != *later ? 1 : 0;
}

std::optional<Estimate> PairedDays::change(Quantity dividend, Quantity divisor) const {
  const double first_below = first_[divisor];
  const double later_below = later_[divisor];
  if (first_below == 0 || later_below == 0) return std::nullopt;
  const double before = first_[dividend] / first_below;
  const double after = later_[dividend] / later_below;
  // The error is known only as well as the run with the fewer days tells it.
  return Estimate{after - before,
                  moments_.margin({{quantities + dividend, 1 / later_below},
                                   {quantities + divisor, -after / later_below},
                                   {dividend, 1 / later_below - 1 / first_below},
                                   {divisor, before / first_below - after / later_below}},
                                  std::min(moments_.count_with(divisor), later_days_with_[divisor]))};
}

}  // namespace arrivalsim
