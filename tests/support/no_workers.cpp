// Linked into the tests under the thread sanitizer. It cannot see how oneTBB hands work to its own threads,
// and would report each handover as a race. So every thread does its own work.
#include <tbb/global_control.h>

namespace {

const tbb::global_control kNoWorkers(tbb::global_control::max_allowed_parallelism, 1);

}  // namespace
