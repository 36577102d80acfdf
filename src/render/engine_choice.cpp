#include "render/engine_choice.h"

#include "cpu/cpu_engine.h"

namespace mandelscope {

std::unique_ptr<Engine> make_engine(const EngineOptions& options) {
  if (options.backend == Backend::kGpu) throw std::runtime_error("this build has no shader engine");
  return std::make_unique<CpuEngine>(options.references ? options.references
                                                        : std::make_shared<ReferenceCache>());
}

std::unique_ptr<Engine> make_window_engine(const EngineOptions& options) { return make_engine(options); }

}  // namespace mandelscope
