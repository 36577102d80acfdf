#include "ui/logic/tour_editor.h"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text.h"

namespace mandelscope::ui {
namespace {

/// Not "Stop 3", which would mislead once the stops are reordered.
std::string unused_stop_name(const Tour& tour) {
  for (std::size_t number = tour.stops.size() + 1;; ++number) {
    std::string name = fmt::format("View {}", number);
    if (std::ranges::count(tour.stops, name, &TourStop::name) == 0) return name;
  }
}

}  // namespace

TourEditor::TourEditor(Model& model, Store& store) : model_(model), store_(store), player_(model.navigator) {
  player_.load(tour());
}

void TourEditor::change(const Tour& tour, std::size_t selected) {
  check_tour(tour);
  store_.keep(tour);
  player_.load(tour);
  selected_ = tour.stops.empty() ? 0 : std::min(selected, tour.stops.size() - 1);
}

void TourEditor::offer_undo(const std::string& notice, std::function<void()> undo) {
  model_.deletions.push_back({std::move(undo), model_.navigator.changes()});
  model_.notices.post(notice + ". Ctrl+Z undoes that");
}

void TourEditor::select(std::size_t stop) {
  selected_ = stop;
  player_.visit(stop);
}

void TourEditor::add(const Scene& scene, const std::string& name) {
  Tour longer = tour();
  longer.stops.push_back({.name = name.empty() ? unused_stop_name(longer) : name, .scene = scene});
  change(longer, longer.stops.size() - 1);
}

void TourEditor::edit_selected(const std::function<void(TourStop&)>& edit) {
  Tour edited = tour();
  edit(edited.stops.at(selected_));
  change(edited, selected_);
}

void TourEditor::move(std::size_t from, std::size_t to) {
  Tour sorted = tour();
  const TourStop moved = sorted.stops.at(from);
  sorted.stops.erase(sorted.stops.begin() + from);
  sorted.stops.insert(sorted.stops.begin() + to, moved);
  change(sorted, to);
}

void TourEditor::remove(std::size_t stop) {
  Tour shorter = tour();
  const TourStop removed = shorter.stops.at(stop);
  shorter.stops.erase(shorter.stops.begin() + stop);
  change(shorter, selected_ > stop ? selected_ - 1 : selected_);
  offer_undo("Removed " + in_quotes(removed.name), [this, removed, stop] {
    Tour restored = tour();
    const std::size_t place = std::min(stop, restored.stops.size());
    restored.stops.insert(restored.stops.begin() + place, removed);
    change(restored, place);
  });
}

void TourEditor::retake(const Scene& scene) {
  const TourStop before = tour().stops.at(selected_);
  edit_selected([&](TourStop& stop) { stop.scene = scene; });
  offer_undo(fmt::format("Moved {} to this view", in_quotes(before.name)), [this, old = before.scene, scene] {
    Tour restored = tour();
    // By its scene, since the stops may have been reordered since.
    const auto stop = std::ranges::find(restored.stops, scene, &TourStop::scene);
    if (stop != restored.stops.end()) stop->scene = old;
    change(restored, selected_);
  });
}

void TourEditor::replace(const Tour& tour) {
  const Tour before = this->tour();
  change(tour, 0);
  if (!tour.stops.empty()) select(0);
  if (before.stops.empty() || before == tour) return;
  offer_undo(tour.stops.empty() ? "Cleared the tour" : "Replaced the tour",
             [this, before] { change(before, 0); });
}

}  // namespace mandelscope::ui
