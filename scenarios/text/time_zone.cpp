#include "scenarios/text/time_zone.hpp"

#include <cctz/time_zone.h>

#include <algorithm>

namespace arrivalsim {
namespace {

/// cctz would also take "localtime", and any path. Every part of an IANA name starts with a capital.
bool has_iana_shape(std::string_view name) {
  char previous = '/';
  for (const char letter : name) {
    const bool is_capital = letter >= 'A' && letter <= 'Z';
    if (previous == '/' ? !is_capital : letter == '.' || letter == ':' || letter <= ' ') return false;
    previous = letter;
  }
  return previous != '/';
}

}  // namespace

std::optional<TimeZone> TimeZone::find(const std::string& name) {
  cctz::time_zone loaded;
  if (!has_iana_shape(name) || !cctz::load_time_zone(name, &loaded)) return std::nullopt;
  TimeZone zone;
  zone.zone_ = std::make_shared<cctz::time_zone>(loaded);
  return zone;
}

std::chrono::seconds TimeZone::offset_at(std::chrono::sys_seconds instant) const {
  return std::chrono::seconds{zone_->lookup(instant).offset};
}

}  // namespace arrivalsim
