#include "scenarios/formats/zip_archive.hpp"

#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <utility>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

ZipArchive::ZipArchive(std::string_view bytes, std::string file_name)
    : stream_{bytes}, file_name_{std::move(file_name)}, zip_{nullptr, unzClose} {
  constexpr std::size_t most_entries = 10'000;
  open();
  for (int status = unzGoToFirstFile(zip_.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(zip_.get())) {
    unz_file_info64 info{};
    unz64_file_pos place{};
    std::array<char, 1024> name{};
    if (status != UNZ_OK || unzGetFilePos64(zip_.get(), &place) != UNZ_OK ||
        unzGetCurrentFileInfo64(zip_.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) !=
            UNZ_OK)
      refuse_as_damaged();
    if (entries_.size() == most_entries)
      throw InputError({file_name_}, "holds more than the limit of 10,000 packed files");
    Entry& entry = entries_.emplace_back(Entry{name.data(), info.uncompressed_size, (info.flag & 1U) != 0,
                                               place.pos_in_zip_directory, place.num_of_file});
    std::ranges::replace(entry.name, '\\', '/');
  }
}

void ZipArchive::open() {
  zlib_filefunc64_def memory{};
  memory.opaque = &stream_;
  memory.zopen64_file = [](void* stream, const void*, int) { return stream; };
  memory.zread_file = [](void*, void* opened, void* buffer, uLong size) -> uLong {
    Stream& stream = *static_cast<Stream*>(opened);
    const std::size_t count = stream.bytes.copy(static_cast<char*>(buffer), size, stream.at);
    stream.at += count;
    return count;
  };
  memory.ztell64_file = [](void*, void* opened) -> ZPOS64_T { return static_cast<Stream*>(opened)->at; };
  memory.zseek64_file = [](void*, void* opened, ZPOS64_T offset, int origin) -> long {
    Stream& stream = *static_cast<Stream*>(opened);
    const std::uint64_t from = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                               : origin == ZLIB_FILEFUNC_SEEK_CUR ? stream.at
                                                                  : stream.bytes.size();
    if (offset > stream.bytes.size() - from) return -1;
    stream.at = from + offset;
    return 0;
  };
  memory.zclose_file = memory.zerror_file = [](void*, void*) { return 0; };
  zip_.reset(unzOpen2_64("", &memory));
  if (!zip_) refuse_as_damaged();
}

void ZipArchive::refuse_as_damaged() const {
  throw InputError({file_name_},
                   "this workbook or zip archive is damaged or cut short; fetch or save it again");
}

const ZipArchive::Entry* ZipArchive::find(std::string_view name) const {
  const std::string wanted = folded(name);
  const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
    return entry.name.size() == name.size() && folded(entry.name) == wanted;
  });
  return found != entries_.end() ? &*found : nullptr;
}

void ZipArchive::read(const Entry& entry, const std::function<void(std::string_view)>& take) const {
  if (entry.is_encrypted) throw InputError({file_name_}, "has a password; save it without one");
  const unz64_file_pos place{entry.position, entry.number};
  if (unzGoToFilePos64(zip_.get(), &place) != UNZ_OK) refuse_as_damaged();
  if (unzOpenCurrentFile(zip_.get()) != UNZ_OK)
    throw InputError({file_name_}, "is damaged, or packed by a method other than deflate; unpack it first");
  std::string buffer(std::clamp<std::uint64_t>(entry.size, 1, 1U << 18U), '\0');
  std::uint64_t total = 0;
  while (const int count =
             unzReadCurrentFile(zip_.get(), buffer.data(), static_cast<unsigned>(buffer.size()))) {
    total += static_cast<std::uint64_t>(std::max(count, 0));
    if (count < 0 || total > entry.size) refuse_as_damaged();
    take({buffer.data(), static_cast<std::size_t>(count)});
  }
  if (unzCloseCurrentFile(zip_.get()) != UNZ_OK || total != entry.size) refuse_as_damaged();
}

}  // namespace arrivalsim
