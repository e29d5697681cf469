#include "scenarios/sections/filter_section.hpp"

#include "scenarios/timetable/time_text.hpp"
#include "scenarios/yaml/key_table.hpp"

namespace arrivalsim {
namespace {

Form<RowCondition> row_condition_form() {
  // Their order means nothing, so it must not tell two scenarios apart.
  const Form<Names> values = one_or_list(form::text(), {"values", 1'000}).then([](const Field&, Names& all) {
    std::ranges::sort(all);
  });
  const Form<RowCondition> negated = KeyTable<RowCondition>{
      {Key("not", &RowCondition::values, values, "Drops the rows with this value, or with one of these.")
           .required()}}.form();
  return {[=](const Field& field, RowCondition& condition, const Names& categories) {
            condition.is_negated = field.is_map();
            if (condition.is_negated) return negated.read(field, condition, categories);
            values.read(field, condition.values, categories);
          },
          [=](const RowCondition& condition, const Names& categories) {
            return condition.is_negated ? negated.write(condition, categories)
                                        : values.write(condition.values, categories);
          },
          fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", values.schema, negated.schema)};
}

Form<std::chrono::sys_days> plain_date_form() {
  const auto read = [](const Field& field) {
    const std::optional<std::chrono::sys_days> date = read_plain_date(field.node().text);
    if (!date) field.expected("a date such as 2024-03-01");
    return *date;
  };
  return form::plain<std::chrono::sys_days>(
      read, [](std::chrono::sys_days date) { return yaml_text(iso_date(date)); },
      R"("type": "string", "examples": ["2024-03-01"])");
}

}  // namespace

Form<std::vector<RowCondition>> where_form() {
  const Form<RowCondition> each = row_condition_form();
  return {[=](const Field& field, std::vector<RowCondition>& conditions, const Names& categories) {
            for (const Field& member : form::sorted_members(field))
              each.read(member, conditions.emplace_back(RowCondition{member.key(), {}}), categories);
          },
          [=](const std::vector<RowCondition>& conditions, const Names& categories) {
            YamlPairs pairs;
            for (const RowCondition& condition : conditions)
              pairs.emplace_back(condition.column, each.write(condition, categories));
            return yaml_map(pairs, Layout::one_line);
          },
          form::schema_of_map(each.schema)};
}

Form<std::vector<DateRange>> some_dates_form() {
  const Form<std::chrono::sys_days> date = plain_date_form();
  const Form<DateRange> range = date_range_form();
  const Form<DateRange> either{[=](const Field& field, DateRange& dates, const Names& categories) {
                                 if (field.is_map()) return range.read(field, dates, categories);
                                 date.read(field, dates.from.emplace(), categories);
                                 dates.to = dates.from;
                               },
                               [=](const DateRange& dates, const Names& categories) {
                                 return dates.from && dates.from == dates.to
                                            ? date.write(*dates.from, categories)
                                            : range.write(dates, categories);
                               },
                               fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", date.schema, range.schema)};
  return one_or_list(either, {"dates", 10'000});
}

Form<DateRange> date_range_form() {
  const KeyTable<DateRange> keys{{
      Key("from", &DateRange::from, plain_date_form(), "The first day to keep. Default: the file's first."),
      Key("to", &DateRange::to, plain_date_form(), "The last day to keep. Default: the file's last."),
  }};
  return keys.form().then([](const Field& field, const DateRange& range) {
    if (range.from && range.to && *range.to < *range.from)
      field.require("to").fail("is before \"from\", which is " + iso_date(*range.from));
  });
}

}  // namespace arrivalsim
