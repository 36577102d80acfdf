#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace mandelscope {

/// Deflate blocks that refer to nothing before them, end on a whole byte and do not end the stream.
/// So pieces that were compressed side by side can be laid end to end.
std::string deflate_piece(std::string_view bytes);

std::uint32_t adler_checksum(std::string_view bytes);
std::uint32_t crc_checksum(std::string_view bytes);

}  // namespace mandelscope
