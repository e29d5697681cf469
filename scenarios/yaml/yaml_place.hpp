#pragma once

#include <memory>
#include <string>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

/// A line of a file, or a flag of the command line.
struct YamlPlace {
  std::shared_ptr<const std::string> origin;
  /// From 1, or 0 for a flag.
  int line = 0;

  [[nodiscard]] InputPlace in_input(std::string key = {}) const {
    return {*origin, static_cast<std::size_t>(line), std::move(key), line == 0};
  }
};

}  // namespace arrivalsim
