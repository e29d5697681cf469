#pragma once

#include <string>
#include <string_view>

#include "scenarios/yaml/field.hpp"

namespace arrivalsim {

/// Something in the input that may make the results mislead.
struct Warning {
  /// For whoever has the input at hand: its place is a file and line, or a flag.
  Message in_place;
  /// For results, which must not depend on where the input lay or how it was laid out.
  std::string to_store;
};

/// Of `field`, or of the key path `below` it that was left to its default.
[[nodiscard]] Warning warning_at(const Field& field, std::string_view remark, std::string_view below = {});

/// From a `message` about a file. The stored form has `noun` in place of the file's name.
[[nodiscard]] Warning warning_in_file(const Message& message, std::string_view noun);

}  // namespace arrivalsim
