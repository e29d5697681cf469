#include "scenarios/weather/metar_lines.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/formats/file_table.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

/// It has 31 days, and so has the next, so that any two months of reports fit.
constexpr chrono::year_month stand_in_month = chrono::year{2000} / 12;

std::vector<std::string_view> runs_of_digits(std::string_view text) {
  std::vector<std::string_view> runs;
  for (auto from = text.begin(); (from = std::find_if(from, text.end(), is_digit)) != text.end();) {
    const auto to = std::find_if_not(from, text.end(), is_digit);
    runs.emplace_back(from, to);
    from = to;
  }
  return runs;
}

/// The date in `text`, as 2019-03-01, 201903010020 or 01/03/2019. The report's `day` settles the last form.
std::optional<chrono::sys_days> date_in(std::string_view text, unsigned day) {
  const std::vector<std::string_view> runs = runs_of_digits(text);
  const auto number = [](std::string_view digits) {
    return static_cast<unsigned>(std::stoi(std::string(digits.substr(0, 4))));
  };
  for (std::size_t index = 0; index < runs.size(); ++index) {
    const std::string_view run = runs[index];
    if ((run.size() != 4 && run.size() < 8) || (!run.starts_with("19") && !run.starts_with("20"))) continue;
    const chrono::year year{static_cast<int>(number(run))};
    chrono::year_month_day date{};
    if (run.size() > 4) {
      date = year / chrono::month{number(run.substr(4, 2))} / chrono::day{number(run.substr(6, 2))};
    } else if (index >= 2) {
      const unsigned first = number(runs[index - 2]);
      date = year / chrono::month{first == day ? number(runs[index - 1]) : first} / chrono::day{day};
    } else if (index + 2 < runs.size()) {
      date = year / chrono::month{number(runs[index + 1])} / chrono::day{number(runs[index + 2])};
    }
    if (date.ok()) return date;
  }
  return std::nullopt;
}

/// As "2019/03/01 00:20".
bool is_date_alone(std::string_view line) {
  return std::ranges::count_if(line, is_letter) <= 4 && date_in(line, 1).has_value();
}

/// Whether a line that has no METAR was still meant for one, and so is no title.
bool looks_like_a_report(std::string_view line) {
  const std::string text = folded(line);
  return std::ranges::any_of(split(text, ' '), [](std::string_view word) {
    return word.size() > 5 && is_digit(word.front()) && (word.ends_with('z') || word.ends_with("kt"));
  });
}

/// Takes the next line, with those that continue it.
std::string take_report(TextLines& lines) {
  std::string report(lines.take());
  while (!trimmed(report).empty() && !trimmed(report).ends_with('=') &&
         (lines.text.starts_with(' ') || lines.text.starts_with('\t'))) {
    TextLines rest = lines;
    const std::string_view next = rest.take();
    if (find_metar(next) || is_date_alone(next)) break;
    report += next;
    lines = rest;
  }
  return report;
}

struct UndatedReport {
  MetarTime time;
  ObservedWeather weather;
};

/// Whether more of `reports` are a little before the one above them than a little after.
bool run_backward(const std::vector<UndatedReport>& reports) {
  std::ptrdiff_t forward = 0;
  for (std::size_t index = 1; index < reports.size(); ++index) {
    const auto in_month = [&](std::size_t which) {
      return chrono::days{reports[which].time.day} + reports[which].time.clock;
    };
    const auto step = in_month(index) - in_month(index - 1);
    if (step != 0min && chrono::abs(step) < chrono::days{14}) forward += step > 0min ? 1 : -1;
  }
  return forward < 0;
}

void add_undated(std::vector<UndatedReport> undated, const WeatherOptions& options,
                 std::optional<chrono::sys_days> first_date, StationReports& reports) {
  if (run_backward(undated)) std::ranges::reverse(undated);
  const chrono::day first_day{undated.front().time.day};
  chrono::year_month month = options.month.value_or(stand_in_month);
  if (!options.month && first_date) {
    const chrono::year_month_day flown{*first_date};
    month = flown.year() / flown.month();
    while (!(month / first_day).ok() || month / first_day > flown) month -= chrono::months{1};
  }
  const std::string month_text = iso_date(month / 1).substr(0, 7);
  if (!(month / first_day).ok())
    throw InputError({reports.file_name()},
                     fmt::format("its earliest report is of day {}, which weather.month, {}, does not have",
                                 undated.front().time.day, month_text));

  chrono::sys_seconds time = chrono::sys_days{month / first_day};
  for (const UndatedReport& report : undated) {
    // So the next report may be up to 25 days later than this one, or 5 earlier.
    time = report.time.nearest_to(time + chrono::days{10});
    reports.add(time, report.weather);
  }
  if (options.month) return;
  const char* const remedy = "give the month of the earliest in weather.month, as 2019-03";
  if (!first_date && time >= chrono::sys_days{(month + chrono::months{2}) / 1})
    throw InputError({reports.file_name()},
                     fmt::format("its reports have no dates, and run over three months or more; {}", remedy));
  reports.warnings.push_back(
      {{reports.file_name()},
       fmt::format("its reports have no dates, so they are taken to start in {}; {}", month_text, remedy)});
}

}  // namespace

bool has_metars(TextLines lines) {
  for (std::size_t tried = 0; tried < max_title_lines && !lines.text.empty(); ++tried) {
    if (find_metar(lines.take())) return true;
  }
  return false;
}

void read_metar_lines(TextLines lines, const WeatherOptions& options,
                      std::optional<chrono::sys_days> first_date, StationReports& reports) {
  std::vector<UndatedReport> undated;
  std::size_t first_undated_line = 0;
  bool has_dates = false;
  bool is_in_title = true;
  for (std::string date_above; !lines.text.empty();) {
    const InputPlace place{reports.file_name(), lines.line};
    const std::string text = take_report(lines);
    if (trimmed(text).empty() || trimmed(text).starts_with('#')) continue;
    const std::optional<Metar> metar = find_metar(text);
    if (!metar) {
      if (is_date_alone(text)) {
        date_above = text;
      } else if (!is_in_title || looks_like_a_report(text)) {
        reports.refuse(
            {place, in_quotes(trimmed(text)) +
                        " is not a METAR, which starts with a station and a time, as EGLL 011220Z"});
      }
      continue;
    }
    is_in_title = false;
    if (const std::size_t end = metar->groups.find('=');
        end != std::string_view::npos && find_metar(metar->groups.substr(end)))
      throw InputError(place, R"(another report follows the "=" on this line; give each a line of its own)");
    if (metar->is_forecast() || !reports.wants(place.line, metar->station)) continue;
    std::optional<chrono::sys_days> date = date_in(metar->before, metar->time.day);
    if (!date) date = date_in(date_above, metar->time.day);
    const DecodedMetar decoded = decode_metar(*metar);
    if (!decoded.fault.empty()) {
      reports.refuse({place, decoded.fault});
    } else if (!date) {
      if (undated.empty()) first_undated_line = place.line;
      undated.push_back({metar->time, decoded.weather});
    } else if (const chrono::sys_seconds time = metar->time.nearest_to(*date + 12h);
               chrono::abs(time - (*date + 12h)) <= 36h) {
      has_dates = true;
      reports.add(time, decoded.weather);
    } else {
      reports.refuse({place, fmt::format("the report is of day {}, but its date is {}", metar->time.day,
                                         iso_date(*date))});
    }
  }
  if (undated.empty()) return;
  if (has_dates)
    throw InputError({reports.file_name(), first_undated_line},
                     "this report has no date before it, though others have; give it one, as 2019-03-01");
  add_undated(std::move(undated), options, first_date, reports);
}

}  // namespace arrivalsim
