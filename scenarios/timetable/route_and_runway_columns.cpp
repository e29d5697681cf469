#include "scenarios/timetable/route_and_runway_columns.hpp"

#include <fmt/format.h>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

RouteColumn::RouteColumn(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header},
      options_{options},
      column_{options.routes.empty() ? std::nullopt : header.route},
      is_settled_{options.route_column.has_value()} {
  // Our own CSV has an apostrophe before a name that a spreadsheet would take for a formula.
  for (RouteNumber route = 0; route < options.routes.size(); ++route)
    known_['\'' + folded(options.routes[route])] = route;
  for (RouteNumber route = 0; route < options.routes.size(); ++route)
    known_[folded(options.routes[route])] = route;
}

std::optional<Message> RouteColumn::fault(const CsvRow& row) {
  if (!column_ || row.cell(*column_).empty()) return {};
  const bool was_settled = std::exchange(is_settled_, true);
  if (known_.contains(folded(row.cell(*column_)))) return {};
  if (!was_settled) {
    column_.reset();
    return {};
  }
  const auto miss = near_miss(row.cell(*column_), options_.routes);
  return Message{
      header_.place(row.line, *column_),
      fmt::format("unknown route {}; {}", in_quotes(row.cell(*column_)),
                  miss ? fmt::format("did you mean {}?", in_quotes(*miss))
                       : fmt::format("add it to {}, which has {}", options_.key("routes"),
                                     in_quotes(fmt::to_string(fmt::join(options_.routes, ", ")))))};
}

std::optional<RouteNumber> RouteColumn::read(const CsvRow& row) {
  if (!column_) return std::nullopt;
  if (!row.cell(*column_).empty()) return known_.at(folded(row.cell(*column_)));
  blanks_.add(row);
  return std::nullopt;
}

void RouteColumn::account(std::vector<Message>& warnings) const {
  if (header_.route && !column_ && !options_.routes.empty()) {
    warnings.push_back({header_.place(header_.line, *header_.route),
                        fmt::format("not used, since it does not start with one of {}, so routes are drawn; "
                                    "to go by it, list its routes there and name it in {}",
                                    options_.key("routes"), options_.key("columns.route"))});
  } else if (column_ && blanks_.count > 0) {
    warnings.push_back({header_.place(blanks_.first_line, *column_),
                        fmt::format("empty in {}, whose routes are drawn by the weights in {}",
                                    rows_text(blanks_.count), options_.key("routes"))});
  }
}

std::string runway_key(std::string_view name) {
  const std::string whole = folded(trimmed(name));
  // Our own CSV has an apostrophe before a name that a spreadsheet would take for a formula.
  const std::string_view plain = std::string_view(whole).substr(whole.starts_with('\'') ? 1 : 0);
  std::string_view number = plain;
  for (const std::string_view word : {"runway", "rwy", "rw"}) {
    if (number.starts_with(word)) number = trimmed(number.substr(word.size()));
  }
  if (number.empty() || !is_digit(number.front())) return std::string(plain);
  if (number.ends_with(".0")) number.remove_suffix(2);
  while (number.size() > 1 && number.front() == '0' && is_digit(number[1])) number.remove_prefix(1);
  return std::string(number);
}

RunwayColumn::RunwayColumn(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  for (std::size_t number = 0; number < options.airfield.runways.size(); ++number) {
    const AirportRunway& runway = options.airfield.runways[number];
    known_[runway_key(runway.name)] = static_cast<RunwayNumber>(number);
    for (const std::string& name : runway.names) known_[runway_key(name)] = static_cast<RunwayNumber>(number);
  }
}

std::optional<Message> RunwayColumn::fault(const CsvRow& row) const {
  if (!header_.runway || row.cell(*header_.runway).empty()) return {};
  const Airfield& airfield = options_.airfield;
  const std::string_view cell = row.cell(*header_.runway);
  const auto found = known_.find(runway_key(cell));
  if (found == known_.end()) {
    std::vector<std::string> names;
    for (const AirportRunway& runway : airfield.runways) {
      names.push_back(runway.name);
      names.insert(names.end(), runway.names.begin(), runway.names.end());
    }
    return Message{header_.place(row.line, *header_.runway),
                   fmt::format("unknown runway {}; add it to the names of one of the runways, which are {}",
                               in_quotes(cell), in_quotes(fmt::to_string(fmt::join(names, ", "))))};
  }
  if (airfield.ever_serves(found->second, options_.operation)) return {};
  return Message{header_.place(row.line, *header_.runway),
                 fmt::format("the runway {} never takes {}; give it \"use: both\", or leave out {}",
                             in_quotes(airfield.runways[found->second].name), plural_name(options_.operation),
                             options_.key("columns.runway"))};
}

std::optional<RunwayNumber> RunwayColumn::read(const CsvRow& row) {
  if (!header_.runway) return std::nullopt;
  if (!row.cell(*header_.runway).empty()) return known_.at(runway_key(row.cell(*header_.runway)));
  blanks_.add(row);
  return std::nullopt;
}

void RunwayColumn::account(std::vector<Message>& warnings) const {
  if (!header_.runway || blanks_.count == 0) return;
  warnings.push_back({header_.place(blanks_.first_line, *header_.runway),
                      fmt::format("empty in {}, whose flights take any runway that is open to them",
                                  rows_text(blanks_.count))});
}

}  // namespace arrivalsim
