#pragma once

#include <set>
#include <string>
#include <vector>

#include "scenarios/weather/metar.hpp"
#include "scenarios/weather/weather_options.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

/// One station's weather, as a file has it.
struct WeatherRecord {
  /// As in `Weather`. What a report lacks, it has from the last one that had it.
  std::vector<WeatherReport> reports;
  /// With all of the file's gaps.
  WeatherAccount account;
  /// A longer time between two reports is a gap.
  Seconds longest_interval{0};
  /// Whether any report has them.
  bool has_wind = false;
  bool has_sky = false;
  std::vector<Message> warnings;
};

/// No file's usual interval excuses a longer time without a report. A gap that is longer gets a warning.
inline constexpr Seconds long_weather_gap = std::chrono::hours{3};

/// Collects the reports of one station from a file of any format, and makes a record of them.
class StationReports {
 public:
  /// `options` must outlive it.
  StationReports(std::string file_name, const WeatherOptions& options)
      : file_name_(std::move(file_name)), options_(options) {}

  [[nodiscard]] const std::string& file_name() const { return file_name_; }

  /// Whether the report on that `line` is wanted, if it is from a station of that `name`, which may be empty.
  /// A table may give it an `other_name` too.
  [[nodiscard]] bool wants(std::size_t line, std::string_view name, std::string_view other_name = {});

  void add(std::chrono::sys_seconds time, const ObservedWeather& weather) {
    reports_.push_back({time, weather});
  }

  /// For a report that cannot be read. Throws InputError, unless such reports are to be skipped.
  void refuse(Message fault);

  /// Throws InputError unless it has the wanted station's reports, and no other's.
  [[nodiscard]] WeatherRecord finish() &&;

  std::vector<Message> warnings;

 private:
  struct Report {
    std::chrono::sys_seconds time;
    ObservedWeather weather;
  };

  void check_station() const;
  void put_in_order();
  void find_gaps(WeatherRecord& record) const;

  std::string file_name_;
  const WeatherOptions& options_;
  std::vector<Report> reports_;
  std::set<std::string> stations_;
  /// The station that is kept, and the first line of any other.
  std::string station_;
  std::size_t line_of_other_station_ = 0;
  std::size_t skipped_ = 0;
  Message first_skipped_;
};

}  // namespace arrivalsim
