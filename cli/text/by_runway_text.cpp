#include "cli/text/by_runway_text.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/text/terminal.hpp"

namespace arrivalsim {
namespace {

double total_delay_on(const Json& runway) {
  const auto total = [&](const char* flights, const char* mean) {
    return runway[mean].is_null() ? 0 : runway[flights].get<double>() * runway[mean].get<double>();
  };
  return total("landed", "mean_delay") + total("departed", "departure_mean_delay");
}

}  // namespace

void print_by_runway(std::vector<std::string> headings, const std::vector<RunwayRows>& policies) {
  const std::size_t text_columns = headings.size() + 1;
  headings.insert(headings.end(), {"runway", "landings a day", "mean delay, s", "take-offs a day",
                                   "mean delay, s", "share of delay, %"});
  Table table{headings};
  for (const auto& [labels, policy, days] : policies) {
    const Json runways = policy.value("by_runway", Json());
    if (runways.size() < 2) continue;
    double all_delay = 0;
    for (const Json& runway : runways) all_delay += total_delay_on(runway);
    const auto figure = [](const Json& value, double divisor) {
      return value.is_null() || divisor == 0 ? "-" : fmt::format("{:.1f}", value.get<double>() / divisor);
    };
    for (const Json& runway : runways) {
      std::vector<std::string>& row = table.emplace_back(labels);
      row.insert(row.end(),
                 {runway["runway"], figure(runway["landed"], days), figure(runway["mean_delay"], 1),
                  figure(runway["departed"], days), figure(runway["departure_mean_delay"], 1),
                  figure(100 * total_delay_on(runway), all_delay)});
    }
  }
  if (table.size() == 1) return;
  print_table(table, text_columns);
  fmt::print("\n");
}

}  // namespace arrivalsim
