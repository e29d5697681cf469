#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "analysis/store/files.hpp"

namespace arrivalsim {

inline constexpr const char* summary_name = "summary.json";
inline constexpr const char* report_name = "report.html";

/// A folder of results, locked against other runs for as long as this lives. A hidden file in it lists
/// the files and subfolders that arrivalsim wrote, and only those are ever replaced or removed.
class OutputFolder {
 public:
  using Names = std::set<std::string>;

  /// Claims `names`, creating the folder if need be. Throws InputError, having written nothing, if another
  /// run holds the folder or a newer release wrote it, if one of `names` is a file of someone else's, or if
  /// one of `inputs` would be lost.
  OutputFolder(std::filesystem::path path, Names names, const std::vector<std::filesystem::path>& inputs);

  /// Throws InputError if it holds results of a kind that are neither among those claimed, nor `replaced`.
  void check_resumable(const Names& replaced = {}) const;

  /// Removes all that earlier runs wrote, but for `kept`. Call it before writing.
  void clear(const Names& kept = {});

  [[nodiscard]] std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

 private:
  void check(const Names& listed, const std::vector<std::filesystem::path>& inputs) const;
  void write_list() const;

  std::filesystem::path path_;
  Names names_, earlier_;
  Descriptor list_;
};

}  // namespace arrivalsim
