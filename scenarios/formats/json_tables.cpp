#include "scenarios/formats/json_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

constexpr std::string_view json_spaces = " \t\n";
constexpr std::size_t max_path_bytes = 1'000;
/// How many items of a list inside an object also become columns of that object.
constexpr std::size_t items_as_columns = 4;
constexpr const char* list_advice =
    "JSON must hold a list with an object for each flight, or such an object on each line";

/// An iterator for the parser, whose place its owner can see.
struct SharedCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** at;

  reference operator*() const { return **at; }
  SharedCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const SharedCursor& other) const { return *at == *other.at; }
};

/// The objects that stand at one path.
struct ObjectList {
  struct Row {
    std::uint32_t line = 0;
    /// Of its cells in `text`: where they end, and how many they are.
    std::uint32_t end = 0, width = 0;
    /// In the list of `parent`.
    std::uint32_t parent_row = 0;
  };

  std::string name;
  const ObjectList* parent = nullptr;
  /// By their paths from an object of this list.
  std::map<std::string, ObjectList*> children = {};
  std::vector<std::string> columns = {};
  std::unordered_map<std::string, std::size_t> column_numbers = {};
  /// Of the object that is open. Only the first `width` hold anything.
  std::vector<std::string> cells = {};
  std::size_t width = 0;
  /// Objects mostly have their keys in one order.
  std::size_t likely_column = 0;
  std::string text = {};
  std::vector<Row> rows = {};

  [[nodiscard]] std::string_view text_of(std::size_t row) const {
    const std::size_t start = row == 0 ? 0 : rows[row - 1].end;
    return std::string_view(text).substr(start, rows[row].end - start);
  }
};

/// Takes the parser's events, by the names that it calls them, and sorts the values into lists.
class JsonFlattener {
 public:
  /// The object at the path `keyed` is read as a list of its values.
  JsonFlattener(std::string_view text, const std::string& file_name, std::optional<std::string> keyed = {})
      : keyed_{std::move(keyed)},
        file_name_{file_name},
        at_{text.data()},
        end_{text.data() + text.size()},
        counted_{text.data()} {
    lists_.emplace_back();
  }

  /// The path to the outermost object, in a file of one, whose values seem to be objects keyed by their ids.
  [[nodiscard]] std::optional<std::string> seemingly_keyed() const {
    return lists_.front().rows.size() <= 1 ? seemingly_keyed_ : std::nullopt;
  }

  std::vector<FileTable> read() {
    while (skip_spaces()) {
      nlohmann::json::sax_parse(SharedCursor{&at_}, SharedCursor{&end_}, this,
                                nlohmann::json::input_format_t::json, false);
    }
    std::vector<FileTable> tables;
    std::size_t bytes = 0;
    for (const ObjectList& list : lists_) {
      if (list.columns.empty()) continue;
      tables.push_back(table_of(list, bytes));
      bytes += tables.back().text.size();
    }
    if (tables.empty()) throw InputError({file_name_}, fmt::format("no flights; {}", list_advice));
    if (lists_.size() == 1 && lists_.front().rows.size() == 1) tables.front().advice = list_advice;
    return tables;
  }

  bool null() { return scalar(""); }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
  bool number_float(double value, const std::string& written) {
    return scalar(written.find_first_of("eE") == std::string::npos ? written : fmt::format("{:.15g}", value));
  }
  bool string(const std::string& value) { return scalar(value); }
  static bool binary(const nlohmann::json::binary_t&) { return false; }

  bool key(const std::string& name) {
    key_ = name;
    if (!open_.back().is_array) step_to(name);
    return true;
  }

  bool start_object(std::size_t) {
    if (keyed_ == path_ && std::ranges::none_of(open_, &Bracket::is_array))
      return enter({true, false, path_.size(), 0, true});
    const bool is_row = open_.empty() || open_.back().is_array;
    if (is_row) open_row();
    if (!open_.empty() && open_.back().is_keyed) set_cell(*rows_.back().list, "(key)", key_);
    if (!is_row && rows_.size() == 1 && !open_[0].is_array) count_member(open_.back());
    return enter({false, is_row, path_.size()});
  }

  bool end_object() {
    const bool was_row = open_.back().is_row;
    open_.pop_back();
    if (was_row) close_row();
    return true;
  }

  bool start_array(std::size_t) {
    if (!open_.empty() && open_.back().is_array) {
      ++open_.back().items;
      path_.resize(open_.back().path_size);
    } else if (rows_.size() == 1) {
      open_.back().has_list = true;
      if (seemingly_keyed_ == std::string_view(path_).substr(0, open_.back().path_size))
        seemingly_keyed_.reset();
    }
    return enter({true, false, path_.size()});
  }

  bool end_array() {
    open_.pop_back();
    return true;
  }

  [[noreturn]] bool parse_error(std::size_t, std::string token, const nlohmann::json::exception& error) {
    const bool is_at_a_bracket =
        std::string_view(error.what()).find("unexpected '") != std::string_view::npos;
    if (at_ == end_ && !open_.empty() && !is_at_a_bracket)
      refuse("the JSON ends before all its brackets close; is the file cut short?");
    // The token is all that was read since the last text or number began.
    token.erase(0, token.size() - std::min<std::size_t>(token.size(), 200));
    for (const std::string_view space : {"<U+000A>", "<U+0009>"}) {
      for (std::size_t at = 0; (at = token.find(space, at)) != std::string::npos;)
        token.replace(at, space.size(), " ");
    }
    std::size_t start = token.size() - std::min<std::size_t>(token.size(), 20);
    while (start < token.size() && (token[start] & 0xC0) == 0x80) ++start;
    std::size_t size = token.size();
    while (size > start && (token[size - 1] & 0x80) != 0) --size;
    refuse(fmt::format("not valid JSON at {}; look for a stray comma or quote, or a bare word such as NaN",
                       in_quotes(token.substr(start, size - start))));
  }

 private:
  struct Bracket {
    bool is_array = false;
    bool is_row = false;
    /// Of the path to it.
    std::size_t path_size = 0;
    std::size_t items = 0;
    /// An object that is read as an array.
    bool is_keyed = false;
    /// An object with a list among its values, which are then no ids.
    bool has_list = false;
  };

  struct OpenRow {
    ObjectList* list = nullptr;
    std::size_t line = 0;
    /// Where in `path_` the names of its columns start.
    std::size_t path_start = 0;
  };

  /// Ids have digits, or else there are more of them than an object has fields.
  void count_member(Bracket& object) {
    constexpr std::size_t most_fields = 40;
    object.items += std::ranges::any_of(key_, is_digit) ? most_fields / 2 : 1;
    if (object.items >= most_fields && !object.has_list &&
        (!seemingly_keyed_ || object.path_size < seemingly_keyed_->size()))
      seemingly_keyed_ = path_.substr(0, object.path_size);
  }

  bool skip_spaces() {
    while (at_ != end_ && (*at_ == ',' || json_spaces.find(*at_) != std::string_view::npos)) ++at_;
    return at_ != end_;
  }

  std::size_t line() {
    line_ += static_cast<std::size_t>(std::count(counted_, at_, '\n'));
    counted_ = at_;
    return line_;
  }

  [[noreturn]] void refuse(const std::string& cause) { throw InputError({file_name_, line()}, cause); }

  bool enter(const Bracket& bracket) {
    if (open_.size() == max_nesting) refuse("the JSON nests deeper than the limit of 64 levels");
    open_.push_back(bracket);
    return true;
  }

  /// Makes `path_` lead to the member `step` of the innermost bracket.
  void step_to(std::string_view step) {
    path_.resize(open_.back().path_size);
    path_ += '.';
    path_ += step;
    if (path_.size() > max_path_bytes) refuse("a path of keys is longer than the limit of 1,000 bytes");
  }

  [[nodiscard]] std::string_view path_in_row() const {
    return std::string_view(path_).substr(std::min(rows_.back().path_start, path_.size()));
  }

  bool scalar(std::string_view value) {
    if (!open_.empty() && open_.back().is_keyed) return true;
    if (open_.empty()) refuse(fmt::format("{} stands outside any object; {}", in_quotes(value), list_advice));
    if (rows_.empty()) return true;
    if (Bracket& bracket = open_.back(); bracket.is_array) {
      path_.resize(bracket.path_size);
      if (bracket.items < 31 && value.size() < 20) set_cell(*rows_.back().list, path_in_row(), value, true);
      if (bracket.items++ >= 2 * items_as_columns) return true;
      step_to(std::to_string(bracket.items - 1));
    }
    set_cell(*rows_.back().list, path_in_row(), value);
    return true;
  }

  void set_cell(ObjectList& list, std::string_view name, std::string_view value, bool joins = false) {
    std::size_t column = list.likely_column;
    if (column >= list.columns.size() || list.columns[column] != name) {
      column = list.column_numbers.try_emplace(std::string(name), list.columns.size()).first->second;
      if (column == list.columns.size()) {
        if (++columns_ > max_columns)
          refuse(fmt::format("more than the limit of 16,384 columns; {}", list_advice));
        list.columns.emplace_back(name);
        list.cells.emplace_back();
      }
    }
    list.likely_column = column + 1;
    if (value.size() > max_row_bytes) refuse("a text is longer than the limit of 1 MB");
    if (value.empty()) return;
    if (!joins && !list.cells[column].empty() && list.cells[column] != value)
      refuse(fmt::format("this object has two values for {}; remove the one that is not meant",
                         in_quotes(name)));
    std::string& cell = list.cells[column];
    cell = joins && !cell.empty() ? fmt::format("{}, {}", cell.substr(0, 1'000), value) : value;
    list.width = std::max(list.width, column + 1);
  }

  void open_row() {
    path_.resize(open_.empty() ? 0 : open_.back().path_size);
    ObjectList* list = &lists_.front();
    if (!rows_.empty()) {
      ObjectList& parent = *rows_.back().list;
      ObjectList*& child = parent.children[std::string(path_in_row())];
      if (child == nullptr) {
        if (lists_.size() > max_tables)
          refuse(fmt::format("more than the limit of 1,000 lists; {}", list_advice));
        child = &lists_.emplace_back(ObjectList{path_.substr(1), &parent});
      }
      list = child;
    }
    list->likely_column = 0;
    rows_.push_back({list, line(), path_.size() + 1});
  }

  void close_row() {
    const OpenRow row = rows_.back();
    rows_.pop_back();
    ObjectList& list = *row.list;
    // The items of a list of lists would share their names.
    const bool is_in_plain_list = !rows_.empty() && !open_[open_.size() - 2].is_array;
    const bool gives_columns = is_in_plain_list && open_.back().items < items_as_columns;
    if (gives_columns) step_to(std::to_string(open_.back().items++));
    const std::size_t size_before = list.text.size();
    for (std::size_t column = 0; column < list.width; ++column) {
      std::string& cell = list.cells[column];
      if (column > 0) list.text += ',';
      append_cell(list.text, cell);
      if (gives_columns && !cell.empty())
        set_cell(*rows_.back().list, fmt::format("{}.{}", path_in_row(), list.columns[column]), cell);
      cell.clear();
    }
    bytes_ += list.text.size() - size_before + sizeof(ObjectList::Row);
    check_table_size(bytes_, file_name_);
    list.rows.push_back({static_cast<std::uint32_t>(row.line), static_cast<std::uint32_t>(list.text.size()),
                         static_cast<std::uint32_t>(std::exchange(list.width, 0)),
                         static_cast<std::uint32_t>(list.parent != nullptr ? list.parent->rows.size() : 0)});
  }

  /// The parent's own columns: those that do not come from the items of its lists.
  static std::vector<std::size_t> inherited_columns(const ObjectList& parent) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < parent.columns.size(); ++column) {
      const std::string& name = parent.columns[column];
      bool is_own = true;
      for (auto dot = name.find('.'); is_own && dot != std::string::npos; dot = name.find('.', dot + 1))
        is_own = !parent.children.contains(name.substr(0, dot));
      if (is_own) columns.push_back(column);
    }
    return columns;
  }

  [[nodiscard]] FileTable table_of(const ObjectList& list, std::size_t bytes_before) const {
    FileTable table{list.name, "", true, 0};
    std::string& text = table.text;
    const auto inherited =
        list.parent != nullptr ? inherited_columns(*list.parent) : std::vector<std::size_t>{};
    for (const std::string& name : list.columns) {
      if (&name != list.columns.data()) text += ',';
      append_cell(text, name);
    }
    for (const std::size_t column : inherited)
      append_cell(text += ',', "parent." + list.parent->columns[column]);

    std::size_t line = 0;
    std::optional<std::size_t> parent_row;
    std::string parents_cells;
    for (std::size_t index = 0; index < list.rows.size(); ++index) {
      const ObjectList::Row& row = list.rows[index];
      const std::size_t own_line = std::max<std::size_t>(row.line, line + 1);
      text.append(own_line - std::exchange(line, own_line), '\n');
      text += list.text_of(index);
      if (row.width > 0 && !inherited.empty()) {
        if (std::exchange(parent_row, row.parent_row) != row.parent_row)
          parents_cells = cells_at(list.parent->text_of(row.parent_row), inherited);
        text.append(list.columns.size() - row.width, ',').append(parents_cells);
      }
      check_table_size(bytes_before + text.size(), file_name_);
    }
    return table;
  }

  /// Those cells of a `row` of CSV, each with a comma before it.
  static std::string cells_at(std::string_view row, const std::vector<std::size_t>& columns) {
    const CsvRow split{0, row, first_row(row, ',')};
    std::string text;
    for (const std::size_t column : columns) append_cell(text += ',', split.cell(column));
    return text;
  }

  std::optional<std::string> keyed_, seemingly_keyed_;
  /// The last one.
  std::string key_;
  const std::string& file_name_;
  const char* at_;
  const char* end_;
  /// `line_` is the line of this place.
  const char* counted_;
  std::size_t line_ = 1;
  /// From the top, with a dot before each step.
  std::string path_;
  std::vector<Bracket> open_;
  std::vector<OpenRow> rows_;
  /// The first is for the objects at the top.
  std::deque<ObjectList> lists_;
  /// In all lists.
  std::size_t columns_ = 0, bytes_ = 0;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  const std::size_t first = text.find_first_not_of(json_spaces);
  if (first == std::string_view::npos || (text[first] != '{' && text[first] != '[')) return false;
  const std::size_t second = text.find_first_not_of(json_spaces, first + 1);
  const std::string_view may_follow = text[first] == '{' ? "\"'}" : "{[]\"";
  return second == std::string_view::npos || may_follow.find(text[second]) != std::string_view::npos;
}

std::vector<FileTable> read_json_tables(std::string_view text, const std::string& file_name) {
  JsonFlattener plain{text, file_name};
  std::vector<FileTable> tables;
  try {
    tables = plain.read();
  } catch (const InputError&) {
    // Many keyed objects give too many columns. Any other fault will show again.
    if (!plain.seemingly_keyed()) throw;
  }
  if (!plain.seemingly_keyed()) return tables;
  std::erase_if(tables, [](const FileTable& table) { return table.name.empty(); });
  for (FileTable& table : JsonFlattener{text, file_name, plain.seemingly_keyed()}.read()) {
    if (std::ranges::count(tables, table.name, &FileTable::name) == 0) tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace arrivalsim
