#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace mandelscope {

/// The pieces of an output: a picture's bands, or a video's keyframes or frames. Each comes out the same in
/// whichever process, and whichever order, it is made.
struct Bands {
  int count = 0;
  /// Renders and encodes a piece, replacing `bytes`. Several threads may call it at once.
  std::function<void(int index, std::string& bytes)> make{};
  /// Adds the next piece to the output: once for each, in order.
  std::function<void(std::string_view bytes)> write{};
};

/// Makes the pieces on all threads. Two for each thread may be in memory, but never more than
/// `most_in_memory`.
void run_bands_here(const Bands& bands, std::size_t most_in_memory = SIZE_MAX);

}  // namespace mandelscope
