#include "analysis/day_statistics.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

enum Own : std::size_t { delay, landed, diverted, flights, queue, own_count };
// Differences are taken day by day, so that two policies that agree differ by exactly nothing.
enum Paired : std::size_t {
  base_delay,
  base_landed,
  base_cost,
  more_delay,
  more_landed,
  saved_cost,
  more_diverted,
  paired_count
};

double real(Cost whole) { return static_cast<double>(whole); }

}  // namespace

DayStatistics::DayStatistics(std::size_t policies)
    : policies_(policies, {{}, Moments(own_count), Moments(paired_count)}) {}

void DayStatistics::add(std::span<const DayRow> rows) {
  const DayRow& base = rows.front();
  for (std::size_t policy = 0; policy < rows.size(); ++policy) {
    const DayRow& row = rows[policy];
    PolicyMoments& moments = policies_[policy];
    moments.own.add({real(row.total_delay), real(row.landed), real(row.diverted()), real(row.flights),
                     real(row.longest_queue)});
    moments.paired.add({real(base.total_delay), real(base.landed), real(base.cost),
                        real(row.total_delay - base.total_delay), real(row.landed - base.landed),
                        real(base.cost - row.cost), real(row.diverted() - base.diverted())});
    DayRow& total = moments.total;
    for (const auto count :
         {&DayRow::flights, &DayRow::landed, &DayRow::total_delay, &DayRow::go_arounds, &DayRow::plan_changes,
          &DayRow::ticks, &DayRow::unproven_ticks, &DayRow::unproven_day, &DayRow::diverted_bound}) {
      total.*count += row.*count;
    }
    total.cost += row.cost;
    total.cost_bound += row.cost_bound;
    total.max_delay = std::max(total.max_delay, row.max_delay);
    total.longest_queue = std::max(total.longest_queue, row.longest_queue);
  }
}

std::optional<Estimate> DayStatistics::mean_delay(std::size_t policy) const {
  return policies_[policy].own.ratio(delay, landed);
}

std::optional<Estimate> DayStatistics::diverted_per_day(std::size_t policy) const {
  return policies_[policy].own.mean(diverted);
}

std::optional<Estimate> DayStatistics::diverted_share(std::size_t policy) const {
  return policies_[policy].own.ratio(diverted, flights);
}

std::optional<Estimate> DayStatistics::mean_longest_queue(std::size_t policy) const {
  return policies_[policy].own.mean(queue);
}

std::optional<Estimate> DayStatistics::mean_delay_change(std::size_t policy) const {
  const double own_landed = real(total(policy).landed);
  const double its_landed = real(total(0).landed);
  if (own_landed == 0 || its_landed == 0) return std::nullopt;
  const double own_mean = real(total(policy).total_delay) / own_landed;
  const double its_mean = real(total(0).total_delay) / its_landed;
  return Estimate{own_mean - its_mean, policies_[policy].paired.margin(
                                           {{more_delay, 1 / own_landed},
                                            {more_landed, -own_mean / own_landed},
                                            {base_delay, 1 / own_landed - 1 / its_landed},
                                            {base_landed, its_mean / its_landed - own_mean / own_landed}})};
}

std::optional<Estimate> DayStatistics::diverted_change(std::size_t policy) const {
  return policies_[policy].paired.mean(more_diverted);
}

std::optional<Estimate> DayStatistics::gain(std::size_t policy) const {
  return policies_[policy].paired.ratio(saved_cost, base_cost);
}

bool DayStatistics::is_precise_to(double seconds) const {
  const auto is_tight = [&](const std::optional<Estimate>& estimate) {
    return estimate && estimate->margin && *estimate->margin <= seconds;
  };
  for (std::size_t policy = 1; policy < policies_.size(); ++policy) {
    if (!is_tight(mean_delay_change(policy))) return false;
  }
  return policies_.size() > 1 || is_tight(mean_delay(0));
}

}  // namespace arrivalsim
