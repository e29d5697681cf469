#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace arrivalsim {

/// UTF-8 `text` as a scalar that any YAML reader gives back unchanged: bare if it is a simple word,
/// otherwise quoted, on one line.
[[nodiscard]] std::string yaml_text(std::string_view text);

/// UTF-8 `text` as comment lines that start with `indent`, broken between words. Nothing in it can end one.
[[nodiscard]] std::string yaml_comment(std::string_view text, std::string_view indent = {});

/// The shortest digits that read back as the same double.
[[nodiscard]] std::string yaml_number(double number);

/// A list or map is either in brackets on one line, or a block of lines. A block starts with a line feed, and
/// is indented by the map that takes it as a value.
enum class Layout { one_line, block };

/// `items` are YAML already.
[[nodiscard]] std::string yaml_list(const std::vector<std::string>& items, Layout layout);

/// Keys as plain text, each with its value as YAML.
using YamlPairs = std::vector<std::pair<std::string, std::string>>;

[[nodiscard]] std::string yaml_map(const YamlPairs& pairs, Layout layout);

}  // namespace arrivalsim
