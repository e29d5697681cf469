#pragma once

#include <string>
#include <string_view>

namespace arrivalsim {

/// UTF-8 `text` as a scalar that any YAML reader gives back unchanged: bare if it is a simple word,
/// otherwise quoted, on one line.
[[nodiscard]] std::string yaml_text(std::string_view text);

/// The shortest digits that read back as the same double.
[[nodiscard]] std::string yaml_number(double number);

}  // namespace arrivalsim
