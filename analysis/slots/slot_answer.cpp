#include "analysis/slots/slot_answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/store/csv_rows.hpp"
#include "scenarios/text/day_time.hpp"

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

/// A time before the day's midnight is that of the evening before.
std::string period_time_text(Seconds time) { return day_time_text(time < 0s ? time + 24h : time); }

Json side_json(const PeriodDelays& delays, PeriodSide side) {
  const std::int64_t flights = side.in(delays.total).flights;
  const std::int64_t days = std::ssize(delays.by_day);
  std::optional<Estimate> mean = delays.mean(side);
  Json interval = interval_json(mean);
  if (!interval.is_null()) interval[0] = std::max(0.0, interval[0].get<double>());
  return {{"flights", flights % days == 0 ? Json(flights / days) : quotient_json(flights, days)},
          {"mean_delay", value_json(mean)},
          {"ci95", interval}};
}

std::string minutes_text(double seconds) { return fmt::format("{:.1f} min", seconds / 60); }

/// As "arrivals from 14:30, with 9.1 min": the mean that is the largest share of its limit. `part` leads from
/// an operation to its figures.
std::string worst_period_text(const Json& answer, const std::string& part) {
  double worst = -1;
  std::string text;
  for (const Json& period : answer["periods"]) {
    for (const Operation operation : both_operations) {
      const Json& figures = period.at(Json::json_pointer(fmt::format("/{}{}", plural_name(operation), part)));
      const Json& mean = figures.at("mean_delay");
      const Json& limit = answer[operation == Operation::arrival ? "max_mean_delay" : "max_departure_delay"];
      if (mean.is_null() || mean.get<double>() / limit.get<double>() <= worst) continue;
      worst = mean.get<double>() / limit.get<double>();
      text = fmt::format("{} from {}, with {} against a limit of {:g}", plural_name(operation),
                         period["from"].get<std::string>(), minutes_text(mean.get<double>()),
                         limit.get<double>() / 60);
      if (const Json& interval = figures.at("ci95"); worst > 1 && !interval.is_null() && interval[0] <= limit)
        text += ", which is within the noise of those days";
    }
  }
  return text;
}

std::string cell_text(const Json& value) {
  if (value.is_string()) return csv_text(value.get<std::string>());
  if (value.is_boolean()) return value.get<bool>() ? "1" : "0";
  return value.is_null()           ? ""
         : value.is_number_float() ? fmt::format("{:.2f}", value.get<double>())
                                   : value.dump();
}

/// Each column is a name, and a pointer into a row.
std::string table_of_json(const Json& rows, const std::vector<std::pair<std::string, std::string>>& columns) {
  std::string text;
  for (const auto& [name, pointer] : columns) text += name + ',';
  text.back() = '\n';
  for (const Json& row : rows) {
    for (const auto& [name, pointer] : columns) {
      const Json::json_pointer place(pointer);
      text += (row.contains(place) ? cell_text(row[place]) : "") + ',';
    }
    text.back() = '\n';
  }
  return text;
}

}  // namespace

Json periods_json(const PeriodGrid& grid, std::size_t first, std::size_t end, const Criterion& criterion,
                  const PeriodDelays& as_it_stands, const SpareSlots& spare, const PeriodDelays* after) {
  Json periods = Json::array();
  for (std::size_t period = first; period < end; ++period) {
    Json entry{{"from", period_time_text(grid.start_of(period))},
               {"to", period_time_text(grid.start_of(period + 1))},
               {"passes", criterion.passes(period)}};
    for (const Operation operation : both_operations) {
      Json& side = entry[plural_name(operation)] = side_json(as_it_stands, {period, operation});
      side["spare"] = to_json(spare[period][operation]);
      side["after"] = after != nullptr ? side_json(*after, {period, operation}) : Json();
    }
    periods.push_back(std::move(entry));
  }
  return periods;
}

Json request_json(const PeriodGrid& grid, const SlotRequest& request, const Decision& decision) {
  const auto& [moved_by, flights, obstacle, added_delay, rises] = decision;
  Json entry{{"id", request.id},
             {"decision", !moved_by        ? "refused"
                          : moved_by == 0s ? "accepted"
                                           : "retimed"},
             {"moved_by", moved_by ? Json(moved_by->count()) : Json()},
             {"type", request.aircraft}};
  for (const Operation operation : both_operations) {
    const std::optional<SlotRequest::Leg>& leg = request.legs[operation];
    const auto clock = [&](std::optional<Seconds> move) {
      if (!leg || !move) return Json();
      const Seconds time = leg->flight.target + *move;
      return Json(day_time_text(time - round_down(time, 24h)));
    };
    const std::string name(operation_names[static_cast<std::size_t>(operation)]);
    entry["asked_" + name] = clock(0s);
    entry[name] = clock(moved_by);
  }
  entry["added_delay"] = value_json(added_delay);
  entry["added_delay_ci95"] = interval_json(added_delay);
  entry["limited_by"] = obstacle ? Json(period_time_text(grid.start_of(obstacle->side.period))) : Json();
  entry["limited_operation"] = obstacle ? Json(plural_name(obstacle->side.operation)) : Json();
  entry["limited_delay"] = obstacle ? to_json(obstacle->delay) : Json();
  entry["reason"] = obstacle ? Json(obstacle_names[static_cast<std::size_t>(obstacle->kind)]) : Json();
  return entry;
}

std::string period_text(const PeriodGrid& grid, std::size_t period) {
  return fmt::format("{} to {}", period_time_text(grid.start_of(period)),
                     period_time_text(grid.start_of(period + 1)));
}

std::vector<std::string> slots_verdict(const Json& answer) {
  const Json& periods = answer["periods"];
  const auto failing =
      std::ranges::count_if(periods, [](const Json& period) { return !period["passes"].get<bool>(); });
  std::vector<std::string> sentences{fmt::format(
      "{} The worst is {}.",
      failing == 0
          ? "As it stands, the schedule keeps the limit on mean delay in every period."
          : fmt::format("The schedule already breaks the limit on mean delay in {} of its {} periods.",
                        failing, periods.size()),
      worst_period_text(answer, ""))};
  const Json& requests = answer["requests"];
  if (requests.empty()) return sentences;

  const auto count = [&](const char* key, const char* value) {
    return std::ranges::count_if(requests, [&](const Json& request) { return request[key] == value; });
  };
  const auto granted = std::ssize(requests) - count("decision", "refused");
  const auto retimed = count("decision", "retimed");
  const std::string how =
      granted == 0         ? ""
      : retimed == 0       ? ", as asked"
      : retimed == granted ? ", at another time"
                           : fmt::format(": {} as asked, and {} at another time", granted - retimed, retimed);
  sentences.insert(sentences.begin(), fmt::format("{} of {} {} can be granted{}.", granted, requests.size(),
                                                  requests.size() == 1 ? "request" : "requests", how));
  if (granted == 0 && count("reason", "fresh_days") == 0) return sentences;
  const auto taken_back = count("reason", "fresh_days");
  sentences.push_back(fmt::format(
      "With the grants{}, the worst is {}.{}",
      answer["fresh_days"] == 0 ? "" : fmt::format(", on {} fresh days", answer["fresh_days"].dump()),
      worst_period_text(answer, "/after"),
      taken_back > 0 ? fmt::format(" That check took back {} that the search had granted.", taken_back)
                     : ""));
  return sentences;
}

std::string periods_csv(const Json& answer) {
  std::vector<std::pair<std::string, std::string>> columns{
      {"from", "/from"}, {"to", "/to"}, {"passes", "/passes"}};
  const auto add = [&](std::string_view operation, const char* name, const char* field) {
    columns.emplace_back(fmt::format("{}_{}", operation, name), fmt::format("/{}/{}", operation, field));
  };
  for (const std::string_view operation : operation_plurals) {
    add(operation, "flights", "flights");
    add(operation, "mean_delay", "mean_delay");
    add(operation, "ci95_low", "ci95/0");
    add(operation, "ci95_high", "ci95/1");
    add(operation, "spare", "spare");
  }
  for (const std::string_view operation : operation_plurals) {
    add(operation, "flights_after", "after/flights");
    add(operation, "mean_delay_after", "after/mean_delay");
    add(operation, "ci95_low_after", "after/ci95/0");
    add(operation, "ci95_high_after", "after/ci95/1");
  }
  return table_of_json(answer["periods"], columns);
}

std::string requests_csv(const Json& answer) {
  std::vector<std::pair<std::string, std::string>> columns;
  for (const char* name : {"id", "decision", "moved_by", "type", "asked_arrival", "arrival",
                           "asked_departure", "departure", "added_delay"})
    columns.emplace_back(name, fmt::format("/{}", name));
  columns.emplace_back("added_delay_ci95_low", "/added_delay_ci95/0");
  columns.emplace_back("added_delay_ci95_high", "/added_delay_ci95/1");
  for (const char* name : {"limited_by", "limited_operation", "limited_delay", "reason"})
    columns.emplace_back(name, fmt::format("/{}", name));
  return table_of_json(answer["requests"], columns);
}

}  // namespace arrivalsim
