#include "formats/image/deflate.h"

#include <memory>
#include <stdexcept>
#include <vector>

#ifdef MANDELSCOPE_HAS_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#else
#include <zlib.h>
#endif

namespace mandelscope {
namespace {

/// The libraries' pointers to input are not const, though they only read.
std::uint8_t* c_bytes(std::string_view text) {
  return reinterpret_cast<std::uint8_t*>(const_cast<char*>(text.data()));
}

/// Compresses with a stream of either library; they name their members alike.
template <typename Stream, typename Compress>
std::string run_deflate(Stream& stream, std::string_view bytes, Compress compress) {
  std::string packed(bytes.size() + bytes.size() / 8 + 1024, '\0');
  stream.next_in = c_bytes(bytes);
  stream.avail_in = bytes.size();
  stream.next_out = c_bytes(packed);
  stream.avail_out = packed.size();
  if (compress() != 0 || stream.avail_out == 0) throw std::runtime_error("PNG compression failed");
  packed.resize(stream.total_out);
  return packed;
}

}  // namespace

#ifdef MANDELSCOPE_HAS_ISAL

// ISA-L is six times as fast as zlib's quickest level on these pictures, and packs them a little tighter.

std::string deflate_piece(std::string_view bytes) {
  const auto stream = std::make_unique<isal_zstream>();
  std::vector<std::uint8_t> workspace(ISAL_DEF_LVL1_DEFAULT);
  isal_deflate_stateless_init(stream.get());
  stream->level = 1;
  stream->level_buf = workspace.data();
  stream->level_buf_size = workspace.size();
  stream->flush = FULL_FLUSH;
  return run_deflate(*stream, bytes, [&] { return isal_deflate_stateless(stream.get()); });
}

std::uint32_t adler_checksum(std::string_view bytes) { return isal_adler32(1, c_bytes(bytes), bytes.size()); }
std::uint32_t crc_checksum(std::string_view bytes) {
  return crc32_gzip_refl(0, c_bytes(bytes), bytes.size());
}

#else

std::string deflate_piece(std::string_view bytes) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK)
    throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, deflateEnd);
  return run_deflate(stream, bytes, [&] { return deflate(&stream, Z_SYNC_FLUSH); });
}

std::uint32_t adler_checksum(std::string_view bytes) { return adler32_z(1, c_bytes(bytes), bytes.size()); }
std::uint32_t crc_checksum(std::string_view bytes) { return crc32_z(0, c_bytes(bytes), bytes.size()); }

#endif

}  // namespace mandelscope
