#include "render/racing_engines.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "gpu/kernel.h"
#include "render/trial.h"

namespace mandelscope {
namespace {

/// Fewer pixels cannot keep a graphics card busy.
constexpr double kManyPixels = 1 << 16;
/// Enough to tell what a picture costs the CPU.
constexpr double kFewPixels = 1 << 12;
constexpr double kRaceSeconds = 0.1;
constexpr double kNoTimeLimit = 1e6;

double pixels_in(const Request& request) { return static_cast<double>(request.size.area()); }

/// The whole picture's reference serves its samples too, but not the other way round.
void prepare(Engine& engine, const Request& request, const Job& job) {
  Field nothing;
  engine.render(request, nothing, job);
}

/// What fits a race at this pace, if that is enough to show what the rival can do.
Request race_sample(const Request& request, double seconds_a_pixel, double least_pixels) {
  return scaled_to(std::min(pixels_in(request), std::max(least_pixels, kRaceSeconds / seconds_a_pixel)),
                   request);
}

}  // namespace

bool FallibleGpu::attempt(const Job& job, const std::function<void(Engine&)>& work) {
  try {
    if (start_) {
      engine_ = start_(job);
      start_ = nullptr;
    }
    if (engine_) work(*engine_);
    return engine_ != nullptr;
  } catch (const GlError& error) {
    if (!engine_) start_ = nullptr;
    if (!has_told_.exchange(true))
      on_fallback_(fmt::format("The CPU takes over from the graphics card: {}", error.what()));
    return false;
  }
}

InteractiveEngine::Post& InteractiveEngine::post_for(const Request& request) {
  return posts_[{floats_resolve(request), pixels_in(request) >= kManyPixels}];
}

Report InteractiveEngine::render(const Request& request, Field& field, const Job& job) {
  Report report = cpu_->render(request, field, job);
  Post& post = post_for(request);
  if (!post.on_gpu && !post.gpu_has_failed && !request.is_survey && floats_bear_stretch(request))
    review(post, request, report, job);
  return report;
}

std::optional<Report> InteractiveEngine::with_card(const Request& request, const Job& job,
                                                   const CardWork& work) {
  Post& post = post_for(request);
  // Only the CPU has a box test.
  if (!post.on_gpu || request.record_boxes || !floats_bear_stretch(request)) return std::nullopt;
  std::optional<Report> report;
  post.on_gpu = gpu_.attempt(job, [&](Engine& gpu) { report = gpu.with_card(request, job, work); });
  post.gpu_has_failed = !post.on_gpu;
  if (report) review(post, request, *report, job);
  return report;
}

void InteractiveEngine::review(Post& post, const Request& request, const Report& report, const Job& job) {
  constexpr double kFrameSeconds = 1.0 / 60;
  constexpr double kClearlyQuicker = 0.8;
  constexpr double kLongestTerm = 10;
  // Extra samples and the strips of a pan say little about a whole picture.
  const auto pixels = static_cast<double>(report.iterated_pixels + report.filled_pixels);
  if (request.jitter != Vec2{} || 2 * pixels < pixels_in(request) || report.iteration_seconds < kFrameSeconds)
    return;
  post.seconds_to_next_race -= report.iteration_seconds;
  if (post.seconds_to_next_race > 0) return;

  const double seconds_a_pixel = report.iteration_seconds / pixels;
  const Request sample = race_sample(request, seconds_a_pixel, post.on_gpu ? kFewPixels : kManyPixels);
  const double to_beat = kClearlyQuicker * seconds_a_pixel * pixels_in(sample);
  const auto race = [&](Engine& rival) {
    prepare(rival, request, job);
    if (time_trial(rival, sample, to_beat, job)) post.on_gpu = !post.on_gpu;
  };
  try {
    if (post.on_gpu) {
      race(*cpu_);
    } else {
      post.gpu_has_failed = !gpu_.attempt(job, race);
    }
  } catch (const Cancelled&) {
    return;  // The picture itself is finished.
  }
  // Races then take a twentieth of the time at most, and less the longer the program runs.
  post.term = std::max(20 * to_beat, std::min(2 * post.term, kLongestTerm));
  post.seconds_to_next_race = post.term;
}

void BatchEngine::plan(const Request& typical, double pictures, const Job& job) {
  on_gpu_ = false;
  const double pixels = pixels_in(typical) * pictures;
  if (pixels < kManyPixels || !floats_bear_stretch(typical)) return;
  const auto cpu_seconds = [&](const Request& sample) {
    return time_trial(*cpu_, sample, kNoTimeLimit, job).value_or(kNoTimeLimit);
  };
  prepare(*cpu_, typical, job);
  const Request probe = scaled_to(kFewPixels, typical);
  const double seconds_a_pixel = cpu_seconds(probe) / pixels_in(probe);
  if (seconds_a_pixel * pixels < short_seconds_) return;

  // So few pixels overstate the cost. The CPU's run in the race tells more, and takes an eighth of the job at
  // most.
  const Request sample =
      race_sample(scaled_to(std::min(pixels_in(typical), pixels / 8), typical), seconds_a_pixel, kManyPixels);
  const double to_beat = cpu_seconds(sample);
  if (to_beat * pixels / pixels_in(sample) < short_seconds_) return;
  gpu_.attempt(job, [&](Engine& gpu) {
    prepare(gpu, typical, job);
    on_gpu_ = time_trial(gpu, sample, to_beat, job).has_value();
  });
}

bool BatchEngine::try_gpu(const Job& job, const std::function<void(Engine&)>& work) {
  if (on_gpu_ && gpu_.attempt(job, work)) return true;
  on_gpu_ = false;
  return false;
}

Report BatchEngine::render(const Request& request, Field& field, const Job& job) {
  Report report;
  if (!request.is_survey && try_gpu(job, [&](Engine& gpu) { report = gpu.render(request, field, job); }))
    return report;
  return cpu_->render(request, field, job);
}

std::optional<Report> BatchEngine::with_card(const Request& request, const Job& job, const CardWork& work) {
  std::optional<Report> report;
  try_gpu(job, [&](Engine& gpu) { report = gpu.with_card(request, job, work); });
  return report;
}

}  // namespace mandelscope
