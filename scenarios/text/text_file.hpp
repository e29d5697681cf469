#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

/// The file's bytes. Throws InputError if it is missing, unreadable, a folder or over `max_bytes`.
[[nodiscard]] std::string read_bytes(const std::filesystem::path& file, std::size_t max_bytes);

struct DecodedText {
  /// Valid UTF-8 with no byte-order mark, and "\n" for every line end.
  std::string text;
  /// Says which code page was taken where that was a guess, or which byte was replaced.
  std::optional<Message> warning;
  /// That code page, or else empty.
  std::string guessed_code_page = {};
};

/// For a file whose encoding the user can state.
struct EncodingChoice {
  /// The key that states it, for messages.
  std::string key;
  /// A name for which `is_encoding` holds, if the key is there.
  std::optional<std::string> encoding;
};

/// Decodes UTF-8, UTF-16 or a legacy code page. Messages start with `file_name`. Throws InputError.
[[nodiscard]] DecodedText decode_text(std::string_view bytes, const std::string& file_name,
                                      const EncodingChoice& choice = {});

}  // namespace arrivalsim
