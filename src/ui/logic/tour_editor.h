#pragma once

#include <functional>
#include <string>

#include "explorer/store/store.h"
#include "ui/logic/tour_player.h"

namespace mandelscope::ui {

/// The window's tour, which the store keeps, and its selected stop.
class TourEditor {
 public:
  TourEditor(Model& model, Store& store);

  [[nodiscard]] const Tour& tour() const { return store_.tour(); }
  [[nodiscard]] TourPlayer& player() { return player_; }
  /// Meaningless without stops.
  [[nodiscard]] std::size_t selected() const { return selected_; }
  /// Also goes there.
  void select(std::size_t stop);

  // Those that would leave the tour out of range throw InputError, and change nothing.
  /// At the end. Without a name it gets a number.
  void add(const Scene& scene, const std::string& name = {});
  void edit_selected(const std::function<void(TourStop&)>& edit);
  void move(std::size_t from, std::size_t to);

  // The model can undo these.
  void remove(std::size_t stop);
  /// Puts this scene in place of the selected stop's.
  void retake(const Scene& scene);
  /// Goes to its first stop, if it has one.
  void replace(const Tour& tour);

 private:
  void change(const Tour& tour, std::size_t selected);
  void offer_undo(const std::string& notice, std::function<void()> undo);

  Model& model_;
  Store& store_;
  TourPlayer player_;
  std::size_t selected_ = 0;
};

}  // namespace mandelscope::ui
