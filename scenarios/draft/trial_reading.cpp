#include "scenarios/draft/trial_reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/timetable/row_filter.hpp"
#include "scenarios/timetable/timetable.hpp"

namespace arrivalsim {
namespace {

TimetableFile read_leniently(SectionDraft& draft, const TableFile& file, const std::string& file_name) {
  TimetableOptions lenient = draft.options;
  lenient.skip_bad_rows = lenient.skip_unknown_types = true;
  try {
    return read_timetable(file, file_name, lenient);
  } catch (const DateOrderDoubt& doubt) {
    lenient.date_order = draft.options.date_order = doubt.likeliest;
    draft.doubts.push_back(
        fmt::format("no date shows the order of day, month and year, so check the guess {}: {}",
                    lenient.key("date_order"), key_text(lenient, "date_order")));
    draft.reasons["date_order"].emplace_back(
        "A guess, so check it: no date in the file shows the order, and this one keeps them close together.");
    return read_timetable(file, file_name, lenient);
  }
}

CategoryIndex commonest_category(const Timetable& days, std::size_t categories) {
  std::vector<std::size_t> flights(categories);
  for (const TimetableDay& day : days) {
    for (const TimetableFlight& flight : day.flights) ++flights[as_size(flight.category)];
  }
  return CategoryIndex{static_cast<std::size_t>(std::ranges::max_element(flights) - flights.begin())};
}

}  // namespace

void settle_by_reading(SectionDraft& draft, const TableFile& file, const std::string& file_name) {
  TimetableOptions& options = draft.options;
  const TimetableFile trial = read_leniently(draft, file, file_name);
  const RowAccount& rows = trial.rows;
  // Rivals that choose the same minute are far rarer.
  if (const std::size_t shared = rows.codeshares.flights; shared > 1 && 10 * shared >= rows.flights) {
    options.same_flight = {rows.codeshares.column};
    draft.reasons["same_flight"].push_back(fmt::format(
        "{} of {} flights share their time and this place with another airline's, as codeshares do.", shared,
        rows.flights));
  }
  if (rows.flights == 1 && file.format == TableFile::Format::json)
    draft.doubts.emplace_back("only one flight was found; if there are more, save them as a list of objects");
  if (rows.of_unknown_type > 0) {
    options.unknown_type = commonest_category(trial.days, options.categories.size());
    draft.reasons["unknown_type"].push_back(
        fmt::format("For {} with no known type, this is the commonest category. `skip` leaves them out, and "
                    "`types` gives each its own.",
                    rows_text(rows.of_unknown_type)));
  }
  const std::size_t good = rows.used + rows.of_unknown_type;
  const std::size_t bad = rows.lost_flights - rows.of_unknown_type;
  if (bad > good) {
    // So many are no slips. This throws, and says what is wrong with the first.
    static_cast<void>(read_timetable(file, file_name, options));
  }
  if (bad == 0) return;
  options.skip_bad_rows = true;
  if (rows.skipped.contains("not a flight") && trial.days.front().date.empty()) {
    draft.reasons["bad_rows"].emplace_back(
        "Beware: if the lines between the flights are headings that give their dates, all those days are now "
        "piled onto one. Give each row its date.");
  }
  draft.reasons["bad_rows"].push_back(
      fmt::format("This leaves out {} of {} that cannot be read. The warnings below say why.", rows_text(bad),
                  good + bad));
}

}  // namespace arrivalsim
