#pragma once

#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"

namespace arrivalsim {

/// The figures of one policy on each runway.
struct RunwayRows {
  /// The cells that come before the runway's name.
  std::vector<std::string> labels;
  /// Its `by_runway` is the list, if it has one.
  const Json& policy;
  double days = 0;
};

/// Prints the movements a day and the delay on each runway, unless no policy has several. `headings` are for
/// the labels.
void print_by_runway(std::vector<std::string> headings, const std::vector<RunwayRows>& policies);

}  // namespace arrivalsim
