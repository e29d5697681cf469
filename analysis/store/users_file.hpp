#pragma once

#include <filesystem>
#include <string_view>

namespace arrivalsim {

/// Writes a file at a path that the user chose, where no lock is held and any neighbour may be the user's
/// own.
///
/// A regular file is replaced whole or not at all, and keeps its permissions. A symbolic link is followed,
/// and a pipe or a device is written into. No other name in the folder is touched. Throws std::system_error.
void write_users_file(const std::filesystem::path& file, std::string_view bytes);

}  // namespace arrivalsim
