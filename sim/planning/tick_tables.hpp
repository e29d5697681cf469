#pragma once

#include <map>

#include "sim/model/group_rules.hpp"

namespace arrivalsim {

/// Finds the table with which a tick plans one group, on a day whose spacing varies. It keeps those that it
/// has made, since the next ticks, policies and days meet the same again.
class TickTables {
 public:
  explicit TickTables(const GroupRules& rules) : rules_(rules) {}

  /// `day` must outlive the day. No table that was given before may be in use.
  void begin_day(const DaySpacing& day);

  [[nodiscard]] const DaySpacing& day() const { return *day_; }

  /// For the arguments of `DaySpacing::at`. It lasts until the next day begins.
  [[nodiscard]] const SpacedTable& table_at(Seconds now, Seconds time, std::size_t waiting);

 private:
  const GroupRules& rules_;
  const DaySpacing* day_ = nullptr;
  std::map<GroupSpacing, SpacedTable> made_;
  std::size_t cells_kept_ = 0;
  const SpacedTable* last_ = nullptr;
  /// Working memory.
  GroupSpacing spacing_;
};

}  // namespace arrivalsim
