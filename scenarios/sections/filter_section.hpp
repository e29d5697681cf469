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

/// One `item`, or a list of them. A list of one is written as its item.
[[nodiscard]] Form<Names> one_or_list(const Form<std::string>& item, ListLimit limit);

}  // namespace arrivalsim
