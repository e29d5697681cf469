#include "scenarios/instances/instance_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "scenarios/instances/named_instance.hpp"
#include "scenarios/text/day_time.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

bool is_aircraft_key(std::string_view cell) {
  return std::ranges::count(aircraft_keys(), spelled_as_key(cell)) > 0;
}

YamlEntry entry_of(const std::string& key, const YamlPlace& place, YamlNode node) {
  return {key, key, place, std::make_shared<const YamlNode>(std::move(node))};
}

class InstanceRows {
 public:
  InstanceRows(const FileTable& table, TextLines from_header, char delimiter, const std::string& file_name)
      : file_name_{std::make_shared<const std::string>(file_name)},
        reader_{from_header, delimiter, file_name},
        is_from_cells_{table.is_from_cells} {}

  YamlEntry read() && {
    reader_.next(header_);
    check_header();
    YamlNode list{YamlNode::Kind::list, "", {}};
    for (CsvRow row; reader_.next(row);) {
      if (row.cells == header_.cells) continue;
      if (list.entries.size() == max_aircraft) refuse(row, "over the limit of 5,000 aircraft");
      list.entries.push_back(entry_of("", place_of(row), aircraft_in(row)));
    }
    const YamlPlace top = place_of(header_);
    return entry_of("", top, {YamlNode::Kind::map, "", {entry_of("aircraft", top, std::move(list))}});
  }

 private:
  enum class TimeKind { seconds, clock, dated };

  [[nodiscard]] YamlPlace place_of(const CsvRow& row) const {
    return {file_name_, static_cast<int>(row.line)};
  }

  [[noreturn]] void refuse(const CsvRow& row, const std::string& cause) const {
    throw InputError(place_of(row).in_input(), cause);
  }

  void check_header() {
    if (header_.cells.size() > max_columns) refuse(header_, "over the limit of 16,384 columns");
    for (const std::string& name : header_.cells) {
      const std::string key = spelled_as_key(name);
      if (is_aircraft_key(name) && std::ranges::count(keys_, key) > 0)
        refuse(header_, "two columns are named " + in_quotes(name));
      keys_.push_back(is_aircraft_key(name) ? key : "");
    }
    for (const char* needed : {"id", "category", "target", "latest"}) {
      if (std::ranges::count(keys_, needed) > 0) continue;
      refuse(header_, fmt::format("no column \"{}\"; an instance needs id, category, earliest, target and "
                                  "latest, and this has {}",
                                  needed, quoted_list(header_.cells, 30)));
    }
    // Other columns are passed over, but a mistyped weight must not be.
    for (const std::string& name : header_.cells) {
      const std::optional<std::string> meant = near_miss(name, {"early_cost", "late_cost", "operation"});
      if (meant && !is_aircraft_key(name) && std::ranges::count(keys_, *meant) == 0)
        refuse(header_, fmt::format("unknown column {}; did you mean {}? If not, rename it", in_quotes(name),
                                    in_quotes(*meant)));
    }
  }

  YamlNode aircraft_in(const CsvRow& row) {
    if (row.text.find('\n') != std::string_view::npos)
      refuse(row, "a quote runs on into the next line; close it");
    YamlNode map{YamlNode::Kind::map, "", {}};
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      std::string cell = row.cells[column];
      if (cell.empty()) continue;
      if (column >= keys_.size() && !is_from_cells_)
        refuse(row, fmt::format("{} cells where the header has {}", row.cells.size(), keys_.size()));
      if (column >= keys_.size() || keys_[column].empty()) continue;
      const std::string& key = keys_[column];
      if (key == "earliest" || key == "target" || key == "latest") cell = seconds_in(row, column);
      if (key.ends_with("_cost")) cell = plain_number(cell).value_or(cell);
      map.entries.push_back(entry_of(key, place_of(row), {YamlNode::Kind::scalar, std::move(cell), {}}));
    }
    return map;
  }

  /// Clocks count from midnight, and dates from the first one's.
  std::string seconds_in(const CsvRow& row, std::size_t column) {
    const std::string& cell = row.cells[column];
    const auto refuse_cell = [&](const char* cause) {
      refuse(row, fmt::format("column {}: {} {}", in_quotes(header_.cells[column]), in_quotes(cell), cause));
    };
    if (cell.size() == 4 && cell.starts_with('0') && is_digits(cell))
      refuse_cell("could be seconds or a time of day; write it as 600 or as 06:00");
    const bool is_clock = cell.find(':') != std::string::npos;
    const TimeText text = is_clock ? read_time_text(cell) : TimeText{};
    const TimeKind kind = text.date ? TimeKind::dated : is_clock ? TimeKind::clock : TimeKind::seconds;
    if (kind_.value_or(kind) != kind)
      refuse_cell(
          "is written unlike the times before it; give all as seconds, as times of day, or with dates");
    kind_ = kind;
    if (!is_clock) return cell;

    const std::optional<Seconds> clock = text.clock ? text.clock : parse_day_time(cell);
    const auto date = text.date && text.date->ordered ? text.date->read(true) : std::nullopt;
    if (!clock || (text.date && !date)) {
      refuse_cell(
          "is not a time; write it as 600 for seconds, as 16:25, as 24:10 for the next morning, or as "
          "2017-07-18 16:25");
      return {};
    }
    if (!first_date_) first_date_ = date;
    if (!first_offset_) first_offset_ = text.offset;
    Seconds time = *clock;
    if (date && first_date_) time += *date - *first_date_;
    if (text.offset && first_offset_) time -= *text.offset - *first_offset_;
    return std::to_string(time.count());
  }

  std::shared_ptr<const std::string> file_name_;
  CsvReader reader_;
  bool is_from_cells_;
  CsvRow header_;
  /// Of each column, or empty for one that is passed over.
  Names keys_;
  std::optional<TimeKind> kind_;
  std::optional<std::chrono::sys_days> first_date_;
  std::optional<Seconds> first_offset_;
};

}  // namespace

const Names& aircraft_keys() {
  static const Names keys{"id",         "category",  "earliest",  "target", "latest",
                          "early_cost", "late_cost", "operation", "route"};
  return keys;
}

std::optional<YamlEntry> instance_in_table(const FileTable& table, const std::string& file_name) {
  constexpr std::size_t longest_header = 4096;
  TextLines lines = table.lines();
  const std::string delimiters = table.is_from_cells ? "," : take_delimiters(lines);
  for (std::size_t tried = 0; tried < max_title_lines && !lines.text.empty(); ++tried) {
    const TextLines start = lines;
    const std::string_view line = lines.take().substr(0, longest_header);
    // A comment or a map of YAML may list the keys too.
    if (trimmed(line).starts_with('#') || line.find_first_of(":{") != std::string_view::npos) continue;
    for (const char delimiter : delimiters) {
      if (line.find(delimiter) != std::string_view::npos &&
          std::ranges::count_if(first_row(line, delimiter), is_aircraft_key) >= 2)
        return InstanceRows{table, start, delimiter, file_name}.read();
    }
  }
  return std::nullopt;
}

}  // namespace arrivalsim
