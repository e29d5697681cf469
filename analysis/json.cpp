#include "analysis/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/files.hpp"
#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

void write(const Json& json, const std::string& indent, std::string& text) {
  const auto plain = [](const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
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
    write(*item, inner, text);
  }
  if (!one_line) text += '\n' + indent;
  text += json.is_array() ? ']' : '}';
}

}  // namespace

std::string program_version() { return ARRIVALSIM_VERSION; }

std::string json_text(const Json& json) {
  std::string text;
  write(json, "", text);
  return text + '\n';
}

Json read_json_file(const std::filesystem::path& file) {
  Json json = Json::parse(read_stored_file(file), nullptr, false);
  if (!json.is_object() || !json.contains("format_version")) {
    throw InputError(fmt::format("{}: the file is damaged, or was not written by arrivalsim", file.string()));
  }
  if (json["format_version"] != format_version) {
    throw InputError(
        fmt::format("{}: format_version is {}, and this release reads {}; use a newer arrivalsim",
                    file.string(), json["format_version"].dump(), format_version));
  }
  return json;
}

Json to_json(std::optional<double> number) { return number ? Json(*number) : Json(); }

Json value_json(const std::optional<Estimate>& estimate) { return estimate ? Json(estimate->value) : Json(); }

Json interval_json(const std::optional<Estimate>& estimate) {
  if (!estimate || !estimate->margin) return {};
  return {estimate->value - *estimate->margin, estimate->value + *estimate->margin};
}

}  // namespace arrivalsim
