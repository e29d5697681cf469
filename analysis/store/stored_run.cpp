#include "analysis/store/stored_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <tuple>

#include "analysis/store/tables.hpp"
#include "scenarios/scenario_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

/// Throws unless the first `length` bytes of the file, or all if it has fewer, have the `expected` checksum.
void verify(const fs::path& file, std::uint64_t length, const Checksum& expected) {
  if (scan_file(file, length) != expected)
    throw InputError({file.string()}, "the file is damaged: it is not as it was written");
}

// Both names are there if a run was killed while it brought an old table up to date.
fs::path find_table(const fs::path& file, const Checksum& expected) {
  const fs::path growing = unfinished(file);
  const bool is_growing =
      fs::exists(growing) && (!fs::exists(file) || scan_file(growing, expected.bytes) == expected);
  verify(is_growing ? growing : file, expected.bytes, expected);
  return is_growing ? growing : file;
}

std::vector<std::string> unindented_lines(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream >> std::ws, line);) lines.push_back(line);
  return lines;
}

/// Names the first line in which two different definitions part.
std::string first_difference(const std::string& stored, const std::string& wanted) {
  const std::vector<std::string> has = unindented_lines(stored);
  const std::vector<std::string> wants = unindented_lines(wanted);
  const auto [had, asked] = std::ranges::mismatch(has, wants);
  const auto comes_later = [](auto line, auto from, auto end) { return std::find(from, end, *line) != end; };
  if (had == has.end() ||
      (asked != wants.end() && comes_later(had, asked, wants.end()) && has.size() < wants.size()))
    return fmt::format("its scenario lacks `{}`", *asked);
  if (asked == wants.end() || (comes_later(asked, had, has.end()) && has.size() > wants.size()))
    return fmt::format("its scenario also has `{}`", *had);
  return fmt::format("its scenario has `{}` in place of `{}`", *had, *asked);
}

}  // namespace

StoredRun::StoredRun(fs::path folder) : folder(std::move(folder)) {
  std::tie(checkpoint, counts) = read_checkpoint(this->folder);
  restated = restate_definition(checkpoint.definition, (this->folder / scenario_copy_name).string());
}

std::string StoredRun::difference(const Checkpoint& wanted, const std::string& wanted_restated) const {
  if (restated != wanted_restated) return first_difference(restated, wanted_restated);
  if (checkpoint.timetables != wanted.timetables) return "its timetable has other content";
  if (checkpoint.weather != wanted.weather) return "its weather has other content";
  if (checkpoint.lists_flights() == wanted.lists_flights()) return {};
  return checkpoint.lists_flights() ? "it was run with --landings" : "it was run without --landings";
}

void StoredRun::find_tables() {
  days_file = find_table(folder / days_name, checkpoint.days_csv);
  for (const Operation operation : both_operations) {
    if (const std::optional<Checksum>& rows = checkpoint.flight_tables[operation])
      flight_files[operation] = find_table(folder / flight_table_names[operation], *rows);
  }
}

std::map<std::string, Checksum> StoredRun::copies() const {
  const std::string origin = (folder / scenario_copy_name).string();
  std::map<std::string, Checksum> files;
  for (const Operation operation : both_operations) {
    if (const Checksum& timetable = checkpoint.timetables[operation]; timetable.bytes > 0)
      files[timetable_in_definition(checkpoint.definition, origin, operation)] = timetable;
  }
  if (checkpoint.weather.bytes > 0)
    files[weather_in_definition(checkpoint.definition, origin)] = checkpoint.weather;
  return files;
}

void StoredRun::verify_inputs() const {
  const auto verify_whole = [&](const std::string& name, const Checksum& expected) {
    verify(folder / name, expected.bytes + 1, expected);
  };
  verify_whole(scenario_copy_name, checksum_of(checkpoint.scenario_text()));
  for (const auto& [name, checksum] : copies()) verify_whole(name, checksum);
}

}  // namespace arrivalsim
