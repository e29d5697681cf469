#include "sim/planning/tick_tables.hpp"

namespace arrivalsim {
namespace {

/// About 8 MB of tables, each of which counts as its cells and as some more for its names.
constexpr std::size_t most_cells_kept = 1'000'000;
constexpr std::size_t cells_of_a_name = 8;

}  // namespace

void TickTables::begin_day(const DaySpacing& day) {
  day_ = &day;
  last_ = nullptr;
  if (cells_kept_ <= most_cells_kept) return;
  made_.clear();
  cells_kept_ = 0;
}

const SpacedTable& TickTables::table_at(Seconds now, Seconds time, std::size_t waiting) {
  rules_.find_spacing(*day_, now, time, waiting, spacing_);
  if (last_ != nullptr && last_->spacing == spacing_) return *last_;
  const auto [entry, is_new] = made_.try_emplace(spacing_);
  SpacedTable& table = entry->second;
  if (is_new) {
    table = {spacing_, rules_.table_under(spacing_)};
    cells_kept_ += table.separation.size() * (table.separation.size() + cells_of_a_name);
  }
  last_ = &table;
  return table;
}

}  // namespace arrivalsim
