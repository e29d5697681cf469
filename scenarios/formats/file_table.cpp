#include "scenarios/formats/file_table.hpp"

#include <algorithm>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

void append_cell(std::string& text, std::string_view cell) {
  const auto is_control = [](char letter) { return static_cast<unsigned char>(letter) < ' '; };
  const auto is_plain = [&](char letter) { return letter != ',' && letter != '"' && !is_control(letter); };
  if (std::ranges::all_of(cell, is_plain)) {
    text += cell;
    return;
  }
  text += '"';
  for (const char letter : cell) {
    if (letter == '"') text += '"';
    text += is_control(letter) ? ' ' : letter;
  }
  text += '"';
}

void check_table_size(std::size_t bytes, const std::string& file_name) {
  if (bytes > max_table_bytes)
    throw InputError({file_name},
                     "its cells come to more than the limit of 256 MB; keep fewer rows or columns");
}

}  // namespace arrivalsim
