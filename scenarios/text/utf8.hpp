#pragma once

#include <cstddef>
#include <string_view>

namespace arrivalsim {

/// How many bytes at the start are well-formed UTF-8.
[[nodiscard]] std::size_t valid_utf8_length(std::string_view bytes);

[[nodiscard]] inline bool is_utf8(std::string_view bytes) { return valid_utf8_length(bytes) == bytes.size(); }

}  // namespace arrivalsim
