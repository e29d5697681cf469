#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scenarios/formats/file_table.hpp"
#include "scheduler/problem/errors.hpp"

// Chapter 7 of IATA's Standard Schedules Information Manual, in which airlines exchange their schedules.
// Debian has no library for it.

namespace arrivalsim {

[[nodiscard]] bool looks_like_ssim(std::string_view text);

struct SsimLegs {
  /// A row for each leg on each of its dates, with local times and their offsets from UTC.
  FileTable table;
  std::optional<Message> warning;
};

/// Throws InputError, naming the record and the field.
[[nodiscard]] SsimLegs read_ssim(std::string_view text, const std::string& file_name);

}  // namespace arrivalsim
