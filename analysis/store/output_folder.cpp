#include "analysis/store/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <sstream>

#include "analysis/store/migrations.hpp"
#include "analysis/store/release.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* list_name = ".arrivalsim";
constexpr const char* list_heading = "format_version: ";

OutputFolder::Names parse_list(const std::string& text, const fs::path& folder) {
  if (text.starts_with(list_heading)) {
    const long format = std::strtol(text.c_str() + std::strlen(list_heading), nullptr, 10);
    if (format > folder_format) refuse_as_newer(folder, fmt::format("its format_version is {}", format));
  }
  OutputFolder::Names names;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    // Whatever the list says, it reaches nothing outside its folder.
    if (!line.empty() && line[0] != '.' && line.find_first_of("/: ") == std::string::npos) names.insert(line);
  }
  return names;
}

OutputFolder::Names listed_in(const fs::path& folder) {
  return fs::exists(folder / list_name) ? parse_list(read_stored_file(folder / list_name), folder)
                                        : OutputFolder::Names{};
}

void refuse_to_lose(const fs::path& file, const std::vector<fs::path>& inputs) {
  std::error_code missing;
  if (fs::is_directory(fs::symlink_status(file))) {
    for (const std::string& name : listed_in(file)) refuse_to_lose(file / name, inputs);
  }
  for (const fs::path& input : inputs) {
    if (fs::equivalent(file, input, missing) || fs::equivalent(unfinished(file), input, missing)) {
      throw InputError({input.string()},
                       "the results would overwrite this input; give another folder with --out");
    }
  }
}

void create_durably(const fs::path& folder) {
  std::vector<fs::path> missing;
  for (fs::path step = folder; step.has_relative_path() && !fs::exists(step); step = step.parent_path())
    missing.push_back(step);
  std::error_code error;
  if (fs::create_directories(folder, error); error)
    throw std::system_error(error, "cannot create " + folder.string());
  for (const fs::path& created : missing) sync_name(created);
}

}  // namespace

void OutputFolder::check(const Names& listed, const std::vector<fs::path>& inputs) const {
  for (const Names* names : {&names_, &listed}) {
    for (const std::string& name : *names) refuse_to_lose(path_ / name, inputs);
  }
  for (const std::string& name : names_) {
    for (const fs::path& file : {path_ / name, unfinished(path_ / name)}) {
      // A subfolder guards its own files.
      const fs::file_status status = fs::symlink_status(file);
      if (!listed.contains(name) && fs::exists(status) &&
          (file.has_extension() || !fs::is_directory(status))) {
        throw InputError({file.string()},
                         "no earlier run in this folder wrote this, so it is not overwritten; move it, or "
                         "give another folder with --out");
      }
    }
  }
}

OutputFolder::OutputFolder(fs::path path, Names names, const std::vector<fs::path>& inputs)
    : path_(std::move(path)), names_(std::move(names)) {
  if (fs::exists(path_) && !fs::is_directory(path_)) {
    throw InputError({path_.string()}, "this is a file; --out needs a folder");
  }
  if (!fs::exists(path_ / list_name)) check({}, inputs);
  create_durably(path_);
  list_ = Descriptor(open((path_ / list_name).c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (list_.get() < 0) fail_to_write(path_ / list_name);

  // A record lock belongs to the process: workers do not inherit it, and it ends with a kill. It also ends
  // if the process closes any descriptor of the file, so the list is read through this one.
  struct flock whole = {};
  whole.l_type = F_WRLCK;
  if (fcntl(list_.get(), F_SETLK, &whole) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw InputError({path_.string()},
                     "another run is writing to this folder; wait for it, or give another with --out");
  }
  std::string text(fs::file_size(path_ / list_name), '\0');
  if (pread(list_.get(), text.data(), text.size(), 0) < 0) fail_to_write(path_ / list_name);
  earlier_ = parse_list(text, path_);
  check(earlier_, inputs);
}

void OutputFolder::check_resumable(const Names& replaced) const {
  for (const std::string& name : earlier_) {
    if (names_.contains(name) || replaced.contains(name)) continue;
    throw InputError(
        {path_.string()},
        fmt::format("cannot resume: it holds other results, such as {}. Leave out --resume to start afresh",
                    name));
  }
}

void OutputFolder::write_list() const {
  std::string text = list_heading + std::to_string(folder_format) + '\n';
  for (const std::string& name : names_) text += name + '\n';
  if (lseek(list_.get(), 0, SEEK_SET) != 0 || !write_all(list_.get(), text) ||
      ftruncate(list_.get(), static_cast<off_t>(text.size())) != 0) {
    fail_to_write(path_ / list_name);
  }
  sync_to_disk(list_, path_ / list_name);
}

void OutputFolder::clear(const Names& kept) {
  // The summary goes first, so that it never stands beside the remains of its run.
  std::vector<std::string> doomed(earlier_.begin(), earlier_.end());
  if (earlier_.contains(summary_name)) doomed.insert(doomed.begin(), summary_name);
  for (const std::string& name : doomed) {
    if (kept.contains(name)) continue;
    const fs::path file = path_ / name;
    if (fs::is_directory(fs::symlink_status(file))) {
      OutputFolder(file, {}, {}).clear();
      fs::remove(file / list_name);
      if (!fs::is_empty(file)) continue;
    }
    fs::remove(file);
    fs::remove(unfinished(file));
  }
  earlier_ = names_;
  write_list();
}

}  // namespace arrivalsim
