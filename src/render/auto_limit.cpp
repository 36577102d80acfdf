#include "render/auto_limit.h"

#include <algorithm>

#include "core/limits.h"

namespace mandelscope {
namespace {

constexpr double kSurveyPixels = 96 * 54;
constexpr std::int64_t kLeastLimit = 1024;
// The boundary counts as resolved when a higher limit frees no more than this share of the pixels.
constexpr double kUnresolvedShare = 0.001;
constexpr std::int64_t kLookAhead = 4;
constexpr std::int64_t kWidestCountRatio = 64;

Size survey_size(Size size) {
  // Shapes are rounded, so that pictures which differ by a pixel's rounding get the same survey.
  const double aspect = std::clamp(static_cast<double>(size.width) / size.height, 1.0 / 64, 64.0);
  const double height = std::round(std::sqrt(kSurveyPixels / aspect));
  return {static_cast<int>(std::round(height * aspect)), static_cast<int>(height)};
}

/// Counts grow with depth: slow spirals take thousands of iterations for each doubling of the zoom.
/// A view that is still all bounded at this limit is taken to be interior.
std::int64_t patience(const View& view) {
  const double doublings = std::max(1.0, view.zoom.to_extended().log2());
  return static_cast<std::int64_t>(std::min(4096 * doublings * doublings, 2e9));
}

/// Beside a cusp, pixels go on escaping however high the limit, each at a greater cost.
std::int64_t highest_limit(const Field& field, const View& view) {
  std::int64_t least_count = kMaxIterations / kWidestCountRatio;
  for (const std::int64_t count : field.counts) {
    if (count >= 0) least_count = std::min(least_count, count);
  }
  return std::max(patience(view), kWidestCountRatio * least_count);
}

/// The least power of two that leaves only the unresolved share of the pixels out.
std::int64_t limit_that_resolves(const Field& field) {
  std::vector<std::int64_t> counts = field.counts;
  const auto rank =
      counts.begin() + static_cast<std::ptrdiff_t>(kUnresolvedShare * static_cast<double>(counts.size()));
  std::ranges::nth_element(counts, rank, std::greater());
  const std::int64_t count = *rank < 0 ? std::ranges::max(counts) : *rank;
  // The full picture has finer filaments than the survey saw.
  const auto roomy = static_cast<std::uint64_t>(std::max(kLeastLimit, count + count / 2));
  return static_cast<std::int64_t>(std::bit_ceil(roomy));
}

}  // namespace

Survey survey(const Scene& scene, Size size, Engine& engine, const Job& job) {
  Request request{.view = scene.view, .fractal = scene.fractal, .size = survey_size(size), .is_survey = true};
  Survey result{.limit = 0, .field = Field(Rect::of(request.size))};
  std::vector<std::int64_t>& counts = result.field.counts;
  const auto iterate_to = [&](std::int64_t limit) {
    // The reference is made for the full picture, and then serves the survey as well.
    Field nothing;
    const Request full{.view = scene.view, .fractal = scene.fractal, .limit = limit, .size = size};
    result.reference_seconds += engine.render(full, nothing, job).reference_seconds;
    request.limit = limit;
    std::ranges::replace(counts, kBounded, kPending);
    engine.render(request, result.field, job);
  };

  if (scene.fractal.iterations) {
    result.limit = *scene.fractal.iterations;
    iterate_to(result.limit);
    return result;
  }

  const std::int64_t most = patience(scene.view);
  // Deep views start high, because each round may need a longer reference.
  std::int64_t limit = std::max(kLookAhead * kLeastLimit, most / 1024);
  for (iterate_to(limit); std::ranges::max(counts) < 0; iterate_to(limit)) {
    if (limit >= most) {
      // Only interior: a high limit would slow the full picture to no purpose.
      result.limit = std::max(kLeastLimit, most / 64);
      return result;
    }
    limit = std::min(most, 8 * limit);
  }

  const std::int64_t highest = highest_limit(result.field, scene.view);
  while (true) {
    result.limit = std::min(highest, limit_that_resolves(result.field));
    if (limit >= std::min(highest, 2 * result.limit)) break;
    limit = std::min(highest, kLookAhead * limit);
    iterate_to(limit);
  }
  std::ranges::replace_if(
      counts, [&](std::int64_t count) { return count > result.limit; }, kBounded);
  return result;
}

}  // namespace mandelscope
