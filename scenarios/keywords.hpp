#pragma once

#include <array>
#include <string_view>

#include "scenarios/field.hpp"
#include "scenarios/timetable.hpp"
#include "sim/scenario.hpp"

namespace arrivalsim {

/// How files spell an enumeration, in the order of its values. Readers and the writer share these.
template <class Value, std::size_t Count>
struct Keywords {
  std::string_view noun;
  std::array<std::string_view, Count> words;

  [[nodiscard]] Value read(const Field& field) const {
    return static_cast<Value>(field.choice(Names(words.begin(), words.end()), noun));
  }
  [[nodiscard]] std::string_view word(Value value) const { return words[static_cast<std::size_t>(value)]; }
};

/// The loads that have a name.
enum class NamedLoad { low, intensive, super_intensive };

inline constexpr Keywords<Objective, 2> objective_keywords{"objective", {"absolute", "squared"}};
inline constexpr Keywords<Process, 2> process_keywords{"process", {"poisson", "scheduled"}};
inline constexpr Keywords<NamedLoad, 3> intensity_keywords{"intensity",
                                                           {"low", "intensive", "super-intensive"}};
inline constexpr Keywords<DateOrder, 3> date_order_keywords{"date order", {"auto", "dmy", "mdy"}};
inline constexpr Keywords<bool, 2> skip_keywords{"choice", {"error", "skip"}};

}  // namespace arrivalsim
