#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct zip;

namespace arrivalsim {

[[nodiscard]] inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

/// A zip archive in memory, read through libzip. All its functions throw InputError where it is damaged.
class ZipArchive {
 public:
  struct Entry {
    std::string name;
    /// Unpacked, as the archive states it. No more than this is ever read.
    std::uint64_t size = 0;
    bool is_encrypted = false;
    std::uint64_t index = 0;
  };

  /// `bytes` must outlive this.
  ZipArchive(std::string_view bytes, std::string file_name);

  [[nodiscard]] const std::string& file_name() const { return file_name_; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// In any letter case. Null if there is none.
  [[nodiscard]] const Entry* find(std::string_view name) const;

  /// Hands the entry to `take` in pieces. Its checksum is only known to be right once this returns.
  void read(const Entry& entry, const std::function<void(std::string_view)>& take) const;

 private:
  [[noreturn]] void refuse_as_damaged() const;

  std::string file_name_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::vector<Entry> entries_;
};

}  // namespace arrivalsim
