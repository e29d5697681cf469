#include "sim/plan.hpp"

#include <algorithm>
#include <utility>

#include "sim/rounding.hpp"

namespace arrivalsim {

void Plan::begin_day(const Scenario& scenario, Sequencer& sequencer, DayResult& result) {
  window_ = scenario.window;
  sequencer_ = &sequencer;
  result_ = &result;
  instance_.separation = scenario.separation;
  instance_.objective = scenario.planning.objective;
  instance_.max_shift = sequencer.max_shift();
  open_.clear();
  standing_.clear();
  overtakings_.clear();
  index_in_open_.resize(result.outcomes.size());
  overtaken_.assign(result.outcomes.size(), 0);
  is_current_ = proven_ = false;
}

void Plan::add_newcomer(const Track& track) {
  open_.push_back({track, {}, false});
  standing_.push_back(track.flight);
  overtaken_[track.flight] = 0;
  has_newcomers_ = true;
  is_current_ = false;
}

void Plan::reopen(const Track& track) {
  open_.push_back({track, {}, true});
  standing_.insert(standing_.begin(), track.flight);
  for (; !overtakings_.empty() && overtakings_.back().frozen == track.flight; overtakings_.pop_back()) {
    std::size_t& lost = overtaken_[overtakings_.back().passed];
    lost -= std::min<std::size_t>(lost, 1);
  }
  is_current_ = false;
}

void Plan::divert(std::size_t index, Seconds now) {
  const std::size_t flight = open_[index].track.flight;
  result_->outcomes[flight].time = now;
  std::erase(standing_, flight);
  open_.erase(open_.begin() + static_cast<std::ptrdiff_t>(index));
  is_current_ = proven_ = false;
}

void Plan::update_windows(const Situation& situation) {
  steady_until_ = Seconds::max();
  for (std::size_t index = open_.size(); index-- > 0;) {
    const Track& track = open_[index].track;
    Aircraft& aircraft = open_[index].aircraft;
    const Seconds estimate = situation.estimates[track.flight];
    aircraft.category = track.category;
    aircraft.target = track.rejoins.value_or(estimate);
    aircraft.earliest = situation.committed.soonest(
        track.category, std::max(situation.now, track.rejoins.value_or(estimate - window_.max_advance)));
    aircraft.latest = estimate + window_.max_delay;
    // The cap keeps first-come order allowed when changing estimates have reordered the flights.
    aircraft.overtaken = std::min(overtaken_[track.flight], instance_.max_shift.value_or(0));
    steady_until_ = std::min(steady_until_, aircraft.earliest);
    if (aircraft.earliest > aircraft.latest) divert(index, situation.now);
  }
  const auto comes_first = [](const Open& a, const Open& b) {
    return std::tie(a.aircraft.target, a.track.flight) < std::tie(b.aircraft.target, b.track.flight);
  };
  if (!std::ranges::is_sorted(open_, comes_first)) {
    std::ranges::sort(open_, comes_first);
    is_current_ = false;
  }
}

// False if the instance is as it was.
bool Plan::update_instance(const Situation& situation) {
  restrictions_.clear();
  for (const Restriction& rule : situation.restrictions) {
    const auto reaches = [&](const Open& next) {
      return rule.to > next.aircraft.earliest && rule.from <= next.aircraft.latest;
    };
    if (std::ranges::any_of(open_, reaches)) restrictions_.push_back(rule);
  }
  const std::optional<Seconds> previous = restrictions_.empty() ? std::nullopt : situation.committed.last();
  if (is_current_ && restrictions_ == instance_.restrictions && previous == instance_.previous_landing &&
      std::ranges::equal(open_, instance_.aircraft, {}, &Open::aircraft)) {
    return false;
  }
  instance_.restrictions = restrictions_;
  instance_.previous_landing = previous;
  instance_.aircraft.resize(open_.size());
  for (std::size_t index = 0; index < open_.size(); ++index)
    instance_.aircraft[index] = open_[index].aircraft;
  return true;
}

void Plan::list_standing_order() {
  first_come_.resize(open_.size());
  standing_order_.resize(open_.size());
  for (std::size_t index = 0; index < open_.size(); ++index) {
    first_come_[index] = index;
    index_in_open_[open_[index].track.flight] = index;
  }
  for (std::size_t place = 0; place < standing_.size(); ++place)
    standing_order_[place] = index_in_open_[standing_[place]];
  // Newcomers follow in first-come order, which is not always the order they were sighted in.
  std::sort(std::ranges::find_if(standing_order_, [&](std::size_t index) { return !open_[index].has_place; }),
            standing_order_.end());
}

// Makes `order` the standing one, if it is feasible.
bool Plan::try_order(const Order& order) {
  if (!(std::exchange(timer_holds_first_come_, false) && order == first_come_) &&
      !timer_.time(instance_, order))
    return false;
  unproven_tick_ |= !timer_.optimal();
  times_ = timer_.schedule().times;
  for (std::size_t place = 0; place < order.size(); ++place) {
    Open& next = open_[order[place]];
    if (next.has_place && standing_order_[place] != order[place]) ++result_->plan_changes;
    next.has_place = true;
    standing_[place] = next.track.flight;
  }
  return true;
}

void Plan::choose_order(Seconds now) {
  for (; !open_.empty(); list_standing_order()) {
    const Proposal& proposal = sequencer_->ask(instance_, *result_);
    unproven_tick_ |= sequencer_->seeks_proof() && !proposal.proven;
    if (try_order(proposal.order)) {
      proven_ = sequencer_->seeks_proof() && proposal.proven;
      return;
    }
    proven_ = false;
    if (honours_max_shift(instance_, standing_order_) && try_order(standing_order_)) return;
    const std::size_t first_to_miss = soonest_times(instance_, first_come_, times_);
    // Only a user's policy can miss a feasible first-come order.
    if (first_to_miss == open_.size() && try_order(first_come_)) return;
    divert(first_to_miss, now);
    instance_.aircraft.erase(instance_.aircraft.begin() + static_cast<std::ptrdiff_t>(first_to_miss));
    steady_until_ = now;
  }
}

void Plan::revise(const Situation& situation) {
  update_windows(situation);
  if (open_.empty()) return;
  if (update_instance(situation)) {
    is_current_ = true;
    unproven_tick_ = false;
    list_standing_order();
    const Intensity intensity = classify(instance_, first_come_, timer_);
    timer_holds_first_come_ = intensity != Intensity::super_intensive;
    intensity_ = open_.size() > 1 ? std::optional(intensity) : std::nullopt;
    // What is left of an optimal plan is optimal, and still the smallest such order.
    if (!(proven_ && situation.as_planned && !has_newcomers_)) choose_order(situation.now);
  }
  has_newcomers_ = false;
  count_tick(situation.now);
}

void Plan::count_tick(Seconds now) {
  ++result_->ticks;
  result_->unproven_ticks += unproven_tick_ ? 1 : 0;
  if (!intensity_) return;
  std::vector<HourTicks>& hours = result_->intensity;
  if (hours.empty() || hours.back().hour != hour_of(now)) hours.push_back({hour_of(now), {}});
  ++hours.back().ticks[static_cast<std::size_t>(*intensity_)];
}

bool Plan::freeze(Seconds time, std::vector<Approach::Clearance>& clearances) {
  bool any = false;
  for (; !open_.empty() && times_.front() <= time; any = true) {
    auto frozen = open_.begin();
    for (; frozen->track.flight != standing_.front(); ++frozen) {
      if (!instance_.max_shift) continue;
      ++overtaken_[frozen->track.flight];
      overtakings_.push_back({standing_.front(), frozen->track.flight});
    }
    clearances.push_back({frozen->track, times_.front()});
    open_.erase(frozen);
    standing_.erase(standing_.begin());
    times_.erase(times_.begin());
    is_current_ = false;
  }
  return any;
}

}  // namespace arrivalsim
