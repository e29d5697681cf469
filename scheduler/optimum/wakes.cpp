#include "scheduler/optimum/wakes.hpp"

#include <algorithm>

namespace arrivalsim {

void Wakes::start(const Separation& separation) {
  size_ = separation.size();
  rows_suffice_ = separation.obeys_triangle_inequality();
  waits_.assign((size_ + 1) * size_, 0);
  for (Category leader = 0; leader < size_; ++leader) {
    for (Category follower = 0; follower < size_; ++follower) {
      waits_[leader * size_ + follower] = separation(leader, follower).count();
    }
  }
  numbers_.clear();
  if (!steps_.empty()) steps_ = {};
}

std::int64_t Wakes::clearing_gap(std::uint32_t wake, Category follower) const {
  std::int64_t gap = wait(wake, follower);
  if (rows_suffice_) return gap;
  for (Category next = 0; next < size_; ++next) {
    gap = std::max(gap, wait(wake, next) - wait(static_cast<std::uint32_t>(follower), next));
  }
  return gap;
}

std::uint32_t Wakes::after(std::uint32_t wake, Category follower, std::int64_t gap) {
  // 30 bits hold any gap, and 6 any category.
  const auto [step, is_new] =
      steps_.try_emplace((std::uint64_t{wake} << 36U) | (follower << 30U) | static_cast<std::uint64_t>(gap));
  if (is_new) {
    std::vector<std::int64_t> waits(size_);
    for (Category next = 0; next < size_; ++next) {
      waits[next] = std::max(wait(static_cast<std::uint32_t>(follower), next), wait(wake, next) - gap);
    }
    const auto [entry, is_unseen] =
        numbers_.try_emplace(waits, static_cast<std::uint32_t>(waits_.size() / size_));
    if (is_unseen) waits_.insert(waits_.end(), waits.begin(), waits.end());
    step->second = entry->second;
  }
  return step->second;
}

}  // namespace arrivalsim
