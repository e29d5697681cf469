#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "scenarios/timetable/row_dates.hpp"

namespace arrivalsim {

/// Turns a timetable's types or categories into the separation's categories, and keeps count of the
/// cells that it does not know.
class AircraftColumn {
 public:
  /// Both must outlive this.
  AircraftColumn(const TimetableHeader& header, const TimetableOptions& options);

  /// Whether the row has a cell for its aircraft, and that cell is known.
  [[nodiscard]] bool knows(const CsvRow& row) const;
  [[nodiscard]] bool knows(std::string_view cell) const;

  /// Airlines list these among their flights. What the scenario's `types` names is none.
  [[nodiscard]] bool is_train_or_bus(const CsvRow& row) const;

  /// The row's category, or nothing if it is unknown and `unknown_type` gives none. Where a mix gives
  /// the categories, it is the first.
  [[nodiscard]] std::optional<CategoryIndex> read(const CsvRow& row);

  /// Empty where the file gives categories.
  [[nodiscard]] std::string_view type_in(const CsvRow& row) const {
    return header_.aircraft && !header_.holds_categories ? row.cell(*header_.aircraft) : std::string_view();
  }

  [[nodiscard]] FuelClass fuel_class_in(const CsvRow& row) const {
    return type_in(row).empty() ? FuelClass::unknown : reading_of(type_in(row)).fuel_class;
  }

  [[nodiscard]] std::size_t unknown_rows() const { return unknown_rows_; }

  /// Lists the unknown cells: in `warnings` if the options settle them, and else in an InputError.
  void account(std::vector<Message>& warnings) const;

 private:
  struct Unknown {
    std::string text;
    std::size_t first_line = 0;
    std::size_t rows = 0;
  };

  enum Spelling : std::uint8_t { other, designator, iata_code, either_code, family };

  /// What a cell says.
  struct Reading {
    std::optional<CategoryIndex> category;
    bool is_train_or_bus = false;
    Spelling spelling = other;
    FuelClass fuel_class = FuelClass::unknown;
  };

  [[nodiscard]] Reading reading_of(std::string_view cell) const;
  [[nodiscard]] std::optional<CategoryIndex> named(std::string_view name) const;
  [[nodiscard]] std::optional<CategoryIndex> category_of_family(const std::string& code) const;
  void learn_table();
  void learn_categories();
  [[nodiscard]] std::string remedy() const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  /// Both by folded text.
  std::unordered_map<std::string, CategoryIndex> known_;
  std::unordered_map<std::string, Unknown> unknown_;
  std::size_t unknown_rows_ = 0;
  /// By the cell as it stands, for the first of them.
  mutable std::unordered_map<std::string, Reading> readings_;
  /// The first line whose `overruled_aircraft` is a known type or category, or 0.
  std::size_t overruled_line_ = 0;
  std::array<CellEvidence, family + 1> spellings_;
};

}  // namespace arrivalsim
