#include "analysis/statistics/histogram.hpp"

#include <algorithm>

#include "arrivalsim/instance.hpp"

namespace arrivalsim {

void Histogram::add_beyond(std::int64_t value, std::int64_t count) {
  if (const auto index = static_cast<std::size_t>(value - lowest_dense); index < most_dense) {
    dense_.resize(index + 1);
    dense_[index] = count;
  } else if (count != 0) {
    outliers_[value] += count;
  }
}

std::int64_t Histogram::count(std::int64_t value) const {
  if (const auto index = static_cast<std::size_t>(value - lowest_dense); index < dense_.size())
    return dense_[index];
  const auto outlier = outliers_.find(value);
  return outlier != outliers_.end() ? outlier->second : 0;
}

std::vector<Histogram::Entry> Histogram::entries() const {
  const auto above = outliers_.lower_bound(lowest_dense);
  std::vector<Entry> entries(outliers_.begin(), above);
  for (std::size_t index = 0; index < dense_.size(); ++index) {
    if (dense_[index] != 0)
      entries.emplace_back(static_cast<std::int64_t>(index) + lowest_dense, dense_[index]);
  }
  entries.insert(entries.end(), above, outliers_.end());
  return entries;
}

std::int64_t Histogram::total() const {
  std::int64_t total = 0;
  for (const auto& [value, count] : entries()) total += count;
  return total;
}

double Histogram::mean() const {
  Cost sum = 0;
  for (const auto& [value, count] : entries()) sum += Cost{value} * count;
  return static_cast<double>(sum) / static_cast<double>(total());
}

std::int64_t Histogram::percentile(int percent) const {
  std::int64_t rank = (percent * total() + 99) / 100;
  const std::vector<Entry> all = entries();
  return std::ranges::find_if(all, [&](const Entry& entry) { return (rank -= entry.second) <= 0; })->first;
}

}  // namespace arrivalsim
