#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/problem/lanes.hpp"

// Cost as a function of time, for where the cheapest time of one landing depends on those still to come.

namespace arrivalsim {

/// Beyond any time, and safe to add a separation to.
inline constexpr std::int64_t endless = std::int64_t{1} << 60;
/// Beyond any cost, and safe to add one to.
inline constexpr Cost unbounded = Cost{1} << 125;

/// The first time in [low, high] at which `holds`, which must be false and then true; else high + 1.
template <typename Predicate>
[[nodiscard]] std::int64_t first_time(std::int64_t low, std::int64_t high, Predicate holds) {
  if (low > high || holds(low)) return low;
  if (!holds(high)) return high + 1;
  while (high - low > 1) {
    const std::int64_t middle = low + (high - low) / 2;
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// Names the first landings of an order: `aircraft` lands behind the prefix numbered `before`. The owner of a
/// curve gives the numbers their meaning.
struct Prefix {
  std::uint32_t before = 0;
  std::uint32_t aircraft = 0;

  bool operator==(const Prefix&) const = default;
};

/// A convex cost for a last landing at any second of [from, to].
struct Arc {
  Cost value = 0;
  Cost slope = 0;
  std::int64_t curvature = 0;
  std::int64_t from = 0;
  std::int64_t to = 0;
  Prefix prefix;

  [[nodiscard]] Cost at(std::int64_t time) const {
    const std::int64_t since = time - from;
    return since == 0 ? value : value + (slope + Cost{curvature} * since) * since;
  }
  [[nodiscard]] Cost last_value() const { return at(to); }

  /// The same polynomial over [low, high].
  [[nodiscard]] Arc over(std::int64_t low, std::int64_t high) const {
    return {at(low), slope + Cost{2 * curvature} * (low - from), curvature, low, high, prefix};
  }

  /// The first time at which it is cheapest.
  [[nodiscard]] std::int64_t cheapest_time() const {
    return first_time(from, to - 1, [&](std::int64_t time) {
      return slope + Cost{curvature} * (2 * (time - from) + 1) >= 0;
    });
  }
};

/// Cost by time: the least cost of a set of landings, if the last is no later than a given time.
/// Arcs are in time order and each falls strictly. The cost stays level between them, and is
/// infinite before the first. Where no aircraft may land early, every arc is a single second.
using Curve = std::vector<Arc>;

/// Times in [from, to] for the next landing, which must be at least `gap` behind the last.
struct Opening {
  std::int64_t from = 0;
  std::int64_t to = 0;
  std::int64_t gap = 0;
};

/// Cuts [from, to] into the intervals that are open to a `category`, inside each of which the same
/// restrictions hold. An opening's gap is the longest `min_separation` in force for the whole operation.
void list_openings(const Instance& instance, CategoryIndex category, std::int64_t from, std::int64_t to,
                   std::vector<Opening>& openings);

/// Breaks ties between prefixes of equal cost.
class Preference {
 public:
  virtual ~Preference() = default;
  [[nodiscard]] virtual bool prefers(Prefix first, Prefix second) const = 0;
};

/// Appends to `after` the cost of following `before` with `aircraft` inside `opening`, which must
/// come after all that `after` holds. Prefixes are passed on as they are. With `exact_gap`, the landing
/// is exactly the opening's gap behind the last.
void land_behind(const Curve& before, const Aircraft& aircraft, Objective objective, const Opening& opening,
                 bool exact_gap, const Preference* preference, Curve& after);

/// Makes `curve` the lower envelope of itself and `other`. `spare` is working memory.
void lower_to(Curve& curve, const Curve& other, const Preference* preference, Curve& spare);

}  // namespace arrivalsim
