#include <cstdint>

#include "scenarios/first_scenario.hpp"
#include "scenarios/scenario_file.hpp"
#include "scheduler/problem/errors.hpp"

/// Any bytes, in any format, give an InputError or a draft that is a scenario, comments and all.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace arrivalsim;
  const std::string bytes(data, data + size);
  DraftRequest request{"flights", "/flights"};
  if (size % 3 > 0) request.airport = size % 3 == 1 ? "AAA" : "all";
  std::string draft;
  try {
    draft = draft_scenario(bytes, request).text;
  } catch (const InputError& error) {
    // Only the file may be at fault, and never what was written for it.
    if (std::string_view(error.what()).starts_with("the drafted scenario")) throw;
    return 0;
  }
  static_cast<void>(read_scenario("draft", {}, [&](const std::filesystem::path& file, std::size_t) {
    return file == "draft" ? draft : bytes;
  }));
  return 0;
}
