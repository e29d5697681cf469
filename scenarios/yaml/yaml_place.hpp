#pragma once

#include <memory>
#include <string>

namespace arrivalsim {

/// A line of a file, or a flag of the command line.
struct YamlPlace {
  std::shared_ptr<const std::string> origin;
  /// From 1, or 0 where the origin has no lines.
  int line = 0;

  /// As "peak.yaml:12".
  [[nodiscard]] std::string text() const { return line > 0 ? *origin + ':' + std::to_string(line) : *origin; }
};

}  // namespace arrivalsim
