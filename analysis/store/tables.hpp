#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "analysis/statistics/day_record.hpp"

// The formats of days.csv, landings.csv and takeoffs.csv. Rows go day by day, so that a longer run only adds
// to them.

namespace arrivalsim {

inline constexpr const char* days_name = "days.csv";
inline constexpr ByOperation<const char*> flight_table_names{{"landings.csv", "takeoffs.csv"}};

/// "policy", "day", and the column of each figure.
[[nodiscard]] std::string days_header();

inline constexpr ByOperation<std::string_view> flight_table_headers{
    {"policy,day,flight,category,target,earliest,latest,landing,status,delay,shift,go_around,type,route,"
     "speed_control,vectoring,holding,fuel,runway,headwind,low_visibility,stretch,ground,policy_id\n",
     "policy,day,flight,category,route,target,earliest,latest,takeoff,status,delay,type,fuel,runway,"
     "headwind,low_visibility,stretch,policy_id\n"}};

/// The day's row for each policy.
[[nodiscard]] std::string days_rows(const Scenario& scenario, const DayRecord& record);

/// A row of an older days.csv, from its cells under today's header. What the scenario settles is filled in.
[[nodiscard]] std::string completed_days_row(const Scenario& scenario,
                                             std::span<const std::string_view> cells);

/// The same for a row of landings.csv or takeoffs.csv.
[[nodiscard]] std::string completed_flight_row(const Scenario& scenario, Operation operation,
                                               std::span<const std::string_view> cells);

/// The day's row for each policy and flight of that operation.
[[nodiscard]] std::string flight_rows(const Scenario& scenario, Operation operation, const Day& day,
                                      const DayRecord& record);

/// Reads the first `bytes` of a days.csv from any release, and gives `consume` each day's rows, one for each
/// of `policies`. A figure that the file lacks is empty. Throws InputError.
void read_days(const std::filesystem::path& file, std::uint64_t bytes,
               const std::vector<std::string>& policies,
               const std::function<void(std::span<const DayRow>)>& consume);

}  // namespace arrivalsim
