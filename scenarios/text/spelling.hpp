#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arrivalsim {

/// Of ASCII, whatever the locale.
[[nodiscard]] constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Whether `text` has digits and nothing else.
[[nodiscard]] bool is_digits(std::string_view text);

[[nodiscard]] bool is_ascii(std::string_view text);

/// The parts of `text` between each `mark`.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char mark);

/// `text` without the white space around it, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The form in which names are compared: trimmed, in lower case, with each run of spaces as one.
[[nodiscard]] std::string folded(std::string_view text);

/// A header such as "Wind Speed" as a key would be spelled: `wind_speed`.
[[nodiscard]] std::string spelled_as_key(std::string_view header);

/// `text` with full-width letters, digits and marks as plain ones.
[[nodiscard]] std::string narrowed(std::string_view text);

/// `text` folded and narrowed, and without the punctuation at its end.
/// Two names that differ only so are almost surely meant as one.
[[nodiscard]] std::string without_ornament(std::string_view text);

/// The candidate that `word` is most likely a slip for, if any is close.
[[nodiscard]] std::optional<std::string> near_miss(std::string_view word,
                                                   const std::vector<std::string>& candidates);

/// `text` in double quotes for a message: cut short if long, with control characters escaped.
[[nodiscard]] std::string in_quotes(std::string_view text);

/// The first `most` of `texts` in quotes, and how many more there are.
[[nodiscard]] std::string quoted_list(const std::vector<std::string>& texts, std::size_t most);

/// With each control character, which a terminal would act on, spelled out as in \x1b. That includes a line
/// feed, U+0080 to U+009F, and any byte that is not UTF-8.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace arrivalsim
