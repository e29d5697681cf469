#include "analysis/tables.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <iterator>

#include "sim/input_error.hpp"

namespace arrivalsim {

std::string csv_text(std::string_view text) {
  std::string cell(text);
  if (!text.empty() && (std::string_view("=+-@'\x7f").find(text[0]) != std::string_view::npos ||
                        static_cast<unsigned char>(text[0]) < ' ')) {
    cell.insert(0, 1, '\'');
  }
  // Semicolons and tabs too, because spreadsheets may split there.
  if (cell.find_first_of("\",;\t\r\n") == std::string::npos) return cell;
  std::string quoted(1, '"');
  for (const char letter : cell) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string days_rows(const Scenario& scenario, std::size_t day, const DayRecord& record) {
  std::string text;
  const auto out = std::back_inserter(text);
  for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
    const DayRow& row = record.policies[policy].row;
    fmt::format_to(out, "{},{},{},{},{},", csv_text(scenario.policies[policy].name), day, row.flights,
                   row.landed, row.diverted());
    if (row.landed > 0) {
      fmt::format_to(out, "{},{}", static_cast<double>(row.total_delay) / static_cast<double>(row.landed),
                     row.max_delay);
    } else {
      text += ',';
    }
    fmt::format_to(out, ",{},{},{},{},{},{},{},", row.cost, row.total_delay, row.go_arounds,
                   row.longest_queue, row.plan_changes, row.ticks, row.unproven_ticks);
    if (scenario.policies[policy].use == hindsight_policy) {
      fmt::format_to(out, "{},{},{}\n", row.unproven_day, row.diverted_bound, row.cost_bound);
    } else {
      text += ",,\n";
    }
  }
  return text;
}

void append_landings(const Scenario& scenario, const Day& day, const DayRecord& record, std::string& text) {
  // What every policy's row says of a flight.
  std::vector<std::string> flights;
  flights.reserve(day.flights.size());
  for (const Flight& flight : day.flights) {
    flights.push_back(fmt::format(
        FMT_COMPILE(",{},{},{},{},{},{},"), day.number, csv_text(flight_id(scenario, day, flights.size())),
        csv_text(scenario.separation.categories()[flight.category]), flight.target.count(),
        (flight.target - scenario.window.max_advance).count(),
        (flight.target + scenario.window.max_delay).count()));
  }
  std::array<char, 96> ending{};
  for (std::size_t policy = 0; policy < record.policies.size(); ++policy) {
    const std::string name = csv_text(scenario.policies[policy].name);
    for (std::size_t index = 0; index < flights.size(); ++index) {
      const FlightRecord& flight = record.policies[policy].flights[index];
      const int go_around = flight.went_around ? 1 : 0;
      char* const end = flight.landed
                            ? fmt::format_to(ending.data(), FMT_COMPILE("{},landed,{},{},{}\n"),
                                             flight.landing, flight.delay(), flight.shift, go_around)
                            : fmt::format_to(ending.data(), FMT_COMPILE(",diverted,,,{}\n"), go_around);
      text.append(name).append(flights[index]).append(ending.data(), end);
    }
  }
}

DaysReader::DaysReader(std::string file, std::vector<std::string> policies,
                       std::function<void(std::span<const DayRow>)> consume)
    : file_(std::move(file)), policy_cells_(std::move(policies)), consume_(std::move(consume)) {
  for (std::string& cell : policy_cells_) cell = csv_text(cell) + ',';
}

void DaysReader::read(std::string_view piece) {
  pending_ += piece;
  std::string_view rest = pending_;
  while (true) {
    // A policy's name may hold a line feed.
    const std::size_t end = rest.find('\n', line_ == 0 ? 0 : policy_cells_[rows_.size()].size());
    if (end == std::string_view::npos) break;
    if (++line_ > 1) read_row(rest.substr(0, end));
    rest.remove_prefix(end + 1);
  }
  pending_.erase(0, pending_.size() - rest.size());
}

void DaysReader::read_row(std::string_view line) {
  const auto require = [&](bool holds) {
    if (!holds) throw InputError(fmt::format("{}:{}: the row is not as arrivalsim wrote it", file_, line_));
  };
  const auto next_cell = [&] {
    const std::string_view cell = line.substr(0, line.find(','));
    line.remove_prefix(std::min(line.size(), cell.size() + 1));
    return cell;
  };
  const auto next_cost = [&] {
    const std::string_view cell = next_cell();
    require(cell.size() < 38 && cell.find_first_not_of("0123456789") == std::string_view::npos);
    Cost value = 0;
    for (const char digit : cell) value = 10 * value + (digit - '0');
    return value;
  };
  const auto next_count = [&] { return static_cast<std::int64_t>(next_cost()); };

  require(line.starts_with(policy_cells_[rows_.size()]));
  line.remove_prefix(policy_cells_[rows_.size()].size());
  DayRow& row = rows_.emplace_back();
  next_count();  // The day.
  row.flights = next_count();
  row.landed = next_count();
  require(next_count() == row.diverted());
  next_cell();  // The mean, which the total gives exactly.
  row.max_delay = next_count();
  row.cost = next_cost();
  for (std::int64_t* count : {&row.total_delay, &row.go_arounds, &row.longest_queue, &row.plan_changes,
                              &row.ticks, &row.unproven_ticks, &row.unproven_day, &row.diverted_bound}) {
    *count = next_count();
  }
  row.cost_bound = next_cost();
  if (rows_.size() < policy_cells_.size()) return;
  consume_(rows_);
  rows_.clear();
}

}  // namespace arrivalsim
