// The CPU engine on each instruction set that this processor has, from the widest down to SSE4 or NEON.

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include <string>

#include "cpu/cpu_engine.h"
#include "formats/open.h"
#include "formats/scene_file.h"

namespace mandelscope {
namespace {

void iterate(benchmark::State& state, const std::string& location, std::int64_t target) {
  const Scene scene = parse_scene(read_file(MANDELSCOPE_BENCH_FOLDER "/locations/" + location + ".toml"));
  const Request request{
      .view = scene.view, .fractal = scene.fractal, .limit = *scene.fractal.iterations, .size = {1280, 720}};
  hwy::SetSupportedTargetsForTest(target);
  CpuEngine engine;
  Field field;
  engine.render(request, field, {});  // The reference, which needs no SIMD.
  while (state.KeepRunning()) {
    field.reset(Rect::of(request.size));
    engine.render(request, field, {});
  }
}

bool register_all() {
  for (const std::string location : {"seahorse", "e14", "e113", "e1000"}) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      if ((target & (HWY_SSSE3 | HWY_EMU128 | HWY_SCALAR)) != 0) continue;
      const std::string name = location + "/" + hwy::TargetName(target);
      benchmark::RegisterBenchmark(name.c_str(), iterate, location, target)->UseRealTime();
    }
  }
  return true;
}

const bool kRegistered = register_all();

}  // namespace
}  // namespace mandelscope
