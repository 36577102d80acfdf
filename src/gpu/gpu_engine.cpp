#include "gpu/gpu_engine.h"

#include <limits>

namespace mandelscope {
namespace {

/// Floats have few bits to spend on a distant reference.
constexpr double kShaderReach = 4;
/// A lane reports its steps in 29 bits, and its last skip may add 2^28 to these.
constexpr std::int64_t kMostStepsInSlice = 1 << 27;

struct Slice {
  int rounds = 0;
  int most_steps = 0;
};

LaneOrigin direct_origin(const Request& request) {
  return {.centre = request.view.centre.to_complex(),
          .pixel = Projection(request.view, request.size).pixel_size().to_double(),
          .constant = request.fractal.julia.to_complex()};
}

/// The steps after which every lane has tested its z at the limit.
int steps_left(const BatchLanes& lanes, std::int64_t limit) {
  // The newest lanes are last, and a new one ends the search.
  std::int64_t least = limit;
  for (int lane = lanes.size - 1; lane >= 0 && least > 0; --lane)
    least = std::min(least, lanes.owners[lane].count);
  return static_cast<int>(std::min(limit + 1 - least, kMostStepsInSlice));
}

}  // namespace

bool floats_resolve(const Request& request) {
  return direct_iteration_resolves(request, std::numeric_limits<float>::digits, 8);
}

// A graphics card needs many lanes to be busy; a software rasteriser is quickest when they fit in its cache.
GpuEngine::GpuEngine(std::shared_ptr<ReferenceCache> references, GpuOptions options)
    : references_(std::move(references)),
      options_(options),
      batch_capacity_(kTileSide * std::min(options.max_side, gl_is_software() ? 256 : 4096)) {}

Report GpuEngine::render(const Request& request, Field& field, const Job& job) {
  const Variant variant{!floats_resolve(request), request.fractal.is_julia(), request.shortcuts,
                        field.has_distances()};
  Report report{.backend = "gpu", .method = variant.perturbation ? "perturbation" : "direct"};
  job.throw_if_stopped();
  const Stopwatch referencing;
  const auto reference = variant.perturbation ? references_->get(request, kShaderReach, job) : nullptr;
  report.reference_seconds = referencing.seconds();
  if (field.area.empty()) return report;

  const Stopwatch iterating;
  for (const GLenum stage : {GL_BLEND, GL_SCISSOR_TEST, GL_CULL_FACE}) glDisable(stage);
  if (!variant.perturbation && !variant.distances)
    report.iterated_pixels = run_grid_pass(variant, request, field, job);
  prepare_batches(variant);
  Kernel& kernel = use_kernel(variant, request.fractal);
  PixelFeed feed(request,
                 reference ? bind_reference(reference, request, kernel.program, job) : direct_origin(request),
                 field);
  run_slices(kernel, feed, request.limit, job);
  report.iterated_pixels += feed.started_pixels();
  report.iteration_seconds = iterating.seconds();
  return report;
}

std::int64_t GpuEngine::run_grid_pass(Variant variant, const Request& request, Field& field, const Job& job) {
  if (!grid_pass_) grid_pass_.emplace(options_.max_side);
  variant.grid = true;
  return grid_pass_->run(use_kernel(variant, request.fractal).program, request, field, job);
}

GpuEngine::Kernel& GpuEngine::use_kernel(const Variant& variant, const Fractal& fractal) {
  auto found = kernels_.find(variant);
  if (found == kernels_.end()) {
    ProgramSource source{.fragment = variant.perturbation ? "perturbation.frag" : "direct.frag"};
    if (variant.julia) source.defines.emplace_back("JULIA");
    if (variant.shortcuts) source.defines.emplace_back("SHORTCUTS");
    if (variant.distances) source.defines.emplace_back("DISTANCES");
    if (variant.grid) source.defines.emplace_back("GRID");
    found = kernels_.emplace(variant, Kernel{Program(source), SlicePace(options_.slice_seconds)}).first;
  }
  const Program& program = found->second.program;
  program.use();
  program.set("escape_radius", fractal.escape_radius);
  program.set("fraction_base", 2 + std::log2(std::log2(fractal.escape_radius)));
  return found->second;
}

void GpuEngine::prepare_batches(const Variant& variant) {
  const BatchLayout layout{batch_capacity_, variant.distances, variant.perturbation};
  if (!batches_.empty() && batches_.front().layout() != layout) batches_.clear();
  while (batches_.size() < 2) batches_.emplace_back(layout);
  for (Batch& batch : batches_) batch.lanes().size = 0;  // A cancelled render leaves its lanes behind.
}

LaneOrigin GpuEngine::bind_reference(const std::shared_ptr<const Reference>& reference,
                                     const Request& request, const Program& program, const Job& job) {
  if (!textures_ || uploaded_.lock() != reference) {
    textures_.emplace(*reference, options_.max_side, job);
    uploaded_ = reference;
  }
  textures_->bind(program);

  const Extended pixel = Projection(request.view, request.size).pixel_size();
  const Complex c = (request.fractal.is_julia() ? request.fractal.julia : reference->point).to_complex();
  program.set("reference_c", Vec2{c.real(), c.imag()});
  program.set("parameter_exponent", WideTexel::narrow(pixel.exponent));
  return {.centre = difference(request.view.centre, reference->point).in_units(pixel.exponent),
          .pixel = pixel.mantissa,
          .constant = 0,
          .exponent = WideTexel::narrow(pixel.exponent),
          .index = textures_->first_index()};
}

// Two batches take turns: while the GPU draws one, this thread harvests and refills the other.
void GpuEngine::run_slices(Kernel& kernel, PixelFeed& feed, std::int64_t limit, const Job& job) {
  Batch* drawn = &batches_.front();
  Batch* next = &batches_.back();
  Slice drawn_slice;
  do {
    job.throw_if_stopped();
    feed.fill(next->lanes());
    if (drawn->lanes().size > 0) drawn->start_reading();
    Slice slice;
    if (next->lanes().size > 0) {
      slice = {kernel.pace.rounds_for(next->lanes().size), steps_left(next->lanes(), limit)};
      kernel.program.set("rounds", slice.rounds);
      kernel.program.set("most_steps", slice.most_steps);
      next->draw(kernel.program);
    }
    if (drawn->lanes().size > 0) {
      drawn->read([&](const SliceResults& results) {
        const double seconds = drawn->seconds_since_draw();
        const int full_lanes = feed.harvest(drawn->lanes(), results, drawn_slice.most_steps);
        kernel.pace.record(full_lanes, drawn_slice.rounds, seconds);
      });
    }
    feed.announce_finished();
    job.report("iteration", feed.share_done());
    std::swap(drawn, next);
    drawn_slice = slice;
  } while (drawn->lanes().size > 0 || next->lanes().size > 0);
}

}  // namespace mandelscope
