#include "sim/model/airfield.hpp"

#include <algorithm>
#include <numeric>

#include "sim/model/rounding.hpp"

namespace arrivalsim {
namespace {

constexpr Seconds whole_day = std::chrono::days{1};

/// How long ago the clock last showed the time of day `mark`.
Seconds time_since(Seconds mark, Seconds time) { return time - mark - round_down(time - mark, whole_day); }

Access access_in_role(const AirportRunway& runway, RunwayRole role, Operation operation) {
  const bool arrives = operation == Operation::arrival;
  if (role == RunwayRole::both || role == (arrives ? RunwayRole::arrivals : RunwayRole::departures))
    return Access::regular;
  return role == RunwayRole::departures && runway.overflow ? Access::overflow : Access::none;
}

}  // namespace

bool AirportRunway::admits(Operation operation, CategoryIndex category,
                           std::optional<RouteNumber> route) const {
  const auto allows = [](const auto& list, auto value) {
    return list.empty() || std::ranges::find(list, value) != list.end();
  };
  return allows(categories, category) && (!route || allows(routes[operation], *route));
}

bool RunwayMode::is_in_hours(Seconds time) const { return time_since(from, time) < to - from; }

Seconds RunwayMode::next_mark(Seconds time) const {
  return time + whole_day - std::max(time_since(from, time), time_since(to, time));
}

Access Airfield::access(std::size_t runway, Operation operation, std::optional<Seconds> time) const {
  RunwayRole role = runways[runway].use;
  for (const RunwayMode& mode : modes) {
    if (time && mode.holds_at(*time)) role = mode.use[runway].value_or(role);
  }
  if (time && !weather_modes.empty()) {
    const auto later = std::ranges::upper_bound(weather_modes, *time, {}, &ModeSpell::from);
    if (later != weather_modes.begin()) role = (later - 1)->use[runway].value_or(role);
  }
  return access_in_role(runways[runway], role, operation);
}

Seconds Airfield::next_change(std::size_t runway, Operation operation, Seconds time) const {
  const Access now = access(runway, operation, time);
  // Within one spell of weather, the hours repeat each day.
  for (auto spell = std::ranges::upper_bound(weather_modes, time, {}, &ModeSpell::from);; ++spell) {
    const Seconds end = spell == weather_modes.end() ? Seconds::max() : spell->from;
    Seconds first = end;
    for (const RunwayMode& mode : modes) {
      for (const Seconds mark : {mode.from, mode.to}) {
        const Seconds next = time - time_since(mark, time) + whole_day;
        if (next < first && access(runway, operation, next) != now) first = next;
      }
    }
    if (first < end || spell == weather_modes.end() || access(runway, operation, end) != now) return first;
    time = end;
  }
}

Access Airfield::best_access(std::size_t runway, Operation operation) const {
  Access best = access(runway, operation, Seconds{0});
  for (const RunwayMode& mode : modes) {
    best = std::max({best, access(runway, operation, mode.from), access(runway, operation, mode.to)});
    if (const std::optional<RunwayRole> role = mode.use[runway])
      best = std::max(best, access_in_role(runways[runway], *role, operation));
  }
  return best;
}

bool Airfield::has_steady_access(std::size_t runway, Operation operation) const {
  const Access usual = access(runway, operation, Seconds{0});
  return next_change(runway, operation, Seconds{0}) == Seconds::max() &&
         std::ranges::none_of(modes, [&](const RunwayMode& mode) {
           const std::optional<RunwayRole> role = mode.use[runway];
           return role && access_in_role(runways[runway], *role, operation) != usual;
         });
}

RunwaySet Airfield::runways_for(Operation operation, CategoryIndex category,
                                std::optional<RouteNumber> route) const {
  RunwaySet found;
  for (std::size_t runway = 0; runway < runways.size(); ++runway)
    found[runway] = runways[runway].admits(operation, category, route) && ever_serves(runway, operation);
  return found;
}

std::optional<LinkGap> Airfield::link_gap(std::size_t leading, Operation leader, std::size_t following,
                                          Operation follower) const {
  for (const RunwayLink& link : links) {
    const auto [one, other] = link.runways;
    if ((one == leading && other == following) || (one == following && other == leading))
      return link.gaps[leader][follower];
  }
  return std::nullopt;
}

bool Airfield::binds_any_movements(const RunwayLink& link) const {
  const auto ever_has = [&](std::size_t side, Operation operation) {
    return ever_serves(link.runways[side], operation);
  };
  for (const Operation leader : both_operations) {
    for (const Operation follower : both_operations) {
      const LinkGap gap = link.gaps[leader][follower].value_or(LinkGap{});
      if ((gap.is_same || gap.fixed > Seconds{0}) &&
          ((ever_has(0, leader) && ever_has(1, follower)) || (ever_has(1, leader) && ever_has(0, follower))))
        return true;
    }
  }
  return false;
}

std::vector<std::vector<RunwayNumber>> Airfield::groups(std::vector<RunwaySet> sharing_a_rule) const {
  for (const RunwayLink& link : links) {
    if (binds_any_movements(link))
      sharing_a_rule.push_back(RunwaySet().set(link.runways[0]).set(link.runways[1]));
  }
  // Each runway is labelled with the first of its group.
  std::vector<RunwayNumber> labels(runways.size());
  std::iota(labels.begin(), labels.end(), RunwayNumber{0});
  for (const RunwaySet& sharing : sharing_a_rule) {
    for (std::size_t runway = 0; runway < runways.size(); ++runway) {
      if (!sharing[runway]) continue;
      const auto [kept, merged] = std::minmax({labels[first_runway(sharing)], labels[runway]});
      std::ranges::replace(labels, merged, kept);
    }
  }
  std::vector<std::vector<RunwayNumber>> found(runways.size());
  for (std::size_t runway = 0; runway < runways.size(); ++runway)
    found[labels[runway]].push_back(static_cast<RunwayNumber>(runway));
  std::erase_if(found, [](const auto& group) { return group.empty(); });
  return found;
}

}  // namespace arrivalsim
