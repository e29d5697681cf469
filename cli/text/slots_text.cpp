#include "cli/text/slots_text.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/text/terminal.hpp"
#include "cli/text/weather_text.hpp"

namespace arrivalsim {
namespace {

/// With half the width of its `interval`, after both are divided by the `unit`.
std::string with_margin(const Json& value, const Json& interval, double unit = 1) {
  if (value.is_null()) return "-";
  const std::string text = fmt::format("{:.0f}", value.get<double>() / unit);
  return interval.is_null()
             ? text
             : fmt::format("{} ± {:.0f}", text, (interval[1].get<double>() - value.get<double>()) / unit);
}

void print_periods(const Json& answer) {
  const Json& periods = answer["periods"];
  Table table{{"period", ""}};
  for (const Json& period : periods)
    table.push_back({period["from"].get<std::string>(), period["passes"].get<bool>() ? "passes" : "FAILS"});
  for (const std::string_view operation : operation_plurals) {
    if (std::ranges::all_of(periods, [&](const Json& period) { return period[operation]["flights"] == 0; }))
      continue;
    const bool has_after = !answer["requests"].empty();
    table.front().insert(table.front().end(), {std::string(operation), "delay, s", "spare"});
    if (has_after) table.front().emplace_back("with grants");
    auto row = table.begin();
    for (const Json& period : periods) {
      const Json& side = period[operation];
      ++row;
      row->push_back(side["flights"].is_number_float() ? fmt::format("{:.1f}", side["flights"].get<double>())
                                                       : side["flights"].dump());
      row->push_back(with_margin(side["mean_delay"], side["ci95"]));
      row->push_back(side["spare"].is_null() ? "-" : side["spare"].dump());
      if (has_after) row->push_back(with_margin(side["after"]["mean_delay"], side["after"]["ci95"]));
    }
  }
  fmt::print("\n");
  print_table(table, 2);
  fmt::print(
      "\nSpare is how many more a period could take if nothing else were added, so the counts do not add "
      "up.\n"
      "Delay counts the flights that are lost. ± gives the 95% interval.\n");
}

std::string obstacle_text(const Json& request) {
  const Json& reason = request["reason"];
  if (reason.is_null()) return {};
  const std::string place = fmt::format("{} from {}", request["limited_operation"].get<std::string>(),
                                        request["limited_by"].get<std::string>());
  if (reason == "no_runway") return place + " have no runway";
  const double delay = request["limited_delay"];
  if (reason == "already_fails") return fmt::format("{} already wait {:.0f} s", place, delay);
  return fmt::format("{} would wait {:.0f} s{}", place, delay,
                     reason == "fresh_days" ? " on fresh days" : "");
}

void print_requests(const Json& requests) {
  Table table{{"request", "decision", "in the way", "arrival", "departure", "moved, min",
               "delays others, min a day"}};
  for (const Json& request : requests) {
    const Json& moved = request["moved_by"];
    const auto time_of = [&](const std::string& leg) {
      const Json& time = request[moved.is_null() ? "asked_" + leg : leg];
      return time.is_null() ? "-" : time.get<std::string>();
    };
    table.push_back({printable(request["id"].get<std::string>()), request["decision"].get<std::string>(),
                     obstacle_text(request), time_of("arrival"), time_of("departure"),
                     moved.is_null() || moved == 0 ? "" : fmt::format("{:+}", moved.get<int>() / 60),
                     with_margin(request["added_delay"], request["added_delay_ci95"], 60)});
  }
  fmt::print("\n");
  print_table(table, 3);
}

}  // namespace

void print_slots(const Json& answer) {
  fmt::print("{}: slots under {}, over {} {}\n\n", printable(answer["scenario"].get<std::string>()),
             printable(answer["policy"].get<std::string>()), answer["days"].dump(),
             answer["days"] == 1 ? "day" : "days");
  for (const Json& sentence : answer["verdict"]) fmt::print("{}\n", sentence.get<std::string>());
  print_periods(answer);
  if (!answer["requests"].empty()) print_requests(answer["requests"]);
  print_weather_record(answer);
}

}  // namespace arrivalsim
