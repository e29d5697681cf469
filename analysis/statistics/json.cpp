#include "analysis/statistics/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

namespace arrivalsim {
namespace {

/// JSON allows U+007F to U+009F as they are, but a terminal would act on them.
std::string with_controls_escaped(std::string json) {
  for (std::size_t at = 0; (at = json.find_first_of("\x7F\xC2", at)) != std::string::npos; ++at) {
    const std::size_t length = json[at] == '\x7F' ? 1 : 2;
    const auto code = static_cast<unsigned char>(json[at + length - 1]);
    if (code < 0xA0) json.replace(at, length, fmt::format("\\u{:04x}", code));
  }
  return json;
}

void write_json(const Json& json, const std::string& indent, std::string& text) {
  // Most values are counts, and a `dump` takes long to set up.
  if (json.is_number_integer()) {
    text += json.is_number_unsigned() ? std::to_string(json.get<std::uint64_t>())
                                      : std::to_string(json.get<std::int64_t>());
    return;
  }
  const auto plain = [](const Json& value) {
    return with_controls_escaped(value.dump(-1, ' ', false, Json::error_handler_t::replace));
  };
  if (!json.is_structured()) {
    text += plain(json);
    return;
  }
  const bool one_line =
      std::none_of(json.begin(), json.end(), [](const Json& value) { return value.is_structured(); }) &&
      (json.is_array() || !indent.empty() || json.empty());
  const std::string inner = indent + "  ";
  text += json.is_array() ? '[' : '{';
  for (auto item = json.begin(); item != json.end(); ++item) {
    if (item != json.begin()) text += one_line ? ", " : ",";
    if (!one_line) text += '\n' + inner;
    if (json.is_object()) text += plain(item.key()) + ": ";
    write_json(*item, inner, text);
  }
  if (!one_line) text += '\n' + indent;
  text += json.is_array() ? ']' : '}';
}

}  // namespace

std::string json_text(const Json& json) {
  std::string text;
  write_json(json, "", text);
  return text + '\n';
}

Json quotient_json(Cost dividend, Cost divisor) {
  return divisor == 0 ? Json() : Json(static_cast<double>(dividend) / static_cast<double>(divisor));
}

Json value_json(const std::optional<Estimate>& estimate) { return estimate ? Json(estimate->value) : Json(); }

Json interval_json(const std::optional<Estimate>& estimate) {
  if (!estimate || !estimate->margin) return {};
  return {estimate->value - *estimate->margin, estimate->value + *estimate->margin};
}

}  // namespace arrivalsim
