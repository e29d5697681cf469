#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scenarios/formats/file_table.hpp"

namespace arrivalsim {

/// Whether decoded `text` starts as JSON or JSON Lines do, and as no header does.
[[nodiscard]] bool looks_like_json(std::string_view text);

/// A table for each list of objects, named by its path, and one with no name for the objects at the top. An
/// object whose values are objects under their ids is a list too, with those ids in the column `(key)`.
///
/// An object is a row. Its columns are the paths to its values, as `aircraft.code` or `legs.0.time`, lists of
/// short values as one cell too, and under `parent.` those of the object that holds its list. A row stands on
/// the line where its object starts, or else on the next free one. Throws InputError.
[[nodiscard]] std::vector<FileTable> read_json_tables(std::string_view text, const std::string& file_name);

}  // namespace arrivalsim
