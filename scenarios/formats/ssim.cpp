#include "scenarios/formats/ssim.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>
#include <chrono>
#include <map>
#include <vector>

#include "scenarios/text/day_time.hpp"
#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;

constexpr std::size_t ssim_record_bytes = 200;
constexpr std::string_view open_date = "00XXX00";

/// One record of fixed width. Its bytes count from 1, as in the manual, and any that it lacks are blank.
class SsimRecord {
 public:
  SsimRecord(std::string_view text, InputPlace place) : text_(text), place_(std::move(place)) {}

  [[nodiscard]] std::size_t line() const { return place_.line; }

  [[nodiscard]] std::string_view bytes(std::size_t first, std::size_t last) const {
    return text_.substr(std::min(first - 1, text_.size()), last - first + 1);
  }

  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(place_, cause); }

  [[noreturn]] void expected(const char* what, std::size_t first, std::size_t last) const {
    const std::string_view found = bytes(first, last);
    refuse(fmt::format(
        "{} of this SSIM record should be {}, but {}",
        first == last ? fmt::format("byte {}", first) : fmt::format("bytes {} to {}", first, last), what,
        found.empty() ? "it ends before that" : "found " + in_quotes(found)));
  }

  /// Three letters or digits.
  [[nodiscard]] std::string code(std::size_t first, const char* what) const {
    const std::string_view text = bytes(first, first + 2);
    if (text.size() < 3 ||
        !std::ranges::all_of(text, [](char one) { return is_letter(one) || is_digit(one); }))
      expected(what, first, first + 2);
    return std::string(text);
  }

  /// As "XX41", from an airline's designator and the number after it.
  [[nodiscard]] std::string flight(std::size_t first) const {
    const std::string_view airline = trimmed(bytes(first, first + 2));
    const std::string_view number = trimmed(bytes(first + 3, first + 6));
    if (airline.empty() || !is_digits(number)) expected("an airline and a flight number", first, first + 6);
    return fmt::format("{}{}", airline, std::stoi(std::string(number)));
  }

  /// Nothing for a date that is left open.
  [[nodiscard]] std::optional<chrono::sys_days> date(std::size_t first) const {
    constexpr std::string_view months = "jan feb mar apr may jun jul aug sep oct nov dec";
    const std::string_view text = bytes(first, first + 6);
    if (text == open_date) return std::nullopt;
    if (text.size() == 7 && is_digits(text.substr(0, 2)) && is_digits(text.substr(5))) {
      const std::size_t month = months.find(folded(text.substr(2, 3)));
      const int year = two_digits(first + 5);
      const chrono::year_month_day day{chrono::year{year + (year < 80 ? 2000 : 1900)},
                                       chrono::month{static_cast<unsigned>(month / 4 + 1)},
                                       chrono::day{static_cast<unsigned>(two_digits(first))}};
      if (month % 4 == 0 && std::ranges::all_of(text.substr(2, 3), is_letter) && day.ok()) return day;
    }
    expected("a date such as 09JUN25", first, first + 6);
  }

  [[nodiscard]] chrono::minutes clock(std::size_t first) const {
    const std::optional<chrono::minutes> time = hours_and_minutes(first);
    if (!time || *time > 24h) expected("a time such as 0630", first, first + 3);
    return *time;
  }

  /// East of UTC.
  [[nodiscard]] chrono::minutes offset(std::size_t first) const {
    const std::string_view sign = bytes(first, first);
    const std::optional<chrono::minutes> size = hours_and_minutes(first + 1);
    if ((sign != "+" && sign != "-") || !size || *size > 14h)
      expected("an offset from UTC such as +0100", first, first + 4);
    return sign == "-" ? -*size : *size;
  }

  /// From Monday.
  [[nodiscard]] std::bitset<7> weekdays(std::size_t first) const {
    const std::string_view text = bytes(first, first + 6);
    std::bitset<7> days;
    for (std::size_t day = 0; day < text.size(); ++day) days[day] = text[day] == static_cast<char>('1' + day);
    if (days.none() || days.count() + static_cast<std::size_t>(std::ranges::count(text, ' ')) != 7)
      expected(R"(weekdays such as "1 3 5  ")", first, first + 6);
    return days;
  }

  /// Days after the flight left its first airport. Nothing if it is blank.
  [[nodiscard]] std::optional<chrono::days> date_variation(std::size_t at) const {
    const std::string_view text = trimmed(bytes(at, at));
    if (text.empty()) return std::nullopt;
    if (text != "A" && !is_digits(text))
      expected("a date variation: a digit, or A for the day before", at, at);
    return chrono::days{text == "A" ? -1 : text.front() - '0'};
  }

 private:
  [[nodiscard]] int two_digits(std::size_t first) const {
    return std::stoi(std::string(bytes(first, first + 1)));
  }

  [[nodiscard]] std::optional<chrono::minutes> hours_and_minutes(std::size_t first) const {
    const std::string_view text = bytes(first, first + 3);
    if (text.size() < 4 || !is_digits(text) || two_digits(first + 2) >= 60) return std::nullopt;
    return chrono::hours{two_digits(first)} + chrono::minutes{two_digits(first + 2)};
  }

  std::string_view text_;
  InputPlace place_;
};

struct LegEnd {
  std::string airport;
  /// Local, from the midnight of the date on which the leg leaves.
  chrono::minutes time{0};
  chrono::minutes offset{0};

  [[nodiscard]] chrono::minutes in_utc() const { return time - offset; }

  [[nodiscard]] std::string time_text(chrono::sys_days date) const {
    const auto midnight = chrono::floor<chrono::days>(date + time);
    return iso_date(midnight) + 'T' + day_time_text(date + time - midnight) + offset_text(offset);
  }
};

struct SsimLeg {
  std::size_t line = 0;
  std::string flight, type, service;
  LegEnd departure, arrival;
  chrono::sys_days first, last;
  std::bitset<7> weekdays;
  bool is_fortnightly = false;
  /// For a codeshare: the flight that is really flown.
  std::string operated_as = {};

  [[nodiscard]] bool flies_on(chrono::sys_days date) const {
    return first <= date && date <= last && weekdays[chrono::weekday{date}.iso_encoding() - 1] &&
           (!is_fortnightly || (date - first) / chrono::weeks{1} % 2 == 0);
  }
};

/// A leg's dates are those on which it leaves, so of its date variations only the difference counts.
SsimLeg read_leg(const SsimRecord& record, const SsimRecord& carrier) {
  const auto end_of_period = [&](std::size_t first) {
    std::optional<chrono::sys_days> date = record.date(first);
    if (!date) date = carrier.date(first);
    if (!date) record.refuse("this leg's period is open, and so is its airline's; put a date for 00XXX00");
    return *date;
  };
  const auto end_at = [&](std::size_t airport, std::size_t time, std::size_t offset) {
    LegEnd end{record.code(airport, "an airport's code"), record.clock(time), record.offset(offset)};
    if (carrier.bytes(2, 2) == "U") end.time += end.offset;
    return end;
  };
  SsimLeg leg{.line = record.line(),
              .flight = record.flight(3) + std::string(trimmed(record.bytes(2, 2))),
              .type = {},
              .service = std::string(record.bytes(14, 14)),
              .departure = {},
              .arrival = {},
              .first = end_of_period(15),
              .last = end_of_period(22),
              .weekdays = record.weekdays(29),
              .is_fortnightly = record.bytes(36, 36) == "2"};
  if (leg.last < leg.first || leg.last - leg.first > chrono::years{10})
    record.expected("a period of up to ten years, with its first date first", 15, 28);
  if (record.bytes(36, 36).find_first_not_of(" 12") != std::string_view::npos)
    record.expected("blank, or 2 for every other week", 36, 36);
  leg.departure = end_at(37, 44, 48);
  leg.arrival = end_at(55, 58, 66);
  leg.type = record.code(73, "an aircraft type such as 320");

  // Many files leave the variations blank, or 0 for a leg that passes midnight. It then takes under a day.
  const std::optional<chrono::days> leaves = record.date_variation(193);
  const std::optional<chrono::days> lands = record.date_variation(194);
  leg.arrival.time += lands ? *lands - leaves.value_or(chrono::days{0}) : chrono::days{-2};
  while (leg.arrival.in_utc() <= leg.departure.in_utc()) leg.arrival.time += 24h;
  return leg;
}

/// Records are lines, or else follow each other with no break.
std::vector<SsimRecord> ssim_records(std::string_view text, const std::string& file_name) {
  const bool has_lines = trimmed(text).find('\n') != std::string_view::npos;
  std::vector<SsimRecord> records;
  for (TextLines lines{text}; !lines.text.empty();) {
    const std::size_t number = has_lines ? lines.line : records.size() + 1;
    const std::string_view record = has_lines ? lines.take() : lines.text.substr(0, ssim_record_bytes);
    if (!has_lines) lines.text.remove_prefix(record.size());
    records.emplace_back(record, InputPlace{file_name, number});
  }
  return records;
}

/// Leaves out a codeshare on the dates when the flight that operates it is among the `legs`, and counts
/// those.
FileTable table_of_legs(const std::vector<SsimLeg>& legs, const std::string& file_name,
                        std::size_t& codeshares) {
  std::map<std::pair<std::string, std::string>, std::vector<const SsimLeg*>> operated;
  for (const SsimLeg& leg : legs) {
    if (leg.operated_as.empty()) operated[{leg.flight, leg.departure.airport}].push_back(&leg);
  }
  FileTable table{.name = "",
                  .text = "flight,origin,destination,departure,arrival,type,service\n",
                  .is_from_cells = true,
                  .advice =
                      "This is an SSIM schedule; `arrivalsim init FILE --airport CODE` writes the keys that "
                      "read one airport's flights from it"};
  for (const SsimLeg& leg : legs) {
    const std::vector<const SsimLeg*>& operators = operated[{leg.operated_as, leg.departure.airport}];
    for (chrono::sys_days date = leg.first; date <= leg.last; date += chrono::days{1}) {
      if (!leg.flies_on(date)) continue;
      if (std::ranges::any_of(operators, [&](const SsimLeg* other) { return other->flies_on(date); })) {
        ++codeshares;
        continue;
      }
      append_cell(table.text, leg.flight);
      table.text += fmt::format(",{},{},{},{},{},", leg.departure.airport, leg.arrival.airport,
                                leg.departure.time_text(date), leg.arrival.time_text(date), leg.type);
      append_cell(table.text, leg.service);
      table.text += '\n';
      table.row_lines.push_back(leg.line);
    }
    check_table_size(table.text.size(), file_name);
  }
  return table;
}

}  // namespace

bool looks_like_ssim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of("0 \n"), text.size()));
  if (text.starts_with("1AIRLINE STANDARD SCHEDULE")) return true;
  // Extracts often lack the header. Records of an airline and of a leg both have a period from byte 15.
  const auto is_date = [](std::string_view date) {
    return is_digits(date.substr(0, 2)) && std::ranges::all_of(date.substr(2, 3), is_letter) &&
           is_digits(date.substr(5));
  };
  return text.size() >= 28 && (text.starts_with('2') || text.starts_with('3')) &&
         is_date(text.substr(14, 7)) && is_date(text.substr(21, 7));
}

SsimLegs read_ssim(std::string_view text, const std::string& file_name) {
  const std::vector<SsimRecord> records = ssim_records(text, file_name);
  const SsimRecord* carrier = nullptr;
  std::vector<SsimLeg> legs;
  bool lacks_trailer = false;
  for (const SsimRecord& record : records) {
    const std::string_view kind = record.bytes(1, 1);
    if (kind == "2") {
      if (record.bytes(2, 2) != "U" && record.bytes(2, 2) != "L")
        record.expected("U for UTC, or L for local time", 2, 2);
      carrier = &record;
    } else if (kind == "3") {
      if (carrier == nullptr)
        record.refuse(
            "this SSIM leg has no record of type 2 above it, to say whether its times are local or UTC");
      legs.push_back(read_leg(record, *carrier));
      lacks_trailer = true;
    } else if (kind == "4") {
      // Data element 50 names the flight that operates the leg above.
      if (record.bytes(31, 33) == "050" && !legs.empty())
        legs.back().operated_as = record.flight(40) + std::string(trimmed(record.bytes(47, 47)));
    } else if (kind == "5") {
      lacks_trailer = false;
    } else if (kind != "1" &&
               record.bytes(1, ssim_record_bytes).find_first_not_of("0 \n") != std::string_view::npos) {
      record.expected("its type, from 1 to 5", 1, 1);
    }
  }
  if (legs.empty()) throw InputError({file_name}, "this SSIM file has no legs, which are records of type 3");

  std::size_t codeshares = 0;
  SsimLegs read{table_of_legs(legs, file_name, codeshares), std::nullopt};
  if (lacks_trailer) {
    read.warning = {{file_name, legs.back().line},
                    "no SSIM trailer, of type 5, follows this leg, so the file may be cut short"};
  } else if (codeshares > 0) {
    read.warning = {
        {file_name},
        fmt::format("left out {} of its flights, as codeshares of flights that it also lists", codeshares)};
  }
  return read;
}

}  // namespace arrivalsim
