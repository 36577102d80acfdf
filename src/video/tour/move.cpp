#include "video/tour/move.h"

#include <numbers>

#include "video/tour/blend.h"

namespace mandelscope {
namespace {

constexpr double kSecondsToGatherSpeed = 1;
constexpr double kLeastGlideSeconds = 2;
constexpr double kLeastMorphSeconds = 6;
constexpr double kDissolveSeconds = 1.5;

Scene cycled(Scene scene, double seconds) {
  scene.color.offset += std::fmod(scene.color.cycling * seconds, 1);
  return scene;
}

}  // namespace

Move::Move(Kind move_kind, Scene first, Scene last)
    : kind(move_kind), from(std::move(first)), to(std::move(last)), glide(from.view, to.view) {
  const double gliding = glide.length() + kSecondsToGatherSpeed;
  if (kind == Kind::kGlide) seconds = std::max(kLeastGlideSeconds, gliding);
  if (kind == Kind::kMorph) seconds = std::max(kLeastMorphSeconds, gliding);
  if (kind == Kind::kDissolve) seconds = kDissolveSeconds;
}

double Move::progress(double time) const {
  // The speed rises as half a wave of the cosine, so the acceleration has no jerk either.
  const double ramp = kSecondsToGatherSpeed / std::max(seconds, 2 * kSecondsToGatherSpeed);
  const auto way_in = [ramp](double part) {
    const double rate = std::numbers::pi / ramp;
    return (part < ramp ? (part - std::sin(rate * part) / rate) / 2 : part - ramp / 2) / (1 - ramp);
  };
  return time < 0.5 ? way_in(time) : 1 - way_in(1 - time);
}

Scene Move::scene_at(double time) const {
  if (time <= 0) return from;
  if (time >= 1) return to;
  if (kind == Kind::kRest) return cycled(from, time * seconds);
  if (kind == Kind::kDissolve) return time < 0.5 ? fading_out(time) : fading_in(time);

  const double share = progress(time);
  Scene scene{glide.at(share), blend(from.fractal, to.fractal, share), blend(from.color, to.color, share)};
  // Colours cycle on at a blended speed, and gain or lose up to half a turn to meet the next offset.
  const auto speed_at = [&](double when) { return std::lerp(from.color.cycling, to.color.cycling, when); };
  const auto turns_until = [&](double when) { return speed_at(when / 2) * when * seconds; };
  const double shortfall = std::remainder(to.color.offset - from.color.offset - turns_until(1), 1);
  scene.color.cycling = speed_at(time);
  scene.color.offset += std::fmod(turns_until(time) + shortfall * share, 1);
  return scene;
}

Scene Move::fading_out(double time) const { return cycled(from, time * seconds); }
Scene Move::fading_in(double time) const { return cycled(to, (time - 1) * seconds); }

}  // namespace mandelscope
