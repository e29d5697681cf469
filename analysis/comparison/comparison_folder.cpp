#include "analysis/comparison/comparison_folder.hpp"

#include <nlohmann/json.hpp>

#include "analysis/store/migrations.hpp"
#include "analysis/store/release.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

OutputFolder::Names compared_folders(std::size_t count) {
  OutputFolder::Names names;
  for (std::size_t index = 0; index < count; ++index) names.insert(compared_folder(index));
  return names;
}

OutputFolder::Names comparison_names(std::size_t count, bool is_shard) {
  OutputFolder::Names names = compared_folders(count);
  names.insert(comparison_name);
  if (!is_shard) names.insert(report_name);
  return names;
}

Json read_any_comparison(const fs::path& folder) {
  Json json = read_answer(folder / comparison_name);
  if (!json.contains("/scenarios/1/folder"_json_pointer))
    throw InputError({(folder / comparison_name).string()}, "the file is damaged");
  return json;
}

}  // namespace

std::size_t count_compared(const fs::path& folder) { return read_any_comparison(folder)["scenarios"].size(); }

Json read_comparison(const fs::path& folder) {
  Json json = read_any_comparison(folder);
  if (json.contains("comparisons")) return json;
  throw InputError({folder.string()},
                   "this comparison has no results; finish it with --resume, or merge its shards");
}

ComparisonFolder::ComparisonFolder(const fs::path& path, std::size_t count,
                                   const std::vector<fs::path>& inputs, bool resume, bool is_shard)
    : folder_(path, comparison_names(count, is_shard), inputs) {
  if (resume) folder_.check_resumable();
  folder_.clear(resume ? compared_folders(count) : OutputFolder::Names{});
  Json plan{{"format_version", answer_format}, {"version", program_version()}};
  for (std::size_t index = 0; index < count; ++index)
    plan["scenarios"].push_back({{"folder", compared_folder(index)}});
  write_whole_file(folder_ / comparison_name, json_text(plan));
}

void ComparisonFolder::write_results(const Json& comparison, const std::string& report) const {
  write_whole_file(folder_ / report_name, report);
  write_whole_file(folder_ / comparison_name, json_text(comparison));
}

}  // namespace arrivalsim
