#pragma once

#include <optional>
#include <string>
#include <vector>

#include "scenarios/draft/table_side.hpp"

namespace arrivalsim {

/// Leaves those of `sides` that are one airport's, each with the `where` that picks its rows. Without a
/// `code` the file must show which airport that is, and the code "all" takes every row. Returns a sentence on
/// what was chosen. Throws InputError, listing the busiest airports.
std::string choose_airport(std::vector<TableSide*>& sides, const std::optional<std::string>& code);

}  // namespace arrivalsim
