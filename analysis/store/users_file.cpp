#include "analysis/store/users_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "analysis/store/files.hpp"

namespace arrivalsim {
namespace {

namespace fs = std::filesystem;

/// Where a chain of symbolic links ends, whether or not a file is there yet. It must not be a loop.
fs::path end_of_links(fs::path file) {
  while (fs::is_symlink(file)) file = file.parent_path() / fs::read_symlink(file);
  return file;
}

/// As /dev/stdout is, when the shell has sent it to a file. Replacing that would cut the shell's file off.
bool is_standard_output(const struct stat& file) {
  struct stat output = {};
  return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == file.st_dev && output.st_ino == file.st_ino;
}

/// Creates a file beside `file` under a name that nothing had, and sets `draft` to that.
Descriptor create_draft(const fs::path& file, fs::path& draft) {
  for (int attempt = 0;; ++attempt) {
    draft = file.parent_path() /
            (".arrivalsim-" + std::to_string(getpid()) + '-' + std::to_string(attempt) + ".part");
    Descriptor descriptor(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (descriptor.get() >= 0) return descriptor;
    if (errno != EEXIST) fail_to_write(file);
  }
}

}  // namespace

void write_users_file(const fs::path& file, std::string_view bytes) {
  struct stat before = {};
  const bool exists = stat(file.c_str(), &before) == 0;
  if (!exists && errno != ENOENT) fail_to_write(file);
  if (exists && (is_standard_output(before) || !S_ISREG(before.st_mode))) {
    const Descriptor stream(is_standard_output(before) ? dup(STDOUT_FILENO)
                                                       : open(file.c_str(), O_WRONLY | O_CLOEXEC));
    if (stream.get() < 0 || !write_all(stream.get(), bytes)) fail_to_write(file);
    return;
  }

  const fs::path target = end_of_links(file);
  fs::path draft;
  const Descriptor descriptor = create_draft(target, draft);
  try {
    if (exists)
      fchmod(descriptor.get(), before.st_mode & ACCESSPERMS);  // Some file systems have no permissions.
    if (!write_all(descriptor.get(), bytes)) fail_to_write(file);
    sync_to_disk(descriptor, file);
    rename_durably(draft, target);
  } catch (const std::system_error&) {
    unlink(draft.c_str());
    throw;
  }
}

}  // namespace arrivalsim
