#include "scenarios/weather/weather_file.hpp"

#include <algorithm>

#include "scenarios/weather/metar_lines.hpp"
#include "scenarios/weather/weather_table.hpp"

namespace arrivalsim {

WeatherRecord read_weather(std::string_view bytes, const std::string& file_name,
                           const WeatherOptions& options, std::optional<std::chrono::sys_days> first_date) {
  const TimetableOptions& shared = options.table;
  const TableFile file = read_tables(bytes, file_name, {shared.key("encoding"), shared.encoding},
                                     {shared.key("sheet"), shared.sheets});
  if (shared.sheets.size() > 1) throw InputError({file_name}, shared.key("sheet") + " takes only one name");
  StationReports reports(file_name, options);
  if (file.warning) reports.warnings.push_back(*file.warning);

  const WeatherHeader header = find_weather_header(file, file_name, options);
  const auto is_given = [](const auto& value) { return value.has_value(); };
  const bool names_columns = shared.time_column || !shared.date_columns.empty() || !shared.where.empty() ||
                             options.metar_column || options.station_column ||
                             std::ranges::any_of(options.columns, is_given);
  const auto with_metars = std::ranges::find_if(file.tables, has_metars, &FileTable::lines);
  const bool is_table = header.lack.empty();
  if (!is_table && (names_columns || with_metars == file.tables.end()))
    throw InputError({file_name, header.table.line}, header.lack);
  if ((!is_table || header.metar) && std::ranges::any_of(options.units, is_given))
    throw InputError({file_name},
                     "it has METARs, which give their own units; remove weather.units, or name other columns "
                     "in weather.columns");
  if (is_table) {
    read_weather_table(header, options, reports);
  } else {
    read_metar_lines(with_metars->lines(), options, first_date, reports);
  }
  return std::move(reports).finish();
}

}  // namespace arrivalsim
