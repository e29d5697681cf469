#include "scenarios/formats/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "scenarios/formats/gzip.hpp"
#include "scenarios/formats/json_tables.hpp"
#include "scenarios/formats/ssim.hpp"
#include "scenarios/formats/workbook.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

/// Its 20 fields have the two times in fifth and sixth place, and the two dates in eleventh and twelfth.
bool looks_like_so6(std::string_view text) {
  const std::vector<std::string_view> fields =
      split(text.substr(0, std::min<std::size_t>(text.find('\n'), 400)), ' ');
  const auto is_packed = [&](std::size_t at) { return fields[at].size() == 6 && is_digits(fields[at]); };
  return fields.size() == 20 && is_packed(4) && is_packed(5) && is_packed(10) && is_packed(11);
}

TableFile text_tables(std::string_view bytes, const std::string& file_name, const EncodingChoice& encoding) {
  DecodedText decoded = decode_text(bytes, file_name, encoding);
  TableFile file{
      TableFile::Format::text, {}, std::move(decoded.warning), std::move(decoded.guessed_code_page)};
  if (TextLines rest{decoded.text}; (rest.text.starts_with("//") || rest.text.starts_with("```")) &&
                                    !rest.take().empty() && looks_like_json(rest.text))
    throw InputError({file_name, 1}, "JSON has no comments or fences; remove those lines");
  if (looks_like_so6(decoded.text))
    throw InputError({file_name},
                     "this is EUROCONTROL's so6 format, with a line for each segment of a flight; "
                     "save each flight's last segment as CSV, under a header");
  if (looks_like_json(decoded.text)) {
    file.format = TableFile::Format::json;
    file.tables = read_json_tables(decoded.text, file_name);
  } else if (looks_like_ssim(decoded.text)) {
    SsimLegs legs = read_ssim(decoded.text, file_name);
    file.tables.push_back(std::move(legs.table));
    if (legs.warning) file.warning = std::move(legs.warning);
  } else {
    file.tables.push_back({"", std::move(decoded.text)});
  }
  return file;
}

bool is_packed_table(const ZipArchive::Entry& entry) {
  constexpr auto endings =
      std::to_array<std::string_view>({".csv", ".tsv", ".txt", ".json", ".jsonl", ".ndjson", ".ssim"});
  const std::string name = folded(entry.name);
  return !name.starts_with("__macosx/") &&
         std::ranges::any_of(endings, [&](std::string_view ending) { return name.ends_with(ending); });
}

TableFile archive_tables(const ZipArchive& archive, const EncodingChoice& encoding) {
  const std::string& file_name = archive.file_name();
  const auto refuse = [&](const char* cause) { throw InputError({file_name}, cause); };
  if (archive.find("content.xml") != nullptr || archive.find("xl/workbook.bin") != nullptr)
    refuse("this is a spreadsheet of a kind that cannot be read; save it as .xlsx or CSV");
  std::vector<ZipArchive::Entry> entries = archive.entries();
  std::erase_if(entries, std::not_fn(is_packed_table));
  if (entries.empty())
    refuse("this zip archive holds no CSV or JSON file; unpack it, and name the file itself");
  if (entries.size() > max_tables) refuse("holds more than the limit of 1,000 tables");
  std::uint64_t packed_bytes = 0;
  for (const ZipArchive::Entry& entry : entries) packed_bytes += std::min(entry.size, max_table_bytes + 1);
  if (packed_bytes > max_table_bytes)
    refuse("unpacks to more than the limit of 256 MB; keep fewer rows or columns");

  TableFile file{TableFile::Format::archive, {}};
  std::size_t table_bytes = 0;
  for (const ZipArchive::Entry& entry : entries) {
    std::string bytes;
    archive.read(entry, [&](std::string_view piece) { bytes += piece; });
    TableFile packed = text_tables(bytes, file_name, encoding);
    if (entries.size() == 1) return packed;
    if (!file.warning) file.warning = packed.warning;
    // Its name may be in any encoding. The space keeps it from being taken for a binary format's signature.
    const std::string name(trimmed(decode_text(" " + entry.name, file_name).text));
    for (FileTable& table : packed.tables) {
      check_table_size(table_bytes += table.text.size(), file_name);
      table.name = table.name.empty() ? name : name + '/' + table.name;
      file.tables.push_back(std::move(table));
    }
  }
  return file;
}

TableFile all_tables(std::string_view bytes, const std::string& file_name, const EncodingChoice& encoding,
                     const SheetChoice& sheet) {
  if (!is_zip(bytes)) return text_tables(bytes, file_name, encoding);
  const ZipArchive archive{bytes, file_name};
  if (!is_workbook(archive)) return archive_tables(archive, encoding);
  return {TableFile::Format::workbook, read_workbook(archive, sheet.names)};
}

void keep_named_tables(TableFile& file, const std::string& file_name, const SheetChoice& sheet) {
  std::vector<const FileTable*> named;
  for (const FileTable& table : file.tables) {
    if (!table.name.empty()) named.push_back(&table);
  }
  if (named.empty())
    throw InputError({file_name}, fmt::format("holds one table and no sheets; remove {}", sheet.key));
  const std::string all_names = table_names(named);
  std::vector<FileTable> kept;
  for (const std::string& name : sheet.names) {
    const auto found =
        std::ranges::find(file.tables, folded(name), [](const auto& one) { return folded(one.name); });
    if (std::ranges::count(sheet.names, folded(name), folded) > 1)
      throw InputError({file_name}, fmt::format("{} names {} twice", sheet.key, in_quotes(name)));
    if (found == file.tables.end()) {
      throw InputError({file_name}, fmt::format("no {} {} for {}; it has {}", file.table_noun(),
                                                in_quotes(name), sheet.key, all_names));
    }
    kept.push_back(std::exchange(*found, {}));
  }
  file.tables = std::move(kept);
}

}  // namespace

const char* TableFile::table_noun() const {
  return format == Format::workbook ? "sheet" : format == Format::json ? "list" : "file";
}

TableFile read_tables(std::string_view bytes, const std::string& file_name, const EncodingChoice& encoding,
                      const SheetChoice& sheet) {
  TableFile file = is_gzip(bytes) ? all_tables(gunzip(bytes, file_name), file_name, encoding, sheet)
                                  : all_tables(bytes, file_name, encoding, sheet);
  if (!sheet.names.empty()) keep_named_tables(file, file_name, sheet);
  return file;
}

std::string table_names(const std::vector<const FileTable*>& tables) {
  std::vector<std::string> names;
  names.reserve(tables.size());
  for (const FileTable* table : tables) names.push_back(table->name);
  return quoted_list(names, 20);
}

}  // namespace arrivalsim
