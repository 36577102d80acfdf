#include "platform/workers.h"

#include <oneapi/tbb/global_control.h>

#include <new>

namespace mandelscope {

// After a short render, a worker may not have begun yet. Wine prints an error if the process ends under it.
void end_worker_threads() {
  tbb::task_scheduler_handle scheduler{tbb::attach{}};
  tbb::finalize(scheduler, std::nothrow);
}

}  // namespace mandelscope
