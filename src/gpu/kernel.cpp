#include "gpu/kernel.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <limits>
#include <vector>

namespace mandelscope {
namespace {

/// How many radii a view may stray from its reference. Floats have few bits to spend on a distant one.
constexpr double kShaderReach = 4;

/// `centre` and `pixel` are the view's centre and a pixel's size, in the units that the shader iterates in.
void set_grid(const Program& program, const Request& request, Complex centre, double pixel) {
  const Projection projection(request.view, request.size);
  program.set("centre", centre + projection.to_plane(request.jitter) * pixel);
  program.set("x_axis", projection.to_plane({1, 0}) * pixel);
  program.set("y_axis", projection.to_plane({0, 1}) * pixel);
  program.set("right", projection.to_plane({1, 0}));
  program.set("down", projection.to_plane({0, 1}));
}

void set_pattern(const Program& program, const Pattern& pattern, const Formula& formula) {
  program.set("tail_length", pattern.tail_length(formula));
  program.set("stripes", pattern.stripes);
  program.set("trap_centre", pattern.trap_centre);
  program.set("trap_size", pattern.trap_size);
}

/// As shaders/formula.glsl reads it.
std::string steps_option(const Formula& formula) {
  const auto bits_of = [](Fold fold) {
    return (fold.abs_x ? 1 : 0) | (fold.abs_y ? 2 : 0) | (fold.negate_x ? 4 : 0) | (fold.negate_y ? 8 : 0);
  };
  std::vector<int> codes;
  codes.reserve(formula.steps.size());
  for (const FormulaStep& step : formula.steps)
    codes.push_back(bits_of(step.before) | bits_of(step.after) << 4 | step.power << 8);
  return fmt::format("STEPS {}", fmt::join(codes, ", "));
}

}  // namespace

bool floats_resolve(const Request& request) {
  // Rounding then moves a pixel by 1/256 of its size at most.
  constexpr int kSpareBits = 8;
  return direct_iteration_resolves(request, std::numeric_limits<float>::digits, kSpareBits);
}

bool floats_bear_stretch(const Request& request) {
  // Rounding an offset of a thousand long sides of a pixel then moves it by a twentieth of the short side.
  constexpr double kMostDistortion = 32;
  return Projection(request.view, request.size).distortion() <= kMostDistortion;
}

std::shared_ptr<const Reference> Kernels::reference_for(const Request& request, const Job& job) {
  return floats_resolve(request) ? nullptr : references_->get(request, kShaderReach, job);
}

Kernel Kernels::use(const Request& request, const std::shared_ptr<const Reference>& reference,
                    Channels channels, Passes& passes, const Job& job) {
  const Fractal& fractal = request.fractal;
  const bool distances = channels.has(Channel::kDistances);
  if (reference && !(textures_ && textures_->holds(reference)))
    textures_.emplace(reference, max_array_length_, job);
  ReferenceTextures* const paged = reference && textures_->is_paged() ? &*textures_ : nullptr;
  std::vector<std::string> options;
  if (paged != nullptr) options.emplace_back("PAGED");
  if (fractal.is_julia()) options.emplace_back("JULIA");
  if (request.shortcuts) options.emplace_back("SHORTCUTS");
  if (distances) options.emplace_back("DISTANCES");
  const bool patterns = channels.has(Channel::kPatterns);
  if (patterns) options.push_back(fmt::format("PATTERN {}", static_cast<int>(channels.pattern().kind)));
  const bool is_quadratic = fractal.formula.is_quadratic();
  if (fractal.starts_at_zero() && (is_quadratic || fractal.formula.length() == 1))
    options.emplace_back("ONE_CRITICAL_ORBIT");
  if (!is_quadratic) options.push_back(steps_option(fractal.formula));
  const Program& program = passes.use(
      fmt::format("{}{}.frag", is_quadratic ? "" : "formula_", reference ? "perturbation" : "direct"),
      options);

  const Extended pixel = Projection(request.view, request.size).pixel_size();
  program.set_count("limit", request.limit);
  program.set("escape_radius", fractal.escape_radius);
  program.set("pixel_size", pixel.mantissa);
  program.set("pixel_exponent", shader_exponent(pixel.exponent));
  if (patterns) set_pattern(program, channels.pattern(), fractal.formula);
  if (reference) {
    bind_reference(*reference, request, program);
  } else {
    program.set("constant", (fractal.is_julia() ? fractal.julia : fractal.start).to_complex());
    set_grid(program, request, request.view.centre.to_complex(), pixel.to_double());
  }
  return {program,
          paces_.try_emplace(&program, slice_seconds_).first->second,
          reference != nullptr,
          distances,
          patterns,
          paged};
}

void Kernels::bind_reference(const Reference& reference, const Request& request,
                             const Program& program) const {
  textures_->bind(program);
  const Extended pixel = Projection(request.view, request.size).pixel_size();
  set_grid(program, request, difference(request.view.centre, reference.point).in_units(pixel.exponent),
           pixel.mantissa);
  program.set("reference_c",
              (request.fractal.is_julia() ? request.fractal.julia : reference.point).to_complex());
}

}  // namespace mandelscope
