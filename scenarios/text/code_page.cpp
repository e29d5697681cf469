#include "scenarios/text/code_page.hpp"

#include <fmt/format.h>
#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "scenarios/text/spelling.hpp"

namespace arrivalsim {
namespace {

/// A standard, by its usual names, and what to read it as.
struct Superset {
  std::vector<std::string_view> names;
  std::vector<std::string> code_pages;
  /// The code page moves some of the standard's letters. So it is only ever a guess, for a file with bytes
  /// that the standard lacks.
  bool moves_letters = false;
};

const std::vector<Superset>& supersets() {
  static const std::vector<Superset> table{
      {{"shift_jis", "shift-jis", "sjis"}, {"CP932"}},
      {{"euc-jp", "eucjp"}, {"EUC-JP-MS"}},
      {{"euc-kr", "euckr", "uhc"}, {"CP949"}},
      // Only GBK has Windows's one-byte euro sign, and only GB18030 has every character.
      {{"gb2312", "euc-cn", "gbk", "gb18030"}, {"GB18030", "GBK"}},
      {{"big5", "big-5"}, {"CP950", "BIG5-HKSCS"}},
      {{"tis-620", "iso-8859-11"}, {"CP874"}},
      {{"iso-8859-1", "latin1", "latin-1"}, {"WINDOWS-1252", "ISO-8859-1"}},
      {{"iso-8859-9", "latin5"}, {"WINDOWS-1254"}},
      {{"iso-8859-2", "iso-8859-16", "latin2"}, {"WINDOWS-1250"}, true},
      {{"iso-8859-7"}, {"WINDOWS-1253"}, true},
      {{"iso-8859-8"}, {"WINDOWS-1255"}, true},
      {{"iso-8859-4", "iso-8859-13"}, {"WINDOWS-1257"}, true},
      {{"iso-8859-3", "iso-8859-10", "iso-8859-15", "latin-9"}, {"WINDOWS-1252"}, true},
  };
  return table;
}

/// ISO 8859 has control characters there, which no text holds, and Windows has letters and marks.
bool has_windows_only_bytes(std::string_view bytes) {
  return std::ranges::any_of(bytes, [](unsigned char byte) { return byte >= 0x80 && byte < 0xA0; });
}

std::vector<std::string> with_supersets(const std::string& encoding, bool may_move_letters) {
  std::vector<std::string> readings;
  for (const Superset& superset : supersets()) {
    if (std::ranges::count(superset.names, folded(encoding)) > 0 &&
        (may_move_letters || !superset.moves_letters))
      readings = superset.code_pages;
  }
  readings.push_back(encoding);
  return readings;
}

std::string detected_encoding(std::string_view sample) {
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector{uchardet_new(), uchardet_delete};
  uchardet_handle_data(detector.get(), sample.data(), sample.size());
  uchardet_data_end(detector.get());
  const std::string name = uchardet_get_charset(detector.get());
  // The two Greek code pages differ in where they put Ά, and uchardet does not look at that.
  if (name == "ISO-8859-7" && sample.find('\xB6') == std::string_view::npos) return "WINDOWS-1253";
  return name.starts_with("UTF") ? "" : name;
}

}  // namespace

Conversion to_utf8(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {};
  const std::unique_ptr<void, int (*)(iconv_t)> converter{opened, iconv_close};

  Conversion result;
  result.text.reserve(bytes.size());
  auto* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  auto in_left = bytes.size();
  std::array<char, 16384> buffer{};
  for (bool flushed = false; !flushed;) {
    auto* out = buffer.data();
    auto out_left = buffer.size();
    flushed = in_left == 0;
    const auto status = iconv(converter.get(), flushed ? nullptr : &in, &in_left, &out, &out_left);
    const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    result.text.append(buffer.data(), out);
    result.bytes_read = bytes.size() - in_left;
    if (failed) return result;
  }
  result.whole = true;
  return result;
}

bool is_encoding(const std::string& name) {
  // iconv would also take "//IGNORE", which drops bytes in silence, and names for the machine's own encoding.
  const auto is_plain = [](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '-' || c == '_'; };
  return !name.empty() && std::ranges::all_of(name, is_plain) && folded(name) != "wchar_t" &&
         to_utf8("", readings_of(name).front()).whole;
}

std::string usual_encoding_name(const std::string& name) {
  std::string lower = folded(name);
  return lower.starts_with("cp125") ? "windows-" + lower.substr(2) : lower;
}

std::string unknown_encoding_complaint(const std::string& name) {
  const std::vector<std::string> common{"utf-8",     "utf-16", "windows-1250", "windows-1251", "windows-1252",
                                        "shift_jis", "gbk",    "big5",         "euc-kr"};
  const auto meant = near_miss(name, common);
  return fmt::format("unknown encoding {}; {}", in_quotes(name),
                     meant ? fmt::format("did you mean {}?", in_quotes(*meant))
                           : fmt::format("give one such as {}, or leave the key out to have it guessed",
                                         fmt::join(common, ", ")));
}

std::vector<std::string> readings_of(const std::string& encoding) { return with_supersets(encoding, false); }

std::vector<std::string> guess_code_pages(std::string_view bytes) {
  constexpr std::size_t lead_in = 256;
  constexpr std::size_t sample_bytes = 32768;
  const auto first_foreign = static_cast<std::size_t>(
      std::ranges::find_if(bytes, [](unsigned char byte) { return byte >= 0x80; }) - bytes.begin());
  const std::string detected =
      detected_encoding(bytes.substr(first_foreign - std::min(first_foreign, lead_in), sample_bytes));
  std::vector<std::string> guesses;
  if (!detected.empty()) guesses = with_supersets(detected, has_windows_only_bytes(bytes));
  guesses.insert(guesses.end(), {"WINDOWS-1252", "ISO-8859-1"});
  return guesses;
}

}  // namespace arrivalsim
