#include "live/renderer.h"

#include <utility>

#include "live/gauge.h"

namespace mandelscope {
namespace {

constexpr double kRestSeconds = 0.15;

/// Whether they differ by little more than the noise of sampling, which would only make colours shimmer.
bool are_alike(const CountStatistics& a, const CountStatistics& b) {
  constexpr int kSlack = 2;
  for (int k = kSlack; k + kSlack <= CountStatistics::kIntervals; ++k) {
    if (a.quantiles[k] < b.quantiles[k - kSlack] || a.quantiles[k] > b.quantiles[k + kSlack]) return false;
  }
  return true;
}

Size shrunk_to_fit(Size size, int max_side) {
  const std::int64_t longest = std::max(size.width, size.height);
  const auto shrunk = [&](int side) {
    return std::max(1, static_cast<int>(side * std::int64_t{max_side} / longest));
  };
  return longest <= max_side ? size : Size{shrunk(size.width), shrunk(size.height)};
}

}  // namespace

LiveRenderer::LiveRenderer(EngineFactory make_engine, std::function<void()> on_news)
    : board_(std::move(on_news)), worker_(board_, std::move(make_engine)) {}

bool LiveRenderer::set_goal(const LiveInput& input, const Framing& framing) {
  const Scene& scene = input.target;
  Goal goal{framing, scene.fractal, scene.color, input.settings, goal_.lineage, goal_.resting};
  if (!goal.fractal.is_julia()) goal.fractal.julia = {};
  if (goal.color.cycling != 0) {
    // Colours that never rest get one sample.
    goal.color.offset = 0;
    goal.settings.samples = 1;
  }
  const bool changes = goal != goal_;
  if (changes) {
    const bool jumps = goal_.framing.size.area() == 0 || goal.fractal.kind != goal_.fractal.kind ||
                       goal.fractal.formula != goal_.fractal.formula ||
                       (input.present == scene.view && !are_near(scene.view, goal_.framing.view, input.size));
    if (jumps) ++goal.lineage.place;
    if (jumps || !same_set(goal.fractal, goal_.fractal)) ++goal.lineage.generation;
    goal.resting = jumps;
    since_change_ = {};
  } else if (since_change_.seconds() > kRestSeconds) {
    goal.resting = true;
  }
  goal_ = std::move(goal);
  const double scale = 1.0 * framing.size.height / input.size.height;
  worker_.aim(goal_, input.focus ? std::optional(*input.focus * scale) : std::nullopt);
  return changes;
}

void LiveRenderer::await_exact_layer() const {
  constexpr double kShareOfFrame = 0.9;
  board_.await(kShareOfFrame * goal_.settings.frame_seconds, [&](const Results& results) {
    const Layer* exact = results.exact.get();
    return exact != nullptr && exact->spec().framing == goal_.framing &&
           exact->spec().lineage == goal_.lineage && exact->is_complete() && exact->is_readable();
  });
}

Layers LiveRenderer::layers_to_show(const Layers& all, const Framing& present) {
  // A new set replaces the old one only once it fills the window.
  const auto newest = std::find_if(all.rbegin(), all.rend(), std::mem_fn(&Layer::is_complete));
  Layers shown;
  if (newest != all.rend()) {
    const LayerSpec& spec = (*newest)->spec();
    std::ranges::copy_if(all, std::back_inserter(shown),
                         [&](const auto& layer) { return layer->spec().lineage == spec.lineage; });
    const bool follows = spec.lineage.place == goal_.lineage.place;
    if (follows) {
      shown_ = present;
    } else if (spec.lineage.place != shown_place_) {
      shown_ = spec.made_for;
    }
    shown_.size = present.size;
    shown_place_ = spec.lineage.place;
    shown = layers_worth_keeping(shown, shown_, follows ? goal_.framing : shown_);
  }

  const auto has = [](const Layers& layers, const auto& layer) {
    return std::ranges::count(layers, layer) > 0;
  };
  board_.edit([&](Results& results) {
    std::erase_if(results.layers, [&](const auto& layer) {
      return has(all, layer) && layer != all.back() && layer != results.exact && !has(shown, layer);
    });
  });
  return shown;
}

CountStatistics LiveRenderer::fitting_statistics(const Results& results, Layers layers,
                                                 std::vector<Patch> patches) const {
  if (same_survey(results.surveyed, goal_) && shown_ == goal_.framing) return results.statistics;
  CountStatistics statistics = look_place_ == shown_place_ ? look_.statistics : results.statistics;
  statistics.limit = results.status.limit;
  statistics.escape_radius = goal_.fractal.escape_radius;
  if (!needs_statistics(look_.coloring)) return statistics;
  if (std::erase_if(layers, std::not_fn(&Layer::is_readable)) > 0)
    patches = Cover(layers, shown_).patches_without_gaps();
  // Deep down, counts outgrow their whole range in a fraction of a second, so only the present view will do.
  const Field samples = sample_patches(patches, shown_.size);
  if (std::ranges::max(samples.counts) < 0) return statistics;
  const CountStatistics measured = measure_counts(samples, statistics.limit, statistics.escape_radius);
  return are_alike(measured, statistics) ? statistics : measured;
}

void LiveRenderer::ease_statistics(const CountStatistics& fitting, double step_seconds) {
  constexpr double kLongestFrame = 1.0 / 30;
  if (look_place_ != shown_place_ || !needs_statistics(look_.coloring)) {
    look_place_ = shown_place_;
    look_.statistics = fitting;
  }
  if (std::exchange(ease_to_, fitting) != fitting) ease_seconds_left_ = goal_.resting ? 0.3 : 0.12;
  if (look_.statistics == fitting || since_ease_step_.seconds() < step_seconds) return;

  const double seconds =
      std::min(std::exchange(since_ease_step_, {}).seconds(), step_seconds + kLongestFrame);
  look_.statistics =
      seconds < ease_seconds_left_ ? blend(look_.statistics, fitting, seconds / ease_seconds_left_) : fitting;
  ease_seconds_left_ -= seconds;
}

LiveStatus LiveRenderer::status_of(Results& results, bool arrived) const {
  LiveStatus status = std::move(results.status);
  status.progress = worker_.progress();
  const Layer* exact = results.exact.get();
  if (exact != nullptr && exact->spec().framing == goal_.framing && exact->spec().lineage == goal_.lineage) {
    status.share = exact->share_finished();
  }
  if (status.share < 1) {
    status.samples = 0;
  } else {
    status.samples = goal_.resting ? std::max(1, status.samples) : 1;
  }
  if (status.share < 1 || !arrived) status.boxes.clear();
  return status;
}

LivePicture LiveRenderer::update(const LiveInput& input) {
  const Size size = shrunk_to_fit(input.size, input.settings.max_side);
  // A worker that cannot keep in step does better to draw where the move will end.
  const bool changed = set_goal(input, {in_step_ ? input.present : input.target.view, size});
  if (changed && in_step_) await_exact_layer();
  const bool idle = worker_.is_idle();  // Asked first, so that the results are then the last ones.
  Results results = board_.read();
  in_step_ = results.in_step;

  LivePicture picture{.size = size};
  const Layers layers = layers_to_show(results.layers, {input.present, size});
  picture.patches = Cover(layers, shown_).patches_without_gaps();
  // The last picture of a place keeps its colours.
  if (shown_place_ == goal_.lineage.place || look_place_ != shown_place_) {
    look_.coloring = input.target.color;
    ease_statistics(fitting_statistics(results, layers, picture.patches), input.recolor_seconds);
    picture.easing = look_.statistics != ease_to_;
  }
  picture.look = look_;
  if (goal_.settings.samples > 1 && results.antialiased && results.antialiased->look == look_) {
    picture.antialiased = results.antialiased;
  }

  const bool arrived = input.present == input.target.view;
  picture.status = status_of(results, arrived && size == input.size);
  picture.status.complete = idle && goal_.resting && arrived && !picture.easing;
  picture.status.nothing_escapes =
      picture.status.complete && picture.status.share == 1 && results.exact->nothing_escapes();
  return picture;
}

}  // namespace mandelscope
