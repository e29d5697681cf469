#include "scheduler/optimum/wakes.hpp"

namespace arrivalsim {

void Wakes::list_spacings(const Instance& instance) {
  spacings_.clear();
  if (!min_separation_skips_movements(instance)) return;
  for (const Restriction& rule : instance.restrictions) {
    if (rule.min_separation.count() <= 0) continue;
    if (const std::size_t known = spacing_for(rule); known == spacings_.size()) {
      spacings_.push_back(rule);
    } else if (rule.min_separation > spacings_[known].min_separation) {
      spacings_[known] = rule;
    }
  }
}

void Wakes::start(const Instance& instance) {
  const Separation& separation = instance.separation;
  size_ = separation.size();
  const Lanes lanes(instance);
  list_spacings(instance);
  columns_ = size_ + spacings_.size();
  rows_suffice_ = separation.obeys_triangle_inequality() && columns_ == size_;
  waits_.assign((size_ + 1) * columns_, 0);
  const auto fill_rows = [&](const auto& categories) {
    for (const CategoryIndex leader : categories) {
      std::int64_t* const row = &waits_[behind(leader) * columns_];
      for (const CategoryIndex follower : categories)
        row[as_size(follower)] = gap_between(separation, leader, follower).count();
      for (std::size_t spacing = 0; spacing < spacings_.size(); ++spacing) {
        if (lanes.binds(spacings_[spacing], leader))
          row[size_ + spacing] = spacings_[spacing].min_separation.count();
      }
    }
  };
  if (lanes.are_several()) {
    // A wait that nobody is there to keep would only tell wakes apart that are as good as each other.
    list_categories_in_use(instance, in_use_);
    fill_rows(in_use_);
  } else {
    fill_rows(category_indices(separation));
  }
  numbers_.clear();
  if (!steps_.empty()) steps_ = {};
}

std::uint32_t Wakes::after(std::uint32_t wake, CategoryIndex follower, std::int64_t gap) {
  // 30 bits hold any gap, and 9 any category.
  const auto [step, is_new] = steps_.try_emplace((std::uint64_t{wake} << 39U) | (as_size(follower) << 30U) |
                                                 static_cast<std::uint64_t>(gap));
  if (is_new) {
    std::vector<std::int64_t> waits(columns_);
    for (std::size_t column = 0; column < columns_; ++column)
      waits[column] = std::max(cell(behind(follower), column), cell(wake, column) - gap);
    const auto [entry, is_unseen] =
        numbers_.try_emplace(waits, static_cast<std::uint32_t>(waits_.size() / columns_));
    if (is_unseen) waits_.insert(waits_.end(), waits.begin(), waits.end());
    step->second = entry->second;
  }
  return step->second;
}

}  // namespace arrivalsim
