#include "render/bands.h"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <vector>

namespace mandelscope {

void run_bands_here(const Bands& bands, std::size_t most_in_memory) {
  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const std::size_t in_flight = std::min(2 * threads, most_in_memory);
  // The pipeline carries only numbers, because it leaks what it holds when a stage throws.
  std::vector<std::string> buffers(in_flight);
  int next = 0;
  const auto take = [&](tbb::flow_control& control) {
    if (next == bands.count) control.stop();
    return next < bands.count ? next++ : 0;
  };
  const auto make = [&](int index) {
    bands.make(index, buffers[index % in_flight]);
    return index;
  };
  const auto write = [&](int index) { bands.write(buffers[index % in_flight]); };
  tbb::parallel_pipeline(in_flight,
                         tbb::make_filter<void, int>(tbb::filter_mode::serial_in_order, take) &
                             tbb::make_filter<int, int>(tbb::filter_mode::parallel, make) &
                             tbb::make_filter<int, void>(tbb::filter_mode::serial_in_order, write));
}

}  // namespace mandelscope
