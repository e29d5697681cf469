#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>

namespace cctz {
class time_zone;
}

namespace arrivalsim {

/// A zone of the system's IANA database. Past the last change of clocks that its file lists, which is usually
/// in 2037, the zone's yearly rule goes on.
class TimeZone {
 public:
  /// Nothing for a name that is not in the database, or that would mean something else on another machine.
  [[nodiscard]] static std::optional<TimeZone> find(const std::string& name);

  /// East of UTC.
  [[nodiscard]] std::chrono::seconds offset_at(std::chrono::sys_seconds instant) const;

 private:
  TimeZone() = default;

  std::shared_ptr<const cctz::time_zone> zone_;
};

}  // namespace arrivalsim
