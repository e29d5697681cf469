#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"

namespace arrivalsim {

/// Which of `DepartureRules::routes`.
using RouteNumber = std::uint32_t;

/// What keeps a take-off apart from other movements. The categories are wake categories.
struct DepartureRules {
  std::vector<std::string> routes;
  /// Between two take-offs.
  Seconds same_route{0};
  Seconds diverging{0};
  /// By leader, then follower. Two take-offs need the larger of this and the spacing of their routes.
  ByCategory<ByCategory<Seconds>> wake;
  /// From a take-off to a landing.
  Seconds before_landing{0};
  /// From a landing of that category to a take-off.
  ByCategory<Seconds> after_landing;
};

/// Departures that no rule tells apart.
struct DepartureKind {
  CategoryIndex category{};
  RouteNumber route = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
  auto operator<=>(const DepartureKind&) const = default;
};

/// The separations on a runway with departures, as policies see them. Its categories are the wake categories,
/// which stand for arrivals, and then one for each kind of departure.
class MovementTable {
 public:
  MovementTable() = default;
  /// `kinds` are sorted and distinct. With the categories of `landings` they are at most `max_categories`.
  MovementTable(const Separation& landings, const DepartureRules& rules, std::vector<DepartureKind> kinds);

  [[nodiscard]] const Separation& separation() const { return separation_; }
  [[nodiscard]] CategoryIndex first_departure() const {
    return CategoryIndex{separation_.size() - kinds_.size()};
  }

  /// For one of the kinds that it was given.
  [[nodiscard]] CategoryIndex category_of(DepartureKind kind) const;
  [[nodiscard]] DepartureKind kind_of(CategoryIndex departure) const {
    return kinds_[departure - first_departure()];
  }

 private:
  Separation separation_;
  std::vector<DepartureKind> kinds_;
};

}  // namespace arrivalsim
