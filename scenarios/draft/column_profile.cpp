#include "scenarios/draft/column_profile.hpp"

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

ColumnProfiles profile_columns(const TableSample& sample, std::span<const CsvRow* const> rows) {
  // YAML takes no longer key on one line.
  constexpr std::size_t longest_name = 200;
  std::map<std::string, std::size_t> namesakes;
  for (const std::string& name : sample.names) ++namesakes[folded(name)];
  ColumnProfiles columns;
  for (std::size_t index = 0; index < sample.names.size(); ++index) {
    const std::string& name = sample.names[index];
    if (name.empty() || name.size() > longest_name || namesakes[folded(name)] > 1) continue;
    ColumnProfile column{index, name, NameTopics(name)};
    for (const CsvRow* row : rows) {
      if (is_missing(row->cell(index))) continue;
      ++column.values[row->cell(index)];
      ++column.cells;
    }
    if (column.cells == 0) continue;
    column.filled = static_cast<double>(column.cells) / static_cast<double>(rows.size());
    columns.push_back(std::move(column));
  }
  return columns;
}

}  // namespace arrivalsim
