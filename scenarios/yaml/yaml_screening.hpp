#pragma once

#include <cstddef>
#include <string_view>

#include "scenarios/yaml/yaml_place.hpp"

namespace arrivalsim {

/// The most punctuation marks in a document. The largest instance, written as JSON, has two thirds of this.
inline constexpr std::size_t max_yaml_marks = 300'000;

/// Refuses what yaml-cpp would misread or report obscurely: control characters, tabs as indent,
/// no-break spaces in place of plain ones, Markdown fences, and unknown directives. Throws InputError.
///
/// Returns as much of `text` as stays within `max_yaml_marks`. yaml-cpp queues every token between two
/// outermost brackets before it reports the first, which for 16 MB would take gigabytes.
[[nodiscard]] std::string_view screen_yaml(std::string_view text, const YamlPlace& start);

}  // namespace arrivalsim
