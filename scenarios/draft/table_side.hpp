#pragma once

#include <optional>
#include <vector>

#include "scenarios/draft/clock_columns.hpp"
#include "scenarios/draft/section_draft.hpp"

namespace arrivalsim {

/// How often each text occurs in all rows of a column.
struct ValueCount {
  std::string text;
  std::size_t rows = 0;
};

/// A table seen as the arrivals of some airport, or as its departures.
class TableSide {
 public:
  /// `sample` must outlive this.
  TableSide(const TableSample& sample, Operation operation);
  TableSide(const TableSide&) = delete;
  TableSide& operator=(const TableSide&) = delete;

  [[nodiscard]] Operation operation() const { return draft.options.operation; }
  /// Whether the file says outright that it has this operation: by a sheet's name, a column of directions, or
  /// the name of a count.
  [[nodiscard]] bool is_stated() const { return is_stated_; }

  /// Goes through the whole table, and gives the texts of each of `wanted` in this side's rows, commonest
  /// first. Spellings that `where` takes as one are one, and a missing value is a text like any other.
  [[nodiscard]] std::vector<std::vector<ValueCount>> count_values(
      const std::vector<const ColumnProfile*>& wanted) const;

  const TableSample& sample;
  /// Those of the sample that are this side's, and the columns in them.
  std::vector<const CsvRow*> rows;
  ColumnProfiles columns;
  std::vector<ClockColumn> clocks;
  /// Null if the table cannot be this side.
  const ClockColumn* time = nullptr;
  const ColumnProfile* count = nullptr;
  /// Whether each row is an aircraft that arrives and then leaves.
  bool has_turnarounds = false;
  SectionDraft draft;

 private:
  void split_by_direction();
  [[nodiscard]] bool is_own(const CsvRow& row) const;
  void find_count();
  void find_time();

  std::optional<ColumnProfile> direction_;
  bool is_stated_ = false;
};

[[nodiscard]] bool is_airport_code(std::string_view cell);

/// How well a column would do for the flights' names, or 0.
[[nodiscard]] double merit_as_id(const ColumnProfile& column);

}  // namespace arrivalsim
