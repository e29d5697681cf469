#include "sim/model/airport_capacity.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <numeric>

#include "scheduler/problem/random_stream.hpp"
#include "scheduler/timing/runway_use.hpp"
#include "sim/model/group_table.hpp"

namespace arrivalsim {
namespace {

constexpr int balancing_rounds = 400;
constexpr std::size_t sampled_flights = 8000;
/// No runway may get further ahead of the others than this many flights, so that the traffic keeps its
/// shares.
constexpr std::size_t sampled_queue = 40;

using ByRunway = std::array<double, max_runways>;
/// For each runway, the share of all traffic that each category has on it.
using Spread = std::vector<std::vector<double>>;

struct ServedShare {
  CategoryIndex category{};
  RunwaySet runways;
  double share = 0;
};

double sum_of(const std::vector<double>& shares) { return std::reduce(shares.begin(), shares.end()); }

/// Each share is split among its runways in proportion to their `weights`.
Spread spread_by(const ByRunway& weights, std::span<const ServedShare> shares, std::size_t runways,
                 std::size_t categories) {
  Spread spread(runways, std::vector<double>(categories));
  for (const auto& [category, usable, share] : shares) {
    double total = 0;
    for (std::size_t runway = 0; runway < runways; ++runway) total += usable[runway] ? weights[runway] : 0;
    for (std::size_t runway = 0; runway < runways; ++runway)
      spread[runway][as_size(category)] += usable[runway] ? share * (weights[runway] / total) : 0;
  }
  return spread;
}

/// The hours that each runway takes for its part of one movement.
ByRunway hours_taken(const Spread& spread, const Separation& separation, const RunwayStates& states) {
  ByRunway hours{};
  for (std::size_t runway = 0; runway < spread.size(); ++runway) {
    // Shares that sum to s give s² times the mean gap.
    if (const double own = sum_of(spread[runway]); own > 1e-12)
      hours[runway] = 1 / (own * separation.first_come_capacity(spread[runway], states.least_gaps[runway]));
  }
  return hours;
}

/// Lowers the weight of a runway for as long as it is fuller than the others.
Spread balanced_spread(std::span<const ServedShare> shares, std::size_t runways, const Separation& separation,
                       const RunwayStates& states) {
  const bool has_choice =
      std::ranges::any_of(shares, [](const ServedShare& one) { return one.runways.count() > 1; });
  ByRunway weights;
  weights.fill(1);
  for (int round = 0; has_choice && round < balancing_rounds; ++round) {
    const ByRunway hours =
        hours_taken(spread_by(weights, shares, runways, separation.size()), separation, states);
    const double longest = std::ranges::max(hours);
    for (std::size_t runway = 0; runway < runways && longest > 0; ++runway)
      weights[runway] *= std::exp(-hours[runway] / longest);
  }
  return spread_by(weights, shares, runways, separation.size());
}

/// The group's categories in their shares. Each runway's come in an order that is random but always the same,
/// and the runways take even turns, so that none runs out of flights by chance.
std::vector<CategoryIndex> sample_of(const GroupTable& group, const Spread& spread, double total) {
  std::multimap<double, CategoryIndex> by_turn;
  RandomStream random{1};
  for (const RunwayNumber runway : group.runways()) {
    std::vector<CategoryIndex> own;
    double so_far = 0;
    for (std::size_t kind = 0; kind < spread[runway].size(); ++kind) {
      if (spread[runway][kind] == 0) continue;
      so_far += spread[runway][kind];
      own.resize(static_cast<std::size_t>(std::llround(so_far / total * sampled_flights)),
                 group.category_of(CategoryIndex{kind}, runway));
    }
    for (std::size_t left = own.size(); left > 0; --left) {
      const auto drawn = static_cast<std::size_t>(random.between(0, static_cast<std::int64_t>(left)));
      by_turn.emplace((static_cast<double>(left) - 0.5) / static_cast<double>(own.size()), own[drawn]);
      own[drawn] = own[left - 1];
    }
  }
  std::vector<CategoryIndex> sample;
  for (const auto& [turn, category] : by_turn) sample.push_back(category);
  return sample;
}

/// As `hours_taken`, for linked runways that are each flown in first-come order, and merged by soonest time.
double hours_taken_together(const GroupTable& group, Stretch stretch, const Spread& spread,
                            const RunwayStates& states) {
  double total = 0;
  for (const RunwayNumber runway : group.runways()) total += sum_of(spread[runway]);
  if (total == 0) return 0;
  const std::vector<CategoryIndex> sample = sample_of(group, spread, total);
  Instance instance = group.instance();
  instance.separation = stretch.of(instance.separation);
  RunwayUse use;
  use.clear(instance);

  std::deque<CategoryIndex> queue;
  std::array<Seconds, max_runways> free_from{};
  Seconds last{0};
  for (auto unseen = sample.begin(); unseen != sample.end();) {
    while (queue.size() < sampled_queue && unseen != sample.end()) queue.push_back(*unseen++);
    auto next = queue.end();
    Seconds soonest = Seconds::max();
    RunwaySet seen;
    for (auto waiting = queue.begin(); waiting != queue.end(); ++waiting) {
      const RunwayNumber runway = group.runway_of(*waiting);
      if (seen[runway]) continue;
      seen.set(runway);
      if (const Seconds time = use.soonest(*waiting, std::max(last, free_from[runway])); time < soonest) {
        soonest = time;
        next = waiting;
      }
    }
    use.record(*next, last = soonest);
    free_from[group.runway_of(*next)] = last + states.least_gaps[group.runway_of(*next)];
    queue.erase(next);
  }
  return total * static_cast<double>(last.count()) / 3600 / static_cast<double>(sample.size() - queue.size());
}

}  // namespace

double airport_capacity(const Airfield& airfield, const MovementTable& table, Stretch stretch,
                        std::span<const MovementShare> shares, const RunwayStates& states) {
  const std::size_t runways = airfield.runways.size();
  std::vector<ServedShare> served;
  RunwaySet in_use;
  double left_out = 0;
  for (const auto& [kind, listed, share] : shares) {
    RunwaySet usable;
    for (std::size_t runway = 0; runway < runways; ++runway) {
      usable[runway] = listed ? listed == runway
                              : airfield.runways[runway].admits(kind) &&
                                    airfield.access(runway, kind.operation, states.time) == Access::regular;
    }
    usable &= ~states.closed;
    if (usable.none()) left_out += share;
    if (usable.any() && share > 0) served.push_back({table.category_of(kind), usable, share});
    if (share > 0) in_use |= usable;
  }
  if (served.empty()) return 0;
  for (ServedShare& one : served) one.share /= 1 - left_out;

  const Separation separation = stretch.of(table.separation());
  const Spread spread = balanced_spread(served, runways, separation, states);
  for (std::size_t runway = 0; runway < runways && in_use.count() == 1; ++runway) {
    if (in_use[runway]) return separation.first_come_capacity(spread[runway], states.least_gaps[runway]);
  }
  double hours = std::ranges::max(hours_taken(spread, separation, states));
  for (std::vector<RunwayNumber>& group : airfield.groups()) {
    if (std::ranges::count_if(group, [&](RunwayNumber runway) { return in_use[runway]; }) < 2) continue;
    const GroupTable linked(table.empty_instance(), airfield, std::move(group));
    hours = std::max(hours, hours_taken_together(linked, stretch, spread, states));
  }
  return 1 / hours;
}

}  // namespace arrivalsim
