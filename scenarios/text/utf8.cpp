#include "scenarios/text/utf8.hpp"

#include <array>
#include <cstdint>

namespace arrivalsim {

std::size_t valid_utf8_length(std::string_view bytes) {
  constexpr std::array<std::uint32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  std::size_t at = 0;
  while (at < bytes.size()) {
    const std::uint32_t first = static_cast<unsigned char>(bytes[at]);
    if (first < 0x80) {
      ++at;
      continue;
    }
    const std::size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC0 || first > 0xF4 || at + length > bytes.size()) return at;
    std::uint32_t code = first & (0x7FU >> length);
    for (const char next : bytes.substr(at + 1, length - 1)) {
      if ((static_cast<unsigned char>(next) & 0xC0U) != 0x80) return at;
      code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
    }
    if (code < least_code[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return at;
    at += length;
  }
  return at;
}

}  // namespace arrivalsim
