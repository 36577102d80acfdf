#include "platform/workers.h"

namespace mandelscope {

// Here they end safely with the process, and waiting would only take time.
void end_worker_threads() {}

}  // namespace mandelscope
