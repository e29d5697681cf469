#include "scenarios/weather/weather_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/time_zone.hpp"
#include "scenarios/timetable/row_filter.hpp"
#include "scenarios/timetable/time_column.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// The furthest that any zone's clock is from UTC, and an hour for a report that is listed late.
constexpr Seconds widest_clock_difference = 15h;

/// The values of one column.
struct ValueSpread {
  std::size_t count = 0;
  double least_above_zero = std::numeric_limits<double>::infinity();
  double most = 0;
  bool is_in_tens = true;

  void add(double value) {
    ++count;
    if (value > 0) least_above_zero = std::min(least_above_zero, value);
    most = std::max(most, value);
    is_in_tens = is_in_tens && std::fmod(value, 10) == 0;
  }
};

struct ElementRule {
  double most = 0;
  const char* expected = "";
};

constexpr ByElement<ElementRule> element_rules{{{{360, "a direction from 0 to 360 degrees"},
                                                 {strongest_wind, "a speed from 0 to 200 kt"},
                                                 {strongest_wind, "a speed from 0 to 200 kt"},
                                                 {500'000, "a visibility from 0 to 500 km"},
                                                 {100'000, "a height from 0 to 100,000 ft"}}}};

bool says_nothing(std::string_view cell) {
  constexpr auto words =
      std::to_array<std::string_view>({"", "m", "na", "n/a", "nan", "null", "none", "-", "vrb", "var"});
  return std::ranges::count(words, folded(cell)) > 0;
}

class WeatherRows {
 public:
  WeatherRows(const WeatherHeader& header, const WeatherOptions& options, StationReports& reports)
      : header_(header), table_(header.table), options_(options), reports_(reports) {
    const std::optional<std::string>& zone = options.table.timezone ? options.table.timezone : header.zone;
    if (!zone) return;
    zone_ = TimeZone::find(*zone);
    if (!zone_ && !header.metar)
      throw InputError({table_.file_name}, fmt::format("its title names the time zone {}, which is not "
                                                       "known; give weather.timezone, as America/New_York",
                                                       in_quotes(*zone)));
  }

  void read_all() {
    CsvRow row;
    for (CsvReader rows = table_.rows(); !times_.surveyed_enough() && rows.next(row);) times_.survey(row);
    times_.settle(reports_.warnings);
    RowFilter filter(table_, options_.table);
    for (CsvReader rows = table_.rows(); rows.next(row);) {
      if (row.cells != table_.names && !row.cell(0).starts_with('#') && filter.keeps(row)) read_row(row);
    }
    filter.account(reports_.warnings);
    check_units();
  }

 private:
  /// Looks for a column whose values make no sense in its usual unit.
  void check_units() {
    using enum WeatherElement;
    const auto place_of = [&](WeatherElement element) {
      return table_.place(table_.line, header_.elements[element].value_or(0));
    };
    if (const ValueSpread& seen = spreads_[visibility];
        seen.count > 0 && seen.most < 100 && !options_.units[visibility]) {
      throw InputError(
          place_of(visibility),
          fmt::format("no visibility is over {}, which would be in metres; give its unit in weather.units, "
                      "as {{visibility: km}} or {{visibility: mi}}",
                      seen.most));
    }
    if (const ValueSpread& seen = spreads_[ceiling];
        seen.least_above_zero < 50 && seen.most < 1000 && !options_.units[ceiling]) {
      throw InputError(
          place_of(ceiling),
          fmt::format(
              "the ceilings run from {} to {}, which would be in feet; give their unit in weather.units, "
              "as {{ceiling: hft}} for hundreds of feet",
              seen.least_above_zero, seen.most));
    }
    if (const ValueSpread& seen = spreads_[wind_direction];
        seen.count >= 24 && seen.most <= 36 && !seen.is_in_tens) {
      reports_.warnings.push_back(
          {place_of(wind_direction),
           "is read in degrees, though none is over 36; if it is in tens of degrees, multiply it by 10"});
    }
  }

  void read_row(const CsvRow& row) {
    const std::optional<Metar> metar = header_.metar ? find_metar(row.cell(*header_.metar)) : std::nullopt;
    if (!reports_.wants(row.line, metar ? metar->station : "",
                        header_.station ? row.cell(*header_.station) : ""))
      return;
    std::chrono::sys_seconds time;
    ObservedWeather weather;
    std::optional<CellFault> fault = check_width(row);
    if (!fault) fault = read_time(row, time);
    if (!fault)
      fault =
          header_.metar ? read_metar(row, *header_.metar, metar, time, weather) : read_elements(row, weather);
    if (fault) return reports_.refuse({table_.place(row.line, fault->column), fault->cause});
    reports_.add(time, weather);
  }

  /// A decimal comma in a file that commas part would shift the cells after it.
  [[nodiscard]] std::optional<CellFault> check_width(const CsvRow& row) const {
    if (header_.metar || !table_.is_overflowed_by(row)) return std::nullopt;
    return CellFault{table_.names.size() - 1,
                     "the row has more cells than the header; put quotes round any cell with a comma"};
  }

  static CellFault fault_in(const CsvRow& row, std::size_t column, std::string_view cause) {
    return {column, CellFault{column, std::string(cause)}.text_in(row)};
  }

  std::optional<CellFault> read_time(const CsvRow& row, std::chrono::sys_seconds& time) const {
    const std::variant<Moment, CellFault> read = times_.read(row);
    if (const auto* fault = std::get_if<CellFault>(&read)) return fault_in(row, fault->column, fault->cause);
    const Moment& moment = std::get<Moment>(read);
    if (!moment.date)
      return fault_in(row, table_.time,
                      "has no date; write it as 2019-03-01 12:20, or name the dates in weather.columns.date");
    time = *moment.date + moment.clock;
    time -= moment.offset ? *moment.offset : zone_ ? zone_->offset_at(time - zone_->offset_at(time)) : 0s;
    return std::nullopt;
  }

  static std::optional<CellFault> read_metar(const CsvRow& row, std::size_t column,
                                             const std::optional<Metar>& metar,
                                             std::chrono::sys_seconds& time, ObservedWeather& weather) {
    if (says_nothing(row.cell(column))) return std::nullopt;
    if (!metar)
      return fault_in(row, column, "is not a METAR, which starts with a station and a time, as EGLL 011220Z");
    const std::chrono::sys_seconds own_time = metar->time.nearest_to(time);
    if (std::chrono::abs(own_time - time) > widest_clock_difference)
      return fault_in(row, column, "is of another day than its row says");
    time = own_time;
    DecodedMetar decoded = decode_metar(*metar);
    weather = decoded.weather;
    return decoded.fault.empty() ? std::nullopt : std::optional(CellFault{column, std::move(decoded.fault)});
  }

  std::optional<CellFault> read_elements(const CsvRow& row, ObservedWeather& weather) {
    ByElement<std::optional<double>> values{};
    for (const WeatherElement element : weather_elements) {
      const std::optional<std::size_t> column = header_.elements[element];
      if (!column || says_nothing(row.cell(*column))) continue;
      const ElementRule& rule = element_rules[element];
      const std::string_view cell = row.cell(*column);
      const std::optional<double> number = parse_real(plain_number(cell).value_or(narrowed(cell)));
      const double value = number ? converted(*number, options_.unit_of(element), usual_unit(element)) : -1;
      if (value < 0 || value > rule.most)
        return fault_in(row, *column,
                        fmt::format("is not {}; a cell with no value should be empty", rule.expected));
      values[element] = value;
      spreads_[element].add(value);
    }
    if (const std::optional<double> speed = values[WeatherElement::wind_speed])
      weather.wind = Wind{values[WeatherElement::wind_direction], *speed, values[WeatherElement::gust]};
    weather.visibility = values[WeatherElement::visibility];
    weather.ceiling = values[WeatherElement::ceiling];
    return std::nullopt;
  }

  const WeatherHeader& header_;
  const TimetableHeader& table_;
  const WeatherOptions& options_;
  StationReports& reports_;
  TimeColumn times_{table_, options_.table, table_.time};
  std::optional<TimeZone> zone_;
  ByElement<ValueSpread> spreads_{};
};

}  // namespace

void read_weather_table(const WeatherHeader& header, const WeatherOptions& options, StationReports& reports) {
  std::ranges::move(doubts_about_columns(header, options), std::back_inserter(reports.warnings));
  WeatherRows(header, options, reports).read_all();
}

}  // namespace arrivalsim
