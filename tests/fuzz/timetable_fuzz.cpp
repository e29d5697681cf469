#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "scenarios/timetable/timetable.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

TimetableOptions options_from(std::size_t bits) {
  const auto has = [bits](unsigned bit) { return (bits >> bit & 1U) != 0; };
  TimetableOptions options;
  options.categories = {"light", "medium", "heavy", "super"};
  options.scheme = WakeScheme::icao;
  options.skip_bad_rows = has(0);
  options.skip_unknown_types = has(1);
  if (has(2)) options.timezone = "Europe/Dublin";
  if (has(3)) options.day_starts = std::chrono::hours{4};
  if (has(4)) options.date_order = has(0) ? DateOrder::dmy : DateOrder::mdy;
  if (has(5) && has(1)) options.where = {{"id", {"a", "0", "00:00"}, has(0)}};
  if (has(5) && !has(1)) options.category = CategoryIndex{1};
  if (has(6) && has(2)) options.encoding = has(1) ? "gbk" : "utf-16";
  if (has(7) && has(0)) {
    options.weekday_columns = {"days"};
    options.first_date_column = "from";
    options.last_date_column = "to";
  }
  if (has(7) && has(1)) options.left_column = "left";
  if (has(7) && has(2)) {
    options.count_column = "count";
    options.slot = std::chrono::hours{1};
  }
  if (has(8) && has(3)) options.time_unit = static_cast<TimeUnit>(bits % 5);
  if (has(8) && has(4)) options.dates.from = std::chrono::year{2024} / 4 / 2;
  return options;
}

bool keeps_its_promises(const TimetableFile& file) {
  std::size_t flights = 0;
  for (const auto& day : file.days) {
    const auto by_target = [](const auto& a, const auto& b) { return a.target < b.target; };
    if (day.flights.empty() || !std::is_sorted(day.flights.begin(), day.flights.end(), by_target))
      return false;
    if (day.flights.front().target < -max_time || day.flights.back().target > max_time) return false;
    flights += day.flights.size();
  }
  auto accounted = file.rows.used + file.rows.filtered + file.rows.outside_dates;
  for (const auto& skipped : file.rows.skipped) accounted += skipped.second;
  return flights > 0 && flights == file.rows.flights && accounted == file.rows.rows &&
         file.warnings.size() >= file.rows.skipped.size();
}

}  // namespace
}  // namespace arrivalsim

/// Any bytes give an InputError, or days that account for every row. The length picks the options, so
/// that plain CSV and JSON files serve as seeds.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace arrivalsim;
  try {
    const auto file =
        read_timetable({reinterpret_cast<const char*>(data), size}, "fuzz.csv", options_from(size));
    if (!keeps_its_promises(file)) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
