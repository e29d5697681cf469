#include "scenarios/timetable/time_column.hpp"

#include <fmt/core.h>

#include "scenarios/text/spelling.hpp"
#include "sim/model/input_error.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;
using std::chrono::sys_days;

/// Spreadsheets and data frames hang a time that has no date on their day zero.
bool is_day_zero(const WrittenDate& date) {
  return date.year == 1899 ||
         ((date.year == 1900 || date.year == 1970) && date.first == 1 && date.second == 1);
}

/// Removes such a date, and returns its year. Returns 0 if there is none.
int take_day_zero(TimeText& text) {
  if (!text.date || !is_day_zero(*text.date)) return 0;
  const auto year = text.date->year;
  text.date.reset();
  return year;
}

}  // namespace

void TimeColumn::Evidence::add(const CsvRow& row, std::size_t at) {
  if (count++ > 0) return;
  line = row.line;
  column = at;
  text = in_quotes(row.cell(at));
}

std::string TimeColumn::quote(const Evidence& evidence) const {
  return header_.place(evidence.line, evidence.column) + ": " + evidence.text;
}

void TimeColumn::survey(const CsvRow& row) {
  ++rows_;
  const auto column = column_;
  auto text = read_time_text(row.cell(column));
  if (const auto year = take_day_zero(text); text.clock && !text.date) ++day_zero_years_[year];
  if (text.twelve_hour) ++twelve_hour_;
  survey_date(row, column, text);
  if (date_column_) survey_date(row, *date_column_, read_time_text(row.cell(*date_column_)));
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

void TimeColumn::survey_date(const CsvRow& row, std::size_t column, const TimeText& text) {
  if (!text.date || text.date->ordered) return;
  const bool day_first = text.date->read(true).has_value();
  const bool month_first = text.date->read(false).has_value();
  (day_first && month_first ? either_order_ : day_first ? day_first_ : month_first_).add(row, column);
}

bool TimeColumn::surveyed_enough() const {
  // Five full days. Stopping lets a huge file reach the limit on flights a day without delay, and
  // `read` refuses any later row that goes against what these settled.
  constexpr std::size_t plenty = 5 * max_flights_per_day;
  const bool order_open = order_ == DateOrder::from_column && either_order_.count > 0 &&
                          day_first_.count + month_first_.count == 0;
  return rows_ >= plenty && !order_open;
}

void TimeColumn::settle(std::vector<std::string>& warnings) {
  settle_order();
  settle_numbers(warnings);
}

void TimeColumn::settle_order() {
  if (order_ != DateOrder::from_column) {
    const bool dmy = order_ == DateOrder::dmy;
    const auto& against = dmy ? month_first_ : day_first_;
    if (against.count > (dmy ? day_first_ : month_first_).count) {
      throw InputError(fmt::format("{} has the {} first, but {} is {}; set it to {}", quote(against),
                                   dmy ? "month" : "day", options_.key("date_order"), dmy ? "dmy" : "mdy",
                                   dmy ? "mdy" : "dmy"));
    }
    return;
  }
  if (day_first_.count > 0 && month_first_.count > 0) {
    throw InputError(fmt::format(
        "{} has the day first, but {} on line {} has the month first; write all dates one way, or set "
        "{} to dmy or mdy to make the others bad rows",
        quote(day_first_), month_first_.text, month_first_.line, options_.key("date_order")));
  }
}

void TimeColumn::settle_numbers(std::vector<std::string>& warnings) const {
  if (unix_or_packed_.count > 0 && unix_only_.count < unix_or_packed_.count / 20 + 1) {
    throw InputError(quote(unix_or_packed_) +
                     " could be Unix seconds or a date and time run together; write it as 2017-07-18 16:25");
  }
  // Two in five counts of minutes or seconds end in 60 to 99, and so fail as hhmm. Slips are rarer.
  const auto clocks = four_digits_.count + fewer_digits_.count;
  if (clocks > 0 && padded_.count == 0 && no_clock_.count * 20 > clocks) {
    throw InputError(quote(no_clock_) +
                     " is not hours and minutes, so this column's numbers may count minutes or seconds; "
                     "write them as 06:00 or 0600");
  }
  if (four_digits_.count > 0 && fewer_digits_.count > 0) {
    warnings.push_back(quote(fewer_digits_) +
                       " and numbers like it are read as hours and minutes that lost their leading zeros, "
                       "so 600 is 06:00 and 5 is 00:05");
  }
}

std::variant<sys_days, CellFault> TimeColumn::read_date(const CsvRow& row, std::size_t column,
                                                        const WrittenDate& date) const {
  const bool stated = order_ != DateOrder::from_column;
  const bool day_first = stated ? order_ == DateOrder::dmy : day_first_.count > 0;
  if (!date.ordered && !stated && month_first_.count == 0) {
    const auto doubt = [&](const std::string& cause) {
      return InputError(
          fmt::format("{}: {} {}", header_.place(row.line, column), in_quotes(row.cell(column)), cause));
    };
    if (!day_first && date.first != date.second) {
      throw doubt("could have the day or the month first, and no other row tells; set " +
                  options_.key("date_order") + " to dmy or mdy");
    }
    if (date.short_year && date.read(true) &&
        !(date.first == date.second && date.year % 100 == static_cast<int>(date.first))) {
      throw doubt("could have the day or the year first; set " + options_.key("date_order") +
                  ": dmy, or write years with four digits");
    }
  }
  if (const auto day = date.read(day_first)) return *day;
  return CellFault{column, fmt::format("is no date with the {} first, as {} or the other rows have it",
                                       day_first ? "day" : "month", options_.key("date_order"))};
}

std::variant<Moment, CellFault> TimeColumn::with_date_column(const CsvRow& row, std::size_t column,
                                                             Moment moment) const {
  const auto text = read_time_text(row.cell(column));
  if (row.cell(column).empty() && moment.date) return moment;
  if (row.cell(column).empty()) return CellFault{column, "is empty; give every row its date"};
  if (text.fault != nullptr) return CellFault{column, text.fault};
  if (!text.date || is_day_zero(*text.date))
    return CellFault{column, "is not a date; write it as 2017-07-18"};
  if (text.clock && text.clock != 0s && text.clock != moment.clock) {
    return CellFault{
        column,
        "has a time other than the row's own, so its date may not be the landing's; write the date alone"};
  }
  const auto date = read_date(row, column, *text.date);
  if (const auto* fault = std::get_if<CellFault>(&date)) return *fault;
  if (moment.date && moment.date != std::get<sys_days>(date)) {
    return CellFault{column, fmt::format("is not the date in {}; to go by that, set {} to {}",
                                         in_quotes(row.cell(column_)), options_.key("columns.date"),
                                         in_quotes(header_.names[column_]))};
  }
  moment.date = std::get<sys_days>(date);
  return moment;
}

const char* TimeColumn::doubt_about(const TimeText& text, Seconds clock) const {
  const auto half_the_clocks = (dated_ + undated_) / 2;
  const bool bare = text.digits > 0 && text.digits <= 4;
  const bool out_of_place = padded_.count == 0 && four_digits_.count + fewer_digits_.count < half_the_clocks;
  if (bare && (four_digits_.count == 0 || out_of_place)) {
    return "could be a count, of hours or minutes perhaps, or a time of day; write it as 06:00 or 0600";
  }
  if (!text.twelve_hour && twelve_hour_ > half_the_clocks && clock >= 1h && clock < 13h) {
    return "has neither AM nor PM, though most rows do; add one";
  }
  return nullptr;
}

std::variant<Moment, CellFault> TimeColumn::read(const CsvRow& row) const {
  const auto column = column_;
  if (row.cell(column).empty())
    return CellFault{column, "is empty; write a time such as 16:25 or 2017-07-18 16:25"};
  auto text = read_time_text(row.cell(column));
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
  if (const char* doubt = doubt_about(text, *text.clock)) return CellFault{column, doubt};

  Moment moment{std::nullopt, *text.clock, text.offset};
  if (text.date) {
    const auto date = read_date(row, column, *text.date);
    if (const auto* fault = std::get_if<CellFault>(&date)) return *fault;
    moment.date = std::get<sys_days>(date);
  }
  if (date_column_) return with_date_column(row, *date_column_, moment);

  const bool dated = dated_ > 0 && dated_ >= undated_;
  if (dated == moment.date.has_value()) return moment;
  return CellFault{column, dated ? "has no real date, though other rows do; write it as 2017-07-18 16:25"
                                 : "has a date, though most rows do not; give a date to all rows or to none"};
}

}  // namespace arrivalsim
