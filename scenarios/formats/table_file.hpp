#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "scenarios/formats/file_table.hpp"
#include "scenarios/text/text_file.hpp"

namespace arrivalsim {

/// The tables in a file of any format that we read.
struct TableFile {
  enum class Format { text, json, workbook, archive };

  Format format = Format::text;
  /// At least one.
  std::vector<FileTable> tables;
  /// Both as in DecodedText.
  std::optional<Message> warning = std::nullopt;
  std::string guessed_code_page = {};

  /// What users call one of its tables, as "sheet".
  [[nodiscard]] const char* table_noun() const;
};

/// For a file in which the user can name some tables.
struct SheetChoice {
  /// The key that names them, for messages.
  std::string key;
  std::vector<std::string> names;
};

/// Reads CSV, JSON, JSON Lines, SSIM or a workbook, plain, gzipped or in a zip archive. They are told apart
/// by content, never by name. If a `sheet` names tables, there are just those, in its order. Throws
/// InputError.
[[nodiscard]] TableFile read_tables(std::string_view bytes, const std::string& file_name,
                                    const EncodingChoice& encoding = {}, const SheetChoice& sheet = {});

/// Their names in quotes, for a message.
[[nodiscard]] std::string table_names(const std::vector<const FileTable*>& tables);

}  // namespace arrivalsim
