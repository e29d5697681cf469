#include "scenarios/draft/table_side.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/row_filter.hpp"

namespace arrivalsim {
namespace {

double merit_as_direction(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  const double known = column.share([](std::string_view cell) { return operation_in(cell).has_value(); });
  if (known < 0.8 || name.has_any(category, gate, region, runway)) return 0;
  // A and D may as well be two piers, so letters need a name that speaks for them.
  const bool is_named =
      name.has(direction) || (name.has(arrival) && name.has(departure)) || name.has_only(aircraft, flight);
  const bool has_words = column.share([](std::string_view cell) { return cell.size() > 2; }) > 0.8;
  return is_named ? 1 + known : has_words ? known : 0;
}

bool holds_counts(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  if (name.has_any(other_measure, number, id, callsign, cancelled, diverted, date, airport)) return false;
  if (name.has(time) && !name.has(count)) return false;
  // Under a bare "arrival", 905 is a time.
  const unsigned most = name.has(count) ? 2'000 : 150;
  return (name.has(count) || name.side()) &&
         column.share([&](std::string_view cell) { return whole_number(cell, most).has_value(); }) >= 0.9 &&
         column.share([&](std::string_view cell) { return whole_number(cell, most) > 1U; }) > 0;
}

/// Commonest first.
std::vector<ValueCount> merge_spellings(const std::unordered_map<std::string, std::size_t>& spellings) {
  std::map<std::string, ValueCount> merged;
  for (const auto& [text, rows] : spellings) {
    ValueCount& value = merged[comparable(text)];
    if (value.rows == 0 || text < value.text) value.text = text;
    value.rows += rows;
  }
  std::vector<ValueCount> values;
  values.reserve(merged.size());
  for (auto& entry : merged) values.push_back(std::move(entry.second));
  std::ranges::stable_sort(values, std::greater{}, &ValueCount::rows);
  return values;
}

}  // namespace

double merit_as_id(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  if (name.has_any(time, date, count, other_measure, airport, aircraft, status, codeshare, region, year,
                   month, day, direction))
    return 0;
  const double by_name = name.has(callsign) || (name.has(flight) && name.has(number)) ? 4
                         : name.has_only(flight) || name.has_only(number)             ? 3
                         : name.has_only(flight, id)                                  ? 2
                                                                                      : 0;
  if (by_name == 0 || (column.values.size() == 1 && column.cells > 3)) return 0;
  const auto is_like_ba123 = [](std::string_view cell) {
    return cell.size() <= 9 && std::ranges::any_of(cell, is_letter) && std::ranges::any_of(cell, is_digit);
  };
  return (by_name + 1.5 * column.share(is_like_ba123)) * column.filled;
}

TableSide::TableSide(const TableSample& its_sample, Operation operation) : sample{its_sample} {
  draft.options.operation = operation;
  const std::optional<Operation> named = NameTopics(sample.table->name).side();
  if (named.value_or(operation) != operation) return;
  const std::vector<const CsvRow*> rows = split_by_direction();
  is_stated_ = named || direction_;
  columns = profile_columns(sample, rows);
  clocks = find_clock_columns(columns);
  find_count();
  if (count == nullptr) find_time();
}

bool TableSide::is_own(const CsvRow& row) const {
  return !direction_ || operation_in(row.cell(*direction_)) == operation();
}

std::vector<const CsvRow*> TableSide::split_by_direction() {
  std::vector<const CsvRow*> rows;
  rows.reserve(sample.rows.size());
  for (const CsvRow& row : sample.rows) rows.push_back(&row);
  const ColumnProfiles all = profile_columns(sample, rows);
  const ColumnProfile* const column = best_column(all, merit_as_direction);
  if (column == nullptr) return rows;

  RowCondition condition{column->name, {}};
  const std::vector<ValueCount> values = count_values({column}).front();
  for (const ValueCount& value : values) {
    if (operation_in(value.text) == operation()) condition.values.push_back(value.text);
  }
  if (condition.values.size() < values.size()) {
    draft.options.where.push_back(std::move(condition));
    draft.reasons["where"].push_back(
        fmt::format("{} tells the {} from the rest.", in_quotes(column->name), plural_name(operation())));
  }
  direction_ = column->index;
  std::erase_if(rows, [&](const CsvRow* row) { return !is_own(*row); });
  return rows;
}

void TableSide::find_count() {
  // Rows that name their flights are single flights.
  if (best_column(columns, [](const ColumnProfile& column) { return merit_as_id(column) > 2.5; }) != nullptr)
    return;
  const ClockColumn* start = nullptr;
  const auto rank = [](const ClockColumn& clock) {
    return std::pair(!clock.column->topics.has(Topic::last), clock.has_dates);
  };
  for (const ClockColumn& clock : clocks) {
    const bool may_be_count = clock.unit && !clock.column->topics.has(Topic::time);
    if (!may_be_count && (start == nullptr || rank(clock) > rank(*start))) start = &clock;
  }
  if (start == nullptr) return;
  const auto is_count = [&](const ColumnProfile& column) {
    return &column != start->column && holds_counts(column);
  };
  if (std::ranges::none_of(columns, is_count)) return;

  // A total beside one operation's count is not the other's.
  const bool has_sides = std::ranges::any_of(
      columns, [&](const ColumnProfile& column) { return is_count(column) && column.topics.side(); });
  count = best_column(columns, [&](const ColumnProfile& column) {
    return is_count(column) && (!has_sides || column.topics.side() == operation()) ? 1 + column.filled : 0;
  });
  if (count == nullptr) {
    clocks.clear();
    return;
  }
  time = start;
  is_stated_ = is_stated_ || has_sides;
}

void TableSide::find_time() {
  time = best_targets(clocks, operation());
  // Beside the other operation's times, any but a plain "time" is likelier more of the same, or a duration.
  const auto is_of_other_side = [&](const ClockColumn& clock) {
    return clock.side().value_or(operation()) != operation();
  };
  if (time != nullptr && !time->side() && !time->column->topics.has_only(Topic::time) && !is_stated_ &&
      std::ranges::any_of(clocks, is_of_other_side))
    time = nullptr;
}

std::vector<std::vector<ValueCount>> TableSide::count_values(
    const std::vector<const ColumnProfile*>& wanted) const {
  constexpr std::size_t most_values = 50'000;
  std::vector<std::unordered_map<std::string, std::size_t>> spellings(wanted.size());
  const std::string none;
  if (wanted.empty()) return {};
  sample.read_all([&](const CsvRow& row) {
    if (!is_own(row)) return;
    for (std::size_t at = 0; at < wanted.size(); ++at) {
      const std::string& cell = wanted[at]->index < row.cells.size() ? row.cells[wanted[at]->index] : none;
      if (spellings[at].size() < most_values || spellings[at].contains(cell)) ++spellings[at][cell];
    }
  });
  std::vector<std::vector<ValueCount>> values;
  values.reserve(wanted.size());
  for (const auto& own : spellings) values.push_back(merge_spellings(own));
  return values;
}

}  // namespace arrivalsim
