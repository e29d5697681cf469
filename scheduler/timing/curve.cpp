#include "scheduler/timing/curve.hpp"

namespace arrivalsim {
namespace {

/// Appends an arc of one second, if it beats all that `curve` holds. Most arcs are such.
inline void append_second(std::int64_t time, Cost cost, Prefix prefix, const Preference* preference,
                          Curve& curve) {
  if (!curve.empty()) {
    const Cost best = curve.back().last_value();
    if (cost > best ||
        (cost == best && (preference == nullptr || !preference->prefers(prefix, curve.back().prefix))))
      return;
  }
  Arc& arc = curve.emplace_back();
  arc.value = cost;
  arc.from = arc.to = time;
  arc.prefix = prefix;
}

/// Appends as much of the falling `arc` over [from, to] as beats all that `curve` holds.
void append(const Arc& arc, std::int64_t from, std::int64_t to, const Preference* preference, Curve& curve) {
  if (from == to) return append_second(from, arc.at(from), arc.prefix, preference, curve);
  Arc piece = arc.over(from, to);
  if (curve.empty()) return curve.push_back(piece);
  Arc& last = curve.back();
  const Cost best = last.last_value();
  if (piece.value >= best) {
    if (piece.last_value() > best) return;
    from = first_time(from, to, [&](std::int64_t time) { return piece.at(time) <= best; });
    const bool loses_tie =
        piece.at(from) == best && (preference == nullptr || !preference->prefers(arc.prefix, last.prefix));
    if (loses_tie && ++from > to) return;
    piece = arc.over(from, to);
  }
  // An arc that was cut where a rival began or ended is joined up again.
  if (last.to + 1 == from && last.prefix == arc.prefix && last.curvature == arc.curvature &&
      last.from < last.to && piece.value < best) {
    const Arc longer = last.over(from, to);
    if (longer.value == piece.value && longer.slope == piece.slope) {
      last.to = to;
      return;
    }
  }
  curve.push_back(piece);
}

/// Appends `base`, the cost of the landings before by this one's time, plus `aircraft`'s own cost.
void append_landing(const Arc& base, const Aircraft& aircraft, Objective objective,
                    const Preference* preference, Curve& curve) {
  const auto side = [&](std::int64_t from, std::int64_t to, bool late) {
    if (from > to) return;
    Arc arc = base.over(from, to);
    arc.value += landing_cost(aircraft, Seconds{from}, objective);
    if (from < to) {
      const std::int64_t weight = late ? aircraft.late_cost : aircraft.early_cost;
      if (objective == Objective::squared) {
        arc.slope += Cost{2 * weight} * (from - aircraft.target.count());
        arc.curvature += weight;
      } else {
        arc.slope += late ? weight : -weight;
      }
      to = arc.cheapest_time();
    }
    append(arc, from, to, preference, curve);
  };
  const std::int64_t target = aircraft.target.count();
  side(base.from, std::min(base.to, target), false);
  side(std::max(base.from, target + 1), base.to, true);
}

/// Appends the lower of two arcs that both cover [from, to].
void append_lower(const Arc& first, const Arc& second, std::int64_t from, std::int64_t to,
                  const Preference* preference, Curve& curve) {
  const auto excess = [&](std::int64_t time) { return first.at(time) - second.at(time); };
  const auto first_wins = [&](std::int64_t time) {
    const Cost difference = excess(time);
    if (difference != 0 || preference == nullptr) return difference <= 0;
    return !preference->prefers(second.prefix, first.prefix);
  };
  if (from == to) return append(first_wins(from) ? first : second, from, to, preference, curve);

  if (first.curvature == second.curvature) {
    const bool leader = first_wins(from);
    if (first_wins(to) == leader) return append(leader ? first : second, from, to, preference, curve);
  }
  // The difference is quadratic, so on each side of its vertex the winner changes at most once.
  std::int64_t vertex = to;
  if (first.curvature != second.curvature) {
    const bool convex = first.curvature > second.curvature;
    vertex = first_time(from, to - 1,
                        [&](std::int64_t time) { return (excess(time + 1) >= excess(time)) == convex; });
  }
  bool leader = first_wins(from);
  std::int64_t start = from;
  for (const std::int64_t end : {vertex, to}) {
    const std::int64_t change =
        first_time(from, end, [&](std::int64_t time) { return first_wins(time) != leader; });
    if (change <= end) {
      append(leader ? first : second, start, change - 1, preference, curve);
      start = change;
      leader = !leader;
    }
    from = end;
  }
  append(leader ? first : second, start, to, preference, curve);
}

}  // namespace

void list_openings(const Instance& instance, CategoryIndex category, std::int64_t from, std::int64_t to,
                   std::vector<Opening>& openings) {
  openings.clear();
  while (from <= to) {
    Opening opening{from, to, 0};
    bool closed = false;
    for (const Restriction& rule : instance.restrictions) {
      if (!Lanes(instance).binds(rule, category)) continue;
      if (rule.from.count() > from) {
        opening.to = std::min(opening.to, rule.from.count() - 1);
      } else if (rule.to.count() > from) {
        opening.to = std::min(opening.to, rule.to.count() - 1);
        if (is_for_whole_operations(rule)) opening.gap = std::max(opening.gap, rule.min_separation.count());
        closed |= rule.closed;
      }
    }
    if (!closed) openings.push_back(opening);
    from = opening.to + 1;
  }
}

void land_behind(const Curve& before, const Aircraft& aircraft, Objective objective, const Opening& opening,
                 bool exact_gap, const Preference* preference, Curve& after) {
  // Waiting past the target only pays where the opening forces it.
  const std::int64_t worth_waiting_until = std::max(aircraft.target.count(), opening.from);
  const auto land_at = [&](std::int64_t time, Cost so_far, Prefix prefix) {
    append_second(time, so_far + landing_cost(aircraft, Seconds{time}, objective), prefix, preference, after);
  };
  for (std::size_t index = 0; index < before.size(); ++index) {
    const Arc& arc = before[index];
    const std::int64_t first = arc.from + opening.gap;
    const std::int64_t last = arc.to + opening.gap;
    if (first > opening.to) break;
    if (first == last && first >= opening.from) {
      land_at(first, arc.value, arc.prefix);
    } else if (last >= opening.from) {
      Arc shifted = arc;
      shifted.from = first;
      append_landing(shifted.over(std::max(first, opening.from), std::min(last, opening.to)), aircraft,
                     objective, preference, after);
    }
    if (exact_gap || last >= worth_waiting_until) continue;
    const std::int64_t next = index + 1 < before.size() ? before[index + 1].from + opening.gap : endless;
    const std::int64_t from = std::max(last + 1, opening.from);
    const std::int64_t to = std::min({next - 1, opening.to, worth_waiting_until});
    if (from == to) land_at(from, arc.last_value(), arc.prefix);
    if (from < to)
      append_landing({arc.last_value(), 0, 0, from, to, arc.prefix}, aircraft, objective, preference, after);
  }
}

void lower_to(Curve& curve, const Curve& other, const Preference* preference, Curve& spare) {
  if (curve.empty()) {
    curve = other;
    return;
  }
  spare.clear();
  auto first = curve.cbegin();
  auto second = other.cbegin();
  for (std::int64_t time = -endless; first != curve.cend() || second != other.cend();) {
    const std::int64_t first_from = first != curve.cend() ? std::max(time, first->from) : endless;
    const std::int64_t second_from = second != other.cend() ? std::max(time, second->from) : endless;
    std::int64_t to = 0;
    if (first_from < second_from) {
      to = std::min(first->to, second_from - 1);
      append(*first, first_from, to, preference, spare);
    } else if (second_from < first_from) {
      to = std::min(second->to, first_from - 1);
      append(*second, second_from, to, preference, spare);
    } else {
      to = std::min(first->to, second->to);
      append_lower(*first, *second, first_from, to, preference, spare);
    }
    time = to + 1;
    if (first != curve.cend() && first->to < time) ++first;
    if (second != other.cend() && second->to < time) ++second;
  }
  curve.swap(spare);
}

}  // namespace arrivalsim
