#include "scenarios/yaml/warning.hpp"

#include <fmt/core.h>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {

Warning warning_at(const Field& field, std::string_view remark, std::string_view below) {
  const std::string path =
      fmt::format("{}{}{}", field.path(), field.path().empty() || below.empty() ? "" : ".", below);
  InputPlace place = field.place();
  place.key = path;
  return {{std::move(place), std::string(remark)}, fmt::format("{}: {}", folded(path), remark)};
}

Warning warning_in_file(const Message& message, std::string_view noun) {
  const InputPlace& place = message.place;
  const std::string source =
      place.line > 0 ? fmt::format("{}, line {}", noun, place.line) : std::string(noun);
  return {message, Message{{source, 0, place.key}, message.cause}.text()};
}

}  // namespace arrivalsim
