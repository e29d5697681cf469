#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "scenarios/timetable/time_column.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {

/// Reads a timetable's `earliest` and `latest`, of which it may have either, both or none. Like a TimeColumn,
/// it is first shown the rows.
class WindowColumns {
 public:
  /// Both must outlive this.
  WindowColumns(const TimetableHeader& header, const TimetableOptions& options);

  void survey(const CsvRow& row);
  void settle(std::vector<Message>& warnings);

  /// For the flight of that row, whose own time is `time`.
  [[nodiscard]] std::variant<ListedWindow, CellFault> read(const CsvRow& row, const Moment& time) const;

 private:
  struct End {
    std::size_t column = 0;
    TimeColumn times;
    std::optional<std::int32_t> ListedWindow::*member = nullptr;
  };

  [[nodiscard]] std::optional<CellFault> read_end(const End& end, const CsvRow& row, const Moment& time,
                                                  ListedWindow& window) const;

  const TimetableHeader& header_;
  const TimetableOptions& options_;
  std::vector<End> ends_;
};

}  // namespace arrivalsim
