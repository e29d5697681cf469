#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace arrivalsim {

__extension__ using WideInteger = __int128;

/// The number in `text` times 10^`places`, exactly: "2.5" with 2 places is 250. Nothing if `text` is
/// not a decimal number, or has more decimals than that. Magnitudes past 10³⁰ come back as 10³⁰.
[[nodiscard]] std::optional<WideInteger> parse_decimal(std::string_view text, int places);

/// The nearest double, or nothing unless the whole of `text` is a finite decimal number.
[[nodiscard]] std::optional<double> parse_real(std::string_view text);

/// One spelling for each number that a cell may hold: "7" for 007, 7.0 and 7,00. Nothing for other text, for
/// one with an exponent, which is likelier a code, and for 1,000, which may be a thousand.
[[nodiscard]] std::optional<std::string> plain_number(std::string_view text);

/// The value of such a cell, or of one with an exponent or full-width digits, if it is a whole number from 0
/// to `most`.
[[nodiscard]] std::optional<unsigned> whole_number(std::string_view text, unsigned most);

/// 20000 as "20,000", for messages.
[[nodiscard]] std::string with_commas(WideInteger number);

}  // namespace arrivalsim
