#include "scenarios/text/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "scenarios/text/utf8.hpp"

namespace arrivalsim {
namespace {

/// No-break, thin, narrow, ideographic and zero-width spaces, and a stray byte-order mark.
constexpr std::array<std::string_view, 6> wide_spaces{"\xC2\xA0",     "\xE2\x80\x89", "\xE2\x80\xAF",
                                                      "\xE3\x80\x80", "\xE2\x80\x8B", "\xEF\xBB\xBF"};

bool is_ascii_byte(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool is_ascii_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// The length in bytes of the space that starts `text`, or 0.
std::size_t leading_space(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii_byte(text.front())) return is_ascii_space(text.front()) ? 1 : 0;
  for (const auto space : wide_spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::size_t trailing_space(std::string_view text) {
  if (text.empty()) return 0;
  if (is_ascii_byte(text.back())) return is_ascii_space(text.back()) ? 1 : 0;
  for (const auto space : wide_spaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

/// Lowers the capitals of Western European, Greek and Cyrillic script, which are two bytes in UTF-8.
unsigned lowered(unsigned code) {
  if (code >= 0xC0 && code <= 0xDE && code != 0xD7) return code + 0x20;
  if (code >= 0x391 && code <= 0x3A9) return code + 0x20;
  if (code >= 0x400 && code <= 0x40F) return code + 0x50;
  if (code >= 0x410 && code <= 0x42F) return code + 0x20;
  return code;
}

/// The same bytes of Shift JIS are one of these marks to Windows, and its twin to the standard. Returns the
/// twin of the mark that starts `text`, which is as long, or an empty text.
std::string_view standard_twin(std::string_view text) {
  if (text.starts_with("\uFF5E")) return "\u301C";
  if (text.starts_with("\uFF0D")) return "\u2212";
  return text.starts_with("\u2225") ? "\u2016" : "";
}

bool is_continuation(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

/// Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), previous(b.size() + 1), row(b.size() + 1);
  std::iota(previous.begin(), previous.end(), std::size_t{0});
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
    older.swap(previous);
    previous.swap(row);
  }
  return previous.back();
}

}  // namespace

bool is_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

bool is_ascii(std::string_view text) { return std::ranges::all_of(text, is_ascii_byte); }

std::vector<std::string_view> split(std::string_view text, char mark) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    parts.push_back(text.substr(0, text.find(mark)));
    text.remove_prefix(std::min(parts.back().size() + 1, text.size()));
  }
  return parts;
}

std::string_view trimmed(std::string_view text) {
  while (const auto length = leading_space(text)) text.remove_prefix(length);
  while (const auto length = trailing_space(text)) text.remove_suffix(length);
  return text;
}

std::string folded(std::string_view text) {
  text = trimmed(text);
  // Most cells are one word of ASCII, and a timetable may have millions.
  if (std::ranges::all_of(text, [](char c) { return c > ' ' && is_ascii_byte(c); })) {
    std::string word(text);
    for (char& letter : word) letter = is_letter(letter) ? static_cast<char>(letter | 0x20) : letter;
    return word;
  }
  std::string result;
  while (!text.empty()) {
    const unsigned first = static_cast<unsigned char>(text.front());
    std::size_t length = leading_space(text);
    if (length > 0) {
      if (!result.ends_with(' ')) result += ' ';
    } else if (const std::string_view twin = first >= 0xE0 ? standard_twin(text) : ""; !twin.empty()) {
      result += twin;
      length = twin.size();
    } else if ((first & 0xE0U) == 0xC0 && text.size() > 1 && is_continuation(text[1])) {
      const auto code = lowered((first & 0x1FU) << 6U | (static_cast<unsigned char>(text[1]) & 0x3FU));
      result += static_cast<char>(0xC0U | code >> 6U);
      result += static_cast<char>(0x80U | (code & 0x3FU));
      length = 2;
    } else {
      result += static_cast<char>(first >= 'A' && first <= 'Z' ? first + ('a' - 'A') : first);
      length = 1;
    }
    text.remove_prefix(length);
  }
  return result;
}

std::string spelled_as_key(std::string_view header) {
  std::string key = folded(header);
  std::ranges::replace(key, ' ', '_');
  return key;
}

std::string narrowed(std::string_view text) {
  // U+FF01 to U+FF5E mirror ASCII from "!" on. In UTF-8 they are EF BC 81 to EF BD 9E.
  std::string plain;
  while (!text.empty()) {
    const bool is_wide = text.size() >= 3 && (text.starts_with("\xEF\xBC") || text.starts_with("\xEF\xBD"));
    const int ascii = is_wide ? ' ' + (text[1] == '\xBD' ? 0x40 : 0) + (text[2] & 0x3F) : 0;
    const bool narrows = ascii > ' ' && ascii <= '~';
    plain += narrows ? static_cast<char>(ascii) : text.front();
    text.remove_prefix(narrows ? 3 : 1);
  }
  return plain;
}

std::string without_ornament(std::string_view text) {
  const std::string plain = narrowed(text);
  return folded(std::string_view(plain).substr(0, plain.find_last_not_of(".,;:!") + 1));
}

std::optional<std::string> near_miss(std::string_view word, const std::vector<std::string>& candidates) {
  // Longer texts are not names, and comparing them would take quadratic time.
  constexpr std::size_t longest_name = 100;
  const auto wanted = folded(word);
  if (wanted.empty() || wanted.size() > longest_name) return std::nullopt;

  const auto allowed = std::min<std::size_t>((wanted.size() + 1) / 3, 3);
  const std::string* best = nullptr;
  auto best_distance = allowed + 2;
  for (const auto& candidate : candidates) {
    const auto name = folded(candidate);
    const auto [shorter, longer] =
        name.size() < wanted.size() ? std::pair{&name, &wanted} : std::pair{&wanted, &name};
    if (shorter->empty() || longer->size() > longest_name) continue;
    auto distance = longer->size() - shorter->size();
    if (distance <= allowed) distance = edit_distance(wanted, name);
    if (distance > allowed) {
      // A name that holds the other, as "max_delay" holds "delay", ranks behind every slip.
      if (shorter->size() < 3 || longer->find(*shorter) == std::string::npos) continue;
      distance = allowed + 1;
    }
    if (distance < best_distance) {
      best = &candidate;
      best_distance = distance;
    }
  }
  return best != nullptr ? std::optional{*best} : std::nullopt;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto first = static_cast<unsigned char>(text.front());
    const std::string_view character = text.substr(0, first >= 0xF0   ? 4
                                                      : first >= 0xE0 ? 3
                                                      : first >= 0xC0 ? 2
                                                                      : 1);
    const bool is_whole = first < 0x80 || is_utf8(character);
    if (!is_whole || first < ' ' || first == 0x7F) {
      shown += fmt::format("\\x{:02x}", first);
    } else if (first == 0xC2 && static_cast<unsigned char>(character[1]) < 0xA0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(character[1]));
    } else {
      shown += character;
    }
    text.remove_prefix(is_whole ? character.size() : 1);
  }
  return shown;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  auto length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;

  std::string result = "\"";
  for (const char c : text.substr(0, length)) {
    if (c == '\n') {
      result += "\\n";
    } else if (c == '\t') {
      result += "\\t";
    } else {
      result += c;
    }
  }
  return printable(result) + (length < text.size() ? "...\"" : "\"");
}

std::string quoted_list(const std::vector<std::string>& texts, std::size_t most) {
  std::string list;
  for (std::size_t i = 0; i < std::min(texts.size(), most); ++i)
    list += (i > 0 ? ", " : "") + in_quotes(texts[i]);
  if (texts.size() > most) list += fmt::format(" and {} more", texts.size() - most);
  return list;
}

}  // namespace arrivalsim
