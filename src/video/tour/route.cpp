#include "video/tour/route.h"

#include <algorithm>

#include "video/tour/blend.h"

namespace mandelscope {
namespace {

/// A change of the parameter moves the set by about as much, so a view far smaller than that would show
/// nothing but flicker. This is the scene pulled out until it is not.
Scene wide_enough_to_morph(Scene scene, Extended change) {
  constexpr double kWholeSetZoom = 2;
  const Extended zoom = std::max<Extended>(4.0 / change, kWholeSetZoom);
  if (scene.view.zoom.to_extended() > 2.0 * zoom) scene.view.zoom = Decimal::from_extended(zoom, 3);
  return scene;
}

void add_gradual_moves(const Scene& from, const Scene& to, std::vector<Move>& moves) {
  const Extended change = modulus(difference(parameter_of(from.fractal), parameter_of(to.fractal)));
  if (change == 0.0) {
    moves.emplace_back(Move::Kind::kGlide, from, to);
    return;
  }
  const Scene first = wide_enough_to_morph(from, change);
  const Scene last = wide_enough_to_morph(to, change);
  if (first != from) moves.emplace_back(Move::Kind::kGlide, from, first);
  moves.emplace_back(Move::Kind::kMorph, first, last);
  if (last != to) moves.emplace_back(Move::Kind::kGlide, last, to);
}

std::vector<Move> moves_between(const Scene& from, const Scene& to) {
  const bool is_connected = from.fractal.kind == to.fractal.kind &&
                            from.fractal.formula == to.fractal.formula && from.view.mirror == to.view.mirror;
  const bool stays = from.view == to.view && parameter_of(from.fractal) == parameter_of(to.fractal);
  std::vector<Move> moves;
  if (is_connected && can_blend(from.color, to.color)) {
    add_gradual_moves(from, to, moves);
  } else if (!is_connected || stays) {
    moves.emplace_back(Move::Kind::kDissolve, from, to);
  } else if (from.view.zoom < to.view.zoom) {
    // The colours change at the wider end, since a deep place is the fussier about them.
    const Scene recolored{from.view, from.fractal, to.color};
    moves.emplace_back(Move::Kind::kDissolve, from, recolored);
    add_gradual_moves(recolored, to, moves);
  } else {
    const Scene reached{to.view, to.fractal, from.color};
    add_gradual_moves(from, reached, moves);
    moves.emplace_back(Move::Kind::kDissolve, reached, to);
  }
  return moves;
}

double seconds_of(std::span<const Move> moves) {
  double seconds = 0;
  for (const Move& move : moves) seconds += move.seconds;
  return seconds;
}

}  // namespace

Route::Route(const Tour& tour, std::optional<double> length) {
  for (const TourStop& stop : tour.stops) {
    if (!moves_.empty()) {
      std::vector<Move> journey = moves_between(moves_.back().to, stop.scene);
      const double natural = seconds_of(journey);
      for (Move& move : journey) {
        if (stop.travel) move.seconds = *stop.travel * (move.seconds / natural);
        moves_.push_back(std::move(move));
      }
    }
    rests_.push_back(moves_.size());
    moves_.emplace_back(Move::Kind::kRest, stop.scene, stop.scene).seconds = stop.rest;
  }
  if (length) fit_into(*length);
  cycle_during_rests();
  starts_.push_back(0);
  for (const Move& move : moves_) starts_.push_back(starts_.back() + move.seconds);
}

void Route::fit_into(double length) {
  if (moves_.size() == 1) {
    moves_.front().seconds = length;
    return;
  }
  const double total = seconds_of(moves_);
  double resting = 0;
  double moving = 0;
  for (const Move& move : moves_) (move.kind == Move::Kind::kRest ? resting : moving) += move.seconds;
  const double fitted_resting = std::min(resting, length * std::max(0.25, resting / total));
  for (Move& move : moves_) {
    if (move.kind != Move::Kind::kRest) {
      move.seconds = move.seconds / moving * (length - fitted_resting);
    } else if (resting > 0) {
      move.seconds = move.seconds / resting * fitted_resting;
    }
  }
}

/// A stop has its own offset on arrival. The last has it at the very end, as a zoom video's scene has.
void Route::cycle_during_rests() {
  for (const std::size_t index : rests_) {
    Move& rest = moves_[index];
    const double turns = std::fmod(rest.from.color.cycling * rest.seconds, 1);
    if (index + 1 < moves_.size()) {
      moves_[index + 1].from.color.offset = rest.to.color.offset += turns;
    } else if (index > 0) {
      moves_[index - 1].to.color.offset = rest.from.color.offset -= turns;
    }
  }
}

std::size_t Route::stop_at(double seconds) const {
  const auto next = std::ranges::upper_bound(rests_, std::max(0.0, seconds), {},
                                             [&](std::size_t move) { return starts_[move]; });
  return next - rests_.begin() - 1;
}

Scene Route::scene_at(double seconds) const {
  if (seconds >= starts_.back()) return moves_.back().to;
  const std::size_t index = std::ranges::upper_bound(starts_, std::max(0.0, seconds)) - starts_.begin() - 1;
  return moves_[index].scene_at((seconds - starts_[index]) / moves_[index].seconds);
}

}  // namespace mandelscope
