#pragma once

#include <string>
#include <string_view>

namespace arrivalsim {

[[nodiscard]] inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// What `bytes` hold, in all their members. Throws InputError if they are damaged or cut short, and as soon
/// as they pass `max_table_bytes`.
[[nodiscard]] std::string gunzip(std::string_view bytes, const std::string& file_name);

}  // namespace arrivalsim
