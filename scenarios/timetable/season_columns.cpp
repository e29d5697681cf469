#include "scenarios/timetable/season_columns.hpp"

#include <fmt/core.h>

#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/weekdays.hpp"

namespace arrivalsim {
namespace {

std::variant<Weekdays, CellFault> weekdays_in(const CsvRow& row, const std::vector<std::size_t>& columns,
                                              bool from_sunday) {
  Weekdays days;
  if (columns.empty()) return days.set();
  if (columns.size() == 1) {
    if (const auto listed = read_weekdays(row.cell(columns.front()), from_sunday)) return *listed;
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
  if (header_.weekdays.size() == 1) from_sunday_ |= starts_on_sunday(row.cell(header_.weekdays.front()));
  if (!header_.first_date || !header_.last_date) return;
  dates_.survey(row, *header_.first_date, end_in(row, *header_.first_date, false));
  dates_.survey(row, *header_.last_date, end_in(row, *header_.last_date, true));
}

TimeText SeasonColumns::end_in(const CsvRow& row, std::size_t column, bool is_last) const {
  const auto ends = header_.first_date == header_.last_date ? ends_of_period(row.cell(column)) : std::nullopt;
  return read_date_cell(!ends ? row.cell(column) : is_last ? ends->second : ends->first, options_.time_unit);
}

void SeasonColumns::settle(std::vector<Message>& warnings) {
  dates_.settle(warnings);
  if (header_.first_date || options_.dates.from || options_.dates.to) return;
  warnings.push_back({header_.place(header_.line, header_.weekdays.front()),
                      fmt::format("with no first and last dates, the schedule flies for one week, from "
                                  "Monday {}; {} gives it real ones",
                                  iso_date(stand_in_monday), options_.key("dates"))});
}

DateOrFault SeasonColumns::read_end(const CsvRow& row, std::size_t column, bool is_last) const {
  const std::optional<std::chrono::sys_days> otherwise = is_last ? options_.dates.to : options_.dates.from;
  if (is_missing(row.cell(column))) {
    if (otherwise) return *otherwise;
    return CellFault{column, "is empty; give it a date, or give all open seasons one in " +
                                 options_.key(is_last ? "dates.to" : "dates.from")};
  }
  const TimeText text = end_in(row, column, is_last);
  if (!text.date) return CellFault{column, "is not a date from 1899 to 2199; write it as 2017-07-18"};
  return dates_.read(row, column, *text.date);
}

std::variant<std::vector<std::chrono::sys_days>, CellFault> SeasonColumns::read(const CsvRow& row) const {
  using std::chrono::days;
  using std::chrono::sys_days;
  const auto weekdays = weekdays_in(row, header_.weekdays, from_sunday_);
  if (const auto* fault = std::get_if<CellFault>(&weekdays)) return *fault;

  const auto& [from, to] = options_.dates;
  sys_days first = from.value_or(to ? *to - days{6} : stand_in_monday);
  sys_days last = to.value_or(first + days{6});
  if (header_.first_date && header_.last_date) {
    const DateOrFault start = read_end(row, *header_.first_date, false);
    if (const auto* fault = std::get_if<CellFault>(&start)) return *fault;
    const DateOrFault end = read_end(row, *header_.last_date, true);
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
