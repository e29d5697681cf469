#include "scenarios/draft/table_sample.hpp"

#include <algorithm>
#include <tuple>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"

namespace arrivalsim {
namespace {

/// How well some cells would do as a header. More is better.
struct HeaderMerit {
  bool has_several_cells = false;
  std::size_t telling_names = 0;
  std::size_t names = 0;

  [[nodiscard]] auto rank() const { return std::tuple(has_several_cells, telling_names, names); }
};

HeaderMerit merit_as_header(const std::vector<std::string>& cells) {
  // A name is short, where a title may hold any word.
  constexpr std::size_t longest_name = 60;
  if (cells.size() == 1 && cells.front().find_first_of(",;\t|") != std::string::npos) return {};
  HeaderMerit merit;
  std::size_t numbers = 0;
  for (const std::string& cell : cells) {
    if (cell.empty()) continue;
    if (plain_number(cell)) {
      ++numbers;
    } else if (read_time_text(cell).fault == nullptr) {
      return {};
    } else {
      ++merit.names;
      const bool is_label = cell.size() > longest_name || cell.find(": ") != std::string::npos;
      merit.telling_names += !is_label && NameTopics(cell).is_telling() ? 1 : 0;
    }
  }
  merit.has_several_cells = merit.names > 1;
  return numbers > merit.names ? HeaderMerit{} : merit;
}

/// Halves the sample, and the share of later rows that join it, whenever it is full.
void draw_rows(TableSample& sample) {
  const std::size_t most = std::clamp<std::size_t>(200'000 / sample.names.size(), 20, 2'000);
  std::size_t stride = 1;
  sample.read_all([&](const CsvRow& row) {
    const std::size_t number = sample.row_count++;
    // Within each stride the row that is drawn moves about, so rows that take turns are all seen.
    if (number % stride != (number / stride * 2'654'435'761U >> 16U) % stride) return;
    sample.drawn.push_back(row);
    if (sample.drawn.size() < most) return;
    for (std::size_t pair = 0; pair < most / 2; ++pair)
      std::swap(sample.drawn[pair], sample.drawn[2 * pair + (pair * 2'654'435'761U >> 16U) % 2]);
    sample.drawn.resize(most / 2);
    stride *= 2;
  });
}

}  // namespace

std::optional<TableSample> sample_table(const FileTable& table, const std::string& file_name) {
  TableSample sample;
  HeaderMerit best;
  offer_headers({&table, 1}, file_name, [&](TimetableHeader line) {
    const auto is_clock = [](const std::string& cell) { return read_time_text(cell).clock.has_value(); };
    // A flight's own words, such as "Arrival" and "Scheduled", may be more telling than its header's.
    if (best.telling_names > 1 && line.delimiter == sample.delimiter && line.names.size() >= best.names &&
        line.row.filled() > 1 && std::ranges::any_of(line.names, is_clock))
      return true;
    const HeaderMerit merit = line.names.size() <= max_columns ? merit_as_header(line.names) : HeaderMerit{};
    if (best.rank() < merit.rank()) std::tie(best, sample) = std::tuple(merit, TableSample{std::move(line)});
    return false;
  });
  if (best.names == 0) return std::nullopt;
  draw_rows(sample);
  return sample;
}

}  // namespace arrivalsim
