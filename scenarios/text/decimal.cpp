#include "scenarios/text/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

constexpr WideInteger ceiling = WideInteger{1'000'000'000'000'000} * 1'000'000'000'000'000;

/// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

WideInteger append_digit(WideInteger number, char digit) {
  return std::min(ceiling, number * 10 + (digit - '0'));
}

}  // namespace

std::optional<WideInteger> parse_decimal(std::string_view text, int places) {
  const bool negative = take_sign(text);
  const std::string_view whole = take_digits(text);
  std::string_view fraction;
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    fraction = take_digits(text);
  }
  if (whole.empty() && fraction.empty()) return std::nullopt;

  int exponent = 0;
  if (text.starts_with('e') || text.starts_with('E')) {
    text.remove_prefix(1);
    const bool downward = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty() || digits.size() > 3) return std::nullopt;
    for (const char digit : digits) exponent = exponent * 10 + (digit - '0');
    if (downward) exponent = -exponent;
  }
  if (!text.empty()) return std::nullopt;

  std::ptrdiff_t before_point = std::ssize(whole) + exponent + places;
  WideInteger number = 0;
  for (const std::string_view digits : {whole, fraction}) {
    for (const char digit : digits) {
      if (before_point-- > 0) {
        number = append_digit(number, digit);
      } else if (digit != '0') {
        return std::nullopt;
      }
    }
  }
  for (; before_point > 0; --before_point) number = append_digit(number, '0');
  return negative ? -number : number;
}

std::optional<double> parse_real(std::string_view text) {
  const bool negative = take_sign(text);
  if (text.empty() || text.starts_with('-')) return std::nullopt;
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc{} || stop != end || !std::isfinite(number)) return std::nullopt;
  return negative && number != 0 ? -number : number;
}

std::optional<std::string> plain_number(std::string_view text) {
  const bool negative = take_sign(text);
  std::string_view whole = take_digits(text);
  std::string_view fraction;
  if (text.starts_with('.') || (text.starts_with(',') && (text.size() != 4 || whole == "0"))) {
    text.remove_prefix(1);
    fraction = take_digits(text);
    if (fraction.empty()) return std::nullopt;
  }
  if (!text.empty() || (whole.empty() && fraction.empty())) return std::nullopt;
  whole.remove_prefix(std::min(whole.find_first_not_of('0'), whole.size()));
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  std::string number(negative && !(whole.empty() && fraction.empty()) ? "-" : "");
  number += whole.empty() ? "0" : whole;
  if (!fraction.empty()) number.append(1, '.').append(fraction);
  return number;
}

std::optional<unsigned> whole_number(std::string_view text, unsigned most) {
  const std::optional<WideInteger> number = parse_decimal(plain_number(text).value_or(narrowed(text)), 0);
  if (!number || *number < 0 || *number > most) return std::nullopt;
  return static_cast<unsigned>(*number);
}

std::string with_commas(WideInteger number) {
  if (number < 0) return "-" + with_commas(-number);
  const int last = static_cast<int>(number % 1000);
  return number < 1000 ? std::to_string(last) : fmt::format("{},{:03}", with_commas(number / 1000), last);
}

}  // namespace arrivalsim
