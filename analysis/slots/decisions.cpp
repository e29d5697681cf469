#include "analysis/slots/decisions.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// A grant bears on a period if it raised the mean there by this share of the most that any grant did.
constexpr double least_bearing = 0.2;

std::vector<ByOperation<double>> rises_between(const PeriodSums& before, const PeriodSums& after) {
  std::vector<ByOperation<double>> rises(after.size());
  for (const PeriodSide side : sides_of(after.size()))
    rises[side.period][side.operation] = side.in(after).mean() - side.in(before).mean();
  return rises;
}

/// A move must not let a leg pass by taking it off the schedule's dates altogether.
bool has_same_legs(const Addition& asked, const Addition& moved) {
  return std::ranges::all_of(asked, [&](const AddedFlight& flight) {
    return std::ranges::find(moved, flight.operation, &AddedFlight::operation) != moved.end();
  });
}

}  // namespace

std::vector<Seconds> moves_up_to(Seconds furthest) {
  std::vector moves{Seconds{0}};
  for (Seconds move = retiming_step; move <= furthest; move += retiming_step)
    moves.insert(moves.end(), {-move, move});
  return moves;
}

Decision decide(const SlotRequest& request, std::span<const Seconds> moves, Seconds day_starts,
                const Criterion& criterion, FlownSchedule& schedule) {
  Decision decision;
  const Addition asked = flights_of(request, 0s, schedule.scenario(), day_starts);
  for (const Seconds move : moves) {
    Addition flights = flights_of(request, move, schedule.scenario(), day_starts);
    if (!has_same_legs(asked, flights)) continue;
    std::optional<Obstacle> obstacle = criterion.rules_out(schedule.scenario(), schedule.grid(), flights);
    std::optional<Estimate> added_delay;
    if (!obstacle) {
      const Trial trial = schedule.try_each({&flights, 1}).front();
      obstacle = criterion.worst_breach(trial.sums);
      added_delay = trial.added_delay;
    }
    if (!obstacle) {
      // A trial flies only some hours, so the whole days have the last word.
      FlownSchedule fuller = schedule.with(flights);
      obstacle = criterion.worst_breach(fuller.delays().total);
      if (!obstacle) {
        decision = {move, std::move(flights), decision.obstacle, added_delay,
                    rises_between(schedule.delays().total, fuller.delays().total)};
        schedule = std::move(fuller);
        break;
      }
    }
    if (move == 0s) decision = {std::nullopt, {}, obstacle, added_delay, {}};
  }
  return decision;
}

std::vector<Obstacle> sure_breaches(const Criterion& criterion, const PeriodDelays& before,
                                    const PeriodDelays& after) {
  std::vector<std::pair<double, PeriodSide>> excesses;
  for (const PeriodSide side : sides_of(after.total.size())) {
    const bool passed = criterion.passes(side);
    const std::optional<Estimate> figure = passed ? after.mean(side) : after.change_from(before, side);
    if (!figure) continue;
    const double most = passed ? criterion.limit(side.operation) : criterion.leeway(side.operation);
    if (const double excess = figure->value - figure->margin.value_or(0) - most; excess > 0)
      excesses.emplace_back(excess, side);
  }
  std::ranges::stable_sort(excesses, std::greater{}, [](const auto& entry) { return entry.first; });
  std::vector<Obstacle> breaches;
  breaches.reserve(excesses.size());
  for (const auto& [excess, side] : excesses)
    breaches.push_back({Obstacle::Kind::fresh_days, side, side.in(after.total).mean()});
  return breaches;
}

void take_one_back(const Obstacle& breach, const PeriodGrid& grid, std::vector<Decision>& decisions) {
  const auto rise = [&](const Decision& decision) {
    return decision.moved_by ? decision.rises[breach.side.period][breach.side.operation] : 0;
  };
  const auto distance = [middle = grid.start_of(breach.side.period) +
                                  grid.length() / 2](const Decision& decision) {
    Seconds least = Seconds::max();
    for (const AddedFlight& added : decision.flights)
      least = std::min(least, std::chrono::abs(added.flight.target - middle));
    return least;
  };
  const double most = rise(*std::ranges::max_element(decisions, {}, rise));
  Decision& last =
      most > 0
          ? *std::find_if(decisions.rbegin(), decisions.rend(),
                          [&](const Decision& decision) { return rise(decision) >= least_bearing * most; })
          : *std::ranges::min_element(decisions.rbegin(), decisions.rend(), {}, distance);
  last = {std::nullopt, {}, breach, last.added_delay, {}};
}

}  // namespace arrivalsim
