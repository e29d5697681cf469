#include "scenarios/formats/workbook.hpp"

#include <fmt/core.h>

#include <charconv>
#include <map>
#include <utility>

#include "scenarios/formats/cell_format.hpp"
#include "scenarios/formats/xml_part.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using namespace std::string_view_literals;
using Part = ZipArchive::Entry;

/// Of the XML that is read, which takes several times the room of its cells.
constexpr std::uint64_t max_workbook_bytes = std::uint64_t{512} << 20U;
/// Of each part that only lists sheets or styles.
constexpr std::uint64_t max_list_part_bytes = std::uint64_t{32} << 20U;
constexpr std::size_t max_sheet_rows = 1'048'576;
constexpr std::size_t max_shared_texts = 20'000'000;

std::optional<std::size_t> index_in(std::string_view digits, int base = 10) {
  std::size_t index = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, index, base);
  return error == std::errc{} && stop == end ? std::optional(index) : std::nullopt;
}

/// Of a reference such as B7. Both count from 1, and are 0 where it lacks them.
struct CellPlace {
  std::size_t row = 0, column = 0;

  explicit CellPlace(std::string_view reference) {
    for (std::size_t at = 0; at < 4 && !reference.empty() && is_letter(reference.front()); ++at) {
      column = column * 26 + static_cast<std::size_t>(reference.front() & 0x1F);
      reference.remove_prefix(1);
    }
    row = index_in(reference).value_or(0);
  }
};

/// The last row of cells that are merged downward, by their first row and their column.
using Merges = std::map<std::pair<std::size_t, std::size_t>, std::size_t>;

/// Copies each merged cell to the rows that it spans. A row with fewer cells of its own than that would give
/// it is only the second line of the row above, and stays as it is.
std::string with_merges_filled(TextLines lines, const Merges& merges, const std::string& file_name) {
  std::string text;
  std::map<std::size_t, std::pair<std::size_t, std::string>> spanning;
  for (auto merge = merges.begin(); !lines.text.empty(); text += '\n') {
    const std::size_t number = lines.line;
    CsvRow row{number, lines.take(), {}};
    if (row.text.empty()) continue;
    row.cells = first_row(row.text, ',');
    std::erase_if(spanning, [&](const auto& span) { return span.second.first < number; });
    if (spanning.size() <= row.filled()) {
      if (!spanning.empty()) row.cells.resize(std::max(row.cells.size(), spanning.rbegin()->first + 1));
      for (const auto& [column, span] : spanning) row.cells[column] = span.second;
    }
    for (; merge != merges.end() && merge->first.first <= number; ++merge) {
      const auto [top, column] = merge->first;
      if (top == number && !row.cell(column).empty()) spanning[column] = {merge->second, row.cells[column]};
    }
    for (const std::string& cell : row.cells)
      append_cell(&cell == row.cells.data() ? text : text += ',', cell);
    check_table_size(text.size(), file_name);
  }
  return text;
}

/// Gathers the text of a cell or of a shared string, without the phonetic guide that Japanese text may have.
class CellText {
 public:
  void open(std::string_view element) {
    if (element == "rPh"sv) is_guide_ = true;
    if (element == "is"sv) clear();  // Some programs write an inline string as a value too.
    is_wanted_ = !is_guide_ && element.size() == 1 && (element.front() == 'v' || element.front() == 't');
  }
  void close(std::string_view element) {
    if (element == "rPh"sv) is_guide_ = false;
    is_wanted_ = false;
  }
  void add(std::string_view piece, const std::string& file_name) {
    if (!is_wanted_) return;
    text_ += piece;
    if (text_.size() > max_row_bytes)
      throw InputError({file_name}, "a cell is longer than the limit of 1 MB");
  }
  void clear() { text_.clear(); }

  [[nodiscard]] std::string_view text() {
    // _x000D_ is Excel's spelling of a carriage return, and _x005F_ that of the underscore itself.
    for (auto at = text_.find("_x00"); at != std::string::npos; at = text_.find("_x00", at + 1)) {
      const std::optional<std::size_t> code = index_in(std::string_view(text_).substr(at + 4, 2), 16);
      if (code && *code < 0x80 && at + 6 < text_.size() && text_[at + 6] == '_')
        text_.replace(at, 7, 1, std::max(static_cast<char>(*code), ' '));
    }
    return trimmed(text_);
  }

 private:
  std::string text_;
  bool is_wanted_ = false;
  bool is_guide_ = false;
};

/// What all sheets share.
struct WorkbookTables {
  /// The shared strings end to end, and where each starts. The last start is the end.
  std::string texts;
  std::vector<std::uint32_t> text_starts{0};
  /// By a cell's style.
  std::vector<CellFormat> formats;
  bool from_1904 = false;
  /// Programs that cannot calculate ask the spreadsheet to do so, and save 0 for each formula.
  bool asks_for_calculation = false;
};

/// Writes a sheet's cells as CSV.
class SheetReader {
 public:
  /// The sheets before it took `bytes_before`.
  SheetReader(const WorkbookTables& shared, const std::string& file_name, FileTable& sheet,
              std::size_t bytes_before)
      : shared_{shared}, file_name_{file_name}, sheet_{sheet}, bytes_before_{bytes_before} {}

  [[nodiscard]] XmlListener listener() {
    return {[this](const XmlTag& tag) { open(tag); }, [this](std::string_view name) { close(name); },
            [this](std::string_view piece) { value_.add(piece, file_name_); }};
  }

 private:
  enum class Holds { number, shared_text, truth, text };

  [[noreturn]] void refuse(const char* cause) const {
    throw InputError({file_name_, row_}, fmt::format("the sheet {} {}", in_quotes(sheet_.name), cause));
  }

  void open(const XmlTag& tag) {
    value_.open(tag.name);
    // Nearly all elements are cells and their values.
    if (tag.name.size() == 1) {
      if (tag.name.front() == 'c' && is_in_row_) open_cell(tag);
      if (tag.name.front() == 'f') has_formula_ = true;
      return;
    }
    if (tag.name == "mergeCell"sv) {
      const std::vector<std::string_view> ends = split(tag["ref"sv], ':');
      if (const CellPlace top(ends.empty() ? "" : ends.front());
          top.column > 0 && merges_.size() < max_sheet_rows)
        merges_[{top.row, top.column - 1}] = CellPlace(ends.back()).row;
    }
    if (tag.name == "sheetData"sv) is_in_data_ = true;
    if (tag.name != "row"sv || !is_in_data_) return;
    const std::size_t row = index_in(tag["r"sv]).value_or(row_ + 1);
    if (row <= row_) refuse("has its rows out of order; save the workbook again");
    if (row > max_sheet_rows) refuse("has more than the limit of 1,048,576 rows");
    sheet_.text.append(row - std::max<std::size_t>(row_, 1), '\n');
    row_ = row;
    column_ = commas_ = 0;
    is_in_row_ = true;
  }

  void open_cell(const XmlTag& tag) {
    std::size_t column = CellPlace(tag["r"sv]).column;
    if (column == 0) column = column_ + 1;
    if (column <= column_) refuse("has its cells out of order; save the workbook again");
    if (column > max_columns) refuse("has more than the limit of 16,384 columns");
    column_ = column;
    const std::string_view type = tag["t"sv];
    holds_ = type.empty() || type == "n"sv ? Holds::number
             : type == "s"sv               ? Holds::shared_text
             : type == "b"sv               ? Holds::truth
                                           : Holds::text;
    has_formula_ = false;
    may_be_blank_ = type == "str"sv;
    style_ = index_in(tag["s"sv]).value_or(0);
    value_.clear();
  }

  void close(std::string_view element) {
    value_.close(element);
    if (element.size() == 1) {
      if (element.front() == 'c' && is_in_row_ && column_ > 0) close_cell();
      return;
    }
    if (element == "row"sv) is_in_row_ = false;
    if (element == "sheetData"sv) is_in_data_ = false;
    if (element == "mergeCells"sv)
      sheet_.text = with_merges_filled(sheet_.lines(), std::exchange(merges_, {}), file_name_);
    if (element == "worksheet"sv && !sheet_.uncalculated.empty())
      sheet_.advice = std::string("Some of its ") + uncalculated_advice;
  }

  void judge_formula(std::string_view value) {
    if (value.empty() && may_be_blank_) return;
    if (!value.empty() && (value != "0"sv || !shared_.asks_for_calculation)) {
      // One true value shows that the zeros are true too.
      if (!std::exchange(has_calculated_, true)) sheet_.uncalculated.clear();
    } else if (!has_calculated_ || value.empty()) {
      sheet_.uncalculated.try_emplace(column_ - 1, row_);
    }
  }

  void close_cell() {
    const std::string_view value = value_.text();
    if (has_formula_) judge_formula(value);
    if (value.empty()) return;
    sheet_.text.append(column_ - 1 - commas_, ',');
    commas_ = column_ - 1;
    if (holds_ == Holds::number) {
      const CellFormat format = style_ < shared_.formats.size() ? shared_.formats[style_] : CellFormat{};
      append_cell(sheet_.text, format.text_of(value, shared_.from_1904));
    } else if (holds_ == Holds::shared_text) {
      const std::vector<std::uint32_t>& starts = shared_.text_starts;
      const std::size_t index = index_in(value).value_or(starts.size());
      if (index >= starts.size() - 1) refuse("names a text that the workbook lacks; save the workbook again");
      append_cell(sheet_.text,
                  std::string_view(shared_.texts).substr(starts[index], starts[index + 1] - starts[index]));
    } else {
      append_cell(sheet_.text, holds_ == Holds::text ? value : value == "0"sv ? "FALSE" : "TRUE");
    }
    value_.clear();
    check_table_size(bytes_before_ + sheet_.text.size(), file_name_);
  }

  const WorkbookTables& shared_;
  const std::string& file_name_;
  FileTable& sheet_;
  std::size_t bytes_before_;
  bool is_in_data_ = false, is_in_row_ = false;
  /// Both from 1.
  std::size_t row_ = 0, column_ = 0;
  /// Written so far in this row.
  std::size_t commas_ = 0;
  Holds holds_ = Holds::number;
  std::size_t style_ = 0;
  CellText value_;
  /// The first two are of the open cell, and the last of any formula so far.
  bool has_formula_ = false, may_be_blank_ = false, has_calculated_ = false;
  Merges merges_;
};

class WorkbookReader {
 public:
  explicit WorkbookReader(const ZipArchive& archive)
      : archive_{archive}, folder_{archive.find("xl/workbook.xml") != nullptr ? "xl/" : ""} {}

  std::vector<FileTable> read(const std::vector<std::string>& wanted) && {
    read_links();
    read_sheet_list();
    for (std::size_t index = 0; !wanted.empty() && index < sheets_.size(); ++index) {
      if (std::ranges::count(wanted, folded(sheets_[index].name), folded) == 0) sheet_parts_[index] = nullptr;
    }
    check_unpacked_size();
    if (!styles_part_.empty()) read_formats();
    if (!texts_part_.empty()) read_shared_texts();
    std::size_t bytes = 0;
    for (std::size_t index = 0; index < sheets_.size(); ++index) {
      if (sheet_parts_[index] == nullptr) continue;
      SheetReader reader{shared_, archive_.file_name(), sheets_[index], bytes};
      read_xml_part(archive_, *sheet_parts_[index], reader.listener());
      bytes += sheets_[index].text.size();
      check_table_size(bytes, archive_.file_name());
    }
    return std::move(sheets_);
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({archive_.file_name()}, cause);
  }

  [[nodiscard]] const Part& part(const std::string& name) const {
    const Part* const found = archive_.find(name);
    if (found == nullptr) refuse("the workbook lacks its part " + in_quotes(name) + "; save it again");
    return *found;
  }

  [[nodiscard]] const Part& list_part(const std::string& name) const {
    const Part& found = part(name);
    if (found.size > max_list_part_bytes)
      refuse("its part " + in_quotes(name) + " unpacks to more than the limit of 32 MB");
    return found;
  }

  void read_links() {
    const auto open = [&](const XmlTag& tag) {
      const std::string_view target = tag["Target"];
      const std::string name(target.starts_with('/') ? target.substr(1) : folder_ + std::string(target));
      const std::string_view type = tag["Type"];
      if (type.ends_with("/worksheet")) sheet_part_names_.emplace(tag["Id"], name);
      if (type.ends_with("/styles")) styles_part_ = name;
      if (type.ends_with("/sharedStrings") && archive_.find(name) != nullptr) texts_part_ = name;
      if (sheet_part_names_.size() > max_tables || ++links_ > 10 * max_tables)
        refuse("has more than the limit of 1,000 sheets");
    };
    read_xml_part(archive_, list_part(folder_ + "_rels/workbook.xml.rels"), {open});
  }

  void read_sheet_list() {
    const auto open = [&](const XmlTag& tag) {
      const auto is_set = [&](const char* flag) { return tag[flag] == "1" || tag[flag] == "true"; };
      shared_.from_1904 |= is_set("date1904");
      shared_.asks_for_calculation |= is_set("fullCalcOnLoad");
      if (tag.name != "sheet") return;
      // A chart on a sheet of its own is no worksheet.
      const auto link = sheet_part_names_.extract(std::string(tag["id"]));
      if (!link) return;
      sheet_parts_.push_back(&part(link.mapped()));
      sheets_.push_back({std::string(tag["name"]), "", true, 1, tag["state"].ends_with("idden")});
    };
    read_xml_part(archive_, list_part(folder_ + "workbook.xml"), {open});
    if (sheets_.empty()) refuse("the workbook has no sheet of cells");
  }

  /// Unpacking is far quicker than parsing, so the stated sizes are first put to the test.
  void check_unpacked_size() const {
    std::vector<const Part*> parts = sheet_parts_;
    std::erase(parts, nullptr);
    if (!texts_part_.empty()) parts.push_back(&part(texts_part_));
    std::uint64_t bytes = 0;
    for (const Part* next : parts) bytes += std::min(next->size, max_workbook_bytes + 1);
    if (bytes > max_workbook_bytes)
      refuse("unpacks to more than the limit of 512 MB; keep fewer rows or columns");
    for (const Part* next : parts) archive_.read(*next, [](std::string_view) {});
  }

  void read_formats() {
    std::map<std::size_t, CellFormat> own;
    std::string list;
    const auto open = [&](const XmlTag& tag) {
      if (tag.name == "numFmts" || tag.name == "cellXfs") list = tag.name;
      const std::size_t id = index_in(tag["numFmtId"]).value_or(0);
      if (tag.name == "numFmt" && list == "numFmts") own[id] = CellFormat::from_code(tag["formatCode"]);
      if (tag.name == "xf" && list == "cellXfs")
        shared_.formats.push_back(own.contains(id) ? own[id] : CellFormat::built_in(id));
    };
    const auto close = [&](std::string_view element) {
      if (element == list) list.clear();
    };
    read_xml_part(archive_, list_part(styles_part_), {open, close});
  }

  void read_shared_texts() {
    CellText item;
    const auto close = [&](std::string_view element) {
      item.close(element);
      if (element != "si") return;
      shared_.texts += item.text();
      item.clear();
      check_table_size(shared_.texts.size(), archive_.file_name());
      if (shared_.text_starts.size() > max_shared_texts)
        refuse("has more than the limit of 20,000,000 texts");
      shared_.text_starts.push_back(static_cast<std::uint32_t>(shared_.texts.size()));
    };
    read_xml_part(archive_, part(texts_part_),
                  {[&](const XmlTag& tag) { item.open(tag.name); }, close,
                   [&](std::string_view piece) { item.add(piece, archive_.file_name()); }});
  }

  const ZipArchive& archive_;
  std::string folder_;
  /// By the ids under which the workbook lists them.
  std::map<std::string, std::string> sheet_part_names_;
  std::size_t links_ = 0;
  /// Empty where there is none.
  std::string styles_part_, texts_part_;
  std::vector<FileTable> sheets_;
  /// Null for a sheet that is not wanted.
  std::vector<const Part*> sheet_parts_;
  WorkbookTables shared_;
};

}  // namespace

bool is_workbook(const ZipArchive& archive) {
  return archive.find("xl/workbook.xml") != nullptr || archive.find("_rels/workbook.xml.rels") != nullptr;
}

std::vector<FileTable> read_workbook(const ZipArchive& archive, const std::vector<std::string>& wanted) {
  return WorkbookReader{archive}.read(wanted);
}

}  // namespace arrivalsim
