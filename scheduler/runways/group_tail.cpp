#include "scheduler/runways/group_tail.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

/// The most by which `own`, `lead` sooner, is above `others` in [from, to].
Cost greatest_excess(const Arc& own, std::int64_t lead, const Arc& others, std::int64_t from,
                     std::int64_t to) {
  const Arc ahead = own.over(from - lead, to - lead);
  Arc saving = others.over(from, to);
  saving.value -= ahead.value;
  saving.slope -= ahead.slope;
  saving.curvature -= ahead.curvature;
  return -(saving.curvature > 0 ? saving.at(saving.cheapest_time())
                                : std::min(saving.value, saving.last_value()));
}

}  // namespace

Cost cost_of_matching(const TailView& one, const TailView& other, const Wakes& wakes, std::int64_t floor) {
  if (one.tail.time == GroupTail::long_ago) return 0;
  const auto cost_against = [&](std::int64_t time) {
    return one.surcharge(wakes.latest_match(one.tail.wake, other.tail.wake, time, floor));
  };
  if (other.arcs.empty()) return cost_against(other.tail.time);
  if (one.arcs.empty()) return cost_against(other.soonest());

  // Up to `start`, the floor binds and not `other`, which gains nothing by paying to go sooner.
  const std::int64_t lead = std::max<std::int64_t>(0, wakes.excess(one.tail.wake, other.tail.wake));
  const std::int64_t start = std::max(other.soonest(), floor - wakes.longest_wait(one.tail.wake) + lead);
  if (start >= other.tail.time) return cost_against(other.tail.time);
  if (start - lead < one.soonest()) return unbounded;
  Cost most = one.surcharge(other.tail.time - lead);
  for (const Arc& others : other.arcs) {
    const std::int64_t first = std::max(start, others.from);
    if (first > others.to) continue;
    most = std::max({most, one.surcharge(first - lead) - others.at(first),
                     one.surcharge(others.to - lead) - others.last_value()});
    for (const Arc& own : one.arcs) {
      const std::int64_t from = std::max(first, own.from + lead);
      const std::int64_t to = std::min(others.to, own.to + lead);
      if (from <= to) most = std::max(most, greatest_excess(own, lead, others, from, to));
    }
  }
  return most;
}

}  // namespace arrivalsim
