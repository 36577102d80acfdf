#include "cpu/cpu_engine.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <limits>

#include "core/bounded_axes.h"
#include "core/stopwatch.h"
#include "core/vector_set.h"
#include "cpu/tile_renderer.h"

namespace mandelscope {
namespace {

// Direct iteration must keep this many bits below a pixel. Fewer would still be exact, but from this depth on
// perturbation is the faster.
constexpr int kSpareBits = 23;

}  // namespace

Report CpuEngine::render(const Request& request, Field& field, const Job& job) {
  apply_simd_cap();
  const bool direct = direct_iteration_resolves(request, std::numeric_limits<double>::digits, kSpareBits);
  Report report{.backend = "cpu", .method = direct ? "direct" : "perturbation"};

  const Stopwatch reference_watch;
  const std::shared_ptr<const Reference> reference =
      direct ? nullptr : references_->get(request, kDoubleReach, job);
  report.reference_seconds = reference_watch.seconds();
  if (reference) report.doublings_left = reference->doublings_left;

  const Stopwatch iteration_watch;
  const std::vector<Rect> tiles = tiles_in_order(field.area, request.focus);
  if (tiles.empty()) return report;
  std::optional<CycleFinder> cycles;
  if (field.channels.has(Channel::kCycles)) {
    cycles.emplace(request, reference.get());
    CycleFinder::mark_pending_as_unexamined(field);
  }
  mark_bounded_axes(request, field);
  const Picture picture(request, reference ? reference->point : request.view.centre, field.channels);
  std::optional<Perturbation> perturbation;
  if (reference) perturbation.emplace(picture, *reference, job);

  // Workers draw from one queue, which keeps the order around the focus.
  std::atomic<std::size_t> next_tile = 0;
  std::vector<Report> parts(std::min<std::size_t>(tiles.size(), tbb::this_task_arena::max_concurrency()));
  tbb::parallel_for(std::size_t{0}, parts.size(), [&](std::size_t worker) {
    TileRenderer renderer(picture, perturbation ? &*perturbation : nullptr, cycles ? &*cycles : nullptr, job);
    for (std::size_t i = next_tile++; i < tiles.size(); i = next_tile++) {
      job.throw_if_stopped();
      renderer.render(Tile(field, tiles[i]), request.record_boxes, parts[worker]);
      if (request.on_finished) request.on_finished(tiles[i]);
    }
  });
  for (const Report& part : parts) report.add(part);
  report.iteration_seconds = iteration_watch.seconds();
  return report;
}

}  // namespace mandelscope
