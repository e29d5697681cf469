#pragma once

#include <optional>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"
#include "sim/model/departure_rules.hpp"

namespace arrivalsim {

/// All that the rules for separation ask of a flight.
struct MovementKind {
  Operation operation = Operation::arrival;
  /// Its wake category.
  CategoryIndex category{};
  /// For an arrival it is 0 unless there is an `Airspace`.
  RouteNumber route = 0;
};

/// Departures that no rule tells apart.
struct DepartureKind {
  CategoryIndex category{};
  RouteNumber route = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
  auto operator<=>(const DepartureKind&) const = default;
};

/// The separations of one group of runways, as policies see them. It alone turns a kind of movement into one
/// of the scheduler's categories. Those are the wake categories, which stand for arrivals, and then one for
/// each kind of departure.
class MovementTable {
 public:
  MovementTable() = default;
  /// For arrivals only.
  explicit MovementTable(Separation landings) : separation_(std::move(landings)) {}
  /// `kinds` are sorted and distinct. With the categories of `landings` they are at most `max_categories`.
  MovementTable(const Separation& landings, const DepartureRules& rules, std::vector<DepartureKind> kinds);

  [[nodiscard]] const Separation& separation() const { return separation_; }
  /// As `Instance::first_departure_category`.
  [[nodiscard]] CategoryIndex first_departure() const { return first_departure_; }

  /// Whether the table has a category for that kind.
  [[nodiscard]] bool takes(const MovementKind& kind) const;

  /// For a kind that it takes.
  [[nodiscard]] CategoryIndex category_of(const MovementKind& kind) const {
    return kind.operation == Operation::arrival ? kind.category
                                                : category_of_departure({kind.category, kind.route});
  }
  [[nodiscard]] CategoryIndex category_of_departure(DepartureKind kind) const;

  /// The other way round. Arrivals of every route share a category, so theirs comes back as 0.
  [[nodiscard]] MovementKind kind_of(CategoryIndex category) const;

 private:
  Separation separation_;
  CategoryIndex first_departure_ = no_category;
  std::vector<DepartureKind> kinds_;
};

}  // namespace arrivalsim
