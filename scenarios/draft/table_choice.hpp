#pragma once

#include <deque>
#include <vector>

#include "scenarios/draft/table_side.hpp"
#include "scenarios/formats/table_file.hpp"

namespace arrivalsim {

/// Finds the flights among a file's tables: in the longest that has times, and if that is named for one
/// operation, also in the longest that is named for the other.
class TableChoice {
 public:
  /// `file` must outlive this. If its table `was_named`, the drafts name it too. Throws InputError if no
  /// table has times.
  TableChoice(const TableFile& file, const std::string& file_name, bool was_named);

  /// One or two, with the arrivals first. They belong to this.
  [[nodiscard]] const std::vector<TableSide*>& sides() { return chosen_; }

 private:
  std::deque<TableSample> samples_;
  std::deque<TableSide> sides_;
  std::vector<TableSide*> chosen_;
};

}  // namespace arrivalsim
