#pragma once

#include <string>
#include <vector>

#include "analysis/statistics/json.hpp"
#include "analysis/store/output_folder.hpp"

namespace arrivalsim {

inline constexpr const char* comparison_name = "compare.json";

/// "scenario-1" and so on: a whole run folder, inside the comparison's.
[[nodiscard]] inline std::string compared_folder(std::size_t index) {
  return "scenario-" + std::to_string(index + 1);
}

/// How many scenarios the comparison in `folder` has, finished or not. Throws InputError if it holds none.
[[nodiscard]] std::size_t count_compared(const std::filesystem::path& folder);

/// Its compare.json. Throws InputError unless it is finished.
[[nodiscard]] Json read_comparison(const std::filesystem::path& folder);

/// The files of a comparison, apart from those inside its runs. It holds the folder's lock while it lives.
class ComparisonFolder {
 public:
  /// Clears the folder, but with `resume` for the runs. Until there are results, compare.json only lists the
  /// `count` runs. Throws as OutputFolder does.
  ComparisonFolder(const std::filesystem::path& path, std::size_t count,
                   const std::vector<std::filesystem::path>& inputs, bool resume, bool is_shard);

  void write_results(const Json& comparison, const std::string& report) const;

 private:
  OutputFolder folder_;
};

}  // namespace arrivalsim
