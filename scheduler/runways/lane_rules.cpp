#include "scheduler/runways/lane_rules.hpp"

#include <algorithm>

namespace arrivalsim {

void LaneRules::forget_records() {
  numbers_ = {{{}, 0}};
  records_ = {&numbers_.begin()->first};
  memory_ = 0;
}

LaneRules::Passer LaneRules::as_passer(std::size_t flight, const RunwayOption& option) const {
  const Instance& group = problem_.groups[option.group];
  const Aircraft& aircraft = problem_.aircraft_of(option);
  return {flight, lane_for(operation_of(group, aircraft), option.runway),
          group.keeps_route_order ? aircraft.route : std::nullopt};
}

// Everyone in the `record` has passed that flight, which can pass nobody itself.
bool LaneRules::has_a_lane_left(const Record& record, std::size_t first_waiting) const {
  return std::ranges::any_of(problem_.options_of(first_waiting), [&](const RunwayOption& option) {
    const Passer own = as_passer(first_waiting, option);
    const auto takes_its_route = [&](const Passer& passer) {
      return passer.lane == own.lane && own.route && passer.route == own.route;
    };
    const auto places_lost = static_cast<std::size_t>(std::ranges::count(record, own.lane, &Passer::lane));
    return places_lost <= problem_.groups[option.group].max_shift.value_or(places_lost) &&
           std::ranges::none_of(record, takes_its_route);
  });
}

std::optional<std::uint32_t> LaneRules::after(std::uint32_t record, std::size_t flight,
                                              const RunwayOption& option, std::size_t first_waiting) {
  const Instance& group = problem_.groups[option.group];
  Passer own = as_passer(flight, option);
  Record next = *records_[record];
  for (Passer& passer : next) {
    if (passer.lane != own.lane || passer.flight < flight) continue;
    if (own.route && passer.route == own.route) return std::nullopt;
    if (!group.max_shift) continue;
    --passer.shift;
    ++own.shift;
  }
  if (own.route || group.max_shift) next.insert(std::ranges::upper_bound(next, own), own);

  // A shift only falls from here on, and is final once all that came before have gone.
  const auto limit = static_cast<std::int64_t>(group.max_shift.value_or(0));
  const auto is_final = [&](const Passer& passer) { return passer.flight < first_waiting; };
  if (std::ranges::any_of(next, [&](const Passer& passer) {
        return passer.shift < -limit || (passer.shift > limit && is_final(passer));
      }))
    return std::nullopt;
  std::erase_if(next, is_final);
  if (!next.empty() && !has_a_lane_left(next, first_waiting)) return std::nullopt;

  const auto [entry, is_new] =
      numbers_.try_emplace(std::move(next), static_cast<std::uint32_t>(records_.size()));
  if (is_new) {
    records_.push_back(&entry->first);
    memory_ += 96 + entry->first.capacity() * sizeof(Passer);
  }
  return entry->second;
}

bool LaneRules::allow(std::span<const AirportMovement> movements) {
  std::vector<char> has_gone(problem_.flight_count() + 1);
  std::size_t first_waiting = 0;
  std::optional<std::uint32_t> record = 0;
  for (const AirportMovement& movement : movements) {
    has_gone[movement.flight] = 1;
    while (has_gone[first_waiting] != 0) ++first_waiting;
    record = after(*record, movement.flight, *movement.option, first_waiting);
    if (!record) return false;
  }
  return true;
}

}  // namespace arrivalsim
