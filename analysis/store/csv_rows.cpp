#include "analysis/store/csv_rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/store/migrations.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// The first `mark` that is outside quotes. A policy's name may hold a comma or a line feed.
std::size_t find_unquoted(std::string_view text, char mark) {
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') quoted = !quoted;
    if (text[at] == mark && !quoted) return at;
  }
  return std::string_view::npos;
}

void split_cells(std::string_view row, std::vector<std::string_view>& cells) {
  cells.clear();
  for (std::size_t end = 0; end != std::string_view::npos; row.remove_prefix(end + 1)) {
    end = find_unquoted(row, ',');
    cells.push_back(row.substr(0, end));
  }
}

}  // namespace

std::string csv_text(std::string_view text) {
  std::string cell(text);
  if (!text.empty() && (std::string_view("=+-@'\x7f").find(text[0]) != std::string_view::npos ||
                        static_cast<unsigned char>(text[0]) < ' ')) {
    cell.insert(0, 1, '\'');
  }
  // Semicolons and tabs too, because spreadsheets may split there.
  if (cell.find_first_of("\",;\t\r\n") == std::string::npos) return cell;
  std::string quoted(1, '"');
  for (const char letter : cell) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

RowsByName::RowsByName(std::string file, std::string_view header, std::function<void(Cells)> consume)
    : file_(std::move(file)), consume_(std::move(consume)) {
  split_cells(header.substr(0, header.find('\n')), stored_cells_);
  columns_.assign(stored_cells_.begin(), stored_cells_.end());
  cells_.assign(columns_.size(), "");  // Not a null view, which fmt would pass to memmove.
}

void RowsByName::read(std::string_view piece) {
  pending_ += piece;
  std::string_view rest = pending_;
  for (std::size_t end = 0; (end = find_unquoted(rest, '\n')) != std::string_view::npos;
       rest.remove_prefix(end + 1))
    take_row(rest.substr(0, end));
  pending_.erase(0, pending_.size() - rest.size());
}

void RowsByName::refuse_row() const {
  throw InputError({file_, rows_read_}, "the row is not as arrivalsim wrote it");
}

void RowsByName::take_row(std::string_view row) {
  split_cells(row, stored_cells_);
  if (++rows_read_ == 1) {
    if (stored_cells_.front() != columns_.front()) refuse_row();
    for (const std::string_view name : stored_cells_) {
      const auto found = std::ranges::find(columns_, name);
      if (found == columns_.end()) refuse_as_newer(file_, "it has a column " + in_quotes(name));
      positions_.push_back(static_cast<std::size_t>(found - columns_.begin()));
    }
    return;
  }
  if (stored_cells_.size() != positions_.size()) refuse_row();
  for (std::size_t column = 0; column < positions_.size(); ++column)
    cells_[positions_[column]] = stored_cells_[column];
  consume_(cells_);
}

}  // namespace arrivalsim
