#include "analysis/statistics/flight_groups.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

using Spellings = std::map<std::string, std::size_t, std::less<>>;

constexpr std::size_t by_airline = 0, by_type = 1;
constexpr ByGrouping<const char*> grouping_names{"airline", "type"};
/// Only the busiest keep their names, so that a wrong column cannot swell the results.
constexpr std::size_t most_groups = 1000;

void count_spelling(Spellings& spellings, std::string_view name) {
  auto known = spellings.find(name);
  if (known == spellings.end()) known = spellings.emplace(name, 0).first;
  ++known->second;
}

/// The airline's designator in a flight number or callsign, as BA in "BA 123" or DLH in "DLH4AB", if it has
/// one.
std::string_view designator_in(std::string_view id) {
  if (id.size() < 3) return {};
  const bool is_icao = std::ranges::all_of(id.substr(0, 3), is_letter);
  const auto is_plain = [](char letter) { return is_letter(letter) || is_digit(letter); };
  const std::string_view designator = id.substr(0, is_icao ? 3 : 2);
  std::string_view number = id.substr(designator.size());
  if (number.starts_with(' ')) number.remove_prefix(1);
  const bool is_us_registration = id[0] == 'N' && is_digit(id[1]);
  const bool fits = !is_us_registration && !is_digits(designator) &&
                    std::ranges::all_of(designator, is_plain) && !number.empty() && number.size() <= 5 &&
                    is_digit(number.front()) && std::ranges::all_of(number, is_plain);
  return fits ? designator : std::string_view();
}

std::string_view airline_of(const TimetableFlight& flight, bool has_column) {
  if (has_column) return flight.airline;
  return flight.is_named ? designator_in(flight.id) : std::string_view();
}

/// Serial numbers such as F101 or ARR17 look like flight numbers too. Real ones have several designators that
/// are all letters, and on over a fifth of the flights.
bool are_real_designators(const Spellings& designators) {
  std::size_t flights = 0;
  std::size_t lettered_flights = 0;
  std::size_t lettered = 0;
  for (const auto& [designator, count] : designators) {
    flights += count;
    if (designator.empty() || !std::ranges::all_of(designator, is_letter)) continue;
    ++lettered;
    lettered_flights += count;
  }
  return lettered >= 2 && 5 * lettered_flights > flights;
}

}  // namespace

// Spellings that differ only in letter case are one group.
void FlightGroups::List::fill(const Spellings& spellings) {
  std::map<std::string, std::pair<std::size_t, std::string>> groups;
  for (const auto& [spelling, flights] : spellings) {
    if (!spelling.empty()) groups.try_emplace(folded(spelling), 0, spelling).first->second.first += flights;
  }
  if (groups.empty()) return;
  std::vector<std::pair<std::size_t, std::string>> busiest;
  busiest.reserve(groups.size());
  for (const auto& [key, group] : groups) busiest.push_back(group);
  std::ranges::stable_sort(busiest, std::greater{}, &std::pair<std::size_t, std::string>::first);
  busiest.resize(std::min(busiest.size(), most_groups));
  std::map<std::string, std::uint16_t> by_folded_name;
  names = {""};
  for (const auto& [flights, name] : busiest) {
    by_folded_name[folded(name)] = static_cast<std::uint16_t>(names.size());
    names.push_back(name);
  }
  for (const auto& [spelling, flights] : spellings) numbers[spelling] = by_folded_name[folded(spelling)];
}

std::uint16_t FlightGroups::List::number_of(std::string_view spelling) const {
  const auto found = numbers.find(spelling);
  return found == numbers.end() ? 0 : found->second;
}

FlightGroups::FlightGroups(const Scenario& scenario, Operation operation) : operation_(operation) {
  const Traffic* const traffic = scenario.traffic_of(operation);
  if (traffic == nullptr) return;
  Spellings named, designators, types;
  const auto add_type = [&](const std::string& name, CategoryIndex category) {
    count_spelling(types, name);
    categories_.try_emplace(name, category);
  };
  const auto add_mix = [&](const Mix& mix) {
    for (const TypeShare& type : mix.types) add_type(type.name, type.category);
  };
  if (traffic->drawn_mix) add_mix(*traffic->drawn_mix);
  if (const auto* generated = std::get_if<GeneratedTraffic>(&traffic->source)) {
    for (const Period& period : generated->periods) add_mix(generated->mix_of(period));
  } else {
    for (const TimetableDay& day : std::get<Timetable>(traffic->source)) {
      for (const TimetableFlight& flight : day.flights) {
        count_spelling(named, airline_of(flight, true));
        count_spelling(designators, airline_of(flight, false));
        if (!traffic->drawn_mix) add_type(flight.type, flight.category);
      }
    }
  }
  lists_[by_airline].fill(named);
  has_airline_column_ = !names(by_airline).empty();
  if (!has_airline_column_ && are_real_designators(designators)) lists_[by_airline].fill(designators);
  lists_[by_type].fill(types);
}

std::vector<GroupNumbers> FlightGroups::numbers_on(const Scenario& scenario, const Day& day) const {
  std::vector<GroupNumbers> numbers;
  if (names(by_airline).empty() && names(by_type).empty()) return numbers;
  for (const FlightIndex index : day.flights.indices()) {
    if (day.flights[index].kind.operation != operation_) continue;
    const TimetableFlight* const listed = listed_flight(scenario, day, index);
    numbers.push_back(
        {lists_[by_airline].number_of(listed != nullptr ? airline_of(*listed, has_airline_column_) : ""),
         lists_[by_type].number_of(flight_type(scenario, day, index))});
  }
  return numbers;
}

ByOperation<FlightGroups> flight_groups(const Scenario& scenario) {
  return {{{{scenario, Operation::arrival}, {scenario, Operation::departure}}}};
}

void GroupTotals::Totals::add(const Totals& other) {
  flights += other.flights;
  served += other.served;
  delay += other.delay;
}

GroupTotals::GroupTotals(const FlightGroups& groups) {
  for (const std::size_t grouping : {by_airline, by_type}) {
    if (!groups.names(grouping).empty()) totals_[grouping].emplace();
  }
}

GroupTotals GroupTotals::from_json(const Json& json) {
  GroupTotals stored;
  for (const std::size_t grouping : {by_airline, by_type}) {
    const auto list = json.find(grouping_names[grouping] + std::string("_totals"));
    if (list == json.end()) continue;
    auto& totals = stored.totals_[grouping].emplace();
    for (const Json& group : *list) totals[group.at(0)] = {group.at(1), group.at(2), group.at(3)};
  }
  return stored;
}

void GroupTotals::store_in(Json& json) const {
  for (const std::size_t grouping : {by_airline, by_type}) {
    const auto& groups = totals_[grouping];
    if (!groups) continue;
    Json& list = json[grouping_names[grouping] + std::string("_totals")] = Json::array();
    for (const auto& [name, totals] : *groups)
      list.push_back({name, totals.flights, totals.served, totals.delay});
  }
}

void GroupTotals::add_day(const FlightGroups& groups, std::span<const GroupNumbers> numbers,
                          std::span<const FlightRecord> flights) {
  for (const std::size_t grouping : {by_airline, by_type}) {
    auto& totals = totals_[grouping];
    if (!totals) continue;
    std::vector<Totals> today(groups.names(grouping).size());
    for (std::size_t place = 0; place < flights.size(); ++place) {
      const FlightRecord& flight = flights[place];
      today[numbers[place][grouping]].add(flight.landed ? Totals{1, 1, flight.delay()} : Totals{1, 0, 0});
    }
    for (std::size_t group = 0; group < today.size(); ++group) {
      if (today[group].flights > 0) (*totals)[groups.names(grouping)[group]].add(today[group]);
    }
  }
}

void GroupTotals::add(const GroupTotals& other) {
  for (const std::size_t grouping : {by_airline, by_type}) {
    auto& own = totals_[grouping];
    const auto& more = other.totals_[grouping];
    if (own && more) {
      for (const auto& [name, totals] : *more) (*own)[name].add(totals);
    } else {
      own.reset();
    }
  }
}

void GroupTotals::summarise_in(Json& figures, const FlightGroups& groups,
                               const Separation& separation) const {
  for (const std::size_t grouping : {by_airline, by_type}) {
    if (groups.names(grouping).empty()) continue;
    Json& list = figures[std::string("by_") + grouping_names[grouping]];
    const auto& known = totals_[grouping];
    if (!known) continue;
    list = Json::array();
    for (const auto& [name, totals] : *known) {
      Json& entry = list.emplace_back(Json{{grouping_names[grouping], name.empty() ? Json() : Json(name)}});
      if (grouping == by_type) {
        const auto category = groups.categories().find(name);
        const bool has_one = !name.empty() && category != groups.categories().end();
        entry["category"] = has_one ? Json(category_name(separation, category->second)) : Json();
      }
      entry.update({{"flights", totals.flights},
                    {"lost", totals.flights - totals.served},
                    {"mean_delay", quotient_json(totals.delay, totals.served)}});
    }
  }
}

}  // namespace arrivalsim
