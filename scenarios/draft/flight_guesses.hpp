#pragma once

#include "scenarios/draft/table_side.hpp"

namespace arrivalsim {

/// The scheme whose letters are in the side's only column of aircraft, or else nothing.
[[nodiscard]] std::optional<std::string> scheme_of_letters(const TableSide& side);

/// Fills in the draft's columns of names and of aircraft, or else gives its flights a category or a mix. Its
/// options must have their categories.
void guess_aircraft(TableSide& side);

/// Finds the marks of cancelled, diverted and codeshare flights. A plan keeps those that did not come, with a
/// note on how to drop them; actual times do not.
void guess_dropped_rows(TableSide& side);

}  // namespace arrivalsim
