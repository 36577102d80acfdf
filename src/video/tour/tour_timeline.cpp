#include "video/tour/tour_timeline.h"

#include <fmt/format.h>

#include <algorithm>

#include "video/pixel_map.h"

namespace mandelscope {
namespace {

/// How much a keyframe may grow to take in a pan or a turn, before another one is the cheaper.
constexpr double kMostKeyframeGrowth = 1.75;
constexpr int kGaugesASecond = 2;

double area_of(Rect extent) { return static_cast<double>(extent.size().area()); }

/// The end of the glide whose reference orbit serves this part of it.
Scene anchor_in(const Move& move, double time, const Fractal& fractal) {
  Scene anchor{(move.glide.pulls_out_at(move.progress(time)) ? move.from : move.to).view, fractal};
  if (fractal.iterations)
    anchor.fractal.iterations = std::max(move.from.fractal.iterations, move.to.fractal.iterations);
  return anchor;
}

}  // namespace

TourTimeline::TourTimeline(const VideoSpec& spec, const Job& job)
    : route_(*spec.tour, spec.frames == 0 ? std::nullopt
                                          : std::optional(static_cast<double>(spec.frames - 1) / spec.fps)),
      size_(spec.size),
      keyframe_size_(keyframe_size(spec)),
      frames_between_gauges_(std::max(1, spec.fps / kGaugesASecond)) {
  fit_moves_to_frames(static_cast<int>(frame_count(spec)));
  add_key(0);
  for (std::size_t move = 0; move < route_.moves().size(); ++move) {
    const int last = first_frames_[move + 1];
    switch (route_.moves()[move].kind) {
      case Move::Kind::kRest:
        keys_.back().last_frame = last;
        break;
      case Move::Kind::kGlide:
        add_glide(move, job);
        break;
      case Move::Kind::kMorph:
        for (int frame = first_frames_[move] + 1; frame <= last; ++frame) add_key(frame);
        break;
      case Move::Kind::kDissolve:
        add_key(last);
        break;
    }
  }
}

void TourTimeline::fit_moves_to_frames(int frames) {
  const std::span<const Move> moves = route_.moves();
  const auto least_frames = [](const Move& move) { return move.kind == Move::Kind::kRest ? 0 : 1; };
  int needed = 0;
  for (const Move& move : moves) needed += least_frames(move);
  if (frames <= needed)
    throw InputError(fmt::format("this tour needs at least {} frames, not {}", needed + 1, frames));

  first_frames_.push_back(0);
  for (std::size_t move = 0; move + 1 < moves.size(); ++move) {
    needed -= least_frames(moves[move]);
    const double share = route_.start_of(move + 1) / route_.seconds();
    first_frames_.push_back(std::clamp(static_cast<int>(std::lround(share * (frames - 1))),
                                       first_frames_.back() + least_frames(moves[move]),
                                       frames - 1 - needed));
  }
  first_frames_.push_back(frames - 1);
}

void TourTimeline::add_key(int frame) { keys_.push_back({frame, frame, Rect::of(keyframe_size_)}); }

void TourTimeline::add_glide(std::size_t move, const Job& job) {
  const int last = first_frames_[move + 1];
  const std::size_t first_key = keys_.size() - 1;
  for (int frame = first_frames_[move]; frame < last;) {
    job.throw_if_stopped();
    const View start = view_in(move, frame++);
    while (frame < last && can_share_keyframes(start, view_in(move, frame + 1))) ++frame;
    add_key(frame);
  }
  // A few frames left over at the end would change from one keyframe to the next in a flash.
  if (const std::size_t end = keys_.size() - 1; end >= first_key + 2) {
    const int middle = (keys_[end - 2].last_frame + last) / 2;
    Key& key = keys_[end - 1];
    if (middle < key.frame && can_share_keyframes(view_in(move, middle), view_in(move, last)))
      key.frame = key.last_frame = middle;
  }
  for (std::size_t key = first_key; key + 1 < keys_.size(); ++key) {
    job.throw_if_stopped();
    cover_frames_after(key, move);
  }
}

bool TourTimeline::can_share_keyframes(const View& first, const View& last) const {
  const auto& [outer, inner] =
      std::minmax(first, last, [](const View& a, const View& b) { return a.zoom < b.zoom; });
  // The slack keeps a pace of exactly one doubling a second from falling a frame short.
  constexpr double kLeastScale = 0.499;
  const PixelMap placement = place(inner, keyframe_size_, outer, keyframe_size_);
  if (placement.least_scale() < kLeastScale || placement.greatest_scale() > 1.25) return false;
  const Vec2 away = placement.at(keyframe_size_.middle()) - keyframe_size_.middle();
  if (std::abs(away.x) > keyframe_size_.width || std::abs(away.y) > keyframe_size_.height) return false;
  const Rect own = Rect::of(keyframe_size_);
  return area_of(placement.extent_with(own, keyframe_size_)) <= kMostKeyframeGrowth * area_of(own);
}

void TourTimeline::cover_frames_after(std::size_t key, std::size_t move) {
  const int first = keys_[key].last_frame;
  const int last = keys_[key + 1].frame;
  const View first_view = view_in(move, first);
  const View last_view = view_in(move, last);
  keys_[key].covers_next = first_view.zoom <= last_view.zoom;
  const View& outer = keys_[key].covers_next ? first_view : last_view;
  Rect& extent = keys_[keys_[key].covers_next ? key : key + 1].extent;
  for (int frame = first + 1; frame < last; ++frame)
    extent = place(view_in(move, frame), size_, outer, keyframe_size_).extent_with(extent, size_);
}

TourTimeline::Moment TourTimeline::moment_of(int frame) const {
  const auto next = std::upper_bound(first_frames_.begin(), first_frames_.end() - 1, frame);
  const std::size_t move = next - first_frames_.begin() - 1;
  return {move, time_in(move, frame)};
}

double TourTimeline::time_in(std::size_t move, int frame) const {
  const int length = first_frames_[move + 1] - first_frames_[move];
  return length == 0 ? 1 : static_cast<double>(frame - first_frames_[move]) / length;
}

View TourTimeline::view_in(std::size_t move, int frame) const {
  const Move& gliding = route_.moves()[move];
  return gliding.glide.at(gliding.progress(time_in(move, frame)));
}

Scene TourTimeline::scene_of(int frame) const {
  const auto [move, time] = moment_of(frame);
  return route_.moves()[move].scene_at(time);
}

KeyframeRange TourTimeline::keyframes_of(int frame) const {
  const int key =
      static_cast<int>(std::ranges::upper_bound(keys_, frame, {}, &Key::frame) - keys_.begin()) - 1;
  return {key, frame > keys_[key].last_frame ? key + 1 : key};
}

FramePlan TourTimeline::frame(int index) const {
  const auto [earlier, later] = keyframes_of(index);
  if (earlier == later) return {{scene_of(index), earlier, earlier}};
  const auto [move_index, time] = moment_of(index);
  const Move& move = route_.moves()[move_index];
  if (move.kind == Move::Kind::kDissolve) {
    return {{move.fading_out(time), earlier, earlier},
            Take{move.fading_in(time), later, later},
            move.progress(time)};
  }
  const double start = move.progress(time_in(move_index, keys_[earlier].last_frame));
  const double end = move.progress(time_in(move_index, keys_[later].frame));
  const double share = (move.progress(time) - start) / (end - start);
  if (keys_[earlier].covers_next) return {{move.scene_at(time), earlier, later, share}};
  return {{move.scene_at(time), later, earlier, 1 - share}};
}

KeyframePlan TourTimeline::keyframe(int index) const {
  const Key& key = keys_[index];
  const Scene scene = scene_of(key.frame);
  KeyframePlan plan{
      .scene = scene, .view = scene.view, .size = key.extent.size(), .channels = scene.color.channels()};
  if (key.extent != Rect::of(keyframe_size_)) {
    plan.view.centre = point_at(scene.view, keyframe_size_, key.extent.middle());
    plan.view.zoom =
        Decimal::from_extended(scene.view.zoom.to_extended() * keyframe_size_.height / key.extent.height);
  }
  // It serves the frames up to its neighbours, on the way to which a relief may come or go.
  for (const int frame : {key.frame - 1, key.last_frame + 1}) {
    if (scene_of(std::clamp(frame, 0, frames() - 1)).color.needs_distances())
      plan.channels = plan.channels | kWithDistances;
  }

  const auto [move, time] = moment_of(key.frame);
  plan.is_stop = time == 0 || time == 1;
  if (plan.is_stop) {
    plan.anchor = Scene{scene.view, scene.fractal};
  } else if (route_.moves()[move].kind == Move::Kind::kGlide) {
    plan.anchor = anchor_in(route_.moves()[move], time, scene.fractal);
  } else {
    plan.gauge = gauge_for(move, key.frame);
  }
  return plan;
}

ColorGauge TourTimeline::gauge_for(std::size_t move, int frame) const {
  const int before = frame - (frame - first_frames_[move]) % frames_between_gauges_;
  const int after = std::min(before + frames_between_gauges_, first_frames_[move + 1]);
  return {scene_of(before), scene_of(after), static_cast<double>(frame - before) / (after - before)};
}

}  // namespace mandelscope
