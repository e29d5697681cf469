#include "analysis/slots/slot_request.hpp"

#include <algorithm>

namespace arrivalsim {

Addition flights_of(const SlotRequest& request, Seconds moved_by, const Scenario& schedule,
                    Seconds day_starts) {
  namespace chrono = std::chrono;
  Addition addition;
  for (const Operation operation : both_operations) {
    const std::optional<SlotRequest::Leg>& leg = request.legs[operation];
    if (!leg) continue;
    const Timetable& timetable = *timetable_of(schedule, operation);
    for (std::size_t date = 0; date < timetable.size(); ++date) {
      const TimetableDay& day = timetable[date];
      Seconds time = leg->flight.target + moved_by;
      if (leg->offset) time += day.offset.value_or(*leg->offset) - *leg->offset;
      const auto days_later = chrono::floor<chrono::days>(time - day_starts);
      if (request.dates && !std::ranges::binary_search(*request.dates, date_from_iso(day.date) - days_later))
        continue;
      addition.push_back({operation, date, leg->flight});
      addition.back().flight.target = time - days_later;
    }
  }
  return addition;
}

}  // namespace arrivalsim
