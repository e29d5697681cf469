#include "analysis/store/tables.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <iterator>

#include "analysis/store/csv_rows.hpp"
#include "analysis/store/files.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// "policy" and "day".
constexpr std::size_t columns_before_figures = 2;

/// False unless the cell is empty or a whole number.
bool parse_value(std::string_view cell, DayValue& value) {
  value.reset();
  if (cell.empty()) return true;
  const bool negative = cell.starts_with('-');
  if (negative) cell.remove_prefix(1);
  if (cell.empty() || cell.size() >= 38 || cell.find_first_not_of("0123456789") != std::string_view::npos)
    return false;
  Cost number = 0;
  for (const char digit : cell) number = 10 * number + (digit - '0');
  value = negative ? -number : number;
  return true;
}

/// Of a stored row of any of the tables.
std::optional<std::size_t> day_in(std::span<const std::string_view> cells) {
  DayValue day;
  return parse_value(cells[1], day) && day > 0 ? std::optional(static_cast<std::size_t>(day.value_or(1)))
                                               : std::nullopt;
}

/// Writes the cells of a flight's row from its time up to its type, and returns their end.
char* write_outcome(char* out, Operation operation, const FlightRecord& flight,
                    const ApproachRecord& approach) {
  if (operation == Operation::departure) {
    return flight.landed ? fmt::format_to(out, FMT_COMPILE("{},departed,{},"), flight.landing, flight.delay())
                         : fmt::format_to(out, FMT_COMPILE(",cancelled,,"));
  }
  const int go_around = flight.went_around ? 1 : 0;
  return flight.landed ? fmt::format_to(out, FMT_COMPILE("{},landed,{},{},{},"), flight.landing,
                                        flight.delay(), flight.shift, go_around)
                       : fmt::format_to(out, FMT_COMPILE(",{},,,{},"),
                                        approach.is_cancelled ? "cancelled" : "diverted", go_around);
}

/// Writes the cells before a flight's runway, and returns their end.
char* write_spending(char* out, const Scenario& scenario, Operation operation, const FlightRecord& flight,
                     const ApproachRecord& parts) {
  if (operation == Operation::arrival && scenario.airspace && flight.landed) {
    out = fmt::format_to(out, FMT_COMPILE("{},{},{},"), parts.speed_control, parts.vectoring, parts.holding);
  } else if (operation == Operation::arrival) {
    out = std::fill_n(out, 3, ',');
  }
  if (scenario.fuel) {
    const std::int64_t grams =
        fuel_of(flight, parts, (*scenario.fuel)[operation], scenario.window_of(operation));
    out = fmt::format_to(out, FMT_COMPILE("{}."), grams / 1000);
    for (const int unit : {100, 10, 1}) *out++ = static_cast<char>('0' + grams / unit % 10);
  }
  *out++ = ',';
  return out;
}

/// The cells of a flight that landed, from the comma after its runway to its stretch.
std::string spacing_cells(const Scenario& scenario, const Spacing& spacing) {
  if (!scenario.weather) return fmt::format(FMT_COMPILE(",,,{}"), spacing.stretch.factor());
  return fmt::format(FMT_COMPILE(",{},{},{}"), spacing.knots(), spacing.low_visibility ? 1 : 0,
                     spacing.stretch.factor());
}

}  // namespace

std::string days_header() {
  std::string header = "policy,day";
  for (const Figure* figure : day_columns()) header += fmt::format(",{}", figure->column);
  return header + '\n';
}

std::string days_rows(const Scenario& scenario, const DayRecord& record) {
  std::string text;
  const auto add_cell = [&](const auto& value) {
    text += ',';
    if (value) fmt::format_to(std::back_inserter(text), "{}", *value);
  };
  for (std::size_t policy = 0; policy < record.rows.size(); ++policy) {
    const DayRow& row = record.rows[policy];
    text += fmt::format("{},{}", csv_text(scenario.policies[policy].name), record.number);
    for (std::size_t column = 0; column < row.values.size(); ++column) {
      const Figure& figure = *day_columns()[column];
      if (figure.of_day != nullptr) {
        add_cell(row.values[column]);
      } else if (figure.text_of_day != nullptr) {
        text += ',' + figure.text_of_day(scenario, record.number);
      } else {
        add_cell(row.ratio(figure.shown_dividend, figure.shown_divisor));
      }
    }
    text += '\n';
  }
  return text;
}

std::string completed_days_row(const Scenario& scenario, std::span<const std::string_view> cells) {
  const std::optional<std::size_t> day = day_in(cells);
  const std::span<const std::string_view> figures = cells.subspan(columns_before_figures);
  DayRow row;
  for (std::size_t column = 0; column < figures.size(); ++column)
    parse_value(figures[column], row.values[column]);
  row.complete();
  std::string text = fmt::format("{},{}", cells[0], cells[1]);
  for (std::size_t column = 0; column < figures.size(); ++column) {
    const auto text_of_day = day_columns()[column]->text_of_day;
    text += ',';
    if (text_of_day != nullptr && day) {
      text += text_of_day(scenario, *day);
    } else if (const DayValue value = row.values[column]; value && figures[column].empty()) {
      text += fmt::format("{}", *value);
    } else {
      text += figures[column];
    }
  }
  return text + '\n';
}

// A release that lacked the column had one stretch for each day.
std::string completed_flight_row(const Scenario& scenario, Operation operation,
                                 std::span<const std::string_view> cells) {
  static const ByOperation<std::vector<std::string_view>> columns{
      {split(trimmed(flight_table_headers[Operation::arrival]), ','),
       split(trimmed(flight_table_headers[Operation::departure]), ',')}};
  const auto index_of = [&](std::string_view name) {
    return static_cast<std::size_t>(std::ranges::find(columns[operation], name) - columns[operation].begin());
  };
  std::vector<std::string> row(cells.begin(), cells.end());
  std::string& stretch = row[index_of("stretch")];
  if (const std::optional<std::size_t> day = day_in(cells);
      day && stretch.empty() && !row[index_of("delay")].empty())
    stretch = fmt::format("{}", scenario.conditions.on(date_text(scenario, *day)).factor());
  return fmt::format("{}\n", fmt::join(row, ","));
}

std::string flight_rows(const Scenario& scenario, Operation operation, const Day& day,
                        const DayRecord& record) {
  // What every policy's row says of a flight.
  std::vector<std::string> flights;
  // And after its outcome: its type, and an arrival's route.
  std::vector<std::string> origins;
  std::vector<std::string> policy_ids;
  std::vector<FlightIndex> indices;
  flights.reserve(day.flights.size());
  for (const FlightIndex index : day.flights.indices()) {
    const Flight& flight = day.flights[index];
    if (flight.kind.operation != operation) continue;
    if (day.spacing.varies()) indices.push_back(index);
    policy_ids.push_back(fmt::format(FMT_COMPILE(",{}\n"), flight.policy_id));
    std::string kind = csv_text(category_name(scenario.separation, flight.kind.category));
    if (operation == Operation::departure) kind += ',' + csv_text(scenario.route_name(flight.kind));
    const LandingWindow window = day.window(flight, scenario.window_of(operation));
    flights.push_back(fmt::format(FMT_COMPILE(",{},{},{},{},{},{},"), day.number,
                                  csv_text(flight_id(scenario, day, index)), kind, flight.target.count(),
                                  window.earliest.count(), window.latest.count()));
    origins.push_back(csv_text(flight_type(scenario, day, index)) + ',');
    if (operation == Operation::arrival) origins.back() += csv_text(scenario.route_name(flight.kind)) + ',';
  }

  // Where the spacing does not vary, each runway's has its cells too.
  std::vector<std::string> runways;
  for (const AirportRunway& runway : scenario.airfield.runways) {
    runways.push_back(
        csv_text(runway.name) +
        (day.spacing.varies() ? "" : spacing_cells(scenario, day.spacing.at(runways.size(), operation))));
  }
  std::string text;
  std::array<char, 96> ending{};
  for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
    const std::string name = csv_text(scenario.policies[policy].name);
    const PolicyRecord& flown = record.policies[policy];
    const bool has_approaches = operation == Operation::arrival && !flown.approaches.empty();
    for (std::size_t place = 0; place < flights.size(); ++place) {
      const FlightRecord& flight = flown.flights[operation][place];
      const ApproachRecord approach = has_approaches ? flown.approaches[place] : ApproachRecord{};
      char* const end = write_outcome(ending.data(), operation, flight, approach);
      text.append(name).append(flights[place]).append(ending.data(), end).append(origins[place]);
      text.append(ending.data(), write_spending(ending.data(), scenario, operation, flight, approach));
      text += flight.landed ? std::string_view(runways[flight.runway]) : ",,,";
      if (flight.landed && !indices.empty()) text += spacing_cells(scenario, flown.spacings[indices[place]]);
      if (operation == Operation::arrival) text += ',';
      if (has_approaches && flight.landed && scenario.flow_control) text += std::to_string(approach.ground);
      text += policy_ids[place];
    }
  }
  return text;
}

void read_days(const std::filesystem::path& file, std::uint64_t bytes,
               const std::vector<std::string>& policies,
               const std::function<void(std::span<const DayRow>)>& consume) {
  std::vector<DayRow> rows(policies.size());
  std::size_t policy = 0;
  RowsByName reader(file.string(), days_header(), [&](RowsByName::Cells cells) {
    if (cells.front() != csv_text(policies[policy])) reader.refuse_row();
    for (std::size_t column = 0; column < day_columns().size(); ++column) {
      if (day_columns()[column]->of_day == nullptr) continue;
      if (!parse_value(cells[columns_before_figures + column], rows[policy].values[column]))
        reader.refuse_row();
    }
    rows[policy].complete();
    if (++policy < policies.size()) return;
    policy = 0;
    consume(rows);
  });
  scan_file(file, bytes, [&](std::string_view piece) { reader.read(piece); });
}

}  // namespace arrivalsim
