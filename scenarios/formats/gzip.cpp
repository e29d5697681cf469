#include "scenarios/formats/gzip.hpp"

#include <zlib.h>

#include <array>
#include <memory>
#include <new>

#include "scenarios/formats/file_table.hpp"
#include "scheduler/problem/errors.hpp"

namespace arrivalsim {

std::string gunzip(std::string_view bytes, const std::string& file_name) {
  constexpr int with_gzip_header = MAX_WBITS + 16;
  z_stream stream{};
  if (inflateInit2(&stream, with_gzip_header) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer{&stream, inflateEnd};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string text;
  std::array<char, 65536> buffer{};
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw InputError({file_name}, std::string("this gzip file is ") +
                                        (status == Z_BUF_ERROR ? "cut short" : "damaged") +
                                        "; fetch or pack it again");
    }
    const std::size_t count = buffer.size() - stream.avail_out;
    if (text.size() + count > max_table_bytes)
      throw InputError({file_name}, "unpacks to more than the limit of 256 MB; keep fewer rows or columns");
    text.append(buffer.data(), count);
    if (status != Z_STREAM_END) continue;
    // Another member may follow, as where files were joined, or else the zeros that fill a tape's block.
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string_view::npos) return text;
    inflateReset(&stream);
  }
}

}  // namespace arrivalsim
