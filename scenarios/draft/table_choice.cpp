#include "scenarios/draft/table_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "scenarios/text/spelling.hpp"
#include "scenarios/text/weekdays.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// In JSON, a list also shows the times of the objects around it, and of the first items of those inside it.
auto rank_of_table(const TableSide* side) {
  const TableSample& sample = side->sample;
  const std::string& time = side->time->column->name;
  const bool is_json = sample.table->first_line == 0;
  const bool borrows = side->count != nullptr ? side->count->name.find(".0.") != std::string::npos ||
                                                    side->count->name.starts_with("parent.")
                                              : time.starts_with("parent.");
  return std::tuple(!sample.table->is_hidden, !(is_json && borrows), sample.row_count,
                    !(is_json && time.find(".0.") != std::string::npos));
}

/// The name without what tells one day's table from another's: numbers and weekdays. Nothing if it has
/// neither.
std::optional<std::string> series_of(const FileTable& table) {
  if (read_weekdays(table.name) || read_time_text(table.name).date) return "";
  std::string stem = folded(table.name);
  const bool is_numbered = std::erase_if(stem, is_digit) > 0;
  return is_numbered && stem != "sheet" ? std::optional(stem) : std::nullopt;
}

[[noreturn]] void refuse_without_times(const std::deque<TableSample>& samples, const std::string& file_name) {
  if (samples.empty())
    throw InputError(
        {file_name},
        "no header was found; the file needs a line that names the columns, then a row for each flight");
  const TableSample& longest = *std::ranges::max_element(samples, {}, &TableSample::row_count);
  if (longest.row_count == 0)
    throw InputError({file_name}, "no flights under the header " + quoted_list(longest.names, 30));
  const std::string& advice = longest.table->advice;
  throw InputError({file_name},
                   fmt::format("no column holds times of day, such as 16:25 or 2017-07-18 16:25, under a "
                               "name of its own; the columns are {}{}",
                               quoted_list(longest.names, 30), advice.empty() ? "" : ". " + advice));
}

}  // namespace

TableChoice::TableChoice(const TableFile& file, const std::string& file_name, bool was_named) {
  std::vector<TableSide*> timed;
  for (const FileTable& table : file.tables) {
    std::optional<TableSample> sample = sample_table(table, file_name);
    if (!sample) continue;
    samples_.push_back(*std::move(sample));
    for (const Operation operation : both_operations) {
      if (sides_.emplace_back(samples_.back(), operation).time != nullptr) timed.push_back(&sides_.back());
    }
  }
  if (timed.empty()) refuse_without_times(samples_, file_name);

  std::ranges::stable_sort(timed, std::greater{}, rank_of_table);
  const auto is_named_for_one = [](const TableSide* side) {
    return NameTopics(side->sample.table->name).side().has_value();
  };
  for (const Operation operation : both_operations) {
    const auto found = std::ranges::find_if(timed, [&](const TableSide* side) {
      return side->operation() == operation && (&side->sample == &timed.front()->sample ||
                                                (is_named_for_one(side) && is_named_for_one(timed.front())));
    });
    if (found != timed.end()) chosen_.push_back(*found);
  }

  for (TableSide* side : chosen_) {
    const FileTable& own = *side->sample.table;
    std::vector<std::string>& sheets = side->draft.options.sheets;
    std::vector<const FileTable*> others;
    for (const TableSample& sample : samples_) {
      const FileTable& table = *sample.table;
      const auto is_its_side = [&](const TableSide* one) { return &one->sample == &sample; };
      if (table.name.empty() || std::ranges::none_of(timed, is_its_side)) continue;
      const bool is_in_series = series_of(own) && series_of(table) == series_of(own) && !table.is_hidden &&
                                std::ranges::is_permutation(sample.names, side->sample.names);
      if (&table == &own || is_in_series) {
        if (was_named || file.tables.size() > 1) sheets.push_back(table.name);
      } else if (std::ranges::none_of(chosen_, is_its_side)) {
        others.push_back(&table);
      }
    }
    if (sheets.size() > 1)
      side->draft.reasons["sheet"].emplace_back(
          "These have the same columns. Each that has no dates is a day.");
    if (!others.empty())
      side->draft.notes.push_back(fmt::format("Other {}s with times, which are not read: {}.",
                                              file.table_noun(), table_names(others)));
  }
}

}  // namespace arrivalsim
