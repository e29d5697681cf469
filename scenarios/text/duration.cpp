#include "scenarios/text/duration.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {
namespace {

struct Unit {
  std::string_view name;
  int milliseconds;
};

constexpr int second = 1000;
constexpr int minute = 60 * second;
constexpr int hour = 60 * minute;
constexpr auto units = std::to_array<Unit>({{"ms", 1},
                                            {"s", second},
                                            {"sec", second},
                                            {"secs", second},
                                            {"second", second},
                                            {"seconds", second},
                                            {"m", minute},
                                            {"min", minute},
                                            {"mins", minute},
                                            {"minute", minute},
                                            {"minutes", minute},
                                            {"h", hour},
                                            {"hr", hour},
                                            {"hrs", hour},
                                            {"hour", hour},
                                            {"hours", hour}});

constexpr WideInteger picoseconds_per_second = 1'000'000'000'000;

WideInteger parse_picoseconds(std::string_view text, const InputPlace& place) {
  const std::string spelled = folded(text);
  const std::size_t unit_starts = spelled.find_last_of("0123456789.") + 1;
  const std::string_view number = std::string_view(spelled).substr(0, unit_starts);
  const std::string_view unit_name = trimmed(std::string_view(spelled).substr(unit_starts));
  const auto billionths = parse_decimal(number, 9);

  if (billionths && *billionths < 0) {
    throw InputError(place, fmt::format("a duration cannot be negative, found {}", in_quotes(text)));
  }
  if (billionths && unit_name.empty()) {
    if (*billionths == 0) return 0;
    throw InputError(place,
                     fmt::format("{0} has no unit; write {1}s, {1}min or {1}h", in_quotes(text), number));
  }
  const auto* const unit = std::ranges::find(units, unit_name, &Unit::name);
  if (!billionths || unit == units.end()) {
    throw InputError(
        place, fmt::format("expected a duration such as 90s, 10min or 1.5h, found {}", in_quotes(text)));
  }
  const WideInteger picoseconds = *billionths * unit->milliseconds;
  if (picoseconds > max_time.count() * picoseconds_per_second) {
    throw InputError(
        place, fmt::format("{} is past the limit of {} s", in_quotes(text), with_commas(max_time.count())));
  }
  return picoseconds;
}

}  // namespace

Seconds parse_duration(std::string_view text, const InputPlace& place) {
  const WideInteger picoseconds = parse_picoseconds(text, place);
  if (picoseconds % picoseconds_per_second != 0) {
    throw InputError(place, fmt::format("{} is not a whole number of seconds", in_quotes(text)));
  }
  return Seconds{static_cast<Seconds::rep>(picoseconds / picoseconds_per_second)};
}

std::chrono::duration<double> parse_fine_duration(std::string_view text, const InputPlace& place) {
  return std::chrono::duration<double>{static_cast<double>(parse_picoseconds(text, place)) / 1e12};
}

std::string duration_text(Seconds duration) {
  const auto seconds = duration.count();
  if (seconds == 0 || seconds % 60 != 0) return fmt::format("{}s", seconds);
  return seconds % 3600 == 0 ? fmt::format("{}h", seconds / 3600) : fmt::format("{}min", seconds / 60);
}

}  // namespace arrivalsim
