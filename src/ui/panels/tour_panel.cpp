#include "ui/panels/tour_panel.h"

#include <fmt/format.h>

#include "formats/numbers.h"
#include "formats/tour_file.h"
#include "ui/dialogs/file_commands.h"
#include "ui/logic/wording.h"
#include "ui/panels/tour_transport.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

constexpr const char* kAddToTour = "Add to the tour";

}  // namespace

TourPanel::TourPanel(Context& context, Store& store)
    : context_(context), editor_(context.model, store), list_(context.model, editor_, store.folders().cache) {
  add_commands();
  context.opener.on_tour = [this](const Tour& opened) {
    editor_.replace(opened);
    context_.settings.panel = "Tour";
  };
}

void TourPanel::add_commands() {
  Commands& commands = context_.model.commands;
  TourPlayer& player = editor_.player();
  commands.add({.name = kAddToTour,
                .keys = {"T"},
                .menu = "Go",
                .help = "Make this view the tour's next stop",
                .action = [this] { add_stop(context_.scene(), ""); }});
  commands.add({.name = kPlayTour,
                .keys = {"Shift+T"},
                .menu = "Go",
                .help = "Play the tour, or pause it",
                .action = [&player] { player.is_playing() ? player.pause() : player.play(); },
                .enabled = [this] { return tour().stops.size() > 1; },
                .checked = [&player] { return player.is_playing(); }});
}

void TourPanel::add_stop(const Scene& scene, const std::string& name) {
  editor_.add({scene.view, scene.fractal, without_cycling_offset(scene.color)}, name);
  list_.scroll_to_end();
  if (context_.settings.panel != "Tour")
    context_.model.notices.post(fmt::format("Added as stop {}, in the Tour panel", tour().stops.size()));
}

void TourPanel::update() {
  list_.update();
  TourPlayer& player = editor_.player();
  // The time before the first frame of playing may have been a long sleep.
  const double seconds = std::exchange(since_update_, {}).seconds();
  if (!context_.model.attempt([&] { player.advance(was_playing_ ? seconds : 0); })) player.pause();
  was_playing_ = player.is_playing();
  if (was_playing_) context_.model.wake();  // A rest changes nothing, so the loop would sleep.
}

void TourPanel::draw() {
  draw_adding();
  ImGui::Dummy(px(0, 1));
  if (tour().stops.empty()) {
    paragraph(
        "A tour flies from one view to the next, and can be exported as a film. Go somewhere and add it, "
        "then go on to the next place.");
    ImGui::Dummy(px(0, 1));
    if (ImGui::Button("Open a tour…", {share_of_line(1), 0})) ask_to_open(context_, Take::kEverything);
    return;
  }
  list_.draw(free_area().max.y - ImGui::GetCursorScreenPos().y - height_below_list_);
  if (tour().stops.empty()) return;
  const float top = ImGui::GetCursorScreenPos().y;
  if (tour().stops.size() > 1) {
    draw_transport(context_.model, editor_);
  } else {
    paragraph("Now go to the next place, and add that.");
  }
  draw_selected_stop();
  draw_files();
  height_below_list_ = ImGui::GetCursorScreenPos().y - top + ImGui::GetStyle().WindowPadding.y;
}

void TourPanel::draw_adding() {
  command_button(context_.model, kAddToTour, "Add this view", share_of_line(2));
  ImGui::SameLine();
  context_.bookmarks.watch();
  const bool has_bookmarks = !context_.bookmarks.scenes().empty();
  ImGui::BeginDisabled(!has_bookmarks);
  if (ImGui::Button("Add a bookmark", {share_of_line(1), 0})) ImGui::OpenPopup("bookmarks");
  ImGui::EndDisabled();
  if (!has_bookmarks) tooltip("There are none yet. B bookmarks a view");
  draw_bookmarks();
}

void TourPanel::draw_bookmarks() {
  // It drops down over the list, as a choice does.
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float width = share_of_line(1);
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSizeConstraints({width, 0}, {width, std::max(px(60), free_area().max.y - corner.y)});
  if (!ImGui::BeginPopup("bookmarks")) return;
  for (const NamedScene& bookmark : context_.bookmarks.scenes()) {
    if (!list_.draw_choice(bookmark.scene, bookmark.name)) continue;
    context_.model.attempt([&] { add_stop(bookmark.scene, bookmark.name); });
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

void TourPanel::draw_selected_stop() {
  Form& form = context_.form;
  const std::size_t index = editor_.selected();
  const TourStop stop = tour().stops[index];
  heading(fmt::format("Stop {} of {}", index + 1, tour().stops.size()));
  const auto setting = [this](auto TourStop::*member, auto parse) {
    return [=, this](std::string_view text) {
      editor_.edit_selected([&](TourStop& edited) { edited.*member = parse(text); });
    };
  };
  form.field_row("Name", stop.name,
                 setting(&TourStop::name, [](std::string_view text) { return std::string(trim(text)); }));
  ImGui::BeginDisabled(index == 0);
  form.field_row(
      "Travel time", stop.travel ? number_label(*stop.travel, 6) : "auto",
      setting(&TourStop::travel, parse_seconds_or_auto),
      index == 0 ? "The tour starts here"
                 : "Seconds from the stop before. \"auto\" takes about one for each doubling of the zoom");
  ImGui::EndDisabled();
  form.field_row("Rest time", number_label(stop.rest, 6), setting(&TourStop::rest, parse_double),
                 "Seconds that the camera stays here");

  const Scene& shown = context_.scene();
  const Scene present{shown.view, shown.fractal, without_cycling_offset(shown.color)};
  ImGui::BeginDisabled(present == stop.scene || editor_.player().is_playing());
  if (ImGui::Button("Move it to this view", {share_of_line(1), 0})) editor_.retake(present);
  ImGui::EndDisabled();
  tooltip("Give the stop the present place and colours");
}

void TourPanel::draw_files() {
  heading("Whole tour");
  if (ImGui::Button("Clear", {share_of_line(4), 0})) editor_.replace({});
  ImGui::SameLine();
  if (ImGui::Button("Open…", {share_of_line(3), 0})) ask_to_open(context_, Take::kEverything);
  ImGui::SameLine();
  if (ImGui::Button("Save…", {share_of_line(2), 0})) ask_to_save_tour(context_, tour());
  ImGui::SameLine();
  ImGui::BeginDisabled(context_.file_dialog.is_open());  // It may have asked for another kind of export.
  if (primary_button("Film…", share_of_line(1))) {
    context_.settings.exports.kind = ExportKind::kTour;
    context_.settings.panel = "Export";
  }
  ImGui::EndDisabled();
  tooltip("Export the tour as a video");
}

}  // namespace mandelscope::ui
