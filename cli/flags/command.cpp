#include "cli/flags/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/duration.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::string Arguments::text(const std::string& name, const std::string& otherwise) const {
  if (has(name) && values_.at(name).front().empty()) throw InputError(flag_place(name), "the value is empty");
  return has(name) ? values_.at(name).front() : otherwise;
}

std::optional<std::uint64_t> Arguments::whole(const std::string& name, std::uint64_t least,
                                              std::uint64_t most) const {
  if (!has(name)) return std::nullopt;
  const std::string given = text(name);
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), number);
  if (error != std::errc{} || end != given.data() + given.size() || number < least || number > most) {
    throw InputError(flag_place(name), fmt::format("found {}; expected a whole number from {} to {}",
                                                   in_quotes(given), with_commas(least), with_commas(most)));
  }
  return number;
}

std::optional<double> Arguments::seconds(const std::string& name) const {
  if (!has(name)) return std::nullopt;
  const double seconds = parse_fine_duration(text(name), flag_place(name)).count();
  if (seconds <= 0)
    throw InputError(flag_place(name),
                     fmt::format("found {}; expected a duration above 0", in_quotes(text(name))));
  return seconds;
}

std::optional<std::size_t> Arguments::choice(const std::string& name,
                                             const std::vector<std::string>& words) const {
  if (!has(name)) return std::nullopt;
  const auto word = std::ranges::find(words, folded(text(name)));
  if (word == words.end()) {
    throw InputError(flag_place(name), fmt::format("found {}; expected one of {}", in_quotes(text(name)),
                                                   fmt::join(words, ", ")));
  }
  return static_cast<std::size_t>(word - words.begin());
}

}  // namespace arrivalsim
