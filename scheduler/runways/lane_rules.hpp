#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "scheduler/runways/airport_problem.hpp"

namespace arrivalsim {

/// The order of routes and `max_shift`, for a search that chooses runways as it goes.
///
/// Both count within a lane. So whether a flight has passed another is known only once that one has its
/// runway too. A *record* is therefore the flights that have gone ahead of one that still waits, each with
/// its lane and its shift so far. Records are numbered, and the empty one is 0.
class LaneRules {
 public:
  /// `problem` must outlive it.
  explicit LaneRules(const AirportProblem& problem) : problem_(problem) { forget_records(); }

  void forget_records();

  /// The record once `flight` has gone by that `option`, and all before `first_waiting` have gone. There is
  /// none if that breaks a rule.
  [[nodiscard]] std::optional<std::uint32_t> after(std::uint32_t record, std::size_t flight,
                                                   const RunwayOption& option, std::size_t first_waiting);

  /// For every flight once, in the order of each group.
  [[nodiscard]] bool allow(std::span<const AirportMovement> movements);

  /// Roughly, in bytes.
  [[nodiscard]] std::size_t memory() const { return memory_; }

 private:
  struct Passer {
    std::size_t flight = 0;
    LaneIndex lane{};
    std::optional<std::uint32_t> route;
    std::int64_t shift = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the generated 0 for a pointer.
    auto operator<=>(const Passer&) const = default;
  };
  using Record = std::vector<Passer>;

  [[nodiscard]] Passer as_passer(std::size_t flight, const RunwayOption& option) const;
  [[nodiscard]] bool has_a_lane_left(const Record& record, std::size_t first_waiting) const;

  const AirportProblem& problem_;
  std::map<Record, std::uint32_t> numbers_;
  std::vector<const Record*> records_;
  std::size_t memory_ = 0;
};

}  // namespace arrivalsim
