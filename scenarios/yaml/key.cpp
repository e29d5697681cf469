#include "scenarios/yaml/key.hpp"

#include <fmt/format.h>

#include "scenarios/text/decimal.hpp"

namespace arrivalsim {
namespace {

/// For a default, which is a word, a number, or a list of those.
std::string default_as_json(const YamlNode& node) {
  if (node.kind == YamlNode::Kind::scalar) return parse_real(node.text) ? node.text : json_string(node.text);
  Names items;
  for (const YamlEntry& entry : node.entries) items.push_back(default_as_json(*entry.node));
  return fmt::format("[{}]", fmt::join(items, ", "));
}

}  // namespace

YamlEntry KeyFacts::default_value() const {
  return parse_yaml(default_text, {std::make_shared<std::string>("the default of " + name), 0});
}

std::string KeyFacts::schema() const {
  std::string members = fmt::format(R"("description": {}, {})", json_string(description), form_schema);
  // A map's default is that of each of its keys.
  if (!default_text.empty() && default_text != "{}")
    members += R"(, "default": )" + default_as_json(*default_value().node);
  return fmt::format("{}: {{{}}}", json_string(name), members);
}

UntypedKey::UntypedKey(std::string name, std::string description, std::string form_schema, Read read,
                       Write write)
    : facts_{std::move(name), std::move(description), std::move(form_schema), {}},
      read_(std::move(read)),
      write_(std::move(write)) {}

// These three are here so that they are not inlined at each of the tables' keys.
UntypedKey::UntypedKey(const UntypedKey&) = default;
UntypedKey& UntypedKey::operator=(const UntypedKey&) = default;
UntypedKey::~UntypedKey() = default;

void UntypedKey::set_default(std::string yaml) {
  facts_.default_text = std::move(yaml);
  fill_in_ = [read = read_, value = facts_.default_value()](void* section, const Names& categories) {
    read(Field(value), section, categories);
  };
}

void UntypedKey::add_objection(const Objection& objection) {
  objection_ = [first = objection, second = objection_](const void* section) {
    const std::string reason = first(section);
    return reason.empty() && second ? second(section) : reason;
  };
  facts_.is_conditional = true;
}

void UntypedKey::write_only_if(const Callback<bool(const void*)>& holds) {
  write_ = [write = write_, holds](const void* section, const Names& categories) {
    return holds(section) ? write(section, categories) : std::string();
  };
}

void UntypedKey::move_inside(const Callback<void*(void*)>& part_of) {
  // `part_of` only works out an address, so it changes nothing in a constant section.
  const auto constant_part_of = [part_of](const void* whole) -> const void* {
    return part_of(const_cast<void*>(whole));
  };
  read_ = [part_of, read = read_](const Field& field, void* whole, const Names& categories) {
    read(field, part_of(whole), categories);
  };
  write_ = [constant_part_of, write = write_](const void* whole, const Names& categories) {
    return write(constant_part_of(whole), categories);
  };
  if (fill_in_) {
    fill_in_ = [part_of, fill_in = fill_in_](void* whole, const Names& categories) {
      fill_in(part_of(whole), categories);
    };
  }
  if (objection_) {
    objection_ = [constant_part_of, objection = objection_](const void* whole) {
      return objection(constant_part_of(whole));
    };
  }
}

void UntypedKey::read(const Field& map, const std::optional<Field>& given, void* section,
                      const Names& categories) const {
  if (const std::string objection = objection_to(section); !objection.empty()) {
    if (given) given->fail(objection);
  } else if (given || facts_.is_required) {
    read_(given ? *given : map.require(facts_.name), section, categories);
  } else if (fill_in_) {
    fill_in_(section, categories);
  }
}

std::string UntypedKey::write(const void* section, const Names& categories) const {
  return objection_to(section).empty() ? write_(section, categories) : std::string();
}

std::string UntypedKey::objection_to(const void* section) const {
  return objection_ ? objection_(section) : std::string();
}

}  // namespace arrivalsim
