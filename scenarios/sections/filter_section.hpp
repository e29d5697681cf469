#pragma once

#include <vector>

#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/yaml/form.hpp"

// The keys that choose a timetable's rows.

namespace arrivalsim {

/// `where`: by header, a value, a list of values, or `{not: …}` with either.
[[nodiscard]] Form<std::vector<RowCondition>> where_form();

/// `dates`.
[[nodiscard]] Form<DateRange> date_range_form();

/// An event's `dates`: a date, such a range, or a list of either.
[[nodiscard]] Form<std::vector<DateRange>> some_dates_form();

/// One `item`, or a list of them. A list of one is written as its item.
template <class Item>
[[nodiscard]] Form<std::vector<Item>> one_or_list(const Form<Item>& item, ListLimit limit) {
  const Form<std::vector<Item>> list = form::list(item, 1, limit, Layout::one_line);
  return {[=](const Field& field, std::vector<Item>& items, const Names& categories) {
            if (field.node().kind != YamlNode::Kind::list)
              return item.read(field, items.emplace_back(), categories);
            list.read(field, items, categories);
            if (items.empty()) field.expected("one value or more");
          },
          [=](const std::vector<Item>& items, const Names& categories) {
            if (items.size() > 1) return list.write(items, categories);
            return items.empty() ? std::string() : item.write(items.front(), categories);
          },
          fmt::format(R"("anyOf": [{{{}}}, {{{}}}])", item.schema, list.schema)};
}

}  // namespace arrivalsim
