#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/statistics/statistics.hpp"
#include "sim/model/scenario.hpp"

// What a reader must know before quoting a run's figures, beyond what its scenario warns of.

namespace arrivalsim {

/// An event that happens by chance can decide a mean. So its interval needs this many days with the event,
/// and as many without.
inline constexpr std::size_t fewest_days_with_an_event = 20;

/// The fewest days in which every event is seen that often. It is more than `scenario.days` if those are too
/// few.
[[nodiscard]] std::size_t days_to_see_every_event(const Scenario& scenario);

/// For the events that the first `days` see too seldom.
[[nodiscard]] std::vector<std::string> warnings_of_rare_events(const Scenario& scenario, std::size_t days);

/// Without flow control: where a twentieth of the arrivals divert, or a fifth of one day's, or a fiftieth are
/// an hour late. Fewer than ten never count.
[[nodiscard]] std::vector<std::string> warnings_of_bad_days(const Scenario& scenario,
                                                            const Statistics& statistics);

/// For the share by which `demand_moved_by_capacity`, `where` it did, in a study whose runs are each a
/// `noun`.
[[nodiscard]] std::string moved_demand_warning(double share, const std::string& where,
                                               const std::string& noun);

/// Appends to the `warnings` of `summary` those that follow from its figures, unless they are there.
void add_warnings_of_figures(Json& summary);

/// The `warnings` of `runs`, each with the `name` or `folder` of those that have it, unless all do. It leaves
/// out those that were `given` already, and adds one if the runs count a lost flight differently.
[[nodiscard]] std::vector<std::string> gather_warnings(const Json& runs,
                                                       const std::set<std::string>& given = {});

}  // namespace arrivalsim
