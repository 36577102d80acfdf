#include "viewer/worker_engine.h"

#include <chrono>
#include <thread>

namespace mandelscope {

Report WorkerEngine::render(const Request& request, Field& field, const Job& job) {
  if (!window_.has_spare_context() && !has_drawn_) {
    has_drawn_ = !request.is_survey && !field.area.empty();
    return make_engine({Backend::kCpu, options_.threads, options_.references})->render(request, field, job);
  }
  while (!window_.has_spare_context()) {
    job.throw_if_stopped();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  if (!context_) context_ = window_.borrow_spare_context();
  if (!engine_) engine_ = make_window_engine(options_);
  return engine_->render(request, field, job);
}

}  // namespace mandelscope
