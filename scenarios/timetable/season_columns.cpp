#include "scenarios/timetable/season_columns.hpp"

#include <fmt/core.h>

#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/weekdays.hpp"

namespace arrivalsim {
namespace {

std::variant<Weekdays, CellFault> weekdays_in(const CsvRow& row, const std::vector<std::size_t>& columns) {
  Weekdays days;
  if (columns.empty()) return days.set();
  if (columns.size() == 1) {
    if (const auto listed = read_weekdays(row.cell(columns.front()))) return *listed;
    return CellFault{
        columns.front(),
        "does not name weekdays; write them as 1.3.5.., 135 or Mon Wed Fri, where 1 is Monday and "
        "7 is Sunday"};
  }
  for (std::size_t day = 0; day < columns.size(); ++day) {
    const std::string_view cell = row.cell(columns[day]);
    const std::optional<bool> truth = is_missing(cell) || cell == "." ? false : truth_in(cell);
    if (!truth && read_weekdays(cell) != Weekdays{}.set(day))
      return CellFault{columns[day], "does not say whether the flight operates that day; write 1 or 0"};
    days[day] = truth.value_or(true);
  }
  return days;
}

}  // namespace

void SeasonColumns::survey(const CsvRow& row) {
  for (const auto& column : {header_.first_date, header_.last_date}) {
    if (column) dates_.survey(row, *column, read_time_text(row.cell(*column)));
  }
}

void SeasonColumns::settle(std::vector<Message>& warnings) {
  dates_.settle(warnings);
  if (header_.first_date || options_.dates.from || options_.dates.to) return;
  warnings.push_back({header_.place(header_.line, header_.weekdays.front()),
                      fmt::format("with no first and last dates, the schedule flies for one week, from "
                                  "Monday {}; {} gives it real ones",
                                  iso_date(stand_in_monday), options_.key("dates"))});
}

DateOrFault SeasonColumns::read_end(const CsvRow& row, std::size_t column,
                                    std::optional<std::chrono::sys_days> otherwise, const char* key) const {
  if (is_missing(row.cell(column))) {
    if (otherwise) return *otherwise;
    return CellFault{column,
                     "is empty; give it a date, or give all open seasons one in " + options_.key(key)};
  }
  const TimeText text = read_date_in_unit(row.cell(column), options_.time_unit);
  if (!text.date)
    return CellFault{
        column,
        "is not a date from 1899 to 2199; write it as 2017-07-18, or for a spreadsheet's day numbers set " +
            options_.key("time_unit") + " to days"};
  return dates_.read(row, column, *text.date);
}

std::variant<std::vector<std::chrono::sys_days>, CellFault> SeasonColumns::read(const CsvRow& row) const {
  using std::chrono::days;
  using std::chrono::sys_days;
  const auto weekdays = weekdays_in(row, header_.weekdays);
  if (const auto* fault = std::get_if<CellFault>(&weekdays)) return *fault;

  const auto& [from, to] = options_.dates;
  sys_days first = from.value_or(to ? *to - days{6} : stand_in_monday);
  sys_days last = to.value_or(first + days{6});
  if (header_.first_date && header_.last_date) {
    const DateOrFault start = read_end(row, *header_.first_date, from, "dates.from");
    if (const auto* fault = std::get_if<CellFault>(&start)) return *fault;
    const DateOrFault end = read_end(row, *header_.last_date, to, "dates.to");
    if (const auto* fault = std::get_if<CellFault>(&end)) return *fault;
    first = std::get<sys_days>(start);
    last = std::get<sys_days>(end);
    if (last < first && !is_missing(row.cell(*header_.first_date)) &&
        !is_missing(row.cell(*header_.last_date)))
      return CellFault{*header_.last_date, "is before the row's first date, " + iso_date(first)};
    // A flight's day may be a little before or after its date.
    constexpr days margin{4};
    if (from) first = std::max(first, *from - margin);
    if (to) last = std::min(last, *to + margin);
    if (last - first > days{3660}) {
      return CellFault{
          *header_.last_date,
          "ends a season of over ten years; choose the days to simulate in " + options_.key("dates")};
    }
  }
  std::vector<sys_days> dates;
  for (sys_days date = first; date <= last; date += days{1}) {
    if (std::get<Weekdays>(weekdays)[std::chrono::weekday{date}.iso_encoding() - 1]) dates.push_back(date);
  }
  return dates;
}

}  // namespace arrivalsim
