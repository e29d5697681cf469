#pragma once

#include <functional>
#include <vector>

#include "sim/model/airfield.hpp"

namespace arrivalsim {

/// The separations of one group of runways, as policies see them. A category here is a runway and a *kind*,
/// which is a category of the table that one runway would have. All arrivals come before all departures.
///
/// A group of one runway keeps that table's numbers, and drops its departures if it has none.
class GroupTable {
 public:
  /// `kinds` has the one runway's table, and its first kind of departure.
  GroupTable(const Instance& kinds, const Airfield& airfield, std::vector<RunwayNumber> runways);

  /// An instance with the table and the runways, and otherwise as that of the kinds was.
  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// The airport's number for each of the instance's runways.
  [[nodiscard]] const std::vector<RunwayNumber>& runways() const { return runways_; }

  /// For one of the group's runways, by the airport's number, and an operation that it ever serves.
  [[nodiscard]] CategoryIndex category_of(CategoryIndex kind, std::size_t runway) const {
    assert(categories_[runway][kind] != no_category);
    return categories_[runway][kind];
  }

  /// The other way round.
  [[nodiscard]] CategoryIndex kind_of(CategoryIndex category) const {
    return CategoryIndex{meanings_[category].kind};
  }
  [[nodiscard]] RunwayNumber runway_of(CategoryIndex category) const {
    return runways_[meanings_[category].runway];
  }

  /// As `Aircraft::route`, for an arrival of that `category` by one of that many `routes`.
  [[nodiscard]] RouteNumber route_number(CategoryIndex category, RouteNumber route,
                                         std::size_t routes) const {
    return static_cast<RouteNumber>(meanings_[category].runway * routes) + route;
  }

  /// Turns the gap that two of its categories would need on one runway into the gap that they do need.
  [[nodiscard]] Seconds gap_given(const Airfield& airfield, CategoryIndex leader, CategoryIndex follower,
                                  Seconds on_one_runway) const;

  /// A table of its categories, with the `gap` of each leader and follower.
  [[nodiscard]] Separation table_of(const std::function<Seconds(CategoryIndex, CategoryIndex)>& gap) const;

 private:
  void add_categories(const Instance& kinds, const Airfield& airfield, Operation operation);

  std::vector<RunwayNumber> runways_;
  Instance instance_;
  std::vector<std::string> names_;
  ByCategory<RunwayCategory> meanings_;
  std::array<ByCategory<CategoryIndex>, max_runways> categories_;
};

}  // namespace arrivalsim
