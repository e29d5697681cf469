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

  [[nodiscard]] bool beats(const HeaderMerit& other) const {
    return std::tie(has_several_cells, telling_names, names) >
           std::tie(other.has_several_cells, other.telling_names, other.names);
  }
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
    sample.rows.push_back(row);
    if (sample.rows.size() < most) return;
    for (std::size_t pair = 0; pair < most / 2; ++pair)
      std::swap(sample.rows[pair], sample.rows[2 * pair + (pair * 2'654'435'761U >> 16U) % 2]);
    sample.rows.resize(most / 2);
    stride *= 2;
  });
}

}  // namespace

std::optional<TableSample> sample_table(const FileTable& table, const std::string& file_name) {
  TextLines lines = table.lines();
  const std::string delimiters = table.is_from_cells ? "," : take_delimiters(lines);
  const std::size_t most_lines = table.first_line == 0 ? 1 : max_title_lines;
  TableSample sample{&table, file_name};
  HeaderMerit best;
  TextLines from_header;
  bool has_passed_rows = false;
  for (std::size_t tried = 0, bytes = 0;
       !lines.text.empty() && tried < most_lines && bytes <= max_row_bytes && !has_passed_rows;) {
    const TextLines start = lines;
    const std::string_view line = lines.take();
    check_row_size(line, file_name, start.line);
    if (trimmed(line).empty()) continue;
    ++tried;
    bytes += line.size();
    for (const char delimiter : delimiters) {
      const std::vector<std::string> cells =
          first_row(start.text.substr(0, line.size() + header_overhang), delimiter);
      const HeaderMerit merit = cells.size() <= max_columns ? merit_as_header(cells) : HeaderMerit{};
      // A flight's own words, such as "Arrival" and "Scheduled", may be more telling than its header's.
      has_passed_rows |=
          best.telling_names > 1 && delimiter == sample.delimiter && cells.size() >= best.names &&
          std::ranges::count_if(cells, [](const std::string& cell) { return !cell.empty(); }) > 1 &&
          std::ranges::any_of(cells,
                              [](const std::string& cell) { return read_time_text(cell).clock.has_value(); });
      if (merit.beats(best) && !has_passed_rows)
        std::tie(best, from_header, sample.delimiter) = std::tuple(merit, start, delimiter);
    }
  }
  if (best.names == 0) return std::nullopt;

  CsvReader reader{from_header, sample.delimiter, file_name};
  CsvRow header;
  reader.next(header);
  sample.title = std::string_view(table.text).substr(0, table.text.size() - from_header.text.size());
  sample.names = std::move(header.cells);
  sample.body = reader.rest();
  draw_rows(sample);
  return sample;
}

}  // namespace arrivalsim
