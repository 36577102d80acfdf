#pragma once

namespace mandelscope {

/// Call it last in main(). Waits for oneTBB's threads to end, on a system where leaving them is not safe.
void end_worker_threads();

}  // namespace mandelscope
