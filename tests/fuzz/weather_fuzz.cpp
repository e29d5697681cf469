#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "scenarios/weather/weather_file.hpp"

/// Any bytes give an InputError, or reports in order whose winds can be. The length picks the options.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace arrivalsim;
  WeatherOptions options;
  options.table.skip_bad_rows = (size & 1U) != 0;
  if ((size & 2U) != 0) options.station = "XMPL";
  if ((size & 4U) != 0) options.table.timezone = "Europe/Dublin";
  if ((size & 8U) != 0) options.month = std::chrono::year{2024} / 2;
  try {
    const std::vector<WeatherReport> reports =
        read_weather({reinterpret_cast<const char*>(data), size}, "fuzz.txt", options).reports;
    const auto can_be = [](const WeatherReport& report) {
      return report.wind.speed >= 0 && report.wind.strongest() <= strongest_wind;
    };
    if (reports.empty() ||
        !std::is_sorted(reports.begin(), reports.end(),
                        [](const auto& a, const auto& b) { return a.time < b.time; }) ||
        !std::all_of(reports.begin(), reports.end(), can_be))
      std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
