#include "analysis/output_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <sstream>

#include "sim/input_error.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* list_name = ".arrivalsim";
constexpr const char* list_heading = "format_version: 1";

OutputFolder::Names parse_list(const std::string& text) {
  OutputFolder::Names names;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    // Whatever the list says, it reaches nothing outside its folder.
    if (!line.empty() && line[0] != '.' && line.find_first_of("/: ") == std::string::npos) names.insert(line);
  }
  return names;
}

OutputFolder::Names listed_in(const fs::path& folder) {
  return fs::exists(folder / list_name) ? parse_list(read_stored_file(folder / list_name))
                                        : OutputFolder::Names{};
}

void refuse_to_lose(const fs::path& file, const std::vector<fs::path>& inputs) {
  std::error_code missing;
  if (fs::is_directory(fs::symlink_status(file))) {
    for (const std::string& name : listed_in(file)) refuse_to_lose(file / name, inputs);
  }
  for (const fs::path& input : inputs) {
    if (fs::equivalent(file, input, missing) || fs::equivalent(unfinished(file), input, missing)) {
      throw InputError(fmt::format(
          "{}: the results would overwrite this input; give another folder with --out", input.string()));
    }
  }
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
        throw InputError(
            fmt::format("{}: no earlier run in this folder wrote this, so it is not overwritten; move it, or "
                        "give another folder with --out",
                        file.string()));
      }
    }
  }
}

OutputFolder::OutputFolder(fs::path path, Names names, const std::vector<fs::path>& inputs)
    : path_(std::move(path)), names_(std::move(names)) {
  if (fs::exists(path_) && !fs::is_directory(path_)) {
    throw InputError(fmt::format("{}: this is a file; --out needs a folder", path_.string()));
  }
  if (!fs::exists(path_ / list_name)) check({}, inputs);
  std::error_code error;
  if (fs::create_directories(path_, error); error)
    throw std::system_error(error, "cannot create " + path_.string());
  list_ = Descriptor(open((path_ / list_name).c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666));
  if (list_.get() < 0) fail_to_write(path_ / list_name);

  // A record lock belongs to the process: workers do not inherit it, and it ends with a kill. It also ends
  // if the process closes any descriptor of the file, so the list is read through this one.
  struct flock whole = {};
  whole.l_type = F_WRLCK;
  if (fcntl(list_.get(), F_SETLK, &whole) != 0 && (errno == EACCES || errno == EAGAIN)) {
    throw InputError(
        fmt::format("{}: another run is writing to this folder; wait for it, or give another with --out",
                    path_.string()));
  }
  std::string text(fs::file_size(path_ / list_name), '\0');
  if (pread(list_.get(), text.data(), text.size(), 0) < 0) fail_to_write(path_ / list_name);
  earlier_ = parse_list(text);
  check(earlier_, inputs);
}

void OutputFolder::check_resumable() const {
  for (const std::string& name : earlier_) {
    if (names_.contains(name)) continue;
    throw InputError(fmt::format(
        "{}: cannot resume: it holds other results, such as {}. Leave out --resume to start afresh",
        path_.string(), name));
  }
}

void OutputFolder::write_list() const {
  std::string text = std::string(list_heading) + '\n';
  for (const std::string& name : names_) text += name + '\n';
  if (lseek(list_.get(), 0, SEEK_SET) != 0 || !write_all(list_.get(), text) ||
      ftruncate(list_.get(), static_cast<off_t>(text.size())) != 0) {
    fail_to_write(path_ / list_name);
  }
}

void OutputFolder::clear(const Names& kept) {
  // The summary goes first, so that it never stands beside the remains of its run.
  std::vector<std::string> doomed(earlier_.begin(), earlier_.end());
  if (earlier_.contains("summary.json")) doomed.insert(doomed.begin(), "summary.json");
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
