#pragma once

#include "scenarios/draft/section_draft.hpp"
#include "scenarios/formats/table_file.hpp"

namespace arrivalsim {

/// Reads the whole file as `draft` says, and sets what that takes: `date_order`, `bad_rows` and
/// `unknown_type`. Throws InputError if it cannot be read even so, or if most rows are bad.
void settle_by_reading(SectionDraft& draft, const TableFile& file, const std::string& file_name);

}  // namespace arrivalsim
