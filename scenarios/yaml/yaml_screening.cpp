#include "scenarios/yaml/yaml_screening.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// Every token but a plain scalar holds one of these, and two plain scalars have one between them.
constexpr auto is_mark = [] {
  std::array<bool, 256> marks{};
  for (const char mark : std::string_view(",[]{}:-?&*!\"'|>%#"))
    marks[static_cast<unsigned char>(mark)] = true;
  return marks;
}();

void check_indent(std::string_view indent, const YamlPlace& place) {
  if (indent.find_first_not_of(' ') == std::string_view::npos) return;
  throw InputError(place.in_input(),
                   fmt::format("a {} is used as indent; YAML indents with plain spaces only",
                               indent.find('\t') != std::string_view::npos ? "tab" : "no-break space"));
}

/// Looks for what comes along with text that is copied from a web page or a chat.
void check_pasted(std::string_view content, const YamlPlace& place) {
  if (content.starts_with("```"))
    throw InputError(place.in_input(), "a Markdown fence is not YAML; delete this line");
  const std::size_t key_end = content.find_first_of(":\"'#");
  if (key_end != std::string_view::npos && content.substr(key_end).starts_with(":\xC2\xA0")) {
    throw InputError(place.in_input(), "a no-break space follows the colon; type a plain space in its place");
  }
}

}  // namespace

std::string_view screen_yaml(std::string_view text, const YamlPlace& start) {
  const bool is_json = trimmed(text).starts_with('{');
  YamlPlace place = start;
  std::size_t marks = 0;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    const std::string_view line = text.substr(begin, end - begin);
    const std::string_view content = trimmed(line);
    const bool starts_as_comment = content.starts_with('#');
    if (!content.empty() && !starts_as_comment && !is_json) {
      check_indent(line.substr(0, static_cast<std::size_t>(content.data() - line.data())), place);
      check_pasted(content, place);
    }
    if (place.line > 0 && line.starts_with('%') && !line.starts_with("%YAML")) {
      throw InputError(place.in_input(), "a line cannot start with %; a comment starts with #");
    }
    // A line that looks like a comment may lie inside quotes, but then only a quote can lead to a token.
    bool counting = !starts_as_comment || line[line.find_first_not_of(" \t")] != '#';
    for (std::size_t at = begin; at < end; ++at) {
      const auto byte = static_cast<unsigned char>(text[at]);
      if (byte < ' ' && byte != '\t') {
        throw InputError(place.in_input(),
                         fmt::format("found the control character 0x{:02X}; YAML is plain text", byte));
      }
      if (byte == '"' || byte == '\'') counting = true;
      if (counting && is_mark[byte] && ++marks > max_yaml_marks) return text.substr(0, at);
    }
    begin = end + 1;
    if (place.line > 0) ++place.line;
  }
  return text;
}

}  // namespace arrivalsim
