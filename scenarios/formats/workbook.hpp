#pragma once

#include <string>
#include <vector>

#include "scenarios/formats/file_table.hpp"
#include "scenarios/formats/zip_archive.hpp"

namespace arrivalsim {

[[nodiscard]] bool is_workbook(const ZipArchive& archive);

/// The sheets of an .xlsx workbook, in each of which line N is row N. If some are `wanted`, the others have
/// only their names. A formula gives the value that was saved with it. Throws InputError.
[[nodiscard]] std::vector<FileTable> read_workbook(const ZipArchive& archive,
                                                   const std::vector<std::string>& wanted);

}  // namespace arrivalsim
