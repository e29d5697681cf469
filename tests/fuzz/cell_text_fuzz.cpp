#include <cstdint>
#include <cstdlib>

#include "scenarios/aircraft/aircraft_names.hpp"
#include "scenarios/formats/cell_format.hpp"
#include "scenarios/text/decimal.hpp"
#include "scenarios/text/flight_words.hpp"
#include "scenarios/text/weekdays.hpp"
#include "scenarios/timetable/row_filter.hpp"
#include "scenarios/timetable/time_text.hpp"

/// The readers of single cells and of columns' names take any text, and keep their promises.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace arrivalsim;
  using namespace std::chrono_literals;
  const std::string_view text{reinterpret_cast<const char*>(data), std::min<std::size_t>(size, 130)};
  if (const auto days = read_weekdays(text); days && days->none()) std::abort();
  if (names_train_or_bus(text) && recognise_aircraft(text) != nullptr) std::abort();
  if (const auto number = plain_number(text); number && comparable(*number) != comparable(text)) std::abort();
  if (read_month(text) > 12U || read_day_of_month(text) > 31U || read_year(text) > 2199) std::abort();
  if (const NameTopics name(text); name.side() && !name.is_telling()) std::abort();
  const TimeText time = read_time_in_unit(start_of_range(text), static_cast<TimeUnit>(size % 5));
  if ((time.fault == nullptr) != (time.date || time.clock) || time.clock > 48h) std::abort();
  const std::size_t half = text.size() / 2;
  const std::string shown =
      CellFormat::from_code(text.substr(0, half)).text_of(text.substr(half), size % 2 == 0);
  if (shown.empty() != text.empty()) std::abort();
  return 0;
}
