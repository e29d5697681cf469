#include "scenarios/draft/time_guesses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/time_zone.hpp"
#include "scenarios/text/weekdays.hpp"
#include "scenarios/timetable/row_dates.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// A number, or a day and month alone, is only taken for a date under a name that says so.
bool holds_plain_dates(const ColumnProfile& column) {
  using enum Topic;
  const bool is_named = column.topics.has_any(date, day, first, last) && !column.topics.has_any(id, weekday);
  const auto is_date = [&](std::string_view cell) {
    const TimeText text = read_date_cell(cell, {}, stand_in_year);
    return text.date && text.clock.value_or(0s) == 0s &&
           (is_named || (!text.lacks_year && !plain_number(cell)));
  };
  return !column.topics.has(other_measure) && column.share(is_date) >= 0.6;
}

void guess_unit(TableSide& side) {
  constexpr auto meanings =
      std::to_array<const char*>({"seconds from midnight", "minutes from midnight", "hours from midnight",
                                  "a spreadsheet's days", "hours and minutes"});
  const std::optional<TimeUnit> unit = side.time->unit;
  if (!unit) return;
  side.draft.options.time_unit = unit;
  side.draft.reasons["time_unit"].push_back(fmt::format("A guess: numbers such as {} are {}.",
                                                        in_quotes(side.time->column->values.rbegin()->first),
                                                        meanings.at(static_cast<std::size_t>(*unit))));
}

void guess_slot(TableSide& side) {
  SectionDraft& draft = side.draft;
  std::optional<Seconds> first;
  std::int64_t step = Seconds{24h}.count();
  for (const auto& value : side.time->column->values) {
    const std::optional<Seconds> clock = side.time->read(value.first).clock;
    if (!first) first = clock;
    if (first && clock) step = std::gcd(step, (*clock - *first).count());
  }
  // A few rows may be hours apart only because the slots between them are empty.
  const bool has_few = side.time->column->values.size() < 8;
  draft.options.slot = Seconds{side.count != nullptr && !has_few ? step : std::gcd<std::int64_t>(step, 3600)};
  draft.reasons["slot"].emplace_back(
      "A guess, from the gaps between the times. Each flight is due at a random time in its slot.");
  if (side.count == nullptr) return;
  draft.options.count_column = side.count->name;
  if (!side.is_stated())
    draft.reasons["columns"].push_back(fmt::format(
        "{} is taken to count {} alone.", in_quotes(side.count->name), plural_name(side.operation())));
}

/// One column, or seven from Monday, or none.
std::vector<std::string> find_weekday_columns(const ColumnProfiles& columns, bool takes_single_days) {
  const ColumnProfile* const listing = best_column(columns, [&](const ColumnProfile& column) {
    const auto has_several = [](std::string_view cell) {
      return read_weekdays(cell).value_or(Weekdays{}).count() > 1;
    };
    const auto is_pattern = [&](std::string_view cell) { return cell.size() >= 7 && has_several(cell); };
    if (column.share([](std::string_view cell) { return read_weekdays(cell).has_value(); }) < 0.9) return 0.0;
    if (column.share(is_pattern) > 0 && !column.topics.has_any(Topic::id, Topic::number)) return 2.0;
    // Under a bare "day", 12 is a day of the month.
    const bool has_names = column.share(is_digits) == 0;
    if (!column.topics.has(Topic::weekday) && !(column.topics.has(Topic::day) && has_names)) return 0.0;
    return takes_single_days || column.share(has_several) > 0 ? 1.0 : 0.0;
  });
  if (listing != nullptr) return {listing->name};
  std::vector<std::string> names;
  for (std::size_t day = 0; day < Weekdays{}.size(); ++day) {
    const ColumnProfile* const own = best_column(columns, [&](const ColumnProfile& column) {
      return read_weekdays(column.name) == Weekdays{}.set(day);
    });
    if (own == nullptr) return {};
    names.push_back(own->name);
  }
  return names;
}

bool guess_season(TableSide& side, const std::vector<const ColumnProfile*>& dates, bool has_split_date) {
  const auto end_with = [&](Topic topic) {
    const auto found =
        std::ranges::find_if(dates, [&](const ColumnProfile* column) { return column->topics.has(topic); });
    return found != dates.end() ? *found : nullptr;
  };
  const ColumnProfile* first = end_with(Topic::first);
  const ColumnProfile* last = end_with(Topic::last);
  const bool is_undated = dates.empty() && !has_split_date;
  const std::vector<std::string> weekdays = find_weekday_columns(side.columns, is_undated || last != nullptr);
  if (dates.size() == 2 && (last != nullptr || !weekdays.empty()) && (first == nullptr || last == nullptr)) {
    if (last == nullptr) last = dates[first == dates[1] ? 0 : 1];
    first = dates[last == dates[0] ? 1 : 0];
  }
  const ColumnProfile* const period = best_column(side.columns, [](const ColumnProfile& column) {
    return column.share([](std::string_view cell) { return ends_of_period(cell).has_value(); }) > 0.6;
  });
  if (period != nullptr) first = last = period;
  const bool has_ends = first != nullptr && last != nullptr && (first != last || period != nullptr);
  if (!has_ends && (weekdays.empty() || !is_undated)) return false;
  TimetableOptions& options = side.draft.options;
  options.weekday_columns = weekdays;
  if (has_ends) {
    options.first_date_column = first->name;
    options.last_date_column = last->name;
  }
  side.draft.reasons["columns"].emplace_back(
      "It is a seasonal schedule, in which a row flies on many dates.");
  return true;
}

/// The time of departure that goes with a row's date, if it can be read beside the targets.
const ClockColumn* find_left(const TableSide& side) {
  const ClockColumn* const left = best_targets(side.clocks, Operation::departure);
  if (left == nullptr || left->side != Operation::departure || side.has_turnarounds || side.count != nullptr)
    return nullptr;
  const bool fits_unit = !left->unit || left->unit == side.time->unit.value_or(TimeUnit::hhmm);
  return fits_unit ? left : nullptr;
}

/// A flight's date is usually that on which it leaves.
void guess_left(TableSide& side) {
  const ClockColumn* const left = find_left(side);
  if (left == nullptr || side.operation() != Operation::arrival || side.is_stated()) return;
  const auto lacks_it = [&](const CsvRow& row) {
    return is_missing(row.cell(left->column->index)) && !is_missing(row.cell(side.time->column->index));
  };
  const std::string name = in_quotes(left->column->name);
  std::vector<std::string>& reasons = side.draft.reasons["columns"];
  if (std::ranges::count_if(side.sample.drawn, lacks_it) * 100 > std::ssize(side.sample.drawn)) {
    reasons.push_back(
        name +
        " has too many gaps to serve as `left`, so a flight that passes midnight keeps its row's date.");
    return;
  }
  side.draft.options.left_column = left->column->name;
  reasons.push_back("The date is taken for that of leaving, so a flight that passes midnight after " + name +
                    " lands on the next.");
}

void guess_dates(TableSide& side) {
  TimetableOptions& options = side.draft.options;
  const std::vector<std::string>& names = side.sample.names;
  if (side.time->has_dates) {
    // A column that happens to be named so would otherwise have to agree with the times.
    if (std::ranges::count(names, "date", folded) > 0 && folded(side.time->column->name) != "date")
      options.date_columns = {side.time->column->name};
    return;
  }
  std::vector<const ColumnProfile*> dates;
  for (const ColumnProfile& column : side.columns) {
    if (column.filled > 0.5 && holds_plain_dates(column)) dates.push_back(&column);
  }
  const std::vector<std::size_t> parts = find_date_parts(names, side.sample.drawn);
  if (guess_season(side, dates, !parts.empty())) return guess_left(side);

  const auto rank = [&](const ColumnProfile* column) {
    const std::optional<Operation> its_side = column->topics.side();
    return std::pair(!its_side ? 1 : its_side == side.operation() ? 2 : 0, column->topics.has(Topic::date));
  };
  if (!dates.empty()) {
    const ColumnProfile* const date = std::ranges::max(dates, {}, rank);
    options.date_columns = {date->name};
    if (date->topics.side() != Operation::arrival) guess_left(side);
    return;
  }
  for (const std::size_t part : parts) options.date_columns.push_back(names[part]);
  const ClockColumn* const left = best_targets(side.clocks, Operation::departure);
  if (!parts.empty() || (left != nullptr && left->has_dates)) guess_left(side);
  if (parts.empty() && !options.left_column && options.sheets.size() < 2)
    side.draft.reasons["columns"].emplace_back("No dates were found, so all flights are one day.");
}

/// Plans are made in whole minutes.
bool seems_observed(const ClockColumn& clock) {
  const NameTopics& name = clock.column->topics;
  if (name.has_any(Topic::scheduled, Topic::estimated, Topic::entry)) return false;
  const auto has_seconds = [&](std::string_view cell) {
    return clock.read(cell).clock.value_or(0s) % 1min != 0s;
  };
  return name.has_any(Topic::actual, Topic::touchdown) ||
         (clock.column->cells >= 20 && clock.column->share(has_seconds) > 0.8);
}

template <class Test>
const ClockColumn* first_clock(const TableSide& side, const Test& fits) {
  const auto found = std::ranges::find_if(side.clocks, [&](const ClockColumn& clock) {
    return clock.side.value_or(side.operation()) == side.operation() && fits(clock);
  });
  return found != side.clocks.end() ? &*found : nullptr;
}

}  // namespace

void guess_times(TableSide& side) {
  SectionDraft& draft = side.draft;
  const ColumnProfile& time = *side.time->column;
  draft.options.time_column = time.name;
  draft.has_actual_targets = side.count == nullptr && seems_observed(*side.time);
  std::vector<std::string> others;
  for (const ClockColumn& clock : side.clocks) {
    if (&clock == side.time || clock.column == side.count) continue;
    others.push_back(clock.column->name);
    // Another zone's clock has the same minutes.
    const bool differs = std::ranges::any_of(side.rows, [&](const CsvRow* row) {
      const auto own = side.time->read(row->cell(time.index)).clock,
                 other = clock.read(row->cell(clock.column->index)).clock;
      return own && other && (*own - *other) % 30min != 0s;
    });
    if (clock.side == side.time->side && clock.merit > side.time->merit - 0.2 && side.count == nullptr &&
        differs) {
      draft.doubts.push_back(fmt::format("{} would do for the targets as well as {}; {} settles it",
                                         in_quotes(clock.column->name), in_quotes(time.name),
                                         draft.options.time_key()));
    }
  }
  if (!others.empty())
    draft.reasons["columns"].push_back(fmt::format("{} is taken for the targets. Other times: {}.",
                                                   in_quotes(time.name), quoted_list(others, 8)));
  if (draft.has_actual_targets) {
    draft.reasons["columns"].push_back(
        fmt::format("{} looks like actual times. Controllers have spaced those already, so a run shows less "
                    "delay than there was.",
                    in_quotes(time.name)));
  }
  if (!draft.has_actual_targets) {
    const bool arrives = side.operation() == Operation::arrival;
    draft.offers.emplace_back(
        fmt::format("Published times are at the stand. If these are, give your airport's time {} the runway:",
                    arrives ? "from" : "to"),
        arrives ? "taxi: 7min" : "taxi: 15min");
  }
  guess_unit(side);
  const auto is_range = [](std::string_view cell) { return start_of_range(cell).size() < cell.size(); };
  const bool has_only_hours = side.time->unit == TimeUnit::hours && time.share(is_digits) > 0.9;
  if (side.count != nullptr || has_only_hours || time.share(is_range) > 0.5) guess_slot(side);
  guess_dates(side);
  const auto is_in_utc = [&](std::string_view cell) { return side.time->read(cell).offset == 0s; };
  const auto is_stamped = [](std::string_view cell) { return cell.ends_with("+00:00"); };
  const bool names_zones = std::ranges::any_of(side.columns, [](const ColumnProfile& column) {
    return column.values.begin()->first.find('/') < 12 &&
           TimeZone::find(std::string(column.values.begin()->first));
  });
  // The reader has its own doubts about those.
  if (names_zones && time.share(is_stamped) > 0.5) return;
  if (side.time->has_dates && time.share(is_in_utc) > 0.99)
    draft.notes.emplace_back(
        "The times are in UTC. For local days and hours, name the airport's zone, as in `timezone: "
        "Asia/Tokyo`.");
}

void guess_observed_times(TableSide& side) {
  using enum Topic;
  if (side.draft.options.slot || !side.draft.options.weekday_columns.empty() ||
      side.draft.options.first_date_column)
    return;
  const ClockColumn* flown = first_clock(side, [](const ClockColumn& clock) {
    return seems_observed(clock) && clock.column->topics.has(touchdown);
  });
  const bool has_touchdown = flown != nullptr;
  if (flown == nullptr) flown = side.draft.has_actual_targets ? side.time : first_clock(side, seems_observed);
  if (flown == nullptr) return;
  const ClockColumn* const entered = first_clock(side, [&](const ClockColumn& clock) {
    const NameTopics& name = clock.column->topics;
    const bool is_at_gate = side.operation() == Operation::departure && has_touchdown && clock.side &&
                            !name.has_any(scheduled, estimated, touchdown);
    return &clock != flown && (name.has(entry) || is_at_gate);
  });

  TimetableOptions observed = side.draft.options;
  if (observed.date_columns == std::vector{side.time->column->name})
    observed.date_columns = {flown->column->name};
  // A take-off that slips past midnight still has the date of its plan.
  if (side.operation() == Operation::departure && !flown->has_dates && flown != side.time &&
      find_left(side) == side.time)
    observed.left_column = observed.time_column;
  observed.time_column.reset();
  observed.actual_column = flown->column->name;
  const auto offer = [&](const char* reason) {
    side.draft.offers.emplace_back(reason, "columns: " + key_text(observed, "columns"));
  };
  if (entered == nullptr) {
    return offer(
        "The file has observed times. `arrivalsim calibrate` can fit the model to them with these columns, "
        "once `entry` says when each arrival came within some ring, or each departure left the gate:");
  }
  observed.entry_column = entered->column->name;
  const auto named_only = [&](Topic topic) {
    const ColumnProfile* const column = best_column(side.columns, [&](const ColumnProfile& one) {
      return one.topics.has(topic) && one.topics.has_only(topic, entry, time, arrival) &&
             &one != entered->column && &one != flown->column;
    });
    return column != nullptr ? std::optional(column->name) : std::nullopt;
  };
  if (side.operation() == Operation::arrival) observed.bearing_column = named_only(bearing);
  observed.group_column = named_only(runway);
  offer(
      "The file has observed times. To fit the model to them, put these columns in place of those above, and "
      "give this scenario to `arrivalsim calibrate`:");
}

}  // namespace arrivalsim
