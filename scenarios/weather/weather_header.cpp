#include "scenarios/weather/weather_header.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// The unit that ends a header such as "Speed (m/s)" or "ceiling_m".
std::optional<MeasureUnit> unit_in_header(std::string_view name, std::span<const MeasureUnit> units) {
  name = name.substr(0, name.find_last_not_of(")] ") + 1);
  const std::size_t mark = name.find_last_of(" _([.");
  return mark == std::string_view::npos ? std::nullopt : find_unit(units, name.substr(mark + 1));
}

/// The Iowa Mesonet may put "#DEBUG: Time Zone -> America/New_York" above its header.
std::optional<std::string> zone_in_title(std::string_view line) {
  const std::size_t arrow = line.find("->");
  if (arrow == std::string_view::npos || !folded(trimmed(line.substr(0, arrow))).ends_with("time zone"))
    return std::nullopt;
  const std::string_view rest = line.substr(arrow + 2);
  return std::string(trimmed(rest.substr(0, rest.find_first_of(",;\""))));
}

/// Looks for the columns among the names of one line.
class WeatherColumnFinder {
 public:
  explicit WeatherColumnFinder(WeatherHeader& header) : header_(header), names_(header.table.names) {
    for (std::string& name : names_) name = spelled_as_key(name);
  }

  /// Returns how many it found.
  std::size_t find_all(const WeatherOptions& options) {
    TimetableHeader& table = header_.table;
    const std::optional<std::size_t> time =
        find("columns.time", options.table.time_column, {"time", "valid", "observation_time", "reporttime"});
    table.time = time.value_or(0);
    const std::vector<std::string>& dates = options.table.date_columns;
    if (dates.size() > 1) {
      for (const std::string& name : dates)
        table.date_parts.push_back(find("columns.date", name).value_or(0));
    } else {
      table.date =
          find("columns.date", dates.empty() ? std::nullopt : std::optional(dates.front()), {"date"});
      if (table.date == time) table.date.reset();
    }
    for (const RowCondition& condition : options.table.where)
      table.where.push_back(find("where", condition.column).value_or(0));
    header_.station = find("columns.station", options.station_column, {"station", "station_id", "icaoid"});

    if (std::ranges::none_of(options.columns, [](const auto& name) { return name.has_value(); }))
      header_.metar = find("columns.metar", options.metar_column, {"metar", "raw_text", "rawob"});
    for (const WeatherElement element : weather_elements) {
      if (header_.metar) break;
      header_.elements[element] = find(std::string("columns.") + element_name(element),
                                       options.columns[element], {element_name(element)});
    }
    if (!time) note_lack("no column of times; name it in weather.columns.time");
    check_elements();
    return found_;
  }

 private:
  /// The column that is `given` under that `key`, or else one of the `usual` names.
  std::optional<std::size_t> find(const std::string& key, const std::optional<std::string>& given,
                                  std::vector<std::string> usual = {}) {
    if (given) usual = {spelled_as_key(*given)};
    const auto found = std::ranges::find_first_of(names_, usual);
    if (found == names_.end()) {
      if (given) note_lack(fmt::format("no column {} for weather.{}", in_quotes(*given), key));
      return std::nullopt;
    }
    if (std::ranges::count(names_, *found) > 1)
      note_lack(fmt::format("two columns are named {}; rename one", in_quotes(*found)));
    ++found_;
    return static_cast<std::size_t>(found - names_.begin());
  }

  void check_elements() {
    const auto has = [&](WeatherElement element) { return header_.elements[element].has_value(); };
    if (header_.metar) return;
    if (std::ranges::none_of(weather_elements, has)) {
      note_lack(
          "no METARs and no column of weather; name them in weather.columns, as {metar: report} or "
          "{wind_direction: drct, wind_speed: sknt}");
    }
    const bool has_some_wind =
        has(WeatherElement::wind_direction) || has(WeatherElement::wind_speed) || has(WeatherElement::gust);
    for (const WeatherElement element : {WeatherElement::wind_direction, WeatherElement::wind_speed}) {
      if (has_some_wind && !has(element))
        note_lack(fmt::format("only part of the wind; name its other column in weather.columns.{}",
                              element_name(element)));
    }
  }

  void note_lack(std::string complaint) {
    if (header_.lack.empty()) header_.lack = std::move(complaint);
  }

  WeatherHeader& header_;
  std::vector<std::string> names_;
  std::size_t found_ = 0;
};

}  // namespace

std::vector<Message> doubts_about_columns(const WeatherHeader& header, const WeatherOptions& options) {
  constexpr ByElement<std::string_view> stems{{{"", "", "gust", "vis vsby", "ceil cig"}}};
  const TimetableHeader& table = header.table;
  std::vector<Message> doubts;
  for (const WeatherElement element : weather_elements) {
    if (header.metar || element == WeatherElement::wind_direction) continue;
    if (const std::optional<std::size_t> column = header.elements[element]) {
      const bool is_speed = element == WeatherElement::wind_speed || element == WeatherElement::gust;
      const std::optional<MeasureUnit> named =
          unit_in_header(table.names[*column], is_speed ? units_of_speed() : units_of_length());
      if (!named || options.units[element] || named->name == options.unit_of(element).name) continue;
      doubts.push_back(
          {table.place(table.line, *column),
           fmt::format("is read in {}, though its name says {}; give its unit in weather.units.{}",
                       options.unit_of(element).name, named->name, element_name(element))});
      continue;
    }
    const auto could_be_it = [&](const std::string& name) {
      return std::ranges::any_of(split(stems[element], ' '), [&](std::string_view stem) {
        return !stem.empty() && folded(name).find(stem) != std::string::npos;
      });
    };
    if (const auto unread = std::ranges::find_if(table.names, could_be_it); unread != table.names.end()) {
      doubts.push_back({table.place(table.line, static_cast<std::size_t>(unread - table.names.begin())),
                        fmt::format("is not read; if it is the {0}, name it in weather.columns.{0}",
                                    element_name(element))});
    }
  }
  return doubts;
}

WeatherHeader find_weather_header(const TableFile& file, const std::string& file_name,
                                  const WeatherOptions& options) {
  WeatherHeader closest;
  closest.lack = "the file is empty; it needs METARs, or a header and a row for each report";
  std::pair<std::size_t, std::size_t> closest_fit;
  offer_headers(file.tables, file_name, [&](TimetableHeader table) {
    WeatherHeader header;
    header.table = std::move(table);
    const std::pair fit{WeatherColumnFinder(header).find_all(options), header.table.names.size()};
    const bool is_whole = header.lack.empty();
    if (!is_whole && fit <= closest_fit) return false;
    closest_fit = fit;
    if (!is_whole) header.lack += ". The columns are " + quoted_list(header.table.names, 30);
    closest = std::move(header);
    return is_whole;
  });
  for (TextLines title = closest.table.title; !closest.zone && !title.text.empty();)
    closest.zone = zone_in_title(title.take());
  return closest;
}

}  // namespace arrivalsim
