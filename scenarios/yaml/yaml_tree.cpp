#include "scenarios/yaml/yaml_tree.hpp"

#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "scenarios/text/decimal.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/yaml/yaml_screening.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using Kind = YamlNode::Kind;

constexpr ListLimit key_limit{"keys in a map", 10'000};
constexpr std::size_t max_merged_keys = 300'000;

/// yaml-cpp turns the escapes \N and \_ into single Latin-1 bytes. This makes them UTF-8.
std::string as_utf8(const std::string& scalar) {
  std::string text;
  int continuations = 0;
  for (const char character : scalar) {
    const auto byte = static_cast<unsigned char>(character);
    if ((byte & 0xC0) != 0x80) {
      continuations = byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : byte >= 0xC0 ? 1 : 0;
    } else if (continuations > 0) {
      --continuations;
    } else {
      text += '\xC2';
    }
    text += character;
  }
  return text;
}

/// Builds the tree from the parser's events, and holds it to the limits as it grows.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(YamlPlace start, std::string_view text, std::span<const ListLimit> limits)
      : start_(std::move(start)),
        text_(text),
        limits_(limits),
        expanded_bytes_(text.size()),
        root_{"", "", start_, std::make_shared<YamlNode>()} {}

  [[nodiscard]] const YamlEntry& root() const { return root_; }
  [[nodiscard]] const YAML::Mark& last_mark() const { return last_mark_; }
  [[nodiscard]] YamlPlace place(const YAML::Mark& mark) const {
    return {start_.origin, start_.line > 0 ? start_.line + std::max(mark.line, 0) : 0};
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (std::exchange(started_, true)) {
      fail(mark, "a second YAML document, or stray text, starts here; a file holds one document");
    }
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    // The mark of an empty value is at whatever follows it.
    std::string_view word = text_.substr(std::min(static_cast<std::size_t>(mark.pos), text_.size()), 5);
    word = word.substr(0, word.find_first_of(" \t\r\n,]}"));
    auto node = std::make_shared<YamlNode>();
    node->is_spelled_null = word == "~" || folded(word) == "null";
    add({std::move(node), 1, 0}, mark, anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    check_tag(mark, tag);
    auto node = std::make_shared<YamlNode>();
    node->kind = Kind::scalar;
    node->text = as_utf8(text);
    add({std::move(node), text.size() + 2, 0, tag == "?" && text == "<<"}, mark, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(mark, "an alias cannot stand inside its own anchor");
    expanded_bytes_ += found->second.bytes;
    if (expanded_bytes_ > max_yaml_bytes) fail(mark, "aliases expand past the limit of 16 MB of YAML");
    check_depth(mark, found->second.depth);
    add(found->second, mark, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Kind::list, mark, tag, anchor);
  }
  void OnSequenceEnd() override { close(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Kind::map, mark, tag, anchor);
  }
  void OnMapEnd() override { close(); }

 private:
  struct Built {
    std::shared_ptr<const YamlNode> node;
    /// Roughly what it takes to write it out, with aliases expanded.
    std::size_t bytes = 0;
    std::size_t depth = 0;
    bool is_merge_key = false;
  };

  /// A list or map whose end has not come yet.
  struct Open {
    YamlNode node;
    YAML::Mark mark;
    YAML::anchor_t anchor = YAML::NullAnchor;
    const ListLimit* limit = nullptr;
    std::size_t bytes = 2;
    std::size_t depth = 1;
    /// The key that waits for its value.
    std::optional<YamlEntry> key;
    bool key_merges = false;
    std::map<std::string, int> key_lines;
    std::vector<std::shared_ptr<const YamlNode>> merged;
  };

  [[noreturn]] void fail(const YAML::Mark& mark, std::string_view complaint) const {
    throw InputError(place(mark).in_input(), std::string(complaint));
  }

  /// The key path of the value that comes next.
  [[nodiscard]] std::string path() const {
    std::string path;
    for (const Open& level : open_) {
      if (level.node.kind == Kind::map && !level.key) continue;
      if (!path.empty()) path += '.';
      path += level.key ? level.key->key : std::to_string(level.node.entries.size());
    }
    return path;
  }

  void check_tag(const YAML::Mark& mark, std::string_view tag) const {
    if (tag.empty() || tag == "?" || tag == "!") return;
    for (const char* const harmless : {"str", "int", "float", "seq", "map"}) {
      if (tag == std::string("tag:yaml.org,2002:") + harmless) return;
    }
    fail(mark, fmt::format("the tag {} has no meaning here; put text that starts with ! in quotes",
                           in_quotes(tag)));
  }

  void check_depth(const YAML::Mark& mark, std::size_t added) const {
    if (open_.size() + added > max_yaml_depth) {
      fail(mark, fmt::format("nesting goes past the limit of {} levels", max_yaml_depth));
    }
  }

  void open(Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
    check_tag(mark, tag);
    check_depth(mark, 1);
    Open level;
    level.node.kind = kind;
    level.mark = last_mark_ = mark;
    level.anchor = anchor;
    if (kind == Kind::list && !open_.empty()) {
      const std::optional<YamlEntry>& key = open_.back().key;
      for (const ListLimit& limit : limits_) {
        if (key && key->folded_key == limit.key) level.limit = &limit;
      }
    }
    open_.push_back(std::move(level));
  }

  void close() {
    Open level = std::move(open_.back());
    open_.pop_back();
    // A map's own keys win over merged ones, and earlier merged maps over later ones.
    for (const auto& source : level.merged) {
      merged_keys_ += source->entries.size();
      if (merged_keys_ > max_merged_keys) {
        fail(level.mark,
             fmt::format("merge keys copy more than the limit of {} keys", with_commas(max_merged_keys)));
      }
      for (const YamlEntry& entry : source->entries) {
        if (level.key_lines.emplace(entry.folded_key, entry.place.line).second)
          level.node.entries.push_back(entry);
      }
    }
    add({std::make_shared<YamlNode>(std::move(level.node)), level.bytes, level.depth}, level.mark,
        level.anchor);
  }

  void add(const Built& built, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (mark.pos > last_mark_.pos) last_mark_ = mark;
    if (anchor != YAML::NullAnchor) anchors_[anchor] = built;
    if (open_.empty()) {
      if (built.node->kind != Kind::null) root_ = {"", "", place(mark), built.node};
      return;
    }
    Open& parent = open_.back();
    parent.bytes += built.bytes;
    parent.depth = std::max(parent.depth, built.depth + 1);
    if (parent.node.kind == Kind::list) {
      if (parent.limit != nullptr && parent.node.entries.size() == parent.limit->most) {
        fail(mark, fmt::format("{}: {}", path(), parent.limit->complaint()));
      }
      parent.node.entries.push_back({"", "", place(mark), built.node});
    } else if (!parent.key) {
      add_key(parent, built, mark);
    } else {
      parent.key->node = built.node;
      if (parent.key_merges) {
        add_merged(parent, built.node, mark);
      } else {
        parent.node.entries.push_back(std::move(*parent.key));
      }
      parent.key.reset();
    }
  }

  void add_key(Open& map, const Built& key, const YAML::Mark& mark) const {
    if (key.node->kind != Kind::scalar)
      fail(mark, "expected a key here; check the colons, commas and brackets");
    const std::string& text = key.node->text;
    if (text.size() > max_key_bytes) {
      fail(mark, fmt::format("the key {} is past the limit of {} bytes", in_quotes(text), max_key_bytes));
    }
    if (map.key_lines.size() == key_limit.most) fail(mark, key_limit.complaint());
    const YamlEntry& entry = map.key.emplace(YamlEntry{text, folded(text), place(mark), nullptr});
    map.key_merges = key.is_merge_key;
    const auto [first, is_new] = map.key_lines.emplace(entry.folded_key, entry.place.line);
    if (is_new) return;
    fail(mark, fmt::format("{}: repeated key{}; keep one of the two", path(),
                           first->second > 0 ? fmt::format(", first on line {}", first->second) : ""));
  }

  void add_merged(Open& map, const std::shared_ptr<const YamlNode>& value, const YAML::Mark& mark) const {
    if (value->kind == Kind::list) {
      for (const YamlEntry& item : value->entries) map.merged.push_back(item.node);
    } else {
      map.merged.push_back(value);
    }
    if (std::ranges::any_of(map.merged, [](const auto& node) { return node->kind != Kind::map; })) {
      fail(mark, fmt::format("{}: a merge key takes a map or a list of maps, as in <<: *name", path()));
    }
  }

  YamlPlace start_;
  std::string_view text_;
  std::span<const ListLimit> limits_;
  std::size_t expanded_bytes_;
  std::size_t merged_keys_ = 0;
  YamlEntry root_;
  bool started_ = false;
  YAML::Mark last_mark_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Built> anchors_;
};

/// The file or flag, without a line.
InputPlace whole_of(const YamlPlace& start) {
  InputPlace whole = start.in_input();
  whole.line = 0;
  return whole;
}

/// yaml-cpp's complaint, in words that say what to look for.
InputError syntax_error(const YAML::Exception& error, const TreeBuilder& builder) {
  namespace said = YAML::ErrorMsg;
  YAML::Mark mark = error.mark;
  std::string complaint;
  if (error.msg == said::EOF_IN_SCALAR || error.msg == said::DOC_IN_SCALAR) {
    mark = builder.last_mark();
    complaint = "a quote that opens here or below is never closed";
  } else if (error.msg == said::END_OF_MAP_FLOW || error.msg == said::END_OF_SEQ_FLOW) {
    mark = builder.last_mark();
    complaint =
        fmt::format("a comma or a closing {} is missing", error.msg == said::END_OF_MAP_FLOW ? '}' : ']');
  } else if (error.msg == said::MAP_VALUE || error.msg == said::END_OF_MAP || error.msg == said::END_OF_SEQ ||
             error.msg == said::BLOCK_ENTRY) {
    complaint =
        "check the indent, that each key ends in a colon and a space, and that text with a colon is in "
        "quotes";
  } else if (error.msg.starts_with(said::INVALID_ESCAPE) || error.msg == said::INVALID_HEX) {
    complaint = "a backslash in double quotes starts an escape; use single quotes, or / in a path";
  } else if (error.msg == said::UNKNOWN_TOKEN || error.msg == said::MAP_KEY ||
             error.msg == said::CHAR_IN_BLOCK) {
    complaint =
        R"(YAML takes a mark such as ? @ ` % | or > here for its own; put the text in quotes, as in "Late?")";
  } else if (error.msg.starts_with(said::UNKNOWN_ANCHOR)) {
    complaint = "no anchor above has the name after this *; correct the name, or put the text in quotes";
  } else if (error.msg == said::FLOW_END) {
    complaint = "a closing bracket does not match the one that is open";
  } else {
    complaint = in_quotes(error.msg);
  }
  return InputError(builder.place(mark).in_input(), fmt::format("not valid YAML: {}", complaint));
}

}  // namespace

const YamlEntry* YamlNode::find(std::string_view folded_key) const {
  const auto found = std::ranges::find(entries, folded_key, &YamlEntry::folded_key);
  return found == entries.end() ? nullptr : &*found;
}

std::string ListLimit::complaint() const {
  return fmt::format("more than the limit of {} {}", with_commas(most), key);
}

YamlEntry parse_yaml(std::string_view text, const YamlPlace& start, std::span<const ListLimit> limits) {
  if (text.size() > max_yaml_bytes)
    throw InputError(whole_of(start), "larger than the limit of 16 MB of YAML");
  // The start of an overlong document is still parsed, since it usually breaks a limit with a better name.
  const std::string_view screened = screen_yaml(text, start);
  const bool is_whole = screened.size() == text.size();
  // yaml-cpp takes a quote as closed if the input ends in a line break, so end it with a comment.
  std::istringstream stream(std::string(screened) + "\n#");
  TreeBuilder builder(start, text, limits);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder) && is_whole) {
    }
  } catch (const YAML::Exception& error) {
    if (is_whole) throw syntax_error(error, builder);
  }
  if (!is_whole) {
    throw InputError(whole_of(start), fmt::format("more than the limit of {} punctuation marks in YAML",
                                                  with_commas(max_yaml_marks)));
  }
  return builder.root();
}

}  // namespace arrivalsim
