#include "scenarios/draft/airport_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/row_filter.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

bool holds_airports(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  if (name.has_any(date, region, other_measure, count, gate, runway, status, scheduled, actual) ||
      (name.has(time) && column.share(is_airport_code) < 0.9))
    return false;
  const auto is_time = [](std::string_view cell) {
    return !is_digits(cell) && read_time_text(cell).fault == nullptr;
  };
  const auto is_word = [](std::string_view cell) {
    return !plain_number(cell) && !truth_in(cell) && !operation_in(cell);
  };
  if (column.share(is_time) > 0.3) return false;
  return (name.has(airport) && name.has(id)) ||
         ((name.has(airport) || (name.side() && name.has_only(arrival, departure))) &&
          column.share(is_word) > 0.5);
}

/// As "LHR" is in "London (LHR)".
bool has_code_as_word(std::string_view cell, const std::string& code) {
  std::string words(cell);
  std::ranges::replace_if(
      words, [](char letter) { return std::string_view("()[]/,-").find(letter) != std::string_view::npos; },
      ' ');
  std::string capitals = code;
  for (char& letter : capitals) letter = is_letter(letter) ? static_cast<char>(letter & ~0x20) : letter;
  return is_airport_code(code) && std::ranges::count(split(words, ' '), capitals) > 0;
}

/// The airports at which one side's flights use a runway, by one column.
struct AirportColumn {
  const ColumnProfile* column = nullptr;
  /// Commonest first, without missing values.
  std::vector<ValueCount> airports;
  std::size_t named_rows = 0, rows = 0;

  /// A file about one airport may still list a few diversions.
  [[nodiscard]] bool is_nearly_all(std::size_t some) const { return some * 20 >= named_rows * 19; }

  /// So many airports, with so few flights each, are the other ends of one airport's flights.
  [[nodiscard]] bool is_thinly_spread() const {
    return airports.size() >= 5 && airports[airports.size() / 2].rows <= 10;
  }
};

/// Some of a column's airports that are meant as one.
struct AirportMatch {
  const AirportColumn* in = nullptr;
  std::vector<std::string> values = {};
  std::size_t rows = 0;
};

struct SideAirports {
  TableSide* side = nullptr;
  /// Columns of codes come first. Empty if the table only names the other ends of the flights, or no airport.
  std::vector<AirportColumn> columns = {};
  AirportMatch chosen = {};
};

SideAirports airports_of(TableSide& side) {
  constexpr std::size_t most_columns = 12;
  std::vector<const ColumnProfile*> own;
  for (const std::optional<Operation> wanted :
       {std::optional(side.operation()), std::optional<Operation>()}) {
    if (!own.empty()) break;
    for (const ColumnProfile& column : side.columns) {
      if (own.size() < most_columns && column.topics.side() == wanted && holds_airports(column))
        own.push_back(&column);
    }
  }
  std::stable_partition(own.begin(), own.end(),
                        [](const ColumnProfile* column) { return column->share(is_airport_code) > 0.8; });
  SideAirports result{&side};
  for (std::vector<ValueCount>& values : side.count_values(own)) {
    AirportColumn column{own[result.columns.size()], std::move(values)};
    for (const ValueCount& value : column.airports) {
      column.rows += value.rows;
      column.named_rows += is_missing(value.text) ? 0 : value.rows;
    }
    std::erase_if(column.airports, [](const ValueCount& value) { return is_missing(value.text); });
    result.columns.push_back(std::move(column));
  }
  std::erase_if(result.columns, [](const AirportColumn& column) { return column.airports.empty(); });
  return result;
}

AirportMatch match_code(const SideAirports& side, const std::string& code) {
  const std::string wanted = comparable(code);
  for (const bool is_exact : {true, false}) {
    for (const AirportColumn& column : side.columns) {
      AirportMatch match{&column};
      for (const ValueCount& airport : column.airports) {
        if (is_exact ? comparable(airport.text) != wanted : !has_code_as_word(airport.text, code)) continue;
        match.values.push_back(airport.text);
        match.rows += airport.rows;
      }
      if (match.rows > 0) return match;
    }
  }
  return {};
}

AirportMatch only_airport(const SideAirports& side) {
  if (side.columns.empty()) return {};
  const AirportColumn& column = side.columns.front();
  const ValueCount& busiest = column.airports.front();
  return column.is_nearly_all(busiest.rows) ? AirportMatch{&column, {busiest.text}, busiest.rows}
                                            : AirportMatch{};
}

/// Whether each row is an aircraft that arrives and then leaves, and not a flight that leaves and then
/// arrives.
bool lists_turnarounds(const TableSide& arrivals, const TableSide& departures) {
  if (&arrivals.sample != &departures.sample || !arrivals.time->side || !departures.time->side) return false;
  const auto has_own_number = [](const TableSide& side) {
    return std::ranges::any_of(side.columns, [&](const ColumnProfile& column) {
      return column.topics.side() == side.operation() && merit_as_id(column) > 0;
    });
  };
  // A flight that is long, or goes east, may land up to twenty hours later by the local clocks.
  return (has_own_number(arrivals) && has_own_number(departures)) ||
         share_apart(*arrivals.time, *departures.time, arrivals.rows, 1s, 4h - 1s) > 0.5;
}

class AirportChooser {
 public:
  explicit AirportChooser(const std::vector<TableSide*>& sides)
      : sample_{&sides.front()->sample}, columns_{&sides.front()->columns} {
    for (TableSide* side : sides) sides_.push_back(airports_of(*side));
    has_both_ = sides.front()->is_stated();
    if (!has_both_ && sides.size() == 2 && lists_turnarounds(*sides[0], *sides[1])) {
      has_both_ = sides[0]->has_turnarounds = sides[1]->has_turnarounds = true;
      // Their origins and destinations are the other ends.
      for (SideAirports& side : sides_)
        std::erase_if(side.columns,
                      [](const AirportColumn& one) { return one.column->topics.side().has_value(); });
    }
  }

  void take_all() {
    if (!has_both_) keep_if_any([](const SideAirports& side) { return side.columns.empty(); });
    keep_likelier_side();
  }

  void take_named(const std::string& code) {
    for (SideAirports& side : sides_) side.chosen = match_code(side, code);
    if (std::ranges::none_of(sides_, is_chosen)) {
      forget_other_ends();
      if (!names_no_airport())
        refuse(fmt::format("no flight with a time of its own uses {}; --airport takes one of its airports",
                           in_quotes(code)));
      refuse_if_other_end(code);
      keep_likelier_side();
      sides_.front().side->draft.doubts.push_back(fmt::format(
          "no column names {}, so --airport is not used and every row is taken; `where` keeps fewer",
          in_quotes(code)));
      return;
    }
    std::erase_if(sides_, [&](const SideAirports& side) {
      return !is_chosen(side) && !(has_both_ && side.columns.empty());
    });
    if (has_both_ || sides_.size() == 1) return;
    // In a list of arrivals, the few flights that came back are not the airport's departures.
    keep_if_any([](const SideAirports& side) { return side.chosen.in->is_nearly_all(side.chosen.rows); });
    if (sides_.front().chosen.in->column->name == sides_.back().chosen.in->column->name) keep_likelier_side();
  }

  void take_the_only_one() {
    forget_other_ends();
    for (SideAirports& side : sides_) side.chosen = only_airport(side);
    // Times and destinations may be one airport's departures, or the arrivals of several.
    const auto is_settled = [&](const SideAirports& own) {
      const TableSide& side = *own.side;
      const bool is_likely = has_both_ || side.time->side || side.operation() == hinted_operation() ||
                             std::ranges::any_of(sides_, has_thin_spread);
      return own.columns.empty() ? is_likely || names_no_airport() : is_chosen(own);
    };
    if (has_both_ ? !std::ranges::all_of(sides_, is_settled) : std::ranges::none_of(sides_, is_settled))
      refuse("has flights of several airports; choose one with --airport");
    if (has_both_) return;
    keep_if_any(is_chosen);
    keep_if_any([](const SideAirports& side) { return side.columns.empty(); });
    keep_likelier_side();
  }

  std::string finish(std::vector<TableSide*>& sides) {
    sides.clear();
    std::vector<std::string_view> operations;
    std::string airport;
    for (SideAirports& own : sides_) {
      sides.push_back(own.side);
      operations.push_back(plural_name(own.side->operation()));
      const AirportMatch& chosen = own.chosen;
      if (!is_chosen(own)) continue;
      airport = in_quotes(chosen.values.front());
      if (chosen.rows == chosen.in->rows) continue;
      own.side->draft.options.where.push_back({chosen.in->column->name, chosen.values});
      own.side->draft.reasons["where"].push_back(
          fmt::format("{} of {} rows have {} in {}.", with_commas(chosen.rows), with_commas(chosen.in->rows),
                      airport, in_quotes(chosen.in->column->name)));
    }
    return airport.empty()
               ? fmt::format("Its rows are taken for the {} of one airport.", fmt::join(operations, " and "))
               : fmt::format("It takes the {} of {}.", fmt::join(operations, " and "), airport);
  }

 private:
  static bool is_chosen(const SideAirports& side) { return side.chosen.rows > 0; }

  static bool has_thin_spread(const SideAirports& own) {
    return own.side->count == nullptr && !own.columns.empty() && own.columns.front().is_thinly_spread();
  }

  /// A bare "airport" may be either end.
  void forget_other_ends() {
    for (SideAirports& own : sides_) {
      if (has_thin_spread(own) && !own.columns.front().column->topics.side()) own.columns.clear();
    }
  }

  [[nodiscard]] bool names_no_airport() const {
    return std::ranges::all_of(sides_, [](const SideAirports& side) { return side.columns.empty(); });
  }

  template <class Test>
  void keep_if_any(const Test& holds) {
    if (std::ranges::any_of(sides_, holds)) std::erase_if(sides_, std::not_fn(holds));
  }

  /// By the title, the file's name, or statuses such as "Landed".
  [[nodiscard]] std::optional<Operation> hint() const {
    const std::string_view title = sample_->title.text;
    std::optional<Operation> side = NameTopics(title.substr(0, title.find('\n'))).side();
    if (!side) side = NameTopics(std::filesystem::path(sample_->file_name).filename().string()).side();
    for (const ColumnProfile& column : *columns_) {
      for (const Operation one : both_operations) {
        const auto says_so = [&](std::string_view cell) { return NameTopics(cell).side() == one; };
        if (!side && column.topics.has(Topic::status) && column.share(says_so) > 0.5) side = one;
      }
    }
    return side;
  }

  [[nodiscard]] Operation hinted_operation() const { return hint().value_or(Operation::arrival); }

  /// For rows that could be either.
  void keep_likelier_side() {
    if (has_both_ || sides_.size() == 1) return;
    keep_if_any([&](const SideAirports& own) { return own.side->operation() == hinted_operation(); });
    if (!hint()) {
      sides_.front().side->draft.doubts.emplace_back(
          "nothing says whether these are arrivals or departures; for departures, put that word in the "
          "file's "
          "name, or in place of `traffic`");
    }
  }

  void refuse_if_other_end(const std::string& code) const {
    const TableSide& side = *sides_.front().side;
    for (const ColumnProfile& column : side.columns) {
      const double share = column.share([&](std::string_view cell) { return folded(cell) == folded(code); });
      if (share == 0 || (share == 1 && !holds_airports(column))) continue;
      if (!holds_airports(column)) {
        throw InputError(
            {side.sample.file_name},
            fmt::format("{} is in the column {}, whose name does not say which end of the flights it "
                        "is; rename it origin or destination",
                        in_quotes(code), in_quotes(column.name)));
      }
      throw InputError({side.sample.file_name},
                       fmt::format("{} is in the column {}, but the file has times only for the other end of "
                                   "those flights; leave out --airport",
                                   in_quotes(code), in_quotes(column.name)));
    }
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    constexpr std::size_t most_listed = 10;
    std::map<std::string, ByOperation<std::size_t>> flights;
    std::string last_column;
    for (const SideAirports& own : sides_) {
      if (own.columns.empty()) continue;
      const AirportColumn& column = own.columns.front();
      if (std::exchange(last_column, column.column->name) == column.column->name && !has_both_) continue;
      for (const ValueCount& airport : column.airports)
        flights[airport.text][own.side->operation()] += airport.rows;
    }
    std::vector<std::pair<std::string, ByOperation<std::size_t>>> busiest(flights.begin(), flights.end());
    std::ranges::stable_sort(busiest, std::greater{},
                             [](const auto& one) { return one.second.values[0] + one.second.values[1]; });
    Fault fault{{sample_->file_name},
                fmt::format("{}. The busiest of {}, by rows:", cause, with_commas(busiest.size()))};
    busiest.resize(std::min(busiest.size(), most_listed));
    for (const auto& [airport, rows] : busiest) {
      std::vector<std::string> parts;
      for (const Operation operation : both_operations) {
        if (rows[operation] > 0)
          parts.push_back(fmt::format("{} {}", plural_name(operation), with_commas(rows[operation])));
      }
      const std::string name = is_airport_code(airport) ? airport : in_quotes(airport);
      fault.details.push_back({.cause = fmt::format("  {}: {}", name, fmt::join(parts, ", "))});
    }
    fault.details.push_back(
        {.cause = "If these are only the other ends of one airport's flights, give --airport all."});
    throw InputError(std::move(fault));
  }

  const TableSample* sample_;
  const ColumnProfiles* columns_;
  std::vector<SideAirports> sides_;
  /// Whether every side is one of the same airport, whatever columns of airports say.
  bool has_both_ = false;
};

}  // namespace

std::string choose_airport(std::vector<TableSide*>& sides, const std::optional<std::string>& code) {
  AirportChooser chooser{sides};
  if (!code) {
    chooser.take_the_only_one();
  } else if (*code == "all") {
    chooser.take_all();
  } else {
    chooser.take_named(*code);
  }
  return chooser.finish(sides);
}

}  // namespace arrivalsim
