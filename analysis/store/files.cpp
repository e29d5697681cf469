#include "analysis/store/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <system_error>

#include "scheduler/problem/errors.hpp"

namespace arrivalsim {
namespace {

constexpr std::size_t piece_bytes = std::size_t{1} << 16U;

}  // namespace

Descriptor::~Descriptor() {
  if (descriptor_ >= 0) close(descriptor_);
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

void fail_to_write(const std::filesystem::path& file) {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + file.string());
}

bool& syncs_to_disk() {
  static bool syncs = true;
  return syncs;
}

// Some file systems cannot sync, and say so with EINVAL.
void sync_to_disk(const Descriptor& descriptor, const std::filesystem::path& file) {
  if (syncs_to_disk() && fsync(descriptor.get()) != 0 && errno != EINVAL) fail_to_write(file);
}

void sync_name(const std::filesystem::path& file) {
  const std::filesystem::path folder = file.has_parent_path() ? file.parent_path() : ".";
  const Descriptor descriptor(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  // A folder that may be written but not read cannot be synced.
  if (descriptor.get() >= 0) sync_to_disk(descriptor, file);
}

void rename_durably(const std::filesystem::path& from, const std::filesystem::path& to) {
  if (rename(from.c_str(), to.c_str()) != 0) fail_to_write(to);
  sync_name(to);
}

void Checksum::add(std::string_view more) {
  if (more.empty()) return;
  bytes += more.size();
  crc = static_cast<std::uint32_t>(crc32_z(crc, reinterpret_cast<const Bytef*>(more.data()), more.size()));
}

Checksum checksum_of(std::string_view bytes) {
  Checksum checksum;
  checksum.add(bytes);
  return checksum;
}

Checksum scan_file(const std::filesystem::path& file, std::uint64_t limit,
                   const std::function<void(std::string_view)>& consume) {
  const auto fail = [&] {
    throw InputError({file.string()}, fmt::format("cannot be read: {}", std::strerror(errno)));
  };
  const Descriptor descriptor(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  if (descriptor.get() < 0) fail();
  Checksum checksum;
  std::string buffer(piece_bytes, '\0');
  while (checksum.bytes < limit) {
    const ssize_t got =
        read(descriptor.get(), buffer.data(), std::min<std::uint64_t>(piece_bytes, limit - checksum.bytes));
    if (got < 0) fail();
    if (got == 0) break;
    const std::string_view piece(buffer.data(), static_cast<std::size_t>(got));
    checksum.add(piece);
    if (consume) consume(piece);
  }
  return checksum;
}

std::string read_stored_file(const std::filesystem::path& file) {
  std::string bytes;
  scan_file(file, std::numeric_limits<std::uint64_t>::max(), [&](std::string_view piece) { bytes += piece; });
  return bytes;
}

std::filesystem::path unfinished(const std::filesystem::path& file) { return file.string() + ".part"; }

GrowingFile::GrowingFile(std::filesystem::path file, Checksum kept)
    : file_(std::move(file)),
      descriptor_(
          open(unfinished(file_).c_str(), O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0666)),
      checksum_(kept) {
  if (descriptor_.get() < 0 || ftruncate(descriptor_.get(), static_cast<off_t>(kept.bytes)) != 0)
    fail_to_write(file_);
}

void GrowingFile::append(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= piece_bytes) flush();
}

void GrowingFile::flush() {
  if (!write_all(descriptor_.get(), buffer_)) {
    // Part of the buffer may be in the file, so nothing more may be added behind it.
    const int cause = errno;
    descriptor_ = Descriptor();
    errno = cause;
    fail_to_write(file_);
  }
  checksum_.add(buffer_);
  buffer_.clear();
}

Checksum GrowingFile::sync() {
  flush();
  sync_to_disk(descriptor_, file_);
  return checksum_;
}

void GrowingFile::publish() {
  sync();
  rename_durably(unfinished(file_), file_);
}

void write_whole_file(const std::filesystem::path& file, std::string_view bytes) {
  GrowingFile growing(file);
  try {
    growing.append(bytes);
    growing.publish();
  } catch (const std::system_error&) {
    unlink(unfinished(file).c_str());
    throw;
  }
}

}  // namespace arrivalsim
