#include "scenarios/instances/or_library.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <random>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"
#include "sim/model/scenario.hpp"

namespace arrivalsim {
namespace {

bool is_space(char character) { return character == ' ' || (character >= '\t' && character <= '\r'); }

/// The file's numbers one by one, with the line and the aircraft that each belongs to.
class Numbers {
 public:
  Numbers(std::string_view text, std::string_view file_name) : rest_(text), file_name_(file_name) {}

  void start_aircraft(std::size_t number, std::size_t count) {
    subject_ = fmt::format("aircraft {} of {}: ", number, count);
  }
  [[nodiscard]] std::size_t line() const { return line_; }

  [[noreturn]] void fail(std::string_view complaint) const {
    throw InputError({std::string(file_name_), line_}, fmt::format("{}{}", subject_, complaint));
  }

  std::int64_t whole(std::string_view what, std::int64_t least, std::int64_t most) {
    const std::string_view word = next(what);
    std::int64_t plain = 0;
    const auto [stop, error] = std::from_chars(word.data(), word.data() + word.size(), plain);
    if (error == std::errc{} && stop == word.data() + word.size() && plain >= least && plain <= most)
      return plain;
    const auto value = parse_decimal(word, 0);
    if (!value || *value < least || *value > most) {
      fail(fmt::format("expected {}, a whole number from {} to {}, found {}", what, with_commas(least),
                       with_commas(most), in_quotes(word)));
    }
    return static_cast<std::int64_t>(*value);
  }

  Seconds time(std::string_view what) { return Seconds{whole(what, -max_time.count(), max_time.count())}; }

  std::int64_t weight(std::string_view what) {
    const std::string_view word = next(what);
    const auto weight = parse_weight(word);
    if (!weight) fail(fmt::format("expected {}, {}, found {}", what, weight_description, in_quotes(word)));
    return *weight;
  }

  /// Passes a number whose value plays no part.
  void skip(std::string_view what) {
    const std::string_view word = next(what);
    if (!parse_real(word)) fail(fmt::format("expected {}, a number, found {}", what, in_quotes(word)));
  }

  void expect_end(std::size_t count) {
    subject_.clear();
    const std::string_view word = take_word();
    if (word.empty()) return;
    fail(fmt::format("found {} after the last of the {} aircraft that the file announces", in_quotes(word),
                     count));
  }

 private:
  /// Empty at the end of the file, where the line stays that of the last word.
  std::string_view take_word() {
    std::size_t begin = 0;
    std::size_t line_ends = 0;
    for (; begin < rest_.size() && is_space(rest_[begin]); ++begin)
      line_ends += rest_[begin] == '\n' ? 1U : 0U;
    std::size_t end = begin;
    while (end < rest_.size() && !is_space(rest_[end])) ++end;
    const std::string_view word = rest_.substr(begin, end - begin);
    rest_.remove_prefix(end);
    if (!word.empty()) line_ += line_ends;
    return word;
  }

  std::string_view next(std::string_view what) {
    const std::string_view word = take_word();
    if (word.empty()) fail(fmt::format("the file ends where {} should be; it is truncated", what));
    return word;
  }

  std::string_view rest_;
  std::string_view file_name_;
  std::string subject_;
  std::size_t line_ = 1;
};

/// The separation of every ordered pair of aircraft, with 0 on the diagonal.
class PairTable {
 public:
  PairTable(std::size_t size, std::vector<std::int32_t> cells)
      : size_(size), cells_(std::move(cells)), factors_(size), row_hashes_(size), column_hashes_(size) {
    std::ranges::generate(factors_, std::mt19937_64{});
    for (std::size_t leader = 0; leader < size_; ++leader) {
      for (std::size_t follower = 0; follower < size_; ++follower) {
        row_hashes_[leader] += factors_[follower] * cell(leader, follower);
        column_hashes_[follower] += factors_[leader] * cell(leader, follower);
      }
    }
  }

  [[nodiscard]] Seconds operator()(std::size_t leader, std::size_t follower) const {
    return Seconds{cells_[leader * size_ + follower]};
  }

  /// Whether exchanging the two leaves the table as it is, which is an equivalence. The hashes are sums,
  /// so the pair's own cells can be taken out of them, and an unlike pair costs constant time.
  [[nodiscard]] bool alike(std::size_t one, std::size_t other) const {
    const std::uint64_t between = cell(one, other);
    const std::uint64_t difference = (factors_[other] - factors_[one]) * between;
    if (between != cell(other, one) || row_hashes_[one] - row_hashes_[other] != difference ||
        column_hashes_[one] - column_hashes_[other] != difference) {
      return false;
    }
    for (std::size_t third = 0; third < size_; ++third) {
      if (third == one || third == other) continue;
      if (cell(one, third) != cell(other, third) || cell(third, one) != cell(third, other)) return false;
    }
    return true;
  }

 private:
  [[nodiscard]] std::uint64_t cell(std::size_t leader, std::size_t follower) const {
    return static_cast<std::uint64_t>(cells_[leader * size_ + follower]);
  }

  std::size_t size_;
  std::vector<std::int32_t> cells_;
  std::vector<std::uint64_t> factors_, row_hashes_, column_hashes_;
};

/// Indices of aircraft, by category.
using Groups = std::vector<std::vector<std::size_t>>;

/// The separation of a category behind itself. For a lone aircraft it never applies, and the least of
/// its row is a value that cannot break the triangle inequality.
Seconds own_cell(const PairTable& pairs, const Groups& groups, const std::vector<std::size_t>& group) {
  if (group.size() > 1) return pairs(group[0], group[1]);
  Seconds least = groups.size() > 1 ? max_time : Seconds{0};
  for (const auto& other : groups) {
    if (other[0] != group[0]) least = std::min(least, pairs(group[0], other[0]));
  }
  return least;
}

Separation table_by_category(const PairTable& pairs, const Groups& groups) {
  std::vector<std::string> names;
  std::vector<std::vector<Seconds>> rows;
  for (const auto& leaders : groups) {
    names.push_back(fmt::format("c{}", names.size() + 1));
    auto& row = rows.emplace_back();
    for (const auto& followers : groups) {
      row.push_back(leaders[0] == followers[0] ? own_cell(pairs, groups, leaders)
                                               : pairs(leaders[0], followers[0]));
    }
  }
  return {names, rows};
}

Aircraft read_times_and_weights(Numbers& numbers) {
  Aircraft aircraft;
  aircraft.earliest = numbers.time("the earliest time");
  aircraft.target = numbers.time("the target time");
  aircraft.latest = numbers.time("the latest time");
  if (aircraft.latest < aircraft.earliest) {
    numbers.fail(fmt::format("the window ends at {}, before it starts at {}", aircraft.latest.count(),
                             aircraft.earliest.count()));
  }
  aircraft.early_cost = numbers.weight("the early cost");
  aircraft.late_cost = numbers.weight("the late cost");
  return aircraft;
}

}  // namespace

bool looks_like_or_library(std::string_view text) {
  const auto* const start = std::ranges::find_if_not(text, is_space);
  return parse_real({start, std::find_if(start, text.end(), is_space)}).has_value();
}

NamedInstance parse_or_library(std::string_view text, const std::string& file_name) {
  Numbers numbers(text, file_name);
  const auto count = static_cast<std::size_t>(numbers.whole("the number of aircraft", 0, max_aircraft));
  numbers.skip("the freeze time");

  std::vector<ListedAircraft> listed;
  std::vector<std::size_t> lines;
  std::vector<std::int32_t> cells;
  cells.reserve(std::min(count * count, text.size()));
  for (std::size_t leader = 0; leader < count; ++leader) {
    numbers.start_aircraft(leader + 1, count);
    numbers.skip("the appearance time");
    lines.push_back(numbers.line());
    listed.push_back({std::to_string(leader + 1), read_times_and_weights(numbers)});
    for (std::size_t follower = 0; follower < count; ++follower) {
      if (follower == leader) numbers.skip("a separation");
      cells.push_back(follower == leader
                          ? 0
                          : static_cast<std::int32_t>(numbers.whole("a separation", 0, max_time.count())));
    }
  }
  numbers.expect_end(count);

  const PairTable pairs(count, std::move(cells));
  Groups groups;
  for (std::size_t index = 0; index < count; ++index) {
    Category category = 0;
    while (category < groups.size() && !pairs.alike(groups[category][0], index)) ++category;
    if (category == max_categories) {
      throw InputError(
          {file_name, lines[index]},
          fmt::format("aircraft {} of {}: its separations make more than the limit of {} categories",
                      index + 1, count, max_categories));
    }
    if (category == groups.size()) groups.emplace_back();
    groups[category].push_back(index);
    listed[index].aircraft.category = category;
  }
  return make_instance(table_by_category(pairs, groups), std::move(listed));
}

}  // namespace arrivalsim
