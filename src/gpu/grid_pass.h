#pragma once

#include <vector>

#include "core/engine.h"
#include "gpu/framebuffer.h"
#include "gpu/full_screen_triangle.h"
#include "gpu/program.h"

namespace mandelscope {

/// The first steps of direct iteration, with a fragment for each pixel of a block. Most pixels of a shallow
/// view end here, for 4 bytes of traffic each rather than a lane's 32. The others stay pending.
class GridPass {
 public:
  explicit GridPass(int max_side);

  /// With direct.frag in use, compiled with GRID. Returns how many pixels it finished.
  std::int64_t run(const Program& program, const Request& request, Field& field, const Job& job);

 private:
  std::int64_t record(Rect block, std::int64_t limit, Field& field) const;

  Framebuffer target_;
  FullScreenTriangle triangle_;
  std::vector<std::uint32_t> results_;
};

}  // namespace mandelscope
