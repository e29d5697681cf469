#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace arrivalsim {

/// What a workbook's number format makes of a number. Its dates and times are only numbers of days.
struct CellFormat {
  bool shows_date = false;
  bool shows_clock = false;
  /// For a format such as 0000, which shows 905 as 0905.
  std::size_t least_digits = 0;

  /// One of those that a workbook names by number alone.
  [[nodiscard]] static CellFormat built_in(std::size_t id);
  /// From a code such as `dd/mm/yyyy hh:mm`.
  [[nodiscard]] static CellFormat from_code(std::string_view code);

  /// The stored `number` as a timetable would have it: 2024-03-01, 09:05, or both, to the nearest second.
  /// Workbooks from older Macs count their days `from_1904`.
  [[nodiscard]] std::string text_of(std::string_view number, bool from_1904) const;
};

/// The seconds from 1970-01-01 back to the day from which spreadsheets count.
inline constexpr long spreadsheet_epoch_seconds = -25'569L * 86'400;

}  // namespace arrivalsim
