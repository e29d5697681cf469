#include "scenarios/formats/zip_archive.hpp"

#include <zip.h>

#include <algorithm>
#include <utility>

#include "scenarios/text/spelling.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

ZipArchive::ZipArchive(std::string_view bytes, std::string file_name)
    : file_name_{std::move(file_name)}, zip_{nullptr, zip_discard} {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    refuse_as_damaged();
  }
  const auto count = static_cast<std::uint64_t>(zip_get_num_entries(zip_.get(), 0));
  if (count > 10'000) throw InputError({file_name_}, "holds more than the limit of 10,000 packed files");
  for (std::uint64_t index = 0; index < count; ++index) {
    zip_stat_t facts{};
    if (zip_stat_index(zip_.get(), index, ZIP_FL_ENC_RAW, &facts) != 0) refuse_as_damaged();
    entries_.push_back({facts.name, facts.size, facts.encryption_method != ZIP_EM_NONE, index});
    std::ranges::replace(entries_.back().name, '\\', '/');
  }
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
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file{zip_fopen_index(zip_.get(), entry.index, 0),
                                                               zip_fclose};
  if (!file)
    throw InputError({file_name_}, "is damaged, or packed by a method other than deflate; unpack it first");
  std::string buffer(std::clamp<std::uint64_t>(entry.size, 1, 1U << 18U), '\0');
  std::uint64_t total = 0;
  while (const zip_int64_t count = zip_fread(file.get(), buffer.data(), buffer.size())) {
    total += static_cast<std::uint64_t>(count);
    if (count < 0 || total > entry.size) refuse_as_damaged();
    take({buffer.data(), static_cast<std::size_t>(count)});
  }
  if (total != entry.size) refuse_as_damaged();
}

}  // namespace arrivalsim
