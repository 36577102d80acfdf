#include "ui/logic/tour_player.h"

#include <algorithm>

namespace mandelscope::ui {

void TourPlayer::load(const Tour& tour) {
  is_playing_ = false;
  route_.reset();
  if (!tour.stops.empty()) route_.emplace(tour);
  time_ = route_ ? std::min(time_, route_->seconds()) : 0;
}

void TourPlayer::play() {
  const double last_arrival = route_->arrival_at(route_->stop_at(route_->seconds()));
  seek(time_ < last_arrival ? time_ : 0);
  is_playing_ = true;
}

void TourPlayer::seek(double seconds) {
  time_ = std::clamp(seconds, 0.0, route_->seconds());
  navigator_.edit(route_->scene_at(time_));
  own_changes_ = navigator_.changes();
}

void TourPlayer::visit(std::size_t stop) {
  is_playing_ = false;
  time_ = route_->arrival_at(stop);
  navigator_.go_to(route_->scene_at(time_));
}

void TourPlayer::advance(double seconds) {
  if (navigator_.changes() != own_changes_) is_playing_ = false;
  if (!is_playing_) return;
  seek(time_ + seconds);
  is_playing_ = time_ < route_->seconds();
}

}  // namespace mandelscope::ui
