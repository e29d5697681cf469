#include "scenarios/draft/table_side.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "scenarios/aircraft/aircraft_names.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/row_filter.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// By a word, by a flag such as "isArrival", or by one of a pair of letters: landing and take-off, or in and
/// out.
std::optional<Operation> direction_in(const ColumnProfile& column, std::string_view cell) {
  std::string letters;
  for (const auto& value : column.values) letters += column.values.size() == 2 ? folded(value.first) : "";
  if (letters != "lt" && letters != "io") return operation_in(cell, &column.topics);
  const std::size_t at = cell.size() == 1 ? letters.find(folded(cell)) : std::string::npos;
  return at < 2 ? std::optional(both_operations.at(at)) : std::nullopt;
}

double merit_as_direction(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  if (column.values.size() > 20 || name.has_any(category, gate, region, runway)) return 0;
  const auto share_of = [&](Operation one) {
    return column.share([&](std::string_view cell) { return direction_in(column, cell) == one; });
  };
  const double arriving = share_of(Operation::arrival), departing = share_of(Operation::departure);
  const double known = arriving + departing;
  if (known < 0.8) return 0;
  if (name.has(direction) || (name.has(arrival) && name.has(departure)) || name.has_only(aircraft, flight))
    return 1 + known;
  // Under another name, "ARR" beside "CAN" is a status, and one letter alone may be anything.
  const bool has_words = column.share([](std::string_view cell) { return cell.size() > 2; }) > 0.8;
  return (arriving > 0 && departing > 0) || (has_words && known == 1) ? known : 0;
}

/// Two columns of codes with no telling names, of which one has some of the other's, are the two ends of the
/// flights, from the origin. So are then the first two columns of times, if they are a flight's length apart.
void learn_ends_from_cells(ColumnProfiles& columns, std::span<const CsvRow* const> rows) {
  std::vector<ColumnProfile*> codes;
  for (ColumnProfile& column : columns) {
    if (!column.topics.side() && !column.topics.has_any(Topic::aircraft, Topic::status, Topic::flight) &&
        column.share(is_airport_code) > 0.9)
      codes.push_back(&column);
  }
  const auto are_ends = [](const ColumnProfile* one, const ColumnProfile* other) {
    const double shared = one->share([&](std::string_view cell) { return other->values.contains(cell); });
    return shared > 0 && one->values != other->values && !one->topics.is_telling() &&
           !other->topics.is_telling();
  };
  const auto origin = std::ranges::adjacent_find(codes, are_ends);
  if (origin == codes.end()) return;
  const std::vector<ClockColumn> clocks = find_clock_columns(columns, rows);
  const bool has_times =
      clocks.size() > 1 && !clocks[0].side && !clocks[1].side && !are_close(clocks[0], clocks[1], rows);
  for (const int end : {0, 1}) {
    const Topic topic = end == 0 ? Topic::departure : Topic::arrival;
    origin[end]->topics.add(Topic::airport);
    origin[end]->topics.add(topic);
    if (has_times)
      std::ranges::find(columns, clocks.begin()[end].column->index, &ColumnProfile::index)->topics.add(topic);
  }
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

bool is_airport_code(std::string_view cell) {
  return (cell.size() == 3 || cell.size() == 4) && is_letter(cell.front()) &&
         std::ranges::all_of(cell, [](char letter) { return is_letter(letter) || is_digit(letter); });
}

double merit_as_id(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  if (name.has_any(time, date, count, other_measure, airport, aircraft, status, codeshare, region, year,
                   month, day, direction))
    return 0;
  const double by_name =
      name.has(callsign) || (name.has(flight) && name.has(number))                               ? 4
      : name.has_only(number) || (name.has(flight) && name.has_only(flight, arrival, departure)) ? 3
      : name.has_only(flight, id)                                                                ? 2
                                                                                                 : 0;
  if (column.values.size() == 1 && column.cells > 3) return 0;
  const auto is_like_ba123 = [](std::string_view cell) {
    return cell.size() <= 9 && std::ranges::any_of(cell, is_letter) && std::ranges::any_of(cell, is_digit);
  };
  // Under an unknown name, only cells such as "BA 123" will do.
  const auto is_flight_number = [](std::string_view cell) {
    const std::size_t number = cell.find_last_not_of("0123456789") + 1;
    return cell.size() > 4 && cell.size() < 9 && number < cell.size() && number > 1 && number < 5 &&
           (is_letter(cell[0]) || is_letter(cell[1])) && recognise_aircraft(cell) == nullptr;
  };
  if (by_name == 0) return !name.is_telling() && column.share(is_flight_number) > 0.9 ? column.filled : 0;
  return (by_name + 1.5 * column.share(is_like_ba123)) * column.filled;
}

TableSide::TableSide(const TableSample& its_sample, Operation operation) : sample{its_sample} {
  draft.options.operation = operation;
  const std::optional<Operation> named = NameTopics(sample.table->name).side();
  if (named.value_or(operation) != operation) return;
  split_by_direction();
  is_stated_ = named || direction_;
  columns = profile_columns(sample, rows);
  learn_ends_from_cells(columns, rows);
  clocks = find_clock_columns(columns, rows);
  find_count();
  if (count == nullptr) find_time();
}

bool TableSide::is_own(const CsvRow& row) const {
  return !direction_ || direction_in(*direction_, row.cell(direction_->index)) == operation();
}

void TableSide::split_by_direction() {
  rows.reserve(sample.drawn.size());
  for (const CsvRow& row : sample.drawn) rows.push_back(&row);
  const ColumnProfiles all = profile_columns(sample, rows);
  const ColumnProfile* const column = best_column(all, merit_as_direction);
  if (column == nullptr) return;

  RowCondition condition{column->name, {}};
  const std::vector<ValueCount> values = count_values({column}).front();
  for (const ValueCount& value : values) {
    if (direction_in(*column, value.text) == operation()) condition.values.push_back(value.text);
  }
  if (condition.values.size() < values.size()) {
    draft.options.where.push_back(std::move(condition));
    draft.reasons["where"].push_back(
        fmt::format("{} tells the {} from the rest.", in_quotes(column->name), plural_name(operation())));
  }
  direction_ = *column;
  std::erase_if(rows, [&](const CsvRow* row) { return !is_own(*row); });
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
  const bool arrives = operation() == Operation::arrival;
  const ClockColumn* const other = best_targets(clocks, arrives ? Operation::departure : Operation::arrival);
  if (other == nullptr || !other->side) return;
  if (time == nullptr && direction_) {
    time = other;
    draft.doubts.push_back(
        fmt::format("the {} have only the times in {}, which are taken for their own in spite of its name",
                    plural_name(operation()), in_quotes(time->column->name)));
  }
  if (time == nullptr || time->side || is_stated_) return;
  // Beside the other operation's times, it must be a plan, a plain "time", or a flight's length from them.
  const NameTopics& name = time->column->topics;
  const double flown = share_apart(arrives ? *other : *time, arrives ? *time : *other, rows, 25min, 14h);
  if (!name.has_only(Topic::time) && !name.has(Topic::scheduled) &&
      (flown < 0.9 || time->column->values.size() < 3))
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
