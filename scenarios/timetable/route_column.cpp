#include "scenarios/timetable/route_column.hpp"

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
  if (blanks_++ == 0) first_blank_line_ = row.line;
  return std::nullopt;
}

void RouteColumn::account(std::vector<Message>& warnings) const {
  if (header_.route && !column_ && !options_.routes.empty()) {
    warnings.push_back({header_.place(header_.line, *header_.route),
                        fmt::format("not used, since it does not start with one of {}, so routes are drawn; "
                                    "to go by it, list its routes there and name it in {}",
                                    options_.key("routes"), options_.key("columns.route"))});
  } else if (column_ && blanks_ > 0) {
    warnings.push_back({header_.place(first_blank_line_, *column_),
                        fmt::format("empty in {} {}, whose routes are drawn by the weights in {}", blanks_,
                                    blanks_ == 1 ? "row" : "rows", options_.key("routes"))});
  }
}

}  // namespace arrivalsim
