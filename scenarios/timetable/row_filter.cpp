#include "scenarios/timetable/row_filter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/timetable/time_text.hpp"

namespace arrivalsim {
namespace {

/// Whether two words differ by one letter too many, or by two that changed places. A letter in the place of
/// another, and any change to a code, makes another name: "Pier A" is not "Pier B".
bool differ_by_a_slip(std::string_view shorter, std::string_view longer) {
  if (shorter.size() > longer.size()) std::swap(shorter, longer);
  if (shorter.size() < 5 || longer.size() > shorter.size() + 1 || std::ranges::any_of(longer, is_digit))
    return false;
  const auto at = static_cast<std::size_t>(std::ranges::mismatch(shorter, longer).in1 - shorter.begin());
  if (shorter.size() < longer.size()) return shorter.substr(at) == longer.substr(at + 1);
  return at + 1 < shorter.size() && shorter[at] == longer[at + 1] && shorter[at + 1] == longer[at] &&
         shorter.substr(at + 2) == longer.substr(at + 2);
}

}  // namespace

void RowTally::add(const CsvRow& row) {
  if (count++ > 0) return;
  first_line = row.line;
  first_text = in_quotes(trimmed(row.text));
}

std::string rows_text(std::size_t count) { return fmt::format("{} {}", count, count == 1 ? "row" : "rows"); }

std::string comparable(std::string_view cell) {
  if (std::optional<std::string> number = plain_number(trimmed(cell))) return *std::move(number);
  std::string text = folded(cell);
  // Without its sign, an exponent is likelier part of a code.
  if (text.find("e+") != std::string::npos || text.find("e-") != std::string::npos) {
    if (const std::optional<double> value = parse_real(text))
      return plain_number(fmt::format("{}", *value)).value_or(text);
  }
  if (text == "true" || text == "false") return text == "true" ? "1" : "0";
  if (text.find(':') > 2) return text;
  const TimeText time = read_time_text(text);
  // No folded text starts with a space.
  return time.clock && !time.date && !time.offset ? fmt::format(" {}", time.clock->count()) : text;
}

RowFilter::RowFilter(const TimetableHeader& header, const TimetableOptions& options)
    : header_{header}, options_{options} {
  for (std::size_t index = 0; index < options.where.size(); ++index) {
    Test& test = tests_.emplace_back(Test{header.where[index], &options.where[index]});
    for (const std::string& value : test.condition->values) {
      test.values.insert(comparable(value));
      // In the column of times, 00:00 may be written 0000 or 0.
      const TimeText time = read_time_text(value);
      if (test.column == header.time && !options.time_unit && time.clock && !time.date && time.digits == 0)
        test.values.insert(std::to_string(time.clock->count() / 3600 * 100 + time.clock->count() / 60 % 60));
    }
  }
}

RowFilter::Match RowFilter::Test::match(const std::string& cell) {
  constexpr std::size_t most_remembered = 10'000;
  if (const auto found = seen.find(cell); found != seen.end()) return found->second;
  const bool is_full = values.contains(comparable(cell));
  if (seen.size() == most_remembered) return is_full ? Match::full : Match::none;
  const std::string plain = without_ornament(cell);
  const bool is_only_ornamented = values.contains(comparable(plain));
  const auto is_near = [&](const std::string& value) {
    const std::string wanted = without_ornament(value);
    return is_only_ornamented || wanted == plain || differ_by_a_slip(wanted, plain);
  };
  return seen[cell] = is_full                                           ? Match::full
                      : std::ranges::any_of(condition->values, is_near) ? Match::near
                                                                        : Match::none;
}

bool RowFilter::is_too_short(const CsvRow& row) const {
  return !header_.is_from_cells && std::ranges::any_of(tests_, [&](const Test& test) {
    return test.column >= row.cells.size() && !test.values.contains("");
  });
}

bool RowFilter::keeps(const CsvRow& row) {
  bool is_kept = true;
  bool is_near = false;
  for (Test& test : tests_) {
    const Match match = test.column < row.cells.size() ? test.match(row.cells[test.column]) : test.match("");
    const bool is_negated = test.condition->is_negated;
    is_near = is_near || match == Match::near;
    if ((match == Match::full) != is_negated) continue;
    if (first_dropped_.empty()) {
      first_dropped_ = fmt::format("line {} has {} in column {}", row.line, in_quotes(row.cell(test.column)),
                                   in_quotes(header_.names[test.column]));
    }
    if (match != Match::near) return false;
    is_kept = false;
  }
  if (is_near) (is_kept ? nearly_dropped_ : nearly_kept_).add(row);
  return is_kept;
}

void RowFilter::account(std::vector<Message>& warnings) const {
  for (const RowTally* rows : {&nearly_kept_, &nearly_dropped_}) {
    if (rows->count == 0) continue;
    const bool were_kept = rows == &nearly_dropped_;
    warnings.push_back({{header_.file_name, rows->first_line},
                        fmt::format("{} {} {} that would match but for punctuation, full-width letters or a "
                                    "slip of one letter; to {} them, list that spelling too: {}",
                                    options_.key("where"), were_kept ? "kept" : "dropped",
                                    rows_text(rows->count), were_kept ? "drop" : "keep", rows->first_text)});
  }
}

}  // namespace arrivalsim
