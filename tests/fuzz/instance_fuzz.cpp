// Any bytes, read as an instance of any format, give an InputError or an instance that is sound.

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "scenarios/instances/instance_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

bool is_sound(const NamedInstance& file) {
  const Instance& instance = file.instance;
  return file.ids.size() == instance.aircraft.size() &&
         std::ranges::is_sorted(instance.aircraft, {}, &Aircraft::target) &&
         std::ranges::all_of(instance.aircraft, [&](const Aircraft& aircraft) {
           return aircraft.category < instance.separation.size() && aircraft.earliest <= aircraft.latest &&
                  aircraft.early_cost >= 0 && aircraft.late_cost >= 0;
         });
}

}  // namespace
}  // namespace arrivalsim

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const auto file = arrivalsim::parse_instance(std::string(data, data + size), "fuzz");
    if (!arrivalsim::is_sound(file)) throw std::logic_error("an unsound instance was accepted");
  } catch (const arrivalsim::InputError&) {
    return 0;
  }
  return 0;
}
