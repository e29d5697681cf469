#include "scenarios/timetable/suspect_columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/weekdays.hpp"
#include "scenarios/timetable/row_filter.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// More flights than this in one slot are likelier a flight's number, or passengers.
constexpr unsigned likely_most_in_a_slot = 2'000;

bool is_a_plain_date(std::string_view cell) {
  const TimeText text = read_date_cell(cell);
  return text.date && text.clock.value_or(0s) == 0s;
}

/// As 1.3.5.., which means nothing else under any header.
bool is_a_week_pattern(std::string_view cell) {
  return cell.size() == 7 &&
         (cell == "1234567" || std::ranges::count(cell, '.') + std::ranges::count(cell, '-') > 2) &&
         read_weekdays(cell);
}

}  // namespace

SuspectColumns::SuspectColumns(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  choose_by_name();
}

void SuspectColumns::choose_by_name() {
  using enum Topic;
  const auto is_filtered = [&](std::size_t column) { return std::ranges::count(header_.where, column) > 0; };
  // Rows that `where` asks for by name are wanted, whatever they say.
  const auto is_chosen = [&](std::size_t column) {
    for (std::size_t index = 0; index < header_.where.size(); ++index) {
      if (header_.where[index] == column && !options_.where[index].is_negated) return true;
    }
    return false;
  };
  std::vector<std::size_t> own_airports, any_airports;
  bool has_other_end = false;
  for (std::size_t column = 0; column < header_.names.size(); ++column) {
    if (header_.is_read(column)) continue;
    const NameTopics name(header_.names[column]);
    if (name.has(airport) && !name.has_any(time, date, region, other_measure, count, gate, runway)) {
      if (name.side() == options_.operation) own_airports.push_back(column);
      if (!name.has_any(arrival, departure) && header_.names[column].find('.') == std::string::npos)
        any_airports.push_back(column);
      has_other_end = has_other_end || name.side();
    }
    const auto watch_if = [&](bool holds, Sign sign) {
      if (holds && !is_chosen(column)) watches_.push_back({column, sign});
    };
    watch_if(!header_.count && !name.has_any(other_measure, time, region) &&
                 (name.has(count) || name.has_only(arrival, departure)) &&
                 !header_.names[column].starts_with("parent."),
             Sign::count);
    watch_if(header_.weekdays.empty() && name.has_any(weekday, day), Sign::weekdays);
    watch_if(name.has_only(year, month, day), Sign::part_of_date);
    watch_if(name.has_any(cancelled, diverted) && !name.has(other_measure), Sign::flag);
    watch_if(name.has_any(status, cancelled, diverted) || folded(header_.names[column]) == "state",
             Sign::status);
    watch_if(name.has(direction) || name.has_only(arrival, departure, aircraft, flight), Sign::direction);
  }
  if (own_airports.empty() && !has_other_end) own_airports = any_airports;
  if (std::ranges::any_of(own_airports, is_filtered)) return;
  for (const std::size_t column : own_airports) watches_.push_back({column, Sign::airport});
}

void SuspectColumns::choose_by_first_row(const CsvRow& row, const Moment& moment) {
  has_dates_ = moment.date || header_.is_seasonal();
  const NameTopics time(header_.names[header_.time]);
  const bool is_estimate =
      time.has(Topic::estimated) && !time.has(Topic::scheduled) && !options_.actual_column;
  for (std::size_t column = 0; column < std::min(row.cells.size(), header_.names.size()); ++column) {
    if (header_.is_read(column)) continue;
    const std::string& cell = row.cells[column];
    if (header_.weekdays.empty() && is_a_week_pattern(cell)) watches_.push_back({column, Sign::weekdays});
    const NameTopics name(header_.names[column]);
    if (is_estimate && name.has(Topic::scheduled) &&
        name.side().value_or(options_.operation) == options_.operation)
      watches_.push_back({column, Sign::plan});
    if (!header_.first_date && ends_of_period(cell)) watches_.push_back({column, Sign::season});
    if (!is_a_plain_date(cell) || (is_digits(cell) && cell.size() < 8 && !name.has(Topic::date))) continue;
    if (!header_.first_date && name.has(Topic::last) && !name.has_any(Topic::other_measure, Topic::time)) {
      watches_.push_back({column, Sign::season});
    } else if (!has_dates_) {
      // A month of flights read with no dates would pile up as one day.
      watches_.push_back({column, Sign::dates});
    }
  }
}

bool SuspectColumns::shows_sign(Watch& watch, std::string_view cell) const {
  const auto is_second_value = [&] {
    if (watch.first_value.empty()) watch.first_value = cell;
    return folded(cell) != folded(watch.first_value);
  };
  switch (watch.sign) {
    case Sign::count: {
      const std::optional<unsigned> count = whole_number(cell, likely_most_in_a_slot);
      watch.is_cleared = !count || (cell.size() > 2 && cell.starts_with('0') && is_digits(cell));
      return count > 1U;
    }
    case Sign::weekdays: {
      const std::optional<Weekdays> days = read_weekdays(cell);
      // 12 may be a day of the month, and beside a date one weekday says nothing new.
      if (!days || (is_digits(cell) && cell.size() == 2)) return false;
      return days->count() > 1 ||
             (!has_dates_ && !NameTopics(header_.names[watch.column]).has(Topic::day) && is_second_value());
    }
    case Sign::season:
      return is_a_plain_date(cell) || ends_of_period(cell);
    case Sign::plan:
      return read_time_text(cell).clock.has_value();
    case Sign::dates:
      return is_second_value() && read_date_cell(cell).date;
    case Sign::part_of_date:
      watch.is_cleared = has_dates_;
      return is_second_value();
    case Sign::flag:
      return truth_in(cell).value_or(false);
    case Sign::status:
      return says_it_did_not_fly(cell);
    case Sign::airport:
      watch.is_cleared = !is_digits(cell) && read_time_text(cell).fault == nullptr;
      return is_second_value();
    case Sign::direction: {
      const NameTopics name(header_.names[watch.column]);
      const std::optional<Operation> operation = operation_in(cell, &name);
      // Under "arrivals", 0 and 1 are counts, and under "arrival" they may be minutes.
      watch.is_cleared = !operation && is_digits(cell);
      return operation && operation != options_.operation;
    }
  }
  return false;
}

void SuspectColumns::watch(const CsvRow& row, const Moment& moment) {
  if (rows_++ == 0) choose_by_first_row(row, moment);
  for (Watch& watch : watches_) {
    const std::string_view cell = row.cell(watch.column);
    const bool counts_rows =
        watch.sign == Sign::flag || watch.sign == Sign::status || watch.sign == Sign::direction;
    if (watch.is_cleared || (watch.cells.count > 0 && !counts_rows && watch.sign != Sign::count)) continue;
    if (cell != watch.last_cell) {
      watch.last_cell = cell;
      watch.last_showed = !is_missing(cell) && shows_sign(watch, cell);
    }
    if (watch.last_showed) watch.cells.add(row, watch.column);
  }
  if (!options_.slot) watch_midnight(row, moment);
  if (moment.clock / 1h == 1 && last_clock_ / 1h == 12) after_noon_.add(row, header_.time);
  fits_twelve_hours_ = fits_twelve_hours_ && moment.clock >= 1h && moment.clock < 13h;
  last_clock_ = moment.clock;
}

void SuspectColumns::watch_midnight(const CsvRow& row, const Moment& moment) {
  constexpr std::size_t most_named = 6;
  if (moment.clock == 0s) {
    at_midnight_.add(row, header_.time);
    const std::string_view id = header_.id ? row.cell(*header_.id) : "";
    if (ids_at_midnight_.size() < most_named)
      ids_at_midnight_.insert(id.empty() ? fmt::format("line {}", row.line) : in_quotes(id));
  } else if (const auto minute = static_cast<std::size_t>((moment.clock + 1h) % 24h / 1min);
             minute < near_midnight_.size()) {
    ++near_midnight_[minute];
  }
}

void SuspectColumns::warn_of_midnight(std::vector<Message>& warnings) const {
  // One flight that is due at midnight on every date is no pile.
  if (ids_at_midnight_.size() < 3 || at_midnight_.count <= 2 * std::ranges::max(near_midnight_)) return;
  std::string ids;
  for (const std::string& id : ids_at_midnight_) ids += (ids.empty() ? "" : ", ") + id;
  warnings.push_back(
      {header_.place(at_midnight_.line, header_.time),
       fmt::format("{} flights share 00:00, far more than any minute near it: {}{}; if that marks a flight "
                   "as cancelled or its time as unknown, drop them with {}: {{{}: {{not: {}}}}}",
                   at_midnight_.count, ids, at_midnight_.count > ids_at_midnight_.size() ? " and more" : "",
                   options_.key("where"), in_quotes(header_.names[header_.time]), at_midnight_.text)});
}

std::string SuspectColumns::remark_on(const Watch& watch) const {
  const std::string name = in_quotes(header_.names[watch.column]);
  const std::string& cell = watch.cells.text;
  const std::string rows = rows_text(watch.cells.count);
  const std::string where = options_.key("where");
  switch (watch.sign) {
    case Sign::count:
      return fmt::format(
          "{} looks like a count of flights, but each row is read as one flight; if so, name "
          "the column in {}, and give the time that a row covers in {}",
          cell, options_.key("columns.count"), options_.key("slot"));
    case Sign::weekdays:
    case Sign::season:
      return fmt::format(
          "{} looks like {} of a seasonal schedule, but the column is not read; if so, name "
          "the schedule's columns in {}, first_date and last_date",
          cell, watch.sign == Sign::season ? "the last date" : "the weekdays",
          options_.key("columns.weekdays"));
    case Sign::dates:
      return fmt::format(
          "holds several dates, but the times have none, so all flights land on one day; if "
          "these are their dates, name the column in {}",
          options_.key("columns.date"));
    case Sign::plan:
      return fmt::format(
          "seems to hold the plan, but the targets are the estimates in {}, which have some of "
          "the delay in them already; to fly the plan, name it in {}",
          in_quotes(header_.names[header_.time]), options_.time_key());
    case Sign::part_of_date:
      return fmt::format(
          "holds several values, but the times have no dates, so all flights land on one day; "
          "name the columns of the year, month and day in {}, as a list, or keep one day with {}",
          options_.key("columns.date"), where);
    case Sign::flag:
    case Sign::status:
      return fmt::format(
          "used {} whose flights did not come, by such a mark as {}; to leave them out, set "
          "{}: {{{}: {{not: [{}]}}}}",
          rows, cell, where, name, cell);
    case Sign::airport:
      return fmt::format(
          "names several airports, such as {} and {}, yet all their flights use this one "
          "runway; if that is not meant, keep one with {}: {{{}: ...}}",
          in_quotes(watch.first_value), cell, where, name);
    case Sign::direction:
      return fmt::format("used {} marked {} as {}; to leave them out, set {}: {{{}: {{not: [{}]}}}}", rows,
                         cell, plural_name(options_.operation), where, name, cell);
  }
  return {};
}

void SuspectColumns::account(std::vector<Message>& warnings) const {
  std::set<Sign> given;
  for (const Watch& watch : watches_) {
    if (watch.is_cleared || watch.cells.count == 0) continue;
    // Flags for cancellations and for diversions need a key each. For any other kind, one warning will do.
    const Sign kind = watch.sign == Sign::season ? Sign::weekdays : watch.sign;
    const bool is_explained = kind == Sign::dates && given.contains(Sign::weekdays);
    if ((given.insert(kind).second || kind == Sign::flag) && !is_explained)
      warnings.push_back({header_.place(watch.cells.line, watch.column), remark_on(watch)});
  }
  warn_of_midnight(warnings);
  if (fits_twelve_hours_ && after_noon_.count > 0 && !options_.time_unit)
    warnings.push_back(after_noon_.quote(
        header_,
        "follows 12 o'clock and no time is later, so the column may lack AM and PM; if so, add them"));
}

}  // namespace arrivalsim
