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

/// What a `Key` does, with its section behind a plain pointer. So this is compiled once, and not again for
/// each type of section.
class UntypedKey {
 public:
  using Read = Callback<void(const Field&, void* section, const Names& categories)>;
  using Write = Callback<std::string(const void* section, const Names& categories)>;
  using FillIn = Callback<void(void* section, const Names& categories)>;
  using Objection = Callback<std::string(const void* section)>;

  UntypedKey(std::string name, std::string description, std::string form_schema, Read read, Write write);
  UntypedKey(const UntypedKey&);
  UntypedKey& operator=(const UntypedKey&);
  ~UntypedKey();

  void require() { facts_.is_required = true; }
  void set_default(std::string yaml);
  void set_default(const FillIn& fill_in) { fill_in_ = fill_in; }
  void add_objection(const Objection& objection);
  void write_only_if(const Callback<bool(const void* section)>& holds);
  /// From now on it is given a larger section, in which `part_of` finds its own.
  void move_inside(const Callback<void*(void* whole)>& part_of);

  [[nodiscard]] const KeyFacts& facts() const { return facts_; }
  void read(const Field& map, const std::optional<Field>& given, void* section,
            const Names& categories) const;
  [[nodiscard]] std::string write(const void* section, const Names& categories) const;

 private:
  [[nodiscard]] std::string objection_to(const void* section) const;

  KeyFacts facts_;
  Read read_;
  Write write_;
  FillIn fill_in_;
  Objection objection_;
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
  using Objection = Callback<std::string(const Section&)>;

  /// `member` is a pointer to a member, or else a function from a section to a reference into it.
  template <class Member, class Value>
  Key(std::string name, Member member, const Form<Value>& form, std::string description)
      : key_(std::move(name), std::move(description), form.schema, reader(member, form),
             writer(member, form)) {}

  [[nodiscard]] Key required() && {
    key_.require();
    return *this;
  }

  /// Where the key is left out, it is read as if it had this YAML.
  [[nodiscard]] Key by_default(std::string yaml) && {
    key_.set_default(std::move(yaml));
    return *this;
  }

  /// For a default that follows from the keys before it. Say what it is in the description.
  [[nodiscard]] Key by_default(const Callback<void(Section&, const Names& categories)>& fill_in) && {
    key_.set_default(
        [fill_in](void* section, const Names& categories) { fill_in(typed(section), categories); });
    return *this;
  }

  /// Where there is an objection, the key is refused with it, and has no default and no line.
  [[nodiscard]] Key unless(const Objection& objection) && {
    if (objection) key_.add_objection([objection](const void* section) { return objection(typed(section)); });
    return *this;
  }

  /// It has a line in the resolved scenario only where this holds.
  [[nodiscard]] Key written_if(const Callback<bool(const Section&)>& holds) && {
    key_.write_only_if([holds](const void* section) { return holds(typed(section)); });
    return *this;
  }

  /// The same key in a larger section, of which `part` is the `Section`.
  template <class Whole>
  [[nodiscard]] Key<Whole> inside(Section Whole::*part) const {
    Key<Whole> larger(key_);
    larger.key_.move_inside([part](void* whole) -> void* { return &(static_cast<Whole*>(whole)->*part); });
    return larger;
  }

  [[nodiscard]] const KeyFacts& facts() const { return key_.facts(); }
  [[nodiscard]] const UntypedKey& untyped() const { return key_; }

  /// `given` is the key's value in `map`, if it has one.
  void read(const Field& map, const std::optional<Field>& given, Section& section,
            const Names& categories) const {
    key_.read(map, given, &section, categories);
  }

  /// Its value as YAML, or an empty text if it has no line.
  [[nodiscard]] std::string write(const Section& section, const Names& categories) const {
    return key_.write(&section, categories);
  }

 private:
  template <class>
  friend class Key;

  template <class Member, class Value>
  static constexpr bool is_optional = !std::is_same_v<std::invoke_result_t<Member, Section&>, Value&>;

  explicit Key(const UntypedKey& key) : key_(key) {}

  static Section& typed(void* section) { return *static_cast<Section*>(section); }
  static const Section& typed(const void* section) { return *static_cast<const Section*>(section); }

  template <class Member, class Value>
  static UntypedKey::Read reader(Member member, const Form<Value>& form) {
    return [member, read = form.read](const Field& field, void* section, const Names& categories) {
      if constexpr (is_optional<Member, Value>) {
        read(field, std::invoke(member, typed(section)).emplace(), categories);
      } else {
        read(field, std::invoke(member, typed(section)), categories);
      }
    };
  }

  template <class Member, class Value>
  static UntypedKey::Write writer(Member member, const Form<Value>& form) {
    return [member, write = form.write](const void* section, const Names& categories) {
      const auto& value = std::invoke(member, typed(section));
      if constexpr (is_optional<Member, Value>) {
        return value ? write(*value, categories) : std::string();
      } else {
        return write(value, categories);
      }
    };
  }

  UntypedKey key_;
};

template <class Section, class Member, class Value>
Key(std::string, Member Section::*, const Form<Value>&, std::string) -> Key<Section>;

}  // namespace arrivalsim
