#include "scheduler/optimum/wakes.hpp"

#include <algorithm>

namespace arrivalsim {

void Wakes::start(const Separation& separation) {
  size_ = separation.size();
  rows_suffice_ = separation.obeys_triangle_inequality();
  waits_.assign((size_ + 1) * size_, 0);
  for (const CategoryIndex leader : category_indices(separation)) {
    for (const CategoryIndex follower : category_indices(separation)) {
      waits_[behind(leader) * size_ + as_size(follower)] = gap_between(separation, leader, follower).count();
    }
  }
  numbers_.clear();
  if (!steps_.empty()) steps_ = {};
}

std::int64_t Wakes::clearing_gap(std::uint32_t wake, CategoryIndex follower) const {
  std::int64_t gap = wait(wake, follower);
  if (rows_suffice_) return gap;
  for (const CategoryIndex next : before(CategoryIndex{size_})) {
    gap = std::max(gap, wait(wake, next) - wait(behind(follower), next));
  }
  return gap;
}

std::uint32_t Wakes::after(std::uint32_t wake, CategoryIndex follower, std::int64_t gap) {
  // 30 bits hold any gap, and 6 any category.
  const auto [step, is_new] = steps_.try_emplace((std::uint64_t{wake} << 36U) | (as_size(follower) << 30U) |
                                                 static_cast<std::uint64_t>(gap));
  if (is_new) {
    ByCategory<std::int64_t> waits(size_);
    for (const CategoryIndex next : before(CategoryIndex{size_})) {
      waits[next] = std::max(wait(behind(follower), next), wait(wake, next) - gap);
    }
    const auto [entry, is_unseen] =
        numbers_.try_emplace(waits, static_cast<std::uint32_t>(waits_.size() / size_));
    if (is_unseen) waits_.insert(waits_.end(), waits.begin(), waits.end());
    step->second = entry->second;
  }
  return step->second;
}

}  // namespace arrivalsim
