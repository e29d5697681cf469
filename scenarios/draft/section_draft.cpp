#include "scenarios/draft/section_draft.hpp"

#include <fmt/core.h>

#include "scenarios/sections/timetable_section.hpp"
#include "scenarios/yaml/yaml_text.hpp"

namespace arrivalsim {

std::string key_text(const TimetableOptions& options, const std::string& name) {
  for (const Key<TimetableOptions>& key : timetable_keys(options.operation)) {
    if (key.facts().name == name) return key.write(options, options.categories);
  }
  return {};
}

std::string section_text(const SectionDraft& draft, const std::string& path) {
  const TimetableOptions& options = draft.options;
  std::string text = section_name(options.operation) + ":\n";
  const auto add = [&](const std::string& key, const std::string& value) {
    if (const auto reasons = draft.reasons.find(key); reasons != draft.reasons.end()) {
      for (const std::string& reason : reasons->second) text += yaml_comment(reason, "  ");
    }
    text += fmt::format("  {}: {}\n", key, value);
  };
  add("file", yaml_text(path));
  const TimetableOptions untouched;
  for (const Key<TimetableOptions>& key : timetable_keys(options.operation)) {
    const std::string value = key.write(options, options.categories);
    if (value != key.write(untouched, options.categories)) add(key.facts().name, value);
  }
  if (options.has_mix) add("mix", "{medium: 0.9, heavy: 0.1}");
  for (const std::string& note : draft.notes) text += yaml_comment(note, "  ");
  for (const auto& [reason, line] : draft.offers)
    text += yaml_comment(reason, "  ") + fmt::format("  # {}\n", line);
  return text;
}

}  // namespace arrivalsim
