#include "ui/overlays/inset.h"

#include <algorithm>
#include <cmath>

#include "render/still.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/internals.h"

namespace mandelscope::ui {
namespace {

Size size_of(Box box) { return {static_cast<int>(box.size().x), static_cast<int>(box.size().y)}; }

bool shows(const View& view, Size size, const Point& point) {
  const Vec2 position = position_of(view, size, point);
  return position.x >= -1 && position.y >= -1 && position.x <= size.width + 1 &&
         position.y <= size.height + 1;
}

/// The scene's look, without what was tuned to its own range of counts.
Coloring inset_coloring(const Coloring& coloring) {
  Coloring fitted = without_cycling_offset(coloring);
  fitted.cycle_length.reset();
  fitted.logmap = {};
  return fitted;
}

void draw_inset_caption(std::string_view text, Box picture) {
  draw_text(text, {picture.min.x + px(4), picture.max.y + px(14)}, {0, 0.5F}, kNoteInk);
}

}  // namespace

Inset::Inset(Context& context)
    : context_(context), renderer_(context.model.wake, [this](const Shot& shot, const Job& job) {
        if (!engine_) engine_ = make_engine({.backend = Backend::kCpu});
        return render_pixels(shot.scene, {.size = shot.size, .samples = 2}, *engine_, job);
      }) {}

float Inset::draw(bool is_visible) {
  const Box area = free_area();
  const bool is_julia = context_.scene().fractal.is_julia();
  if (!is_julia) map_view_.reset();
  if (!is_visible || !(is_julia || context_.settings.show_inset)) {
    renderer_.cancel();
    return area.min.y;
  }
  const bool is_cramped = area.size().x < px(900);
  const ImVec2 size = is_cramped ? px(160, 108) : px(kInsetWidth - 12, 170);
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(6, 6));
  begin_card("inset", {.position = {area.max.x, area.min.y},
                       .anchor = {1, 0},
                       .size = size + px(12, 34),
                       .takes_mouse = is_julia,
                       .flags = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse});
  ImGui::PopStyleVar();
  ImGui::InvisibleButton("picture", size);
  const Box box = Box::of_last_item();
  is_julia ? draw_map(box) : draw_julia_preview(box);
  const float bottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
  ImGui::End();
  return bottom + px(6);
}

void Inset::draw_julia_preview(Box box) {
  const Model& model = context_.model;
  const Scene& scene = model.navigator.scene();
  if (model.cursor) previewed_ = point_at(scene.view, model.navigator.size(), *model.cursor);
  const Point& point = previewed_ ? *previewed_ : scene.view.centre;
  // More digits, or more iterations, would not show in so small a picture of the whole set.
  const Fractal julia{.kind = FractalKind::kJulia,
                      .julia = {point.re.rounded_to_places(15), point.im.rounded_to_places(15)},
                      .iterations = 600,
                      .escape_radius = scene.fractal.escape_radius,
                      .formula = scene.fractal.formula};
  show({{.centre = {}, .zoom = Decimal("1.55")}, julia, inset_coloring(scene.color)}, box);
  draw_inset_caption("Julia set of this point", box);
  draw_key("J", {box.max.x, box.max.y + px(14)});
}

void Inset::draw_map(Box box) {
  const Size size = size_of(box);
  choose_map_view(size);
  const ImVec2 mouse = ImGui::GetMousePos() - box.min;
  const Vec2 position{std::clamp(mouse.x, 0.F, box.size().x), std::clamp(mouse.y, 0.F, box.size().y)};
  // Until the next picture arrives, the marker and the mouse go by the one that is shown.
  const auto& answer = renderer_.answer();
  const View shown =
      answer && !answer->request.scene.fractal.is_julia() ? answer->request.scene.view : *map_view_;

  if (ImGui::IsItemActive() && ImGui::IsMousePosValid()) {
    const auto places =
        static_cast<std::int64_t>(std::ceil(1 - Projection(shown, size).pixel_size().log10()));
    const Point exact = point_at(shown, size, position);
    marked_ = {exact.re.rounded_to_places(places), exact.im.rounded_to_places(places)};
    if (marked_ != context_.scene().fractal.julia) {
      context_.model.attempt(
          [this] { context_.edit([this](Scene& scene) { scene.fractal.julia = marked_; }); });
    }
  }
  const float wheel = ImGui::GetIO().MouseWheel;
  if (ImGui::IsItemHovered() && wheel != 0) {
    const View zoomed_view = zoomed(*map_view_, size, position, std::pow(1.5, wheel));
    map_view_ = zoomed_view.zoom > whole_map_.zoom ? zoomed_view : whole_map_;
  }

  const Scene& scene = context_.scene();
  show({*map_view_, mapped_, inset_coloring(scene.color)}, box);
  if (shows(shown, size, scene.fractal.julia)) {
    const ImVec2 marker = box.min + to_imgui(position_of(shown, size, scene.fractal.julia));
    ImGui::GetWindowDrawList()->AddCircle(marker, px(6), kPanel, 0, px(4));
    ImGui::GetWindowDrawList()->AddCircle(marker, px(6), kText, 0, px(2));
  }
  draw_inset_caption(box.size().x > px(230) ? "Drag the constant; scroll to zoom" : "Drag the constant", box);
  ImGui::SetCursorScreenPos({box.max.x - ImGui::GetFrameHeight(), box.max.y + px(1)});
  ImGui::BeginDisabled(map_view_ == whole_map_);
  if (icon_button("whole", Icon::kHome)) map_view_ = whole_map_;
  ImGui::EndDisabled();
  tooltip("Show the whole set on the map");
}

void Inset::choose_map_view(Size size) {
  const Fractal& fractal = context_.scene().fractal;
  const Fractal mapped{
      .escape_radius = fractal.escape_radius, .formula = fractal.formula, .start = fractal.start};
  if (mapped.formula != mapped_.formula || mapped.start != mapped_.start) {
    whole_map_ = mapped.is_classic() ? View() : whole_set_view(mapped, size, {});
    map_view_.reset();
  }
  mapped_ = mapped;

  const Point& constant = fractal.julia;
  const bool has_moved = !map_view_ || constant != marked_;
  if (!map_view_) map_view_ = context_.model.navigator.mandelbrot_view();
  if (has_moved && !shows(*map_view_, size, constant)) {
    // The map is narrower than the window, so the constant may lie just beside it.
    const bool is_near =
        shows(*map_view_, {2 * size.width, size.height}, constant) && map_view_->zoom > whole_map_.zoom;
    map_view_ =
        is_near ? View{.centre = constant, .zoom = map_view_->zoom, .mirror = map_view_->mirror} : whole_map_;
  }
  marked_ = constant;
}

void Inset::show(const Scene& scene, Box box) {
  if (renderer_.ask({scene, size_of(box)}))
    picture_.set(renderer_.answer()->result, renderer_.answer()->request.size);
  const auto& answer = renderer_.answer();
  if (answer && answer->request.scene.fractal.kind == scene.fractal.kind) {
    picture_.draw(box);
  } else {
    fill_box(box, kWell);
  }
}

}  // namespace mandelscope::ui
