#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"
#include "scheduler/timing/curve.hpp"

namespace arrivalsim {

/// The partial orders that labels name, as a tree. It prefers the lexicographically smaller of two.
class History : public Preference {
 public:
  /// A label's aircraft where no landing is added to the order `before`.
  static constexpr std::uint32_t nobody = ~std::uint32_t{0};
  static constexpr Label empty_order{0, nobody};

  void clear() { steps_.assign(1, empty_order); }

  /// Stores `label`'s order, so that `before` alone names it.
  [[nodiscard]] Label settle(Label label) {
    if (label.aircraft == nobody) return label;
    steps_.push_back(label);
    return {static_cast<std::uint32_t>(steps_.size() - 1), nobody};
  }

  /// The two orders must be equally long, as those of equal cost in one state are.
  [[nodiscard]] bool prefers(Label first, Label second) const override {
    bool smaller = false;
    for (first = last_step(first), second = last_step(second); first != second;
         first = steps_[first.before], second = steps_[second.before]) {
      if (first.aircraft != second.aircraft) smaller = first.aircraft < second.aircraft;
    }
    return smaller;
  }

  void spell_out(Label label, AircraftOrder& order) const {
    order.clear();
    for (label = last_step(label); label.aircraft != nobody; label = steps_[label.before]) {
      order.push_back(AircraftIndex{label.aircraft});
    }
    std::ranges::reverse(order);
  }

  /// Forgets the orders that none of `holders` begins with, and gives their labels new numbers.
  template <class Holder>
  void keep_only(std::vector<Holder>& holders) {
    std::vector<std::uint32_t> numbers(steps_.size(), nobody);
    for (const Holder& holder : holders) {
      for (std::uint32_t step = holder.label.before; numbers[step] == nobody; step = steps_[step].before)
        numbers[step] = 0;
    }
    std::uint32_t kept = 1;
    for (std::size_t step = 1; step < steps_.size(); ++step) {
      if (numbers[step] == nobody) continue;
      steps_[kept] = {numbers[steps_[step].before], steps_[step].aircraft};
      numbers[step] = kept++;
    }
    steps_.resize(kept);
    for (Holder& holder : holders) holder.label.before = numbers[holder.label.before];
  }

  [[nodiscard]] std::size_t memory() const { return steps_.size() * sizeof(Label); }

 private:
  [[nodiscard]] Label last_step(Label label) const {
    return label.aircraft == nobody ? steps_[label.before] : label;
  }

  std::vector<Label> steps_;
};

}  // namespace arrivalsim
