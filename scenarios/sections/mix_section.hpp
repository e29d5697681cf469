#pragma once

#include <string>
#include <vector>

#include "scenarios/timetable/timetable_options.hpp"
#include "scenarios/yaml/form.hpp"
#include "sim/model/mix.hpp"

namespace arrivalsim {

/// A `mix` as the file states it: by category, or else by aircraft type.
struct StatedMix {
  struct Type {
    std::string name;
    double weight = 0;
    /// For messages.
    InputPlace place;
  };

  CategoryMix categories;
  std::vector<Type> types = {};
};

[[nodiscard]] Form<StatedMix> mix_form();

/// Gives each type its category, by the `categories`, `scheme` and `types` of `options`. Throws InputError
/// for one that has none.
[[nodiscard]] Mix resolve_mix(const StatedMix& stated, const TimetableOptions& options);

}  // namespace arrivalsim
