#include "scenarios/timetable/time_column.hpp"

#include <fmt/core.h>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using std::chrono::sys_days;

/// Removes a date that `is_day_zero`, and returns its year. Returns 0 if there is none.
int take_day_zero(TimeText& text) {
  if (!text.date || !text.date->is_day_zero()) return 0;
  const auto year = text.date->year;
  text.date.reset();
  return year;
}

/// As 0.875, which is how a spreadsheet holds 21:00.
bool is_day_fraction(std::string_view cell) { return cell.starts_with("0.") && parse_real(cell) > 0; }

/// Removes the +1 of "06:10+1" or "0610 (+1)". An offset has two digits.
std::optional<std::chrono::days> take_day_mark(std::string_view& cell) {
  std::string_view rest = cell;
  if (rest.ends_with(')')) rest.remove_suffix(1);
  const std::size_t plus = rest.rfind('+');
  if (plus == std::string_view::npos || plus + 2 != rest.size() || rest.back() < '0' || rest.back() > '2')
    return std::nullopt;
  const std::string_view clock = rest.substr(0, rest.find_last_not_of(" (", plus - 1) + 1);
  if (clock.empty() || !is_digit(clock.back())) return std::nullopt;
  cell = clock;
  return std::chrono::days{rest.back() - '0'};
}

}  // namespace

Seconds time_between(const Moment& first, const Moment& second) {
  Seconds between = second.clock - first.clock;
  if (first.offset && second.offset) between -= *second.offset - *first.offset;
  if (first.date && second.date) return between + (*second.date - *first.date);
  return between - std::chrono::round<std::chrono::days>(between);
}

std::chrono::days midnights_between(const Moment& left, const Moment& lands, Operation operation) {
  Seconds flown = lands.clock - left.clock;
  // Westward, local clocks may show a flight landing before it left.
  Seconds least = -3h;
  if (left.offset && lands.offset) {
    flown -= *lands.offset - *left.offset;
    least = 0s;
  }
  // A take-off may come a little before the time that was planned for it, and so before midnight.
  if (operation == Operation::departure && flown > 21h) return std::chrono::days{-1};
  return std::chrono::days{flown < (operation == Operation::departure ? -3h : least) ? 1 : 0};
}

TimeText TimeColumn::read_cell(const CsvRow& row, std::optional<std::chrono::days>& days_later) const {
  std::string_view cell = row.cell(column_);
  if (is_main() && (header_.left || header_.is_seasonal())) days_later = take_day_mark(cell);
  if (options_.slot) cell = start_of_range(cell);
  if (has_dotted_clocks_ && whole_number(cell, 24)) return read_time_in_unit(cell, TimeUnit::hours);
  return read_time_in_unit(cell,
                           has_day_fractions_ && is_day_fraction(cell) ? TimeUnit::days : options_.time_unit);
}

void TimeColumn::survey(const CsvRow& row) {
  ++rows_;
  const auto column = column_;
  std::optional<std::chrono::days> days_later;
  auto text = read_cell(row, days_later);
  if (const auto year = take_day_zero(text); text.clock && !text.date) ++day_zero_years_[year];
  if (text.twelve_hour) ++twelve_hour_;
  dates_.survey(row, column, text);
  if (is_main() && header_.date) {
    const TimeText date = date_in(row, *header_.date);
    dates_.survey(row, *header_.date, date);
    if (date.lacks_year) yearless_.add(row, *header_.date);
  }
  if (text.clock > 24h && row.cell(column).ends_with("day")) ++next_day_;
  if (const std::string_view cell = row.cell(column); options_.time_unit && parse_real(cell)) {
    const std::optional<unsigned> whole = whole_number(cell, 200'000);
    if (whole > 24U) ++large_numbers_;
    if (!whole) (is_day_fraction(cell) ? day_fractions_ : decimals_).add(row, column);
  }
  if (is_main()) split_dates_.survey(row);
  if (text.clock) ++(text.date ? dated_ : undated_);

  if (text.digits == 0) return;
  if (text.offset) {
    (text.could_be_packed ? unix_or_packed_ : unix_only_).add(row, column);
  } else if (text.fault != nullptr) {
    no_clock_.add(row, column);
  } else if (text.digits <= 4) {
    (text.digits == 4 ? four_digits_ : fewer_digits_).add(row, column);
    if (text.digits == 4 && row.cell(column).starts_with('0')) padded_.add(row, column);
  }
}

bool TimeColumn::surveyed_enough() const {
  // Five full days. Stopping lets a huge file reach the limit on flights a day without delay, and
  // `read` refuses any later row that goes against what these settled.
  constexpr std::size_t plenty = 5 * max_flights_per_day;
  return rows_ >= plenty && !dates_.is_open() && !(is_main() && split_dates_.is_open());
}

void TimeColumn::settle(std::vector<Message>& warnings) {
  dates_.settle(warnings);
  if (is_main()) split_dates_.settle(warnings);
  if (!options_.time_unit) settle_numbers(warnings);
  has_dotted_clocks_ = options_.time_unit == TimeUnit::hhmm && decimals_.count > large_numbers_;
  has_day_fractions_ =
      day_fractions_.count > 0 && decimals_.count == 0 && large_numbers_ > 4 * day_fractions_.count;
  if (has_day_fractions_) {
    warnings.push_back(day_fractions_.quote(
        header_, "is a fraction among whole numbers, and is read as a spreadsheet's fraction of a day"));
  }
  if (yearless_.count > 0 && !options_.dates.from) {
    warnings.push_back(yearless_.quote(
        header_, fmt::format("has no year, so such dates are put in {}; {} gives the true one", stand_in_year,
                             options_.key("dates.from"))));
  }
}

TimeText TimeColumn::date_in(const CsvRow& row, std::size_t column) const {
  const std::optional<sys_days> from = options_.dates.from;
  return read_date_cell(row.cell(column), options_.time_unit,
                        from ? int{std::chrono::year_month_day{*from}.year()} : stand_in_year);
}

void TimeColumn::settle_numbers(std::vector<Message>& warnings) const {
  if (unix_or_packed_.count > 0 && unix_only_.count < unix_or_packed_.count / 20 + 1) {
    throw InputError(unix_or_packed_.quote(
        header_, "could be Unix seconds or a date and time run together; write it as 2017-07-18 16:25"));
  }
  // Two in five counts of minutes or seconds end in 60 to 99, and so fail as hhmm. Slips are rarer.
  const auto clocks = four_digits_.count + fewer_digits_.count;
  if (clocks > 0 && padded_.count == 0 && no_clock_.count * 20 > clocks) {
    throw InputError(
        no_clock_.quote(header_,
                        "is not hours and minutes, so this column's numbers may count minutes or seconds; "
                        "write them as 06:00 or 0600, or give their unit in " +
                            options_.key("time_unit")));
  }
  if (four_digits_.count > 0 && fewer_digits_.count > 0) {
    warnings.push_back(fewer_digits_.quote(
        header_,
        "and numbers like it are read as hours and minutes that lost their leading zeros, "
        "so 600 is 06:00 and 5 is 00:05; if so, " +
            options_.key("time_unit") + ": hhmm confirms it"));
  }
}

DateOrFault TimeColumn::read_date_column(const CsvRow& row, std::size_t column, Seconds clock) const {
  if (row.cell(column).empty()) return CellFault{column, "is empty; give every row its date"};
  const TimeText text = date_in(row, column);
  if (text.fault != nullptr) return CellFault{column, text.fault};
  if (!text.date || text.date->is_day_zero())
    return CellFault{column, "is not a date; write it as 2017-07-18"};
  if (text.clock && text.clock != 0s && text.clock != clock && column != header_.left) {
    return CellFault{
        column,
        "has a time other than the row's own, so its date may not be the landing's; write the date alone"};
  }
  return dates_.read(row, column, *text.date);
}

std::variant<Moment, CellFault> TimeColumn::with_rows_date(const CsvRow& row, Moment moment) const {
  const std::size_t column = header_.date ? *header_.date : header_.date_parts.back();
  // Beside `left`, the row's date is that of departure, and may well be another.
  if (moment.date && (row.cell(column).empty() || header_.left)) return moment;
  const DateOrFault date =
      header_.date ? read_date_column(row, column, moment.clock) : split_dates_.read(row);
  if (const auto* fault = std::get_if<CellFault>(&date)) return *fault;
  if (moment.date && moment.date != std::get<sys_days>(date)) {
    return CellFault{column, fmt::format("is not the date in {}; to go by that, set {} to {}",
                                         in_quotes(row.cell(column_)), options_.key("columns.date"),
                                         in_quotes(header_.names[column_]))};
  }
  moment.date = std::get<sys_days>(date);
  return moment;
}

std::string TimeColumn::doubt_about(const TimeText& text, Seconds clock) const {
  const auto half_the_clocks = (dated_ + undated_) / 2;
  const bool bare = text.digits > 0 && text.digits <= 4 && !options_.time_unit;
  const bool out_of_place = padded_.count == 0 && four_digits_.count + fewer_digits_.count < half_the_clocks;
  if (bare && (four_digits_.count == 0 || out_of_place)) {
    return "could be a count, of hours or minutes perhaps, or a time of day; write it as 06:00 or 0600, "
           "or set " +
           options_.key("time_unit") + " to hhmm, h, min or s";
  }
  if (clock > 24h && next_day_ > half_the_clocks)
    return "is past midnight, as are most rows, so its day may be a false one; write real dates";
  if (!text.twelve_hour && twelve_hour_ > half_the_clocks && clock >= 1h && clock < 13h) {
    return "has neither AM nor PM, though most rows do; add one";
  }
  return {};
}

std::variant<Moment, CellFault> TimeColumn::read(const CsvRow& row) const {
  const auto column = column_;
  if (row.cell(column).empty())
    return CellFault{column, "is empty; write a time such as 16:25 or 2017-07-18 16:25"};
  Moment moment;
  auto text = read_cell(row, moment.days_later);
  if (take_day_zero(text) != 0 && day_zero_years_.size() > 1) {
    return CellFault{
        column,
        "has a spreadsheet's first date, which among plain times may mean the next day; write real dates"};
  }
  if (text.fault != nullptr) return CellFault{column, text.fault};
  if (!text.clock) {
    return CellFault{column,
                     "has no time of day; write it as 2017-07-18 16:25, or name the column of times in " +
                         options_.time_key() + " and this one in " + options_.key("columns.date")};
  }
  if (std::string doubt = doubt_about(text, *text.clock); !doubt.empty())
    return CellFault{column, std::move(doubt)};

  moment.clock = *text.clock;
  moment.offset = text.offset;
  if (text.date) {
    if (is_main() && header_.is_seasonal())
      return CellFault{column,
                       "has a date, but a seasonal schedule flies on many; write the time of day alone"};
    const auto date = dates_.read(row, column, *text.date);
    if (const auto* fault = std::get_if<CellFault>(&date)) return *fault;
    moment.date = std::get<sys_days>(date);
    if (!moment.days_later) moment.days_later = std::chrono::days{0};
  }
  if (is_main() && (header_.date || !header_.date_parts.empty())) return with_rows_date(row, moment);

  const bool dated = dated_ > 0 && dated_ >= undated_;
  if (dated == moment.date.has_value()) return moment;
  return CellFault{column, dated ? "has no real date, though other rows do; write it as 2017-07-18 16:25"
                                 : "has a date, though most rows do not; give a date to all rows or to none"};
}

}  // namespace arrivalsim
