#include "scenarios/timetable/timetable_days.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

/// Puts a day's flights on the clock of the earliest, so that a change of clocks alters no gap. Returns that
/// clock's offset, if any flight has one.
std::optional<Seconds> use_one_offset(std::vector<TimetableFlight>& flights,
                                      const std::vector<std::optional<Seconds>>& offsets) {
  auto earliest = Seconds::max();
  Seconds its_offset{0};
  for (std::size_t i = 0; i < flights.size(); ++i) {
    if (const auto offset = offsets[i]; offset && flights[i].target - *offset < earliest) {
      earliest = flights[i].target - *offset;
      its_offset = *offset;
    }
  }
  for (std::size_t i = 0; i < flights.size(); ++i)
    flights[i].target += its_offset - offsets[i].value_or(its_offset);
  return earliest == Seconds::max() ? std::nullopt : std::optional(its_offset);
}

}  // namespace

TimetableDays::TimetableDays(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  if (options.timezone) zone_ = TimeZone::find(*options.timezone);
  if (options.timezone && !zone_) {
    throw InputError(
        {header.file_name, 0, options.key("timezone")},
        fmt::format("unknown zone {}; use a name such as Europe/Dublin", in_quotes(*options.timezone)));
  }
  const std::vector<CsvRow> rows = header.first_rows();
  const auto is_zone = [](std::string_view cell) {
    return cell.find('/') < 12 && TimeZone::find(std::string(cell));
  };
  const auto is_stamped = [](std::string_view cell) { return cell.ends_with("+00:00"); };
  if (options.offsets == OffsetUse::from_column && holds_mostly(rows, header.time, is_stamped))
    doubts_offsets_ = !rows.empty() && std::ranges::any_of(rows.front().cells, is_zone);
  // This keeps every target within a few days of its midnight, far inside `max_time`.
  if (options.day_starts < 0s || options.day_starts >= 24h) {
    throw InputError({header.file_name}, options.key("day_starts") + ": must be from 00:00 to 23:59");
  }
}

Moment TimetableDays::in_zone(const TimeZone& zone, std::size_t line, const Moment& moment) const {
  if (!moment.offset) return moment;
  if (!moment.date) {
    throw InputError(header_.place(line, header_.time),
                     options_.key("timezone") +
                         " cannot convert a time with no date, since a zone's offset changes "
                         "with the season; add dates, or remove the key");
  }
  const chrono::sys_seconds instant = *moment.date + moment.clock - *moment.offset;
  const Seconds offset = zone.offset_at(instant);
  const auto local = instant + offset;
  const auto midnight = chrono::floor<chrono::days>(local);
  return {midnight, local - midnight, offset};
}

void TimetableDays::survey(const CsvRow& row) {
  const TimeText time = doubts_offsets_ && zone_ ? read_time_text(row.cell(header_.time)) : TimeText{};
  if (!zone_ || !time.clock || !time.date) return;
  const auto is_night = [](Seconds clock) { return (clock + 1h) % 24h < 6h; };
  ++surveyed_;
  night_as_written_ += is_night(*time.clock) ? 1 : 0;
  night_in_zone_ +=
      is_night(
          in_zone(*zone_, row.line, {time.date->read(true).value_or(stand_in_monday), *time.clock, 0s}).clock)
          ? 1
          : 0;
}

bool TimetableDays::ignores_offsets() const {
  return options_.offsets == OffsetUse::ignore ||
         (night_in_zone_ > 3 * night_as_written_ && 3 * night_in_zone_ > surveyed_);
}

std::string TimetableDays::clock_text() const {
  if (line_with_offset_ == 0 || ignores_offsets()) return "as written";
  return options_.timezone ? "converted to " + *options_.timezone : "as written, with their offsets from UTC";
}

Moment TimetableDays::on_its_day(std::size_t line, Moment moment) {
  auto& first_of_kind = moment.offset ? line_with_offset_ : line_without_offset_;
  if (first_of_kind == 0) first_of_kind = line;
  if (ignores_offsets()) moment.offset.reset();

  // A count of minutes may run on into the next date.
  if (moment.date && moment.clock > 24h) {
    *moment.date += chrono::days{1};
    moment.clock -= 24h;
  }
  if (zone_) moment = in_zone(*zone_, line, moment);
  if (moment.clock < options_.day_starts) {
    moment.clock += 24h;
    if (moment.date) *moment.date -= chrono::days{1};
  }
  return moment;
}

void TimetableDays::add(std::size_t line, TimetableFlight flight, const Moment& moment) {
  auto& day = days_[moment.date];
  if (day.flights.size() == max_flights_per_day) {
    throw InputError(
        {header_.file_name, line},
        fmt::format("over the limit of 20,000 flights a day{}",
                    moment.date ? fmt::format(" on {}; keep one runway's {} with {}", iso_date(*moment.date),
                                              plural_name(options_.operation), options_.key("where"))
                                : "; with no dates the file is one day, so name their column in " +
                                      options_.key("columns.date") + ", or keep fewer rows with " +
                                      options_.key("where")));
  }
  flight.target = moment.clock;
  day.flights.push_back(std::move(flight));
  day.offsets.push_back(moment.offset);
}

std::vector<DatedDay> TimetableDays::finish(std::vector<Message>& warnings) && {
  if (doubts_offsets_) {
    warnings.push_back(
        {header_.place(line_with_offset_, header_.time),
         fmt::format("beside a column of time zones, +00:00 is often a false stamp on local clocks. {}; "
                     "{}: ignore takes them as local, and use as UTC",
                     ignores_offsets() ? "As UTC these would fly by night, so they are taken as local"
                     : zone_           ? "These are taken as UTC"
                                       : "These stay as written",
                     options_.key("offsets"))});
  }
  if (line_without_offset_ != 0 && line_with_offset_ != 0 && !ignores_offsets()) {
    warnings.push_back({header_.place(line_without_offset_, header_.time),
                        fmt::format("this time has no offset, but that on line {} has; those without one "
                                    "stay as written, so they must be in {}",
                                    line_with_offset_,
                                    options_.timezone ? options_.key("timezone")
                                                      : "the same zone as the rest, or in the one that " +
                                                            options_.key("timezone") + " names")});
  } else if (line_without_offset_ != 0 && options_.timezone && !options_.meets_weather) {
    warnings.push_back({header_.place(line_without_offset_, header_.time),
                        "no time has an offset, so " + options_.key("timezone") +
                            " converts nothing; if they are UTC, end each with Z"});
  }

  std::vector<DatedDay> result;
  result.reserve(days_.size());
  for (auto& entry : days_) {
    const auto date = entry.first;
    auto& flights = entry.second.flights;
    const std::optional<Seconds> offset = use_one_offset(flights, entry.second.offsets);
    std::stable_sort(flights.begin(), flights.end(),
                     [](const auto& a, const auto& b) { return a.target < b.target; });
    result.push_back({date, {date ? iso_date(*date) : "", std::move(flights), offset}});
  }
  return result;
}

}  // namespace arrivalsim
