#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analysis/statistics/flown_day.hpp"
#include "analysis/statistics/json.hpp"

// Delay by airline and by aircraft type. The traffic names these groups, and the model knows nothing of them.

namespace arrivalsim {

/// Something for each way of grouping flights: by airline, and then by type.
template <class Value>
using ByGrouping = std::array<Value, 2>;

/// A flight's places in the lists of its operation's `FlightGroups`.
using GroupNumbers = ByGrouping<std::uint16_t>;

/// The airlines and aircraft types in one operation's traffic.
class FlightGroups {
 public:
  FlightGroups(const Scenario& scenario, Operation operation);

  /// By `Flight::first_come_place`. It is empty if the traffic names neither.
  [[nodiscard]] std::vector<GroupNumbers> numbers_on(const Scenario& scenario, const Day& day) const;

  /// Empty where the traffic names none. Otherwise the first is "", for the flights that are in no other.
  [[nodiscard]] const std::vector<std::string>& names(std::size_t grouping) const {
    return lists_[grouping].names;
  }

  /// The wake category of each type in `names`.
  [[nodiscard]] const std::map<std::string, CategoryIndex>& categories() const { return categories_; }

 private:
  struct List {
    /// From how many flights have each spelling.
    void fill(const std::map<std::string, std::size_t, std::less<>>& spellings);
    [[nodiscard]] std::uint16_t number_of(std::string_view spelling) const;

    std::vector<std::string> names;
    std::map<std::string, std::uint16_t, std::less<>> numbers;
  };

  Operation operation_;
  bool has_airline_column_ = false;
  ByGrouping<List> lists_;
  std::map<std::string, CategoryIndex> categories_;
};

[[nodiscard]] ByOperation<FlightGroups> flight_groups(const Scenario& scenario);

/// One policy's totals for each group of one operation, over many days. As with `Tallies`, days that an
/// earlier release stored lack them, and so does whatever those are added to.
class GroupTotals {
 public:
  /// Lacking them.
  GroupTotals() = default;
  /// With no days.
  explicit GroupTotals(const FlightGroups& groups);

  /// From an object to which `store_in` has added in any release.
  [[nodiscard]] static GroupTotals from_json(const Json& json);
  void store_in(Json& json) const;

  void add_day(const FlightGroups& groups, std::span<const GroupNumbers> numbers,
               std::span<const FlightRecord> flights);
  void add(const GroupTotals& other);

  /// Sets `by_airline` and `by_type` in an operation's `figures`, where the traffic names those.
  void summarise_in(Json& figures, const FlightGroups& groups, const Separation& separation) const;

 private:
  struct Totals {
    std::int64_t flights = 0, served = 0, delay = 0;

    void add(const Totals& other);
  };

  ByGrouping<std::optional<std::map<std::string, Totals>>> totals_;
};

}  // namespace arrivalsim
