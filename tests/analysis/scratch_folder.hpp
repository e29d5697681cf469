#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

namespace arrivalsim {

/// A new, empty folder, which is removed when this goes.
struct ScratchFolder {
  ScratchFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "arrivalsim-test-XXXXXX";
    path = std::filesystem::canonical(mkdtemp(pattern.data()));
  }
  ~ScratchFolder() { std::filesystem::remove_all(path); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  std::filesystem::path write(const std::string& name, const std::string& text) const {
    std::ofstream(path / name) << text;
    return path / name;
  }

  std::filesystem::path path;
};

}  // namespace arrivalsim
