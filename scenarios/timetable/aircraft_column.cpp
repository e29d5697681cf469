#include "scenarios/timetable/aircraft_column.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "scenarios/aircraft/aircraft_names.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/row_filter.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// A column named by mistake has a new text in every row, and must not fill the memory.
constexpr std::size_t most_texts = 10'000;

}  // namespace

AircraftColumn::AircraftColumn(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  if (header.holds_categories) {
    learn_categories();
  } else {
    learn_table();
  }
  // Our own CSV has an apostrophe before a name that a spreadsheet would take for a formula.
  for (const auto& [code, category] : options.types) known_.try_emplace('\'' + folded(code), category);
  for (const auto& [code, category] : options.types) known_[folded(code)] = category;
}

std::optional<CategoryIndex> AircraftColumn::named(std::string_view name) const {
  const auto wanted = folded(name);
  for (std::size_t index = 0; index < options_.categories.size(); ++index) {
    if (folded(options_.categories[index]) == wanted) return CategoryIndex{index};
  }
  return std::nullopt;
}

void AircraftColumn::learn_table() {
  const auto learn = [&](const AircraftType& type, CategoryIndex category) {
    known_[folded(type.designator)] = category;
    for (const auto code : type.iata_codes) known_[folded(code)] = category;
  };
  if (options_.scheme != WakeScheme::none) {
    for (const auto& type : aircraft_types()) {
      if (const auto category = named(class_under(options_.scheme, type.classes))) learn(type, *category);
    }
  }
  // What a scenario says of a designator holds for its IATA codes too.
  for (const auto& [code, category] : options_.types) {
    const auto* type = find_aircraft_type(code);
    if (type != nullptr && folded(type->designator) == folded(code)) learn(*type, category);
  }
}

void AircraftColumn::learn_categories() {
  const auto& categories = options_.categories;
  for (std::size_t index = 0; index < categories.size(); ++index)
    known_['\'' + folded(categories[index])] = CategoryIndex{index};
  // L is not taken for "large": in a flight plan it means light. J is the flight plan's letter for super.
  for (const std::string_view name : {"light", "medium", "heavy"}) {
    const auto rivals = std::count_if(categories.begin(), categories.end(), [&](const auto& other) {
      return folded(other).starts_with(name.front());
    });
    if (const auto category = named(name); category && rivals == 1) known_[{name.front()}] = *category;
  }
  const bool super_is_heavy =
      options_.scheme == WakeScheme::icao_without_super || options_.scheme == WakeScheme::faa;
  if (const auto category = named(super_is_heavy ? "heavy" : "super"))
    known_["j"] = known_["super"] = *category;

  for (const CategoryIndex category : before(CategoryIndex{categories.size()})) {
    const auto name = folded(categories[as_size(category)]);
    known_[name] = category;
    if (options_.scheme == WakeScheme::recat_eu) known_["cat-" + name] = known_["cat " + name] = category;
  }
}

bool AircraftColumn::knows(const CsvRow& row) const {
  return header_.aircraft && knows(row.cell(*header_.aircraft));
}

bool AircraftColumn::knows(std::string_view cell) const { return reading_of(cell).category.has_value(); }

// IATA gives each family of airliners two digits, and airlines add a mark of their own for a cabin layout.
std::optional<CategoryIndex> AircraftColumn::category_of_family(const std::string& code) const {
  if (header_.holds_categories || code.size() != 3 || !is_digits(code.substr(0, 2)) ||
      (code.front() != '3' && code.front() != '7'))
    return std::nullopt;
  std::set<CategoryIndex> categories;
  for (const auto& [known, category] : known_) {
    if (known.size() == 3 && known.starts_with(code.substr(0, 2))) categories.insert(category);
  }
  return categories.size() == 1 ? std::optional(*categories.begin()) : std::nullopt;
}

AircraftColumn::Reading AircraftColumn::reading_of(std::string_view cell) const {
  std::string text(cell);
  if (const auto found = readings_.find(text); found != readings_.end()) return found->second;
  Reading reading;
  if (const auto code = known_.find(folded(cell)); code != known_.end()) {
    reading.category = code->second;
    const AircraftType* const type = header_.holds_categories ? nullptr : find_aircraft_type(cell);
    const auto is_this = [&](const auto& entry) { return folded(entry.first) == code->first; };
    if (type != nullptr && std::ranges::none_of(options_.types, is_this)) {
      const bool is_like_a_designator = is_letter(cell.front()) && is_digits(cell.substr(1));
      reading.spelling = folded(type->designator) == code->first ? designator
                         : is_like_a_designator                  ? either_code
                                                                 : iata_code;
    }
  } else if (names_train_or_bus(cell)) {
    reading.is_train_or_bus = true;
  } else if (const AircraftType* const type = header_.holds_categories ? nullptr : recognise_aircraft(cell)) {
    if (const auto named = known_.find(folded(type->designator)); named != known_.end())
      reading.category = named->second;
  } else if (const std::optional<CategoryIndex> category = category_of_family(folded(cell))) {
    reading = {category, false, family};
  }
  if (!header_.holds_categories) reading.fuel_class = fuel_class_of(cell);
  if (readings_.size() < most_texts) readings_.emplace(std::move(text), reading);
  return reading;
}

bool AircraftColumn::is_train_or_bus(const CsvRow& row) const {
  return header_.aircraft && reading_of(row.cell(*header_.aircraft)).is_train_or_bus;
}

std::optional<CategoryIndex> AircraftColumn::read(const CsvRow& row) {
  if (header_.overruled_aircraft && overruled_line_ == 0) {
    const std::string_view cell = row.cell(*header_.overruled_aircraft);
    if (knows(cell) || named(cell)) overruled_line_ = row.line;
  }
  if (!header_.aircraft) return options_.category.value_or(CategoryIndex{});
  const auto cell = row.cell(*header_.aircraft);
  if (const Reading reading = reading_of(cell); reading.category) {
    spellings_.at(reading.spelling).add(row, *header_.aircraft);
    return reading.category;
  }

  const auto key = folded(cell);
  ++unknown_rows_;
  if (unknown_.size() < most_texts)
    unknown_.try_emplace(key, Unknown{cell.empty() ? "empty" : in_quotes(cell), row.line});
  if (const auto found = unknown_.find(key); found != unknown_.end()) ++found->second.rows;
  return options_.skip_unknown_types ? std::nullopt : options_.unknown_type;
}

std::string AircraftColumn::remedy() const {
  std::string names;
  for (const auto& name : options_.categories) names += (names.empty() ? "" : ", ") + name;
  const bool no_table = options_.scheme == WakeScheme::none && !header_.holds_categories;
  const bool are_types =
      header_.holds_categories && std::any_of(unknown_.begin(), unknown_.end(), [](const auto& entry) {
        return find_aircraft_type(entry.first) != nullptr;
      });
  return fmt::format(
      "{}{}give each a category ({}) under {}",
      no_table ? "the built-in types reach only the presets' categories, so " : "",
      are_types ? "name a column of aircraft types in " + options_.key("columns.type") + ", or " : "", names,
      options_.key("types"));
}

void AircraftColumn::account(std::vector<Message>& warnings) const {
  if (header_.overruled_aircraft && overruled_line_ > 0) {
    warnings.push_back(
        {header_.place(overruled_line_, *header_.overruled_aircraft),
         fmt::format("not used, since {} gives the categories; to go by this column, remove that key",
                     options_.key(options_.category ? "category" : "mix"))});
  }
  const auto doubt = [&](Spelling spelling, const char* how) {
    if (spellings_.at(spelling).count == 0) return;
    warnings.push_back(spellings_.at(spelling).quote(
        header_, fmt::format("and codes like it, in {}, are {}; if that is wrong, {}",
                             rows_text(spellings_.at(spelling).count), how, remedy())));
  };
  doubt(family, "taken for airlines' own codes, and given the category of their family");
  if (spellings_[designator].count > spellings_[iata_code].count)
    doubt(either_code,
          "read as IATA's codes, but among ICAO's designators they may be those of light aircraft");
  if (unknown_.empty() || !header_.aircraft) return;
  std::vector<Unknown> unknown;
  auto first_line = unknown_.begin()->second.first_line;
  for (const auto& entry : unknown_) {
    unknown.push_back(entry.second);
    first_line = std::min(first_line, entry.second.first_line);
  }
  std::sort(unknown.begin(), unknown.end(), [](const Unknown& a, const Unknown& b) {
    return std::tie(b.rows, a.first_line) < std::tie(a.rows, b.first_line);
  });

  constexpr std::size_t most_listed = 20;
  std::string list;
  auto unlisted = unknown_rows_;
  for (std::size_t i = 0; i < std::min(unknown.size(), most_listed); ++i) {
    list += fmt::format("{}{} ({})", i > 0 ? ", " : "", unknown[i].text, unknown[i].rows);
    unlisted -= unknown[i].rows;
  }
  if (unlisted > 0) list += fmt::format(", others ({})", unlisted);

  const auto place = header_.place(first_line, *header_.aircraft);
  const auto rows = fmt::format("{} of unknown {}", rows_text(unknown_rows_),
                                header_.holds_categories ? "category" : "type");
  if (options_.skip_unknown_types) {
    warnings.push_back({place, fmt::format("skipped {}: {}; to keep them, {}, or set {} to one", rows, list,
                                           remedy(), options_.key("unknown_type"))});
  } else if (options_.unknown_type) {
    warnings.push_back(
        {place, fmt::format("counted {} as {}: {}; to be exact, {}", rows,
                            options_.categories.at(as_size(*options_.unknown_type)), list, remedy())});
  } else {
    throw InputError(place, fmt::format("{}: {}; {}, or set {} to skip or to a category", rows, list,
                                        remedy(), options_.key("unknown_type")));
  }
}

}  // namespace arrivalsim
