// Any bytes, read as a scenario, give an InputError or a definition that reads back to itself.
// A last line such as `#set planning.tick=5s` is also applied as an override.

#include <cstdint>
#include <stdexcept>
#include <utility>

#include "scenarios/scenario_file.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

ScenarioFile read(const std::string& text, const std::vector<Override>& overrides) {
  bool is_scenario = true;
  return read_scenario("fuzz.yaml", overrides, [&](const std::filesystem::path&, std::size_t) {
    return std::exchange(is_scenario, false)
               ? text
               : "Flight,Direction,Scheduled,Aircraft\nXA1,arrival,2030-06-03 07:01,A320\n";
  });
}

std::vector<Override> overrides_in(const std::string& text) {
  const std::string_view lead = "#set ";
  const std::size_t start = text.rfind(lead);
  const std::size_t equals = text.find('=', start);
  if (equals == std::string::npos) return {};
  const std::string path = text.substr(start + lead.size(), equals - start - lead.size());
  return {{path, text.substr(equals + 1), path == "policies" ? "--policies" : "--set"}};
}

void check(const std::string& text) {
  std::string definition;
  try {
    definition = read(text, overrides_in(text)).definition;
  } catch (const InputError&) {
    return;
  }
  if (read(definition, {}).definition != definition)
    throw std::logic_error("the definition changed when read back");
}

}  // namespace
}  // namespace arrivalsim

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  arrivalsim::check(std::string(data, data + size));
  return 0;
}
