#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/instance.hpp"

namespace arrivalsim {

inline constexpr std::size_t max_aircraft = 5'000;

struct InstanceFile {
  Instance instance;
  /// One per aircraft of the instance, so in first-come order.
  std::vector<std::string> ids;
  /// The least power of ten that makes every weight whole. The instance's weights, and so its costs,
  /// are the file's times this.
  std::int64_t cost_scale = 1;
};

/// Reads our YAML or OR-Library's text, told apart by content. Throws InputError.
[[nodiscard]] InstanceFile read_instance(const std::filesystem::path& file);

/// The same for a file's raw `bytes`. Messages start with `file_name`.
[[nodiscard]] InstanceFile parse_instance(std::string_view bytes, const std::string& file_name);

}  // namespace arrivalsim
