#include "video/keyframe_maker.h"

#include "core/limits.h"
#include "core/stopwatch.h"
#include "gpu/card.h"
#include "render/auto_limit.h"

namespace mandelscope {
namespace {

/// Keeps a survey from asking for more iterations than the reference was made for.
class CappedEngine final : public Engine {
 public:
  CappedEngine(Engine& engine, std::int64_t highest_limit) : engine_(engine), highest_limit_(highest_limit) {}

  Report render(const Request& request, Field& field, const Job& job) override {
    Request capped = request;
    capped.limit = std::min(request.limit, highest_limit_);
    return engine_.render(capped, field, job);
  }

 private:
  Engine& engine_;
  std::int64_t highest_limit_;
};

/// Where a Julia set falls to dust, its counts spread a hundredfold at once. Colours follow their logarithm,
/// so an even blend of the counts themselves would still flash.
CountStatistics blend_by_ratios(const CountStatistics& from, const CountStatistics& to, double share) {
  CountStatistics blended = blend(from, to, share);
  for (std::size_t i = 1; i < blended.quantiles.size(); ++i) {
    const double first = 1 + from.quantiles[i] - from.quantiles[0];
    const double last = 1 + to.quantiles[i] - to.quantiles[0];
    blended.quantiles[i] = blended.quantiles[0] - 1 + first * std::pow(last / first, share);
  }
  return blended;
}

}  // namespace

Request KeyframeMaker::request_for(const Scene& scene, std::int64_t limit) const {
  return {.view = scene.view,
          .fractal = scene.fractal,
          .limit = limit,
          .size = keyframe_size(spec_),
          .jitter = {kKeyframeJitter, kKeyframeJitter},
          .shortcuts = spec_.shortcuts};
}

/// An engine keeps its reference for as long as that serves, and another run may not have had it. So it is
/// given one that serves nothing: that of a point which escapes at once.
void KeyframeMaker::forget_reference() {
  anchor_.reset();
  if (!has_started_) return;
  Field nothing;
  const View far_out{.centre = {Decimal("1000"), Decimal("0")}, .zoom = Decimal("1e30")};
  engine_.render(request_for({.view = far_out}, 1), nothing, {.stop = job_.stop});
}

void KeyframeMaker::anchor_at(const Scene& anchor) {
  const Stopwatch watch;
  forget_reference();
  const std::optional<std::int64_t> given = anchor.fractal.iterations;
  const std::int64_t own_limit = given ? *given : survey(anchor, spec_.size, engine_, job_).limit;
  // Leaves room above the deepest view's limit, since a wider view may hold slower orbits.
  highest_limit_ = given.value_or(std::clamp<std::int64_t>(2 * own_limit, 1 << 17, kMaxIterations));
  Field nothing;
  engine_.render(request_for(anchor, highest_limit_), nothing, job_);
  anchor_ = anchor;
  report_.engine.reference_seconds += watch.seconds();
  announce(anchor, own_limit);
}

void KeyframeMaker::announce(const Scene& typical, std::int64_t limit) {
  if (!std::exchange(has_started_, true))
    engine_.plan(request_for(typical, limit), timeline_.keyframes(), job_);
}

CountStatistics KeyframeMaker::measure(const KeyframePlan& plan) {
  Scene scene = plan.scene;
  const std::int64_t given = scene.fractal.iterations.value_or(kMaxIterations);
  if (spec_.fit_limit && !plan.is_stop) scene.fractal.iterations.reset();
  const std::int64_t highest = plan.anchor ? std::min(given, highest_limit_) : given;
  CappedEngine capped(engine_, highest);
  const Survey found = survey(scene, spec_.size, capped, {.stop = job_.stop});
  return measure_counts(found.field, std::min(found.limit, highest), scene.fractal.escape_radius);
}

CountStatistics KeyframeMaker::measure_alone(const Scene& scene) {
  forget_reference();
  const CountStatistics statistics = measure({.scene = scene});
  announce(scene, statistics.limit);
  return statistics;
}

CountStatistics KeyframeMaker::gauge_at(const Scene& scene) {
  for (const auto& [known, statistics] : gauges_) {
    if (known == scene) return statistics;
  }
  if (gauges_.size() == 2) gauges_.pop_front();
  return gauges_.emplace_back(scene, measure_alone(scene)).second;
}

void KeyframeMaker::make(int index, Keyframe& keyframe) {
  const KeyframePlan plan = timeline_.keyframe(index);
  if (plan.anchor && plan.anchor != anchor_) anchor_at(*plan.anchor);
  const Stopwatch watch;
  keyframe.start(plan);
  // The gauges go first, since the keyframe's own survey leaves the engine ready for it.
  if (const std::optional<ColorGauge>& gauge = plan.gauge) {
    const CountStatistics before = gauge_at(gauge->before);
    keyframe.statistics = blend_by_ratios(before, gauge_at(gauge->after), gauge->share);
  }
  const CountStatistics own = plan.anchor ? measure(plan) : measure_alone(plan.scene);
  if (!plan.gauge) keyframe.statistics = own;

  Request request = request_for(plan.scene, own.limit);
  request.view = plan.view;
  request.size = plan.size;
  const Job quiet{.stop = job_.stop};
  Report rendered;
  const bool on_card = with_card(plan.size, [&](Card& card) {
    keyframe.on_card = card.new_field(Rect::of(plan.size), plan.channels);
    rendered = card.iterate(request, *keyframe.on_card, quiet);
  });
  keyframe.field.reset(on_card ? Rect{} : Rect::of(plan.size), plan.channels);
  if (!on_card) {
    keyframe.on_card.reset();
    rendered = engine_.render(request, keyframe.field, quiet);
  }
  keyframe.seconds = watch.seconds();

  ++report_.keyframes;
  report_.keyframe_seconds += keyframe.seconds;
  report_.engine.add(rendered);
}

bool KeyframeMaker::with_card(Size size, const std::function<void(Card&)>& work) const {
  bool fits = false;
  const auto if_it_fits = [&](Card& card) {
    fits = card.holds(size);
    if (fits) work(card);
    return Report{};
  };
  return engine_.with_card({.size = size}, job_, if_it_fits) && fits;
}

void KeyframeMaker::fetch(int index, Keyframe& keyframe) {
  while (keyframe.field.area.empty()) {
    keyframe.field.reset(keyframe.on_card->area(), keyframe.on_card->channels());
    if (!with_card(keyframe.size,
                   [&](Card& card) { keyframe.on_card->download(keyframe.field, card.passes()); }))
      make(index, keyframe);
  }
}

bool KeyframeMaker::send(Keyframe& keyframe) const {
  return with_card(keyframe.size, [&](Card& card) {
    if (keyframe.on_card) return;
    keyframe.on_card = card.new_field(keyframe.field.area, keyframe.field.channels);
    keyframe.on_card->upload(keyframe.field, keyframe.field.area);
  });
}

}  // namespace mandelscope
