#include "scenarios/timetable/observed_columns.hpp"

#include <fmt/core.h>

#include <cmath>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

constexpr int sector_degrees = 30;

}  // namespace

void ObservedColumns::survey(const CsvRow& row) {
  if (!is_missing(row.cell(entry_column_))) entries_.survey(row);
}

std::variant<Observation, CellFault> ObservedColumns::read(const CsvRow& row, const Moment& actual) const {
  Observation observation;
  if (!is_missing(row.cell(entry_column_))) {
    const auto entry = entries_.read(row);
    if (const auto* fault = std::get_if<CellFault>(&entry)) return *fault;
    observation.since_entry = time_between(std::get<Moment>(entry), actual);
  }
  if (header_.group) observation.group = folded(row.cell(*header_.group));
  if (header_.route) observation.way = folded(row.cell(*header_.route));
  if (header_.bearing && !is_missing(row.cell(*header_.bearing))) {
    const std::optional<double> degrees = parse_real(row.cell(*header_.bearing));
    if (!degrees || std::abs(*degrees) > 360)
      return CellFault{*header_.bearing, "is not a bearing; write degrees from 0 to 360, as 72.5"};
    const int from = static_cast<int>(*degrees + 360) % 360 / sector_degrees * sector_degrees;
    observation.way = fmt::format("{}-{}", from, from + sector_degrees);
  }
  return observation;
}

}  // namespace arrivalsim
