#pragma once

#include <functional>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>

#include "scenarios/yaml/form.hpp"

namespace arrivalsim {

/// What a key is, apart from where its value goes.
struct KeyFacts {
  std::string name;
  /// A sentence or two, which editors show.
  std::string description;
  std::string form_schema;
  /// As YAML. Empty where there is none, or where it depends on other keys.
  std::string default_text;
  bool is_required = false;
  /// Whether it applies only beside certain other keys.
  bool is_conditional = false;

  /// As a member of a JSON Schema's "properties".
  [[nodiscard]] std::string schema() const;
  [[nodiscard]] YamlEntry default_value() const;
};

/// One key of a YAML map that is read into a `Section`. This one entry gives its reading, its limits, its
/// default, its line in the resolved scenario, and its schema:
///
///     Key("tick", &Planning::tick, form::duration(1s, 24h), "Time between plans.").by_default("60s")
///
/// A key with no default leaves its member as it was. If that is a std::optional, it is written only when
/// set.
template <class Section>
class Key {
 public:
  /// Says why the key cannot be used beside the keys read before it, or gives an empty text if it can.
  using Objection = std::function<std::string(const Section&)>;

  /// `member` is a pointer to a member, or else a function from a section to a reference into it.
  template <class Member, class Value>
  Key(std::string name, Member member, const Form<Value>& form, std::string description)
      : facts_{std::move(name), std::move(description), form.schema, {}} {
    constexpr bool is_optional = !std::is_same_v<std::invoke_result_t<Member, Section&>, Value&>;
    read_ = [member, read = form.read](const Field& field, Section& section, const Names& categories) {
      if constexpr (is_optional) {
        read(field, std::invoke(member, section).emplace(), categories);
      } else {
        read(field, std::invoke(member, section), categories);
      }
    };
    write_ = [member, write = form.write](const Section& section, const Names& categories) {
      const auto& value = std::invoke(member, section);
      if constexpr (is_optional) {
        return value ? write(*value, categories) : std::string();
      } else {
        return write(value, categories);
      }
    };
  }

  [[nodiscard]] Key required() && {
    facts_.is_required = true;
    return std::move(*this);
  }

  /// Where the key is left out, it is read as if it had this YAML.
  [[nodiscard]] Key by_default(std::string yaml) && {
    facts_.default_text = std::move(yaml);
    fill_in_ = [read = read_, value = facts_.default_value()](Section& section, const Names& categories) {
      read(Field(value), section, categories);
    };
    return std::move(*this);
  }

  /// For a default that follows from the keys before it. Say what it is in the description.
  [[nodiscard]] Key by_default(std::function<void(Section&, const Names& categories)> fill_in) && {
    fill_in_ = std::move(fill_in);
    return std::move(*this);
  }

  /// Where there is an objection, the key is refused with it, and has no default and no line.
  [[nodiscard]] Key unless(Objection objection) && {
    if (!objection) return std::move(*this);
    objection_ = [first = std::move(objection), second = std::move(objection_)](const Section& section) {
      const std::string reason = first(section);
      return reason.empty() && second ? second(section) : reason;
    };
    facts_.is_conditional = true;
    return std::move(*this);
  }

  /// It has a line in the resolved scenario only where this holds.
  [[nodiscard]] Key written_if(std::function<bool(const Section&)> holds) && {
    write_ = [write = std::move(write_), holds = std::move(holds)](const Section& section,
                                                                   const Names& categories) {
      return holds(section) ? write(section, categories) : std::string();
    };
    return std::move(*this);
  }

  /// The same key in a larger section, of which `part` is the `Section`.
  template <class Whole>
  [[nodiscard]] Key<Whole> inside(Section Whole::*part) const {
    Key<Whole> key(facts_.name, part, Form<Section>{read_, write_, facts_.form_schema}, facts_.description);
    key.facts_ = facts_;
    if (objection_)
      key.objection_ = [part, objection = objection_](const Whole& whole) { return objection(whole.*part); };
    if (fill_in_) {
      key.fill_in_ = [part, fill_in = fill_in_](Whole& whole, const Names& categories) {
        fill_in(whole.*part, categories);
      };
    }
    return key;
  }

  [[nodiscard]] const KeyFacts& facts() const { return facts_; }

  /// `given` is the key's value in `map`, if it has one.
  void read(const Field& map, const std::optional<Field>& given, Section& section,
            const Names& categories) const {
    if (const std::string objection = objection_to(section); !objection.empty()) {
      if (given) given->fail(objection);
    } else if (given || facts_.is_required) {
      read_(given ? *given : map.require(facts_.name), section, categories);
    } else if (fill_in_) {
      fill_in_(section, categories);
    }
  }

  /// Its value as YAML, or an empty text if it has no line.
  [[nodiscard]] std::string write(const Section& section, const Names& categories) const {
    return objection_to(section).empty() ? write_(section, categories) : std::string();
  }

 private:
  template <class>
  friend class Key;

  [[nodiscard]] std::string objection_to(const Section& section) const {
    return objection_ ? objection_(section) : std::string();
  }

  KeyFacts facts_;
  std::function<void(const Field&, Section&, const Names&)> read_;
  std::function<std::string(const Section&, const Names&)> write_;
  std::function<void(Section&, const Names&)> fill_in_;
  Objection objection_;
};

template <class Section, class Member, class Value>
Key(std::string, Member Section::*, const Form<Value>&, std::string) -> Key<Section>;

}  // namespace arrivalsim
