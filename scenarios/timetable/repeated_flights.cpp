#include "scenarios/timetable/repeated_flights.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// A column that is not read and names many places. One whose header speaks of airports comes first.
std::optional<std::size_t> find_other_end(const TimetableHeader& header, Operation operation) {
  const std::vector<CsvRow> rows = header.first_rows();
  const auto is_words = [](std::string_view cell) {
    return cell.size() > 2 && std::ranges::none_of(cell, is_digit);
  };
  std::optional<std::size_t> unnamed;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (header.is_read(column) || !holds_mostly(rows, column, is_words)) continue;
    std::set<std::string_view> places;
    for (const CsvRow& row : rows) places.insert(row.cell(column));
    const NameTopics name(header.names[column]);
    if (places.size() < 3 || name.has(Topic::region) || name.side() == operation ||
        std::ranges::count(header.where, column) > 0)
      continue;
    if (name.has(Topic::airport) || name.has_only(Topic::arrival, Topic::departure)) return column;
    if (!unnamed && !name.is_telling() && 4 * places.size() > rows.size()) unnamed = column;
  }
  return unnamed;
}

std::size_t hashed_with(std::size_t hash, std::string_view text) {
  return hash * 0x9E37'79B9'7F4A'7C15U + std::hash<std::string_view>{}(text);
}

}  // namespace

RepeatedFlights::RepeatedFlights(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  if (!options.same_flight && !options.slot && (header.id || header.airline))
    other_end_ = find_other_end(header, options.operation);
}

bool RepeatedFlights::repeats(const CsvRow& row, const Moment& moment) {
  const std::string_view id = header_.id ? row.cell(*header_.id) : "";
  const auto instant =
      moment.date.value_or(std::chrono::sys_days{}) + moment.clock - moment.offset.value_or(Seconds{0});
  const auto when = static_cast<std::size_t>(instant.time_since_epoch().count());
  if (options_.same_flight) {
    std::size_t flight = when;
    for (const std::size_t column : header_.same_flight) {
      if (is_missing(row.cell(column))) return false;
      flight = hashed_with(flight, comparable(row.cell(column)));
    }
    return !header_.same_flight.empty() && !seen_.insert(flight).second;
  }
  if (!id.empty() && !options_.slot && !seen_.insert(hashed_with(when, trimmed(row.text))).second)
    return true;
  if (!other_end_ || is_missing(row.cell(*other_end_))) return false;
  const bool has_prefix = id.size() > 2 && !is_digits(id);
  const std::size_t airline = hashed_with(0, has_prefix        ? id.substr(0, 2)
                                             : header_.airline ? row.cell(*header_.airline)
                                                               : "");
  if (first_airlines_.try_emplace(hashed_with(when, row.cell(*other_end_)), airline).first->second != airline)
    codeshares_.add(row, *other_end_);
  return false;
}

SeemingCodeshares RepeatedFlights::account(std::size_t flights, std::vector<Message>& warnings) const {
  // On a busy route, rivals now and then do choose the same minute.
  if (codeshares_.count == 0 || codeshares_.count * 100 < flights * 3) return {};
  const std::string& name = header_.names[codeshares_.column];
  warnings.push_back(
      {header_.place(codeshares_.line, codeshares_.column),
       fmt::format("{} of {} flights share their time and this place with another airline's, as "
                   "codeshares do, yet each uses the runway; to fly them once, set {}: [{}]",
                   codeshares_.count, flights, options_.key("same_flight"), in_quotes(name))});
  return {codeshares_.count, name};
}

}  // namespace arrivalsim
