// A program that was built against one release keeps running with a later library of the same SOVERSION. That
// holds only while the installed structs keep their layout, so this file stops the build when one grows.
// Put the new field last, with a default, then raise SOVERSION in CMakeLists.txt and bring this file up to
// date.

#include "arrivalsim/custom_policy.hpp"

namespace arrivalsim {
namespace {

static_assert(ARRIVALSIM_SOVERSION == 4, "the layouts below are those of SOVERSION 4");

/// The private members of `Separation`, whose inline functions are compiled into users' programs.
struct SeparationLayout {
  std::vector<std::string> categories;
  std::vector<Seconds> cells;
  std::size_t size;
  Seconds widest;
  bool obeys_triangle_inequality;
};
static_assert(sizeof(Separation) == sizeof(SeparationLayout), "Separation has grown: raise SOVERSION");

// A size would miss a field that fits into padding. These bindings do not compile with any field more.
[[maybe_unused]] void name_every_field(const Aircraft& aircraft, const Restriction& restriction,
                                       const Instance& instance, const Schedule& schedule,
                                       const RunwayCategory& runway_category, const RunwayOffer& offer) {
  [[maybe_unused]] const auto& [category, earliest, target, latest, early_cost, late_cost, overtaken, route] =
      aircraft;
  [[maybe_unused]] const auto& [from, to, closed, min_separation, only, categories, previous, runway] =
      restriction;
  [[maybe_unused]] const auto& [separation, all_aircraft, objective, max_shift, restrictions,
                                previous_landing, first_departure_category, previous_takeoff,
                                keeps_route_order, runways, runway_categories] = instance;
  [[maybe_unused]] const auto& [times, cost] = schedule;
  [[maybe_unused]] const auto& [own_runway, kind] = runway_category;
  [[maybe_unused]] const auto& [offered_runway, soonest] = offer;
}

}  // namespace
}  // namespace arrivalsim
