#include "scenarios/yaml/yaml_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

bool is_simple_word(std::string_view text) {
  constexpr auto reserved =
      std::to_array<std::string_view>({"null", "true", "false", "yes", "no", "on", "off", "y", "n"});
  const auto is_simple = [](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '-' || c == '_';
  };
  return !text.empty() && is_letter(text.front()) && std::ranges::all_of(text, is_simple) &&
         std::ranges::count(reserved, folded(text)) == 0;
}

/// Removes the first character's bytes from `text`, and gives its code point.
unsigned take_character(std::string_view& text) {
  const unsigned first = static_cast<unsigned char>(text.front());
  const std::size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
  unsigned code = length == 1 ? first : first & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1))
    code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
  text.remove_prefix(std::min(length, text.size()));
  return code;
}

/// With escapes for what YAML forbids or takes for a line break, and a backslash before any of `marks`.
std::string with_escapes(std::string_view text, std::string_view marks) {
  std::string escaped;
  while (!text.empty()) {
    const std::string_view before = text;
    const unsigned code = take_character(text);
    if (code < 0x20 || (code >= 0x7F && code <= 0x9F)) {
      escaped += fmt::format("\\x{:02X}", code);
    } else if (code == 0x2028 || code == 0x2029 || code == 0xFEFF || code == 0xFFFE || code == 0xFFFF) {
      escaped += fmt::format("\\u{:04X}", code);
    } else {
      if (marks.find(before.front()) != std::string_view::npos) escaped += '\\';
      escaped += before.substr(0, before.size() - text.size());
    }
  }
  return escaped;
}

}  // namespace

std::string yaml_text(std::string_view text) {
  return is_simple_word(text) ? std::string(text) : '"' + with_escapes(text, "\"\\") + '"';
}

std::string yaml_comment(std::string_view text, std::string_view indent) {
  constexpr std::size_t width = 100;
  const std::string escaped = with_escapes(text, "");
  std::string lines;
  for (std::string_view rest = escaped; !rest.empty();) {
    std::size_t end = rest.size() <= width ? rest.size() : rest.rfind(' ', width);
    if (end == 0 || end == std::string_view::npos) end = std::min(rest.find(' ', 1), rest.size());
    lines += fmt::format("{}# {}\n", indent, rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return lines;
}

std::string yaml_number(double number) {
  std::string digits = fmt::format("{}", number);
  // YAML 1.1 takes 1e-05 for text, and 1.0e-05 for a number.
  const std::size_t exponent = digits.find('e');
  if (exponent != std::string::npos && digits.find('.') == std::string::npos) digits.insert(exponent, ".0");
  return digits;
}

std::string yaml_list(const std::vector<std::string>& items, Layout layout) {
  return layout == Layout::block && !items.empty() ? fmt::format("\n- {}", fmt::join(items, "\n- "))
                                                   : fmt::format("[{}]", fmt::join(items, ", "));
}

std::string yaml_map(const YamlPairs& pairs, Layout layout) {
  std::vector<std::string> entries;
  for (const auto& [key, value] : pairs) {
    std::string& entry = entries.emplace_back(yaml_text(key) + (value.starts_with('\n') ? ":" : ": "));
    for (const char character : value) {
      entry += character;
      if (character == '\n') entry += "  ";
    }
  }
  return layout == Layout::block && !entries.empty() ? fmt::format("\n{}", fmt::join(entries, "\n"))
                                                     : fmt::format("{{{}}}", fmt::join(entries, ", "));
}

}  // namespace arrivalsim
