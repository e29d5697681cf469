#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "analysis/day_record.hpp"

// The formats of days.csv and landings.csv. Rows go day by day, so that a longer run only adds to them.

namespace arrivalsim {

/// `text` as a CSV cell that no spreadsheet takes for a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

inline constexpr std::string_view days_header =
    "policy,day,flights,landed,diverted,mean_delay,max_delay,cost,total_delay,go_arounds,longest_queue,"
    "plan_changes,ticks,unproven_ticks,unproven_day,diverted_bound,cost_bound\n";

inline constexpr std::string_view landings_header =
    "policy,day,flight,category,target,earliest,latest,landing,status,delay,shift,go_around\n";

/// `day`'s row for each policy.
[[nodiscard]] std::string days_rows(const Scenario& scenario, std::size_t day, const DayRecord& record);

void append_landings(const Scenario& scenario, const Day& day, const DayRecord& record, std::string& text);

/// Reads days.csv back, from pieces of any size.
class DaysReader {
 public:
  /// `consume` gets each day's rows, one per policy. Messages name `file`.
  DaysReader(std::string file, std::vector<std::string> policies,
             std::function<void(std::span<const DayRow>)> consume);

  /// Throws InputError at a row that is not as `days_rows` writes it.
  void read(std::string_view piece);

 private:
  void read_row(std::string_view line);

  std::string file_;
  std::vector<std::string> policy_cells_;
  std::function<void(std::span<const DayRow>)> consume_;
  std::string pending_;
  std::vector<DayRow> rows_;
  std::size_t line_ = 0;
};

}  // namespace arrivalsim
