#include "gpu/grid_pass.h"

#include "gpu/texels.h"

namespace mandelscope {
namespace {

/// A result is a fraction whose lowest byte holds the steps and the status, so this must stay below 64.
constexpr int kGridSteps = 32;
constexpr Size kGridBlock{1024, 256};

Vec2 as_vector(Complex z) { return {z.real(), z.imag()}; }

}  // namespace

GridPass::GridPass(int max_side)
    : target_({std::min(kGridBlock.width, max_side), std::min(kGridBlock.height, max_side)}, {kR32i}),
      results_(target_.size().area()) {}

std::int64_t GridPass::run(const Program& program, const Request& request, Field& field, const Job& job) {
  const Projection projection(request.view, request.size);
  const double pixel = projection.pixel_size().to_double();
  program.set("rounds", kGridSteps);
  program.set("most_steps", kGridSteps);
  program.set("centre",
              as_vector(request.view.centre.to_complex() + projection.to_plane(request.jitter) * pixel));
  program.set("x_axis", as_vector(projection.to_plane({1, 0}) * pixel));
  program.set("y_axis", as_vector(projection.to_plane({0, 1}) * pixel));
  program.set("julia_constant", as_vector(request.fractal.julia.to_complex()));

  std::int64_t finished = 0;
  Rect read_block;
  const auto [width, height] = target_.size();
  for (int y = field.area.y; y < field.area.bottom(); y += height) {
    for (int x = field.area.x; x < field.area.right(); x += width) {
      job.throw_if_stopped();
      const Rect block = intersection({x, y, width, height}, field.area);
      program.set("corner", Vec2{1.0 * x, 1.0 * y} - request.size.middle());
      target_.bind();
      glViewport(0, 0, block.width, block.height);
      triangle_.draw();
      glFlush();
      finished += record(read_block, request.limit, field);  // While the GPU is busy.
      target_.read(Rect::of(block.size()), results_.data());
      check_gl("iterating");
      read_block = block;
    }
  }
  return finished + record(read_block, request.limit, field);
}

std::int64_t GridPass::record(Rect block, std::int64_t limit, Field& field) const {
  std::int64_t finished = 0;
  const std::uint32_t* results = results_.data();
  for (int y = block.y; y < block.bottom(); ++y, results += block.width) {
    std::int64_t* counts = &field.counts[field.index(block.x, y)];
    float* fractions = &field.fractions[field.index(block.x, y)];
    for (int x = 0; x < block.width; ++x) {
      const OutcomeTexel outcome{0, 0, static_cast<std::int32_t>(results[x] & 0xffU),
                                 std::bit_cast<float>(results[x] & ~0xffU)};
      if (counts[x] != kPending || outcome.status() == LaneStatus::kRunning) continue;
      ++finished;
      const bool escaped = outcome.status() == LaneStatus::kEscaped && outcome.steps() <= limit;
      counts[x] = escaped ? outcome.steps() : kBounded;
      if (escaped) fractions[x] = outcome.fraction;
    }
  }
  return finished;
}

}  // namespace mandelscope
