#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "scenarios/draft/table_sample.hpp"
#include "scenarios/text/flight_words.hpp"

namespace arrivalsim {

/// What a column's name speaks of, and what some of its rows hold.
struct ColumnProfile {
  std::size_t index = 0;
  std::string name;
  NameTopics topics;
  /// How often each text occurs, without those that stand for a missing value.
  std::map<std::string_view, std::size_t> values = {};
  std::size_t cells = 0;
  /// The share of rows that have a value.
  double filled = 0;

  /// The share of its values that `fit`.
  template <class Test>
  [[nodiscard]] double share(const Test& fits) const {
    std::size_t fitting = 0;
    for (const auto& [value, count] : values) fitting += fits(value) ? count : 0;
    return static_cast<double>(fitting) / static_cast<double>(cells);
  }
};

using ColumnProfiles = std::vector<ColumnProfile>;

/// Of the columns that a scenario can name, and in which some of the `rows` of `sample` have a value.
[[nodiscard]] ColumnProfiles profile_columns(const TableSample& sample, std::span<const CsvRow* const> rows);

/// The first of the columns with the highest `merit` above 0, or null.
template <class Merit>
[[nodiscard]] const ColumnProfile* best_column(const ColumnProfiles& columns, const Merit& merit) {
  const ColumnProfile* best = nullptr;
  double highest = 0;
  for (const ColumnProfile& column : columns) {
    if (const double own = merit(column); own > highest) {
      best = &column;
      highest = own;
    }
  }
  return best;
}

}  // namespace arrivalsim
