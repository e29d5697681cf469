#include <cstdint>
#include <cstdlib>

#include "scenarios/timetable/time_text.hpp"

/// Any text is either refused, or gives a date that exists and a clock within the day.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace std::chrono_literals;
  const auto text = arrivalsim::read_time_text({reinterpret_cast<const char*>(data), size});
  if ((text.fault == nullptr) != (text.date || text.clock)) std::abort();
  if (text.date && !text.date->read(true) && !text.date->read(false)) std::abort();
  if (text.clock && (*text.clock < 0s || *text.clock > 24h)) std::abort();
  if (text.offset && (!text.clock || std::chrono::abs(*text.offset) >= 15h)) std::abort();
  return 0;
}
