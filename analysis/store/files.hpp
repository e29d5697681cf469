#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

// Files that appear whole or not at all. A failure to write throws std::system_error, naming the file.

namespace arrivalsim {

/// Closes its file descriptor when it goes.
class Descriptor {
 public:
  explicit Descriptor(int descriptor = -1) : descriptor_(descriptor) {}
  ~Descriptor();
  Descriptor(Descriptor&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }

  [[nodiscard]] int get() const { return descriptor_; }

 private:
  int descriptor_;
};

/// False, with errno set, on a failure.
bool write_all(int descriptor, std::string_view bytes);

/// Throws the failure that errno holds.
[[noreturn]] void fail_to_write(const std::filesystem::path& file);

/// Puts the open `file` on the disk, so that it outlasts a crash of the machine.
void sync_to_disk(const Descriptor& descriptor, const std::filesystem::path& file);

/// A process whose results are about to be deleted may set this to false, and save the waits.
[[nodiscard]] bool& syncs_to_disk();

/// The same for the entry that names `file` in its folder. Without it, a crash can undo a creation or a
/// rename.
void sync_name(const std::filesystem::path& file);

/// Within one folder. It replaces any file named `to`.
void rename_durably(const std::filesystem::path& from, const std::filesystem::path& to);

/// The length and CRC-32 of some bytes.
struct Checksum {
  std::uint64_t bytes = 0;
  std::uint32_t crc = 0;

  void add(std::string_view more);
  bool operator==(const Checksum&) const = default;
};

[[nodiscard]] Checksum checksum_of(std::string_view bytes);

/// Passes on a file's first `limit` bytes in pieces, and returns their checksum. Throws InputError if it
/// cannot be read.
Checksum scan_file(const std::filesystem::path& file, std::uint64_t limit,
                   const std::function<void(std::string_view)>& consume = {});

/// Throws InputError if the file cannot be read.
[[nodiscard]] std::string read_stored_file(const std::filesystem::path& file);

/// The name that a file has until it is whole.
[[nodiscard]] std::filesystem::path unfinished(const std::filesystem::path& file);

/// A file that grows under its `unfinished` name.
class GrowingFile {
 public:
  /// Goes on after the bytes that `kept` describes, which the unfinished file must start with.
  explicit GrowingFile(std::filesystem::path file, Checksum kept = {});

  void append(std::string_view bytes);

  /// Puts all that was appended on the disk, and returns its checksum.
  Checksum sync();

  /// Gives the file its own name.
  void publish();

 private:
  void flush();

  std::filesystem::path file_;
  Descriptor descriptor_;
  Checksum checksum_;
  std::string buffer_;
};

/// For a file of a result folder, whose `unfinished` name is arrivalsim's too. Elsewhere, see users_file.hpp.
void write_whole_file(const std::filesystem::path& file, std::string_view bytes);

}  // namespace arrivalsim
