#include "analysis/studies/request.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// A scenario's name is free text, and must not lead out of results/.
std::string folder_name(std::string name) {
  constexpr std::size_t longest = 100;
  for (char& letter : name) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x80 && std::isalnum(byte) == 0 &&
        std::string_view("-_. ").find(letter) == std::string_view::npos)
      letter = '_';
  }
  while (name.size() > longest) {
    while ((name.back() & 0xC0) == 0x80) name.pop_back();
    name.pop_back();
  }
  return name.empty() || name.starts_with('.') ? '_' + name : name;
}

}  // namespace

void Listener::tell_of(const ScenarioFile& file) const {
  std::ranges::for_each(file.warnings, warn);
  std::ranges::for_each(file.remarks, inform);
}

Listener Listener::within(const std::string& part) const {
  return {warn, inform,
          [outer = progress, part](const std::string& counted, std::size_t done, std::size_t wanted) {
            outer(fmt::format("{}, {}", counted, part), done, wanted);
          }};
}

void RunRequest::check() const {
  if (shard && precision) {
    throw InputError(flag_place("--precision"),
                     "cannot be combined with --shard, because no shard knows when the whole is precise "
                     "enough");
  }
}

bool RunRequest::has_flag(const std::string& flag) const {
  return std::ranges::count(overrides, flag, &Override::origin) > 0;
}

std::filesystem::path RunRequest::folder_for(const std::string& name, const std::string& suffix) const {
  const std::string share = shard ? fmt::format("-shard-{}-of-{}", shard->index, shard->count) : "";
  return out.value_or("results/" + folder_name(name) + suffix + share);
}

}  // namespace arrivalsim
