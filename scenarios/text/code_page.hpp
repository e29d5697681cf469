#pragma once

#include <string>
#include <string_view>
#include <vector>

// Encodings other than UTF-8, through iconv and uchardet.

namespace arrivalsim {

struct Conversion {
  /// UTF-8, up to the first byte that makes no sense.
  std::string text;
  /// How many of the bytes that is.
  std::size_t bytes_read = 0;
  bool whole = false;
};

[[nodiscard]] Conversion to_utf8(std::string_view bytes, const std::string& encoding);

/// Whether a user may name this encoding. Letter case does not matter.
[[nodiscard]] bool is_encoding(const std::string& name);

/// One spelling for the several of an encoding: "windows-1252" for "CP1252".
[[nodiscard]] std::string usual_encoding_name(const std::string& name);

/// Says that `name` is unknown, and what would do.
[[nodiscard]] std::string unknown_encoding_complaint(const std::string& name);

/// The encodings to try, in order, for text that is said to be in the one named. Windows writes its own
/// larger code page where it says Shift JIS, Latin-1 and the like, so that comes first.
[[nodiscard]] std::vector<std::string> readings_of(const std::string& encoding);

/// The encodings to try, in order, for `bytes` of unknown origin that are not Unicode. The last never fails.
[[nodiscard]] std::vector<std::string> guess_code_pages(std::string_view bytes);

}  // namespace arrivalsim
