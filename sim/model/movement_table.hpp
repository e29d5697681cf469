#pragma once

#include <optional>
#include <vector>

#include "scheduler/problem/typed_instance.hpp"
#include "sim/model/departure_rules.hpp"
#include "sim/model/fuel.hpp"

namespace arrivalsim {

/// All that the rules and the cost ask of a flight.
struct MovementKind {
  Operation operation = Operation::arrival;
  /// Its wake category.
  CategoryIndex category{};
  /// For an arrival it is 0 unless there is an `Airspace`.
  RouteNumber route = 0;
  FuelClass fuel_class = FuelClass::unknown;
};

/// Arrivals that the scheduler must tell from the rest of their wake category: those of a route that has an
/// event of its own, or of a fuel class that has a weight of its own.
struct ArrivalKind {
  CategoryIndex category{};
  /// Without one, or with `FuelClass::unknown`, it is for all.
  std::optional<RouteNumber> route;
  FuelClass fuel_class = FuelClass::unknown;

  [[nodiscard]] bool includes(const MovementKind& kind) const {
    return kind.category == category && kind.route == route.value_or(kind.route) &&
           (fuel_class == FuelClass::unknown || fuel_class == kind.fuel_class);
  }
};

/// Departures that no rule tells apart.
struct DepartureKind {
  CategoryIndex category{};
  RouteNumber route = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
  auto operator<=>(const DepartureKind&) const = default;
};

/// The separations on one runway. It alone turns a kind of movement into one
/// of the scheduler's categories. Those are the wake categories, which stand for arrivals, then one for
/// each `ArrivalKind`, and then one for each kind of departure.
class MovementTable {
 public:
  MovementTable() = default;
  /// For arrivals only.
  explicit MovementTable(Separation landings) : separation_(std::move(landings)) {}
  /// `kinds` are sorted and distinct. With the categories of `landings` they are at most `max_categories`.
  MovementTable(const Separation& landings, const DepartureRules& rules, std::vector<DepartureKind> kinds);

  /// This table, which has none yet, with a category for each of `kinds`. Each has its wake category's name
  /// and gaps. An arrival is of the first kind that includes it. There must be room for them.
  [[nodiscard]] MovementTable with_arrival_kinds(const std::vector<ArrivalKind>& kinds) const;

  /// This table, which has no such kinds, with other gaps between its `landings`.
  [[nodiscard]] MovementTable with_landings(const Separation& landings) const {
    return first_departure_ == no_category ? MovementTable(landings)
                                           : MovementTable(landings, departure_rules_, kinds_);
  }

  [[nodiscard]] const Separation& separation() const { return separation_; }
  /// As `Instance::first_departure_category`.
  [[nodiscard]] CategoryIndex first_departure() const { return first_departure_; }

  /// An instance with this table, and no aircraft.
  [[nodiscard]] Instance empty_instance() const;

  /// A departure must be of one of its kinds.
  [[nodiscard]] CategoryIndex category_of(const MovementKind& kind) const {
    if (kind.operation == Operation::departure) return category_of_departure({kind.category, kind.route});
    for (std::size_t index = 0; index < arrival_kinds_.size(); ++index) {
      if (arrival_kinds_[index].includes(kind)) return first_arrival_kind_ + index;
    }
    return kind.category;
  }
  [[nodiscard]] CategoryIndex category_of_departure(DepartureKind kind) const;

  /// The other way round. A route that the category does not tell comes back as 0.
  [[nodiscard]] MovementKind kind_of(CategoryIndex category) const;

  /// As `Restriction::categories`. An arrival route has some only through its `ArrivalKind`s.
  [[nodiscard]] std::uint64_t categories_of_route(Operation operation, RouteNumber route) const;

  /// How long a departure must wait behind an arrival that goes around. The missed approach may well follow
  /// the departure's own route, so this is the gap behind a take-off on that route.
  [[nodiscard]] Seconds gap_behind_go_around(CategoryIndex arrival, CategoryIndex departure) const;

 private:
  Separation separation_;
  CategoryIndex first_departure_ = no_category;
  std::vector<DepartureKind> kinds_;
  DepartureRules departure_rules_;
  CategoryIndex first_arrival_kind_ = no_category;
  std::vector<ArrivalKind> arrival_kinds_;
};

}  // namespace arrivalsim
