#include "scenarios/yaml/form.hpp"

#include <fmt/format.h>

#include <array>

#include "scenarios/text/day_time.hpp"
#include "scenarios/text/duration.hpp"

namespace arrivalsim {

std::string json_string(std::string_view text) {
  std::string quoted(1, '"');
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter;
  }
  return quoted + '"';
}

namespace form {
namespace {

/// YAML takes a bare 747 for a number, and so would an editor.
constexpr const char* text_schema = R"("type": ["string", "number"])";

}  // namespace

Form<std::string> name() { return plain<std::string>(&Field::name, yaml_text, text_schema); }

Form<std::string> text() {
  return plain<std::string>(&Field::text, yaml_text, R"("type": ["string", "number", "boolean"])");
}

Form<bool> truth() {
  static constexpr auto words = std::to_array<std::string_view>({"false", "true"});
  Form<bool> choice = one_of<bool>("choice", words);
  choice.schema = R"("type": "boolean")";
  return choice;
}

Form<double> number(double least, double most) {
  return plain<double>([=](const Field& field) { return field.number(least, most); }, yaml_number,
                       fmt::format(R"("type": "number", "minimum": {}, "maximum": {})", least, most));
}

Form<double> number_above_zero(double most) {
  Form<double> above = number(0, most).then([](const Field& field, double value) {
    if (value == 0) field.expected("a number above 0");
  });
  above.schema = fmt::format(R"("type": "number", "exclusiveMinimum": 0, "maximum": {})", most);
  return above;
}

Form<Seconds> duration(Seconds least, Seconds most) {
  return plain<Seconds>([=](const Field& field) { return field.duration(least, most); }, duration_text,
                        R"("$ref": "#/$defs/duration")");
}

Form<Seconds> signed_duration(Seconds most) {
  return plain<Seconds>(
      [=](const Field& field) { return field.duration(-most, most); }, duration_text,
      R"("anyOf": [{"$ref": "#/$defs/duration"}, {"type": "string", "pattern": "^-[0-9.]+ *[A-Za-z]+$"}])");
}

Form<Seconds> seconds(Seconds least, Seconds most) {
  return plain<Seconds>([=](const Field& field) { return field.plain_seconds(least, most); },
                        [](Seconds value) { return std::to_string(value.count()); },
                        fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", whole(least.count(), most.count()).schema,
                                    duration(least, most).schema));
}

Form<Seconds> time_of_day() {
  return plain<Seconds>(
      &Field::day_time, [](Seconds time) { return yaml_text(day_time_text(time)); },
      R"("$ref": "#/$defs/time")");
}

Form<CategoryIndex> category() {
  return {[](const Field& field, CategoryIndex& value, const Names& categories) {
            value = CategoryIndex{field.choice(categories, "category")};
          },
          [](CategoryIndex value, const Names& categories) { return yaml_text(categories[as_size(value)]); },
          text_schema};
}

std::string schema_of_words(const Names& words) {
  Names quoted(words.size());
  std::ranges::transform(words, quoted.begin(), json_string);
  return fmt::format(R"("enum": [{}])", fmt::join(quoted, ", "));
}

std::string schema_of_map(const std::string& value_schema) {
  return fmt::format(R"("type": "object", "additionalProperties": {{{}}})", value_schema);
}

std::string shared_schemas() {
  return R"json(
    "duration": {
      "anyOf": [{"type": "string", "pattern": "^([0-9]+\\.?[0-9]*|\\.[0-9]+) *[A-Za-z]+$"}, {"const": 0}],
      "examples": ["90s", "10min", "1.5h"]
    },
    "time": {
      "type": "string",
      "pattern": "^([0-9]{1,3}:[0-5][0-9](:[0-5][0-9])?|[0-9]{2}[0-5][0-9])( *[AaPp][Mm])?$",
      "examples": ["06:00"]
    })json";
}

std::vector<Field> sorted_members(const Field& field) {
  std::vector<Field> members = field.members();
  for (const Field& member : members) {
    if (trimmed(member.key()).empty()) member.fail("a key cannot be blank");
  }
  std::ranges::sort(members, {}, [](const Field& member) { return folded(member.key()); });
  return members;
}

}  // namespace form
}  // namespace arrivalsim
