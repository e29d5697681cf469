#include "scenarios/text/text_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fstream>

#include "scenarios/text/code_page.hpp"
#include "scenarios/text/spelling.hpp"
#include "scenarios/text/utf8.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* meaning;
};

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// UTF-32 comes first, because its little-endian mark starts with UTF-16's.
constexpr std::array<Signature, 4> byte_order_marks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                     {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                     {"\xFF\xFE", "UTF-16LE"},
                                                     {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 8> binary_formats{
    {{"PK\x03\x04", "a spreadsheet workbook or a zip archive, not text; save the sheet as CSV, or unpack it"},
     {"\xD0\xCF\x11\xE0",
      "an older Excel workbook, or one with a password; save it as a plain .xlsx, or as CSV"},
     {"\x1F\x8B", "compressed with gzip; unpack it first"},
     {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
     {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
     {"BZh91AY", "compressed with bzip2; unpack it first"},
     {"PAR1\x15", "a Parquet file, not text; export it as CSV"},
     {"%PDF-", "a PDF document, not text; export its table as CSV"}}};

std::size_t line_after(std::string_view text) {
  return 1 + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

std::string_view without_marks(std::string_view text) {
  while (text.starts_with(utf8_mark)) text.remove_prefix(utf8_mark.size());
  return text;
}

/// The encoding, if it is UTF-16 or UTF-32. Unmarked UTF-16 shows in the zero byte of each ASCII character.
const char* wide_encoding(std::string_view bytes) {
  for (const auto& mark : byte_order_marks) {
    if (bytes.starts_with(mark.bytes)) return mark.meaning;
  }
  const auto sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  if (zeros[1] > sample.size() / 8 && zeros[0] * 8 < zeros[1]) return "UTF-16LE";
  if (zeros[0] > sample.size() / 8 && zeros[1] * 8 < zeros[0]) return "UTF-16BE";
  return nullptr;
}

DecodedText from_code_page(std::string_view bytes, std::size_t first_foreign, const std::string& file_name,
                           const std::string& key) {
  const std::string remedy = (key.empty() ? "" : "set " + key + " or ") + "save the file as UTF-8";
  for (const std::string& code_page : guess_code_pages(bytes)) {
    if (auto converted = to_utf8(bytes, code_page); converted.whole) {
      return {std::move(converted.text),
              Message{{file_name, line_after(bytes.substr(0, first_foreign))},
                      fmt::format("not UTF-8, so read as {}; if names look wrong, {}", code_page, remedy)},
              code_page};
    }
  }
  throw InputError({file_name}, fmt::format("unknown encoding; {}", remedy));
}

/// Of the readings of `encoding`, the one that gets furthest.
Conversion best_reading(std::string_view bytes, const std::string& encoding) {
  Conversion best;
  for (const std::string& reading : readings_of(encoding)) {
    if (auto converted = to_utf8(bytes, reading); !best.whole && converted.bytes_read >= best.bytes_read)
      best = std::move(converted);
  }
  // iconv lets through UTF-8 past the end of Unicode, and takes the bytes that ISO 8859 lacks for controls.
  std::size_t fitting = best.text == bytes ? valid_utf8_length(bytes) : bytes.size();
  if (const std::string name = folded(encoding);
      name.find("8859") != std::string::npos || name.starts_with("latin")) {
    const auto is_control = [](unsigned char byte) { return byte >= 0x80 && byte < 0xA0; };
    if (best.text == to_utf8(bytes, encoding).text)
      fitting = static_cast<std::size_t>(std::ranges::find_if(bytes, is_control) - bytes.begin());
  }
  return fitting < best.bytes_read ? Conversion{std::string(bytes.substr(0, fitting)), fitting, false} : best;
}

DecodedText from_stated_encoding(std::string_view bytes, const std::string& file_name, const std::string& key,
                                 const std::string& encoding) {
  // Any bytes fit some code pages, so a file that shows itself to be Unicode is held to that.
  const char* const unicode = bytes.starts_with(utf8_mark) ? "UTF-8" : wide_encoding(bytes);
  const bool names_its_family = unicode != nullptr && folded(unicode).starts_with(folded(encoding));
  Conversion best = best_reading(bytes, names_its_family ? unicode : encoding);
  if (unicode != nullptr && without_marks(best_reading(bytes, unicode).text) != without_marks(best.text)) {
    throw InputError({file_name},
                     fmt::format("the file is in {}, but {} is {}; remove that key", unicode, key, encoding));
  }
  if (!best.whole) {
    throw InputError({file_name, line_after(best.text)},
                     fmt::format("the byte 0x{:02X} is no character in {}, which {} names; correct that key, "
                                 "or remove it to have the encoding guessed",
                                 static_cast<unsigned char>(bytes[best.bytes_read]), encoding, key));
  }
  const bool is_also_utf8 = best.text != bytes && is_utf8(bytes) &&
                            std::ranges::any_of(bytes, [](unsigned char byte) { return byte >= 0x80; });
  DecodedText decoded{std::move(best.text), std::nullopt};
  if (is_also_utf8 && unicode == nullptr) {
    decoded.warning = {
        {file_name},
        fmt::format("read as {}, but it looks like UTF-8; if names look wrong, remove {}", encoding, key)};
  }
  return decoded;
}

/// The text with a replacement character for each bad byte, if it is UTF-8 but for a few of those.
std::optional<std::string> mended_utf8(std::string_view bytes) {
  // Legacy text forms valid sequences by chance too, but not three for each fault.
  constexpr std::size_t good_per_fault = 3;
  constexpr std::size_t most_faults = 1000;
  std::string text;
  std::size_t good = 0;
  std::size_t faults = 0;
  while (faults <= most_faults) {
    const auto valid = bytes.substr(0, valid_utf8_length(bytes));
    good += static_cast<std::size_t>(std::count_if(
        valid.begin(), valid.end(), [](char c) { return static_cast<unsigned char>(c) >= 0xC0; }));
    text += valid;
    if (valid.size() == bytes.size())
      return good >= good_per_fault * faults ? std::optional{std::move(text)} : std::nullopt;
    text += "\uFFFD";
    ++faults;
    bytes.remove_prefix(valid.size() + 1);
  }
  return std::nullopt;
}

DecodedText decode_characters(std::string_view bytes, const std::string& file_name,
                              const EncodingChoice& choice) {
  if (choice.encoding) return from_stated_encoding(bytes, file_name, choice.key, *choice.encoding);
  const auto broken = [&](std::string_view good_part, const char* encoding) {
    return InputError(
        {file_name, line_after(good_part)},
        fmt::format("the file starts as {}, but this line is not; save it again as UTF-8", encoding));
  };
  if (const char* encoding = wide_encoding(bytes)) {
    auto converted = to_utf8(bytes, encoding);
    if (!converted.whole) throw broken(converted.text, encoding);
    return {std::move(converted.text), {}};
  }
  const auto valid = valid_utf8_length(bytes);
  if (valid == bytes.size()) return {std::string{bytes}, {}};
  if (auto mended = mended_utf8(bytes)) {
    return {std::move(*mended),
            Message{{file_name, line_after(bytes.substr(0, valid))},
                    "a byte that is not UTF-8 was replaced by \uFFFD; retype that character"}};
  }
  if (bytes.starts_with(utf8_mark)) throw broken(bytes.substr(0, valid), "UTF-8");
  return from_code_page(bytes, valid, file_name, choice.key);
}

/// Also takes "\r\r\n", left by converting a file twice, as one line end.
void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (auto at = kept; at < text.size(); ++at) {
    if (text[at] != '\r') {
      text[kept++] = text[at];
    } else if (const auto rest = std::string_view{text}.substr(at + 1);
               !rest.starts_with('\n') && !rest.starts_with("\r\n")) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file, std::size_t max_bytes) {
  const auto refusal = [&](const std::string& cause) { return InputError({file.string()}, cause); };
  const auto too_large = [&] {
    constexpr std::size_t megabyte = 1U << 20U;
    return refusal(max_bytes >= megabyte
                       ? fmt::format("larger than the limit of {} MB",
                                     max_bytes / (max_bytes % megabyte == 0 ? megabyte : 1'000'000))
                       : fmt::format("larger than the limit of {} bytes", max_bytes));
  };
  std::error_code error;
  if (std::filesystem::is_directory(file, error)) throw refusal("is a folder, not a file");
  errno = 0;
  std::ifstream stream{file, std::ios::binary};
  if (!stream) {
    throw refusal(errno == ENOENT ? "no such file" : fmt::format("cannot be read: {}", std::strerror(errno)));
  }

  std::string bytes;
  if (const auto size = std::filesystem::file_size(file, error); !error) {
    if (size > max_bytes) throw too_large();
    bytes.reserve(size);
  }
  // A pipe has no size, so the limit is also checked while reading.
  std::array<char, 65536> buffer{};
  while (stream.read(buffer.data(), buffer.size()) || stream.gcount() > 0) {
    const auto count = static_cast<std::size_t>(stream.gcount());
    if (bytes.size() + count > max_bytes) throw too_large();
    bytes.append(buffer.data(), count);
  }
  if (stream.bad()) throw refusal("cannot be read to its end");
  return bytes;
}

DecodedText decode_text(std::string_view bytes, const std::string& file_name, const EncodingChoice& choice) {
  for (const auto& format : binary_formats) {
    if (bytes.starts_with(format.bytes))
      throw InputError({file_name}, fmt::format("this is {}", format.meaning));
  }
  auto decoded = decode_characters(bytes, file_name, choice);
  auto& text = decoded.text;

  text.erase(0, text.size() - without_marks(text).size());
  if (text.ends_with('\x1A')) text.pop_back();  // DOS's end-of-file mark.
  unify_line_ends(text);

  if (const auto zero = text.find('\0'); zero != std::string::npos) {
    throw InputError({file_name, line_after(std::string_view{text}.substr(0, zero))},
                     "a zero byte, so this is not a text file; save it as UTF-8 text");
  }
  return decoded;
}

}  // namespace arrivalsim
