#pragma once

#include "scenarios/draft/table_side.hpp"

namespace arrivalsim {

/// Fills in what the side's draft says of when its flights are due: their times, dates or seasons, and slots.
void guess_times(TableSide& side);

/// Offers the columns for `calibrate`, if the table has actual times. Call it once the other keys are
/// guessed.
void guess_observed_times(TableSide& side);

}  // namespace arrivalsim
