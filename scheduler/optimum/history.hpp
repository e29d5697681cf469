#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// The prefixes of orders that a search has met, as a tree. It prefers the lexicographically smaller of two.
class History : public Preference {
 public:
  /// A prefix's aircraft where no landing is added to the order `before`.
  static constexpr std::uint32_t nobody = ~std::uint32_t{0};
  static constexpr Prefix empty_order{0, nobody};

  void clear() { steps_.assign(1, empty_order); }

  /// Stores `prefix`'s order, so that `before` alone names it.
  [[nodiscard]] Prefix settle(Prefix prefix) {
    if (prefix.aircraft == nobody) return prefix;
    steps_.push_back(prefix);
    return {static_cast<std::uint32_t>(steps_.size() - 1), nobody};
  }

  /// The two orders must be equally long, as those of equal cost in one state are.
  [[nodiscard]] bool prefers(Prefix first, Prefix second) const override {
    bool smaller = false;
    for (first = last_step(first), second = last_step(second); first != second;
         first = steps_[first.before], second = steps_[second.before]) {
      if (first.aircraft != second.aircraft) smaller = first.aircraft < second.aircraft;
    }
    return smaller;
  }

  void spell_out(Prefix prefix, AircraftOrder& order) const {
    order.clear();
    for (prefix = last_step(prefix); prefix.aircraft != nobody; prefix = steps_[prefix.before]) {
      order.push_back(AircraftIndex{prefix.aircraft});
    }
    std::ranges::reverse(order);
  }

  /// Forgets the orders that none of `holders` begins with, and gives their prefixes new numbers.
  template <class Holder>
  void keep_only(std::vector<Holder>& holders) {
    std::vector<std::uint32_t> numbers(steps_.size(), nobody);
    for (const Holder& holder : holders) {
      for (std::uint32_t step = holder.prefix.before; numbers[step] == nobody; step = steps_[step].before)
        numbers[step] = 0;
    }
    std::uint32_t kept = 1;
    for (std::size_t step = 1; step < steps_.size(); ++step) {
      if (numbers[step] == nobody) continue;
      steps_[kept] = {numbers[steps_[step].before], steps_[step].aircraft};
      numbers[step] = kept++;
    }
    steps_.resize(kept);
    for (Holder& holder : holders) holder.prefix.before = numbers[holder.prefix.before];
  }

  [[nodiscard]] std::size_t memory() const { return steps_.size() * sizeof(Prefix); }

 private:
  [[nodiscard]] Prefix last_step(Prefix prefix) const {
    return prefix.aircraft == nobody ? steps_[prefix.before] : prefix;
  }

  std::vector<Prefix> steps_;
};

}  // namespace arrivalsim
