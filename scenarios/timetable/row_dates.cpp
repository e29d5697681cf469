#include "scenarios/timetable/row_dates.hpp"

#include <fmt/core.h>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

std::optional<std::chrono::sys_days> date_in_order(const WrittenDate& date, DateOrder order) {
  return order == DateOrder::ymd && !date.ordered ? date.read_year_first()
                                                  : date.read(order == DateOrder::dmy);
}

const char* first_part_under(DateOrder order) {
  return order == DateOrder::dmy ? "day" : order == DateOrder::ymd ? "year" : "month";
}

}  // namespace

std::string CellFault::text_in(const CsvRow& row) const {
  const std::string_view cell = row.cell(column);
  return fmt::format("{} {}", cell.empty() ? "the cell" : in_quotes(cell), cause);
}

void CellEvidence::add(const CsvRow& row, std::size_t at) {
  if (count++ > 0) return;
  line = row.line;
  column = at;
  text = in_quotes(row.cell(at));
}

Message CellEvidence::quote(const TimetableHeader& header, const std::string& remark) const {
  return {header.place(line, column), text + ' ' + remark};
}

bool DateReader::Spread::is_far_tighter_than(const Spread& other) const {
  return other.days() > std::chrono::days{300} && other.days() > 2 * days();
}

void DateReader::survey(const CsvRow& row, std::size_t column, const TimeText& text) {
  if (!text.date || text.date->ordered) return;
  const bool day_first = text.date->read(true).has_value();
  const bool month_first = text.date->read(false).has_value();
  (day_first && month_first ? either_order_ : day_first ? day_first_ : month_first_).add(row, column);
  for (const DateOrder order : {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd}) {
    Spread& own = spreads_[static_cast<std::size_t>(order)];
    if (const auto day = date_in_order(*text.date, order)) {
      own.first = std::min(own.first, *day);
      own.last = std::max(own.last, *day);
    } else {
      ++own.misfits;
    }
  }
}

bool DateReader::could_have_year_first() const {
  const std::size_t dates = day_first_.count + month_first_.count + either_order_.count;
  // A slip or two must not decide how all the rest are read.
  return dates > 0 && spread(DateOrder::ymd).misfits * 20 < dates;
}

bool DateReader::is_open() const {
  if (order_ != DateOrder::from_column) return false;
  return (either_order_.count > 0 && day_first_.count + month_first_.count == 0) || could_have_year_first();
}

void DateReader::check_stated_order() const {
  if (order_ == DateOrder::ymd) return;
  const bool dmy = order_ == DateOrder::dmy;
  const auto& against = dmy ? month_first_ : day_first_;
  if (against.count <= (dmy ? day_first_ : month_first_).count) return;
  throw InputError(against.quote(
      header_, fmt::format("has the {} first, but {} is {}; set it to {}", dmy ? "month" : "day",
                           options_.key("date_order"), dmy ? "dmy" : "mdy", dmy ? "mdy" : "dmy")));
}

DateOrder DateReader::order_of_day_and_month() const {
  if (day_first_.count > 0) return DateOrder::dmy;
  if (month_first_.count > 0) return DateOrder::mdy;
  std::string name = folded(header_.names[either_order_.column]);
  std::erase_if(name, [](char mark) { return mark == '/' || mark == '.' || mark == '-'; });
  if (name.find("ddmmyy") != std::string::npos) return DateOrder::dmy;
  return name.find("mmddyy") != std::string::npos ? DateOrder::mdy : DateOrder::from_column;
}

void DateReader::settle(std::vector<Message>& warnings) {
  if (order_ != DateOrder::from_column) return check_stated_order();
  if (day_first_.count > 0 && month_first_.count > 0) {
    throw InputError(day_first_.quote(
        header_,
        fmt::format(
            "has the day first, but {} on line {} has the month first; write all dates one way, or set "
            "{} to dmy or mdy to make the others bad rows",
            month_first_.text, month_first_.line, options_.key("date_order"))));
  }
  order_ = order_of_day_and_month();
  if (!could_have_year_first() || order_ == DateOrder::mdy) return;
  const Spread& year_first = spread(DateOrder::ymd);
  if (year_first.is_far_tighter_than(spread(DateOrder::dmy))) {
    order_ = DateOrder::ymd;
    warnings.push_back(
        (day_first_.count > 0 ? day_first_ : either_order_)
            .quote(header_, fmt::format("and dates like it are read with the year first, from {} on, since "
                                        "otherwise they would lie years apart; {} settles it",
                                        iso_date(year_first.first), options_.key("date_order"))));
  } else if (day_first_.count > 0 && !spread(DateOrder::dmy).is_far_tighter_than(year_first)) {
    order_ = DateOrder::from_column;
  }
}

DateOrFault DateReader::read(const CsvRow& row, std::size_t column, const WrittenDate& date) const {
  DateOrder order = order_;
  if (!date.ordered && order == DateOrder::from_column) {
    const auto doubt = [&](const char* rivals, const char* orders, DateOrder likeliest) {
      return DateOrderDoubt(
          {header_.place(row.line, column),
           fmt::format("{} could have the {} first, and no other row tells; set {} to {}",
                       in_quotes(row.cell(column)), rivals, options_.key("date_order"), orders)},
          likeliest);
    };
    if (day_first_.count == 0 && date.first != date.second) {
      const bool is_mdy = spread(DateOrder::mdy).days() < spread(DateOrder::dmy).days();
      throw doubt("day or the month", "dmy or mdy", is_mdy ? DateOrder::mdy : DateOrder::dmy);
    }
    order = DateOrder::dmy;
    if (const auto rival = date.read_year_first(); rival && date.read(true) && rival != date.read(true))
      throw doubt("day or the year", "dmy or ymd", DateOrder::dmy);
  }
  if (const auto day = date_in_order(date, order)) return *day;
  return CellFault{column, fmt::format("is no date with the {} first, as {} or the other rows have it",
                                       first_part_under(order), options_.key("date_order"))};
}

void SplitDates::survey(const CsvRow& row) {
  const std::vector<std::size_t>& parts = header_.date_parts;
  if (is_open())
    has_leap_day_ = read_day_of_month(row.cell(parts[1])) == 29U && read_month(row.cell(parts[0])) == 2U;
}

void SplitDates::settle(std::vector<Message>& warnings) {
  const std::vector<std::size_t>& parts = header_.date_parts;
  if (parts.empty() || parts.size() == 3) return;
  const std::optional<std::chrono::sys_days> from = options_.dates.from;
  stand_in_ = from.value_or(stand_in_monday - std::chrono::days{has_leap_day_ ? 366 : 0});
  if (from) return;
  warnings.push_back(
      {header_.place(header_.line, parts.front()),
       fmt::format(
           "with no column of {}, the dates are put in {}{}; name one in {}, or give the true start in {}",
           parts.size() == 2 ? "years" : "months", parts.size() == 2 ? "" : "January ", int{stand_in_.year()},
           options_.key("columns.date"), options_.key("dates.from"))});
}

DateOrFault SplitDates::read(const CsvRow& row) const {
  const std::vector<std::size_t>& parts = header_.date_parts;
  const std::optional<unsigned> day = read_day_of_month(row.cell(parts.back()));
  std::optional<unsigned> month = unsigned{stand_in_.month()};
  std::optional<int> year = int{stand_in_.year()};
  if (parts.size() > 1) month = read_month(row.cell(parts[parts.size() - 2]));
  if (parts.size() > 2) year = read_year(row.cell(parts.front()));
  const auto fault = [&](std::size_t column, const char* part) {
    return CellFault{column, fmt::format("is not {}; {} takes the year, the month and the day, in that order",
                                         part, options_.key("columns.date"))};
  };
  if (!year) return fault(parts.front(), "a year");
  if (!month) return fault(parts[parts.size() - 2], "a month");
  if (!day) return fault(parts.back(), "a day of the month");
  if (const auto date = WrittenDate{*year, *month, *day}.read(false)) return *date;
  return CellFault{parts.back(), fmt::format("is not a day of month {} in {}", *month, *year)};
}

}  // namespace arrivalsim
