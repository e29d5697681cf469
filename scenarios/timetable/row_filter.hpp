#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "scenarios/timetable/timetable_header.hpp"

namespace arrivalsim {

/// How many rows are of one kind, and the first of them.
struct RowTally {
  std::size_t count = 0;
  std::size_t first_line = 0;
  std::string first_text;

  void add(const CsvRow& row);
};

/// As "1 row" or "2 rows".
[[nodiscard]] std::string rows_text(std::size_t count);

/// The form in which `where` compares: one for all letter cases, and for all spellings of a number, of a time
/// of day, and of true and false.
[[nodiscard]] std::string comparable(std::string_view cell);

/// Applies `where`, and keeps count of the rows that it only just misses.
class RowFilter {
 public:
  /// Both must outlive this.
  RowFilter(const TimetableHeader& header, const TimetableOptions& options);

  /// Whether the row ends before a cell that would decide.
  [[nodiscard]] bool is_too_short(const CsvRow& row) const;
  [[nodiscard]] bool keeps(const CsvRow& row);

  /// Why the first row that was dropped is not wanted.
  [[nodiscard]] const std::string& first_dropped() const { return first_dropped_; }
  void account(std::vector<Message>& warnings) const;

 private:
  enum class Match { none, near, full };

  struct Test {
    std::size_t column = 0;
    const RowCondition* condition = nullptr;
    std::unordered_set<std::string> values = {};
    /// The cells seen so far, up to some number of them.
    std::unordered_map<std::string, Match> seen = {};

    [[nodiscard]] Match match(const std::string& cell);
  };

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::vector<Test> tests_;
  RowTally nearly_kept_, nearly_dropped_;
  std::string first_dropped_;
};

}  // namespace arrivalsim
