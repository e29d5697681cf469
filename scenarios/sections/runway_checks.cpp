#include "scenarios/sections/runway_checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "scenarios/sections/runway_section.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// Checks the flights of one operation against the runways.
class ServiceCheck {
 public:
  ServiceCheck(const Field& root, const Scenario& scenario, Operation operation)
      : root_(root),
        scenario_(scenario),
        airfield_(scenario.airfield),
        operation_(operation),
        route_shares_(route_shares(scenario, operation)) {}

  void check(const Traffic& traffic) const {
    if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic.source)) {
      for (const Period& period : generated->periods) {
        if (period.rate > 0 || period.is_by_load)
          check_mix(generated->mix_of(period).categories, std::nullopt, period.from + traffic.shift(),
                    period.to + traffic.shift());
      }
      return;
    }
    // Modes repeat each day, so flights of many dates need one check.
    std::set<std::tuple<Seconds, CategoryIndex, std::optional<RouteNumber>>> flights;
    for (const TimetableDay& day : std::get<Timetable>(traffic.source)) {
      for (const TimetableFlight& flight : day.flights) {
        if (!flight.runway)
          flights.emplace(airfield_.modes.empty() ? 0s : traffic.due(flight), flight.category, flight.route);
      }
    }
    for (const auto& [due, category, route] : flights) {
      const Seconds end = due + std::max(traffic.slot, 1s);
      if (traffic.drawn_mix) {
        check_mix(traffic.drawn_mix->categories, route, due, end);
      } else {
        check_category(category, route, due, end);
      }
    }
  }

 private:
  void check_mix(const CategoryMix& mix, std::optional<RouteNumber> route, Seconds from, Seconds to) const {
    for (const CategoryIndex category : mix.indices()) {
      if (mix[category] > 0) check_category(category, route, from, to);
    }
  }

  void check_category(CategoryIndex category, std::optional<RouteNumber> given, Seconds from,
                      Seconds to) const {
    for (RouteNumber route = 0; route < route_shares_.size(); ++route) {
      if (given ? given != route : route_shares_[route] == 0) continue;
      const MovementKind kind{operation_, category, route};
      for (Seconds time = from; time < std::min(to, from + 24h);) {
        Seconds served_until = time;
        for (std::size_t runway = 0; runway < airfield_.runways.size(); ++runway) {
          if (airfield_.runways[runway].admits(kind) &&
              airfield_.access(runway, operation_, time) == Access::regular)
            served_until = std::max(served_until, airfield_.next_change(runway, operation_, time));
        }
        if (served_until == time) refuse(kind, time);
        time = served_until;
      }
    }
  }

  [[noreturn]] void refuse(const MovementKind& kind, Seconds time) const {
    bool serves_operation = false;
    bool serves_kind_at_times = false;
    bool serves_outside_modes = false;
    for (std::size_t runway = 0; runway < airfield_.runways.size(); ++runway) {
      serves_operation |= airfield_.access(runway, operation_, time) == Access::regular;
      serves_outside_modes |= airfield_.runways[runway].admits(kind) &&
                              airfield_.access(runway, operation_, std::nullopt) == Access::regular;
      serves_kind_at_times |= airfield_.runways[runway].admits(kind) &&
                              airfield_.best_access(runway, operation_) == Access::regular;
    }
    std::string flights(plural_name(operation_));
    if (serves_operation) {
      flights += " of the category " + in_quotes(category_name(scenario_.separation, kind.category));
      if (const std::string_view route = scenario_.route_name(kind); !route.empty())
        flights += " on the route " + in_quotes(route);
    }
    const std::string due = fmt::format("the {} that are due at {}", flights, day_time_text(time));
    for (std::size_t mode = 0; mode < airfield_.modes.size(); ++mode) {
      if (airfield_.modes[mode].holds_at(time) && (serves_kind_at_times || serves_outside_modes))
        root_.require("runway_modes").items(mode_limit)[mode].fail("leaves no runway for " + due);
    }
    root_.require("runways").fail(
        serves_kind_at_times ? fmt::format("no runway takes {}, outside the hours of the modes", due)
        : serves_operation
            ? fmt::format("no runway takes the {}; see the runways' categories and routes", flights)
            : fmt::format(R"(no runway takes the {0}; give one "use: {0}" or "use: both")", flights));
  }

  const Field& root_;
  const Scenario& scenario_;
  const Airfield& airfield_;
  Operation operation_;
  std::vector<double> route_shares_;
};

}  // namespace

void check_that_traffic_has_runways(const Field& root, const Scenario& scenario) {
  if (!scenario.airfield.is_named()) return;
  for (const Operation operation : both_operations) {
    if (const Traffic* const traffic = scenario.traffic_of(operation))
      ServiceCheck(root, scenario, operation).check(*traffic);
  }
}

}  // namespace arrivalsim
