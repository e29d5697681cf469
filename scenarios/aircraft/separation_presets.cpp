#include "scenarios/aircraft/separation_presets.hpp"

#include <algorithm>

namespace arrivalsim {
namespace {

using namespace std::chrono_literals;

SeparationPreset kulida_preset() {
  const Separation table = kulida_2019();
  SeparationPreset preset{
      "kulida-2019", WakeScheme::icao_without_super, table.categories(), {}, std::nullopt};
  for (const CategoryIndex leader : category_indices(table)) {
    auto& row = preset.seconds.emplace_back();
    for (const CategoryIndex follower : category_indices(table)) {
      row.push_back(static_cast<double>(gap_between(table, leader, follower).count()));
    }
  }
  return preset;
}

SeparationPreset faa_preset() {
  return {"faa-classic",
          WakeScheme::faa,
          {"heavy", "large", "small"},
          {{96, 157, 196}, {60, 69, 131}, {60, 69, 82}},
          std::nullopt};
}

// In the schemes of distances, 0 stands for the radar minimum.

SeparationPreset icao_preset() {
  return {"icao",
          WakeScheme::icao,
          {"light", "medium", "heavy", "super"},
          {},
          FinalApproach{.wake_minima = {{0, 0, 0, 0}, {5, 0, 0, 0}, {6, 5, 4, 0}, {8, 7, 6, 0}},
                        .speeds = {100, 135, 142, 138},
                        .occupancy = {50s, 58s, 66s, 94s}}};
}

SeparationPreset recat_eu_preset() {
  return {"recat-eu",
          WakeScheme::recat_eu,
          {"A", "B", "C", "D", "E", "F"},
          {},
          FinalApproach{.wake_minima = {{3, 4, 5, 5, 6, 8},
                                        {0, 3, 4, 4, 5, 7},
                                        {0, 0, 3, 3, 4, 6},
                                        {0, 0, 0, 0, 0, 5},
                                        {0, 0, 0, 0, 0, 4},
                                        {0, 0, 0, 0, 0, 3}},
                        .speeds = {138, 142, 142, 135, 135, 100},
                        .occupancy = {94s, 66s, 66s, 58s, 58s, 50s}}};
}

/// From the FAA's order 7110.65, table 5-5-2. Speeds and occupancy are those of like aircraft under the other
/// schemes, but the speed of H, which they do not have, is the median of its types in the FAA's data.
SeparationPreset faa_cwt_preset() {
  return {"faa-cwt",
          WakeScheme::faa_cwt,
          {"A", "B", "C", "D", "E", "F", "G", "H", "I"},
          {},
          FinalApproach{.wake_minima = {{0, 5, 6, 6, 7, 7, 7, 8, 8},
                                        {0, 3, 4, 4, 5, 5, 5, 5, 6},
                                        {0, 0, 0, 0, 3.5, 3.5, 3.5, 5, 6},
                                        {0, 3, 4, 4, 5, 5, 5, 6, 6},
                                        {0, 0, 0, 0, 0, 0, 0, 0, 4},
                                        {0, 0, 0, 0, 0, 0, 0, 0, 4},
                                        {0, 0, 0, 0, 0, 0, 0, 0, 0},
                                        {0, 0, 0, 0, 0, 0, 0, 0, 0},
                                        {0, 0, 0, 0, 0, 0, 0, 0, 0}},
                        .speeds = {138, 142, 142, 142, 135, 135, 135, 119, 100},
                        .occupancy = {94s, 66s, 66s, 66s, 58s, 58s, 58s, 50s, 50s}}};
}

struct WakeRule {
  std::string_view leader, follower;
  Seconds gap;
};

/// Adds the wake spacing between take-offs. A rule for a category that the preset lacks is passed over.
SeparationPreset with_takeoff_wake(SeparationPreset preset, const std::vector<WakeRule>& rules) {
  const std::vector<std::string>& names = preset.categories;
  preset.takeoff_wake.assign(names.size(), ByCategory<Seconds>(names.size()));
  const auto index_of = [&](std::string_view name) {
    return CategoryIndex{static_cast<std::size_t>(std::ranges::find(names, name) - names.begin())};
  };
  for (const auto& [leader, follower, gap] : rules) {
    if (std::max(index_of(leader), index_of(follower)) < preset.takeoff_wake.limit())
      preset.takeoff_wake[index_of(leader)][index_of(follower)] = gap;
  }
  return preset;
}

std::vector<WakeRule> icao_takeoff_wake() {
  return {{"super", "heavy", 120s},  {"super", "medium", 180s}, {"super", "light", 180s},
          {"heavy", "medium", 120s}, {"heavy", "light", 120s},  {"medium", "light", 120s}};
}

/// From the FAA's Aeronautical Information Manual, 7-4-9. Its rules for a super aircraft and for a Boeing 757
/// need categories that this scheme lacks.
std::vector<WakeRule> faa_takeoff_wake() {
  return {{"heavy", "heavy", 120s}, {"heavy", "large", 120s}, {"heavy", "small", 120s}};
}

std::vector<WakeRule> recat_eu_takeoff_wake() {
  return {{"A", "B", 100s}, {"A", "C", 120s}, {"A", "D", 140s}, {"A", "E", 160s}, {"A", "F", 180s},
          {"B", "D", 100s}, {"B", "E", 120s}, {"B", "F", 140s}, {"C", "D", 80s},  {"C", "E", 100s},
          {"C", "F", 120s}, {"D", "F", 120s}, {"E", "F", 100s}, {"F", "F", 80s}};
}

/// From the same order, 3-9-6.
std::vector<WakeRule> faa_cwt_takeoff_wake() {
  std::vector<WakeRule> rules;
  for (const auto& [leader, followers, gap] : std::initializer_list<WakeRule>{{"A", "BCDEFGHI", 180s},
                                                                              {"B", "BCDEFGHI", 120s},
                                                                              {"C", "EFGHI", 120s},
                                                                              {"D", "BCDEFGHI", 120s},
                                                                              {"E", "I", 120s}}) {
    for (std::size_t index = 0; index < followers.size(); ++index)
      rules.push_back({leader, followers.substr(index, 1), gap});
  }
  return rules;
}

}  // namespace

const std::vector<SeparationPreset>& separation_presets() {
  static const std::vector<SeparationPreset> presets{
      with_takeoff_wake(kulida_preset(), icao_takeoff_wake()),
      with_takeoff_wake(faa_preset(), faa_takeoff_wake()),
      with_takeoff_wake(icao_preset(), icao_takeoff_wake()),
      with_takeoff_wake(recat_eu_preset(), recat_eu_takeoff_wake()),
      with_takeoff_wake(faa_cwt_preset(), faa_cwt_takeoff_wake())};
  return presets;
}

Separation separation_of(const SeparationPreset& preset) {
  ByCategory<std::vector<Seconds>> rows(preset.categories.size());
  for (const CategoryIndex leader : rows.indices()) {
    for (const CategoryIndex follower : rows.indices()) {
      const Seconds apart = preset.approach
                                ? preset.approach->gap(leader, follower)
                                : Seconds{static_cast<Seconds::rep>(preset.seconds[leader][follower])};
      rows[leader].push_back(apart + preset.buffer);
    }
  }
  return {preset.categories, rows};
}

}  // namespace arrivalsim
