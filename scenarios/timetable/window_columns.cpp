#include "scenarios/timetable/window_columns.hpp"

#include <algorithm>

#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

WindowColumns::WindowColumns(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  if (const std::optional<std::size_t> column = header.earliest)
    ends_.push_back({*column, {header, options, *column}, &ListedWindow::earliest});
  if (const std::optional<std::size_t> column = header.latest)
    ends_.push_back({*column, {header, options, *column}, &ListedWindow::latest});
}

void WindowColumns::survey(const CsvRow& row) {
  for (End& end : ends_) {
    if (!is_missing(row.cell(end.column))) end.times.survey(row);
  }
}

void WindowColumns::settle(std::vector<Message>& warnings) {
  for (End& end : ends_) end.times.settle(warnings);
}

std::optional<CellFault> WindowColumns::read_end(const End& end, const CsvRow& row, const Moment& time,
                                                 ListedWindow& window) const {
  if (is_missing(row.cell(end.column))) return std::nullopt;
  const auto read = end.times.read(row);
  if (const auto* fault = std::get_if<CellFault>(&read)) return *fault;
  const auto& moment = std::get<Moment>(read);
  if (moment.date && header_.is_seasonal())
    return CellFault{end.column,
                     "has a date, but a seasonal schedule flies on many; write the time of day alone"};
  if (moment.offset.has_value() != time.offset.has_value()) {
    return CellFault{
        end.column,
        "and the flight's own time must both have an offset from UTC, or neither; write them alike"};
  }
  const Seconds after = time_between(time, moment);
  if (std::chrono::abs(after) > std::chrono::days{1})
    return CellFault{end.column, "is more than a day from the flight's own time; correct its date"};
  window.*end.member = static_cast<std::int32_t>(after.count());
  return std::nullopt;
}

std::variant<ListedWindow, CellFault> WindowColumns::read(const CsvRow& row, const Moment& time) const {
  ListedWindow window;
  for (const End& end : ends_) {
    if (std::optional<CellFault> fault = read_end(end, row, time, window)) return *std::move(fault);
  }
  if (!window.latest) return window;
  const std::size_t column = ends_.back().column;
  if (window.earliest && *window.latest < *window.earliest) {
    return CellFault{column, "is before the earliest time, " + in_quotes(row.cell(ends_.front().column)) +
                                 "; correct one of the two"};
  }
  const bool may_go_early = window.earliest && options_.operation == Operation::arrival;
  if (Seconds{*window.latest} < options_.to_runway && !may_go_early) {
    return CellFault{column, "is before the flight's own time, " + in_quotes(row.cell(header_.time)) +
                                 (options_.to_runway.count() != 0 ? " with its taxi" : "") +
                                 ", so it could never be met; correct one of the two"};
  }
  return window;
}

}  // namespace arrivalsim
