// A changed byte breaks a zip archive's checksum, so this packs its input as the parts of a workbook: the
// sheet, the shared strings, the styles and the list of sheets, with a form feed between each and the next.

#include <zlib.h>

#include <array>
#include <cstdint>
#include <cstdlib>

#include "scenarios/formats/table_file.hpp"
#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

std::string little_endian(std::uint64_t number, std::size_t bytes) {
  std::string text;
  for (; text.size() < bytes; number >>= 8U) text += static_cast<char>(number & 0xFFU);
  return text;
}

std::string packed_workbook(std::vector<std::string_view> parts) {
  constexpr std::array<std::string_view, 5> names{"xl/s.xml", "xl/t.xml", "xl/f.xml", "xl/workbook.xml",
                                                  "xl/_rels/workbook.xml.rels"};
  constexpr std::array<std::string_view, 5> usual{
      "<a/>", "<a/>", "<a/>", R"(<a><sheet name="S" id="1"/></a>)",
      R"(<a><b Id="1" Type="/worksheet" Target="s.xml"/><b Type="/sharedStrings" Target="t.xml"/><b Type="/styles" Target="f.xml"/></a>)"};
  while (parts.size() < usual.size()) parts.push_back(usual.at(parts.size()));
  std::string files;
  std::string directory;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const std::string_view part = parts[at];
    const uLong checksum =
        crc32(0, reinterpret_cast<const Bytef*>(part.data()), static_cast<uInt>(part.size()));
    const std::string facts = little_endian(20, 10) + little_endian(checksum, 4) +
                              little_endian(part.size(), 4) + little_endian(part.size(), 4) +
                              little_endian(names.at(at).size(), 4);
    directory.append("PK\x01\x02").append(2, '\0').append(facts).append(10, '\0');
    directory.append(little_endian(files.size(), 4)).append(names.at(at));
    files.append("PK\x03\x04").append(facts).append(names.at(at)).append(part);
  }
  return files + directory + "PK\x05\x06" + little_endian(0, 4) + little_endian(names.size(), 2) +
         little_endian(names.size(), 2) + little_endian(directory.size(), 4) + little_endian(files.size(), 6);
}

}  // namespace
}  // namespace arrivalsim

/// Any parts give an InputError, or sheets in which each row is one line.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace arrivalsim;
  try {
    const std::string bytes = packed_workbook(split({reinterpret_cast<const char*>(data), size}, '\f'));
    const TableFile file = read_tables(bytes, "fuzz.xlsx");
    for (const FileTable& sheet : file.tables) {
      CsvRow row;
      for (CsvReader rows{sheet.lines(), ',', "fuzz.xlsx"}; rows.next(row);) {
        if (row.text.find('\n') != std::string_view::npos || row.has_stray_quote(',')) std::abort();
      }
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
