#include "scenarios/draft/flight_guesses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "scenarios/aircraft/aircraft_names.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

double merit_as_types(const ColumnProfile& column) {
  using enum Topic;
  const NameTopics& name = column.topics;
  if (name.has_any(time, date, airport, gate, other_measure, count, callsign, region, runway) ||
      merit_as_id(column) > 2.5)
    return 0;
  if (!name.has(aircraft) && column.values.size() > 200) return 0;  // Likelier gates, or people.
  const double known =
      column.share([](std::string_view cell) { return recognise_aircraft(cell) != nullptr; });
  // Some numbers of flights or stands are also codes of types, but not nearly all.
  const bool are_numbers = column.share(is_digits) > 0.7;
  const double enough = name.has(aircraft) ? 0.3 : !are_numbers ? 0.7 : column.values.size() > 1 ? 0.9 : 2;
  return known >= enough ? known * column.filled : 0;
}

double share_among(const ColumnProfile& column, std::string_view words) {
  const std::vector<std::string_view> known = split(words, '|');
  return column.share([&](std::string_view cell) { return std::ranges::count(known, folded(cell)) > 0; });
}

double merit_as_icao_categories(const ColumnProfile& column) {
  const bool is_named = column.topics.has_any(Topic::category, Topic::aircraft);
  const double known =
      share_among(column, is_named ? "light|medium|heavy|super|l|m|h|j" : "light|medium|heavy|super");
  // J alone is the timetables' mark of a passenger service.
  return known >= 0.7 && share_among(column, "j") < 0.5 ? known * column.filled : 0;
}

/// Those of RECAT-EU, or of the FAA's scheme, which has three more.
double merit_as_letters(const ColumnProfile& column) {
  const double known = share_among(
      column, "a|b|c|d|e|f|g|h|i|cat-a|cat-b|cat-c|cat-d|cat-e|cat-f|cat a|cat b|cat c|cat d|cat e|cat f");
  // H is also the flight plan's letter for heavy.
  return column.topics.has(Topic::category) && known >= 0.7 && share_among(column, "h") < known
             ? known * column.filled
             : 0;
}

std::string scheme_of(const ColumnProfile& letters) {
  const bool is_cwt =
      share_among(letters, "g|h|i") > 0 || folded(letters.name).find("cwt") != std::string::npos;
  return is_cwt ? "faa-cwt" : "recat-eu";
}

bool may_mark_absence(const ColumnProfile& column) {
  return column.topics.has_any(Topic::status, Topic::cancelled, Topic::diverted, Topic::codeshare) ||
         folded(column.name) == "state";
}

}  // namespace

std::optional<std::string> scheme_of_letters(const TableSide& side) {
  const ColumnProfile* const letters = best_column(side.columns, merit_as_letters);
  if (letters == nullptr || best_column(side.columns, merit_as_types) != nullptr ||
      best_column(side.columns, merit_as_icao_categories) != nullptr)
    return std::nullopt;
  return scheme_of(*letters);
}

void guess_aircraft(TableSide& side) {
  SectionDraft& draft = side.draft;
  TimetableOptions& options = draft.options;
  const auto merit_as_own_id = [&](const ColumnProfile& column) {
    return column.topics.side().value_or(side.operation()) == side.operation() ? merit_as_id(column) : 0;
  };
  if (const ColumnProfile* id = best_column(side.columns, merit_as_own_id)) options.id_column = id->name;

  const bool is_recat = options.scheme == WakeScheme::recat_eu;
  const bool has_letters = is_recat || options.scheme == WakeScheme::faa_cwt;
  const auto merit_as_categories = has_letters ? merit_as_letters : merit_as_icao_categories;
  const ColumnProfile* const types = best_column(side.columns, merit_as_types);
  const ColumnProfile* const categories = best_column(side.columns, merit_as_categories);
  // Types serve under every scheme, so they win unless far fewer of them are known.
  if (types != nullptr &&
      (categories == nullptr || merit_as_types(*types) > 0.9 * merit_as_categories(*categories))) {
    options.type_column = types->name;
    if (const ColumnProfile* letters = best_column(side.columns, merit_as_letters);
        letters != nullptr && !has_letters)
      draft.notes.push_back(fmt::format("{} seems to hold the classes of `separation: {}`.",
                                        in_quotes(letters->name), scheme_of(*letters)));
  } else if (categories != nullptr) {
    options.category_column = categories->name;
  } else if (options.count_column && !has_letters) {
    options.has_mix = true;
    draft.reasons["mix"].emplace_back(
        "An assumption, since no aircraft types were found. Put in your airport's shares.");
  } else {
    options.category = CategoryIndex{
        static_cast<std::size_t>(std::ranges::find(options.categories, is_recat      ? "D"
                                                                       : has_letters ? "F"
                                                                                     : "medium") -
                                 options.categories.begin())};
    draft.reasons["category"].emplace_back(
        "An assumption, since no aircraft types were found. With one category, no order is much better than "
        "another.");
  }
}

void guess_dropped_rows(TableSide& side) {
  constexpr std::size_t most_columns = 12;
  constexpr std::size_t most_marks = 1'000;
  SectionDraft& draft = side.draft;
  std::vector<const ColumnProfile*> columns;
  for (const ColumnProfile& column : side.columns) {
    const bool is_filtered = std::ranges::count(draft.options.where, column.name, &RowCondition::column) > 0;
    if (may_mark_absence(column) && !column.topics.has(Topic::other_measure) && !is_filtered &&
        columns.size() < most_columns)
      columns.push_back(&column);
  }
  const std::vector<std::vector<ValueCount>> values = side.count_values(columns);
  std::vector<RowCondition> absent;
  std::vector<std::string> codeshares;
  bool has_dropped_codeshares = false;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    const ColumnProfile& column = *columns[at];
    const bool is_codeshare = column.topics.has(Topic::codeshare);
    const bool is_flag = column.topics.has_any(Topic::cancelled, Topic::diverted);
    RowCondition condition{column.name, {}, true};
    // In JSON, such a row has an object that describes the flight which is really flown.
    if (column.name.find("codeshared.") != std::string::npos && column.filled < 1) {
      if (std::exchange(has_dropped_codeshares, true)) continue;
      draft.reasons["where"].push_back(in_quotes(column.name) +
                                       " is filled in rows that repeat a flight under a partner's number.");
      draft.options.where.push_back({column.name, {""}});
      continue;
    }
    for (const ValueCount& value : values[at]) {
      const bool is_mark =
          is_codeshare ? folded(value.text) == "iscodeshared"
                       : says_it_did_not_fly(value.text) || (is_flag && truth_in(value.text).value_or(false));
      if (is_mark && condition.values.size() < most_marks) condition.values.push_back(value.text);
    }
    if (condition.values.empty()) {
      if (is_codeshare) codeshares.push_back(column.name);
    } else if (is_codeshare || draft.has_actual_targets) {
      draft.reasons["where"].push_back(fmt::format(
          "{} marks {}.", in_quotes(column.name),
          is_codeshare ? "rows that repeat a flight under a partner's number" : "flights that did not come"));
      draft.options.where.push_back(std::move(condition));
    } else {
      absent.push_back(std::move(condition));
    }
  }
  if (!codeshares.empty()) {
    draft.notes.push_back(
        fmt::format("See {}: if a flight has a row for each of its numbers, drop all but one with `where`.",
                    quoted_list(codeshares, 3)));
  }
  if (absent.empty()) return;
  TimetableOptions flown = draft.options;
  flown.where.insert(flown.where.end(), absent.begin(), absent.end());
  draft.offers.emplace_back(
      "Cancelled and diverted flights are kept, since they were planned. To fly only those that came, use:",
      "where: " + key_text(flown, "where"));
}

}  // namespace arrivalsim
