#include "scenarios/yaml/warning.hpp"

#include <fmt/core.h>

#include <cassert>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

Warning warning_at(const Field& field, std::string_view remark, std::string_view below) {
  const std::string path =
      fmt::format("{}{}{}", field.path(), field.path().empty() || below.empty() ? "" : ".", below);
  return {fmt::format("{}: {}: {}", field.origin(), path, remark),
          fmt::format("{}: {}", folded(path), remark)};
}

Warning warning_in_file(const std::string& message, const std::string& file, std::string_view noun) {
  assert(message.starts_with(file));
  const std::string_view rest = std::string_view(message).substr(std::min(file.size(), message.size()));
  const bool has_line = rest.starts_with(':') && rest.find_first_of("0123456789") == 1;
  return {message,
          has_line ? fmt::format("{}, line {}", noun, rest.substr(1)) : fmt::format("{}{}", noun, rest)};
}

}  // namespace arrivalsim
