#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Finds the set of places with the least total loss, where taking some places forces others to be taken.
///
/// Where those are only ever a few places apart, it walks along the order and keeps the best for each choice
/// among the last few. Otherwise it is a minimum cut.
class CheapestSet {
 public:
  /// Whenever `taken` is in the set, `forced` is too.
  struct Implication {
    Place taken{};
    Place forced{};
  };

  /// The loss of a place that may not be taken.
  static constexpr Cost forbidden = Cost{1} << 120;

  /// Of the cheapest sets, it finds the smallest. The result marks its places, and lasts until the next call.
  const ByPlace<char>& find(const ByPlace<Cost>& losses, std::span<const Implication> implications);

 private:
  /// A place's implications with the few before it, as bits from the nearest back.
  struct Ties {
    unsigned forces = 0;
    unsigned forced_by = 0;
  };

  void walk(const ByPlace<Cost>& losses, std::span<const Implication> implications, std::size_t band);
  void cut(const ByPlace<Cost>& losses, std::span<const Implication> implications);

  ByPlace<char> members_;
  ByPlace<Ties> ties_;
  /// For each place, and as a bit for each choice among the last few, whether the one before those is taken.
  ByPlace<std::uint64_t> oldest_taken_;
};

}  // namespace arrivalsim
