#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "scheduler/problem/operation.hpp"

// What the words in files of flights usually mean. The lists are model-labelled. They serve warnings and the
// guesses of `init`; the reader goes by them only to find a date that is split over columns.

namespace arrivalsim {

/// Something that a word in a column's name speaks of.
enum class Topic : std::uint8_t {
  arrival,
  departure,
  scheduled,
  estimated,
  actual,
  /// The moment of landing or take-off, and that of reaching or leaving the gate.
  touchdown,
  gate,
  /// Where an arrival came within some ring.
  entry,
  time,
  hour,
  local,
  date,
  year,
  month,
  day,
  weekday,
  first,
  last,
  /// Not a time of the flight, though it may look like one: a duration, a delay, or when a record was made.
  other_measure,
  flight,
  callsign,
  number,
  id,
  aircraft,
  category,
  airport,
  /// About an airport, but not the airport itself, as its state or its time zone.
  region,
  direction,
  status,
  cancelled,
  diverted,
  codeshare,
  count,
  bearing,
  runway,
};

/// The topics of a column's name, such as `CRS_ARR_TIME`, `estArrivalAirport` or `计划到达时间`.
class NameTopics {
 public:
  explicit NameTopics(std::string_view name);

  [[nodiscard]] bool has(Topic topic) const { return (topics_ & bit(topic)) != 0; }
  template <class... Topics>
  [[nodiscard]] bool has_any(Topics... topics) const {
    return (has(topics) || ...);
  }
  /// Whether every word is known, and speaks of nothing but these.
  template <class... Topics>
  [[nodiscard]] bool has_only(Topics... topics) const {
    return !has_unknown_word_ && topics_ != 0 && (topics_ & ~(bit(topics) | ...)) == 0;
  }

  /// For what the cells show and the name does not.
  void add(Topic topic) { topics_ |= bit(topic); }

  /// Whether it speaks of any.
  [[nodiscard]] bool is_telling() const { return topics_ != 0; }

  /// The end of a flight that it speaks of, if it speaks of just one.
  [[nodiscard]] std::optional<Operation> side() const;

 private:
  static constexpr std::uint64_t bit(Topic topic) { return std::uint64_t{1} << static_cast<unsigned>(topic); }

  std::uint64_t topics_ = 0;
  bool has_unknown_word_ = false;
};

/// For a cell such as "Arrival", "D" or "inbound", or for true and false under a `name` such as "isArrival".
[[nodiscard]] std::optional<Operation> operation_in(std::string_view cell, const NameTopics* name = nullptr);

/// Whether a status such as "Cancelled" or "Diverted to Cork" says that the flight did not come.
[[nodiscard]] bool says_it_did_not_fly(std::string_view cell);

/// For a cell such as 1, 0.00, "Y" or "false".
[[nodiscard]] std::optional<bool> truth_in(std::string_view cell);

/// Whether the cell is empty, or has what spreadsheets, R and pandas write for a value that is missing.
[[nodiscard]] bool is_missing(std::string_view cell);

}  // namespace arrivalsim
