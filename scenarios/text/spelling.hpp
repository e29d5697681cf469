#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace arrivalsim {

/// Of ASCII, whatever the locale.
[[nodiscard]] constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// `text` without the white space around it, no-break spaces included.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The form in which names are compared: trimmed, in lower case, with each run of spaces as one.
[[nodiscard]] std::string folded(std::string_view text);

/// `text` folded, with full-width letters and digits as plain ones, and without the punctuation at its end.
/// Two names that differ only so are almost surely meant as one.
[[nodiscard]] std::string without_ornament(std::string_view text);

/// The candidate that `word` is most likely a slip for, if any is close.
[[nodiscard]] std::optional<std::string> near_miss(std::string_view word,
                                                   const std::vector<std::string>& candidates);

/// `text` in double quotes for a message: cut short if long, with control characters escaped.
[[nodiscard]] std::string in_quotes(std::string_view text);

}  // namespace arrivalsim
