#include "ui/overlays/orbit_overlay.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ui/logic/wording.h"
#include "ui/overlays/inset.h"
#include "ui/overlays/orbit_path.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

constexpr std::size_t kTableRows = 8;

/// The square of the plane around |z| = 2, as the card shows it.
struct OrbitDiagram {
  Box box;

  /// In pixels.
  [[nodiscard]] double unit() const { return box.size().y / 4.2; }
  [[nodiscard]] Vec2 position_of(Complex z) const {
    return from_imgui(box.middle()) + Vec2{z.real(), -z.imag()} * unit();
  }
  /// To the nearest hundredth, which is about half a pixel.
  [[nodiscard]] Complex point_at(ImVec2 position) const {
    const Vec2 offset = from_imgui(
        ImVec2(std::clamp(position.x, box.min.x, box.max.x), std::clamp(position.y, box.min.y, box.max.y)) -
        box.middle());
    return Complex(std::round(100 * offset.x / unit()), std::round(-100 * offset.y / unit())) / 100.0;
  }
};

/// The diagram is the last item.
void edit_trap(Context& context, const OrbitDiagram& diagram) {
  Trap trap = context.scene().color.trap;
  if (ImGui::IsItemActive() && ImGui::IsMousePosValid()) {
    const Complex centre = diagram.point_at(ImGui::GetMousePos());
    trap.re = centre.real();
    trap.im = centre.imag();
  }
  if (const float wheel = ImGui::GetIO().MouseWheel; ImGui::IsItemHovered() && wheel != 0)
    trap.size = std::clamp(trap.size * std::pow(1.1, wheel), 0.01, 10.0);
  if (trap != context.scene().color.trap) context.edit([&](Scene& scene) { scene.color.trap = trap; });
}

void draw_trap(const Trap& trap, const OrbitDiagram& diagram) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const Box box = diagram.box;
  const ImVec2 centre = to_imgui(diagram.position_of({trap.re, trap.im}));
  const auto radius = static_cast<float>(trap.size * diagram.unit());
  constexpr ImU32 kTrapColor = IM_COL32(110, 220, 200, 255);
  constexpr ImU32 kTrapGlow = IM_COL32(110, 220, 200, 60);
  list.PushClipRect(box.min, box.max, true);
  if (trap.shape == TrapShape::kPoint) {
    list.AddCircleFilled(centre, radius, kTrapGlow);
  } else if (trap.shape == TrapShape::kRing) {
    list.AddCircle(centre, radius, kTrapColor, 0, px(2));
  } else {
    list.AddLine({box.min.x, centre.y}, {box.max.x, centre.y}, kTrapColor, px(1.5F));
    list.AddLine({centre.x, box.min.y}, {centre.x, box.max.y}, kTrapColor, px(1.5F));
  }
  list.AddCircleFilled(centre, px(4), kTrapColor);
  list.PopClipRect();
}

void draw_orbit_diagram(const OrbitSummary& orbit, const OrbitDiagram& diagram) {
  const Pen pen(diagram.box);
  pen.line({diagram.position_of({-2, 0}), diagram.position_of({2, 0})}, kLine, 1);
  pen.line({diagram.position_of({0, -2}), diagram.position_of({0, 2})}, kLine, 1);
  ImGui::GetWindowDrawList()->AddCircle(diagram.box.middle(), static_cast<float>(2 * diagram.unit()), kMuted,
                                        0, px(1));
  draw_text("|z| = 2", {diagram.box.max.x, diagram.box.min.y}, {1, 0}, kNoteInk);
  // The path is drawn up to its first point outside |z| = 2. Later ones lie far off the diagram.
  const auto steps = static_cast<std::size_t>(orbit.leaves_circle.value_or(kOrbitPointsShown));
  std::vector<Vec2> positions(std::min(orbit.points.size(), steps + 1));
  for (std::size_t n = 0; n < positions.size(); ++n)
    positions[n] = diagram.position_of(orbit.points[n].to_complex());
  draw_orbit_path(pen, positions, px(2));
}

std::string orbit_value_label(Extended value) {
  const double plain = value.to_double();
  if (value.mantissa == 0 || (std::abs(plain) >= 1e-4 && std::abs(plain) < 100))
    return fmt::format("{:.5f}", plain);
  // By the logarithm, because squaring soon takes an exponent past any Decimal's.
  const double exponent = std::floor(value.log10());
  return fmt::format("{:.2f}e{:.0f}", std::copysign(std::pow(10, value.log10() - exponent), value.mantissa),
                     exponent);
}

void draw_orbit_table(const OrbitSummary& orbit, std::size_t rows) {
  const auto draw_row = [](const std::array<std::string, 4>& cells, Ink ink) {
    constexpr std::array kRightEdges{0.05F, 0.38F, 0.70F, 1.F};
    ImGui::Dummy({share_of_line(1), px(11)});
    const Box row = Box::of_last_item();
    for (std::size_t i = 0; i < cells.size(); ++i) {
      draw_text(cells[i], {row.min.x + kRightEdges[i] * row.size().x, row.middle().y}, {1, 0.5F},
                i == 0 ? kNoteInk : ink);
    }
  };
  if (rows > 0) draw_row({"n", "real", "imaginary", "|z|"}, kNoteInk);
  for (std::size_t n = 0; n < rows; ++n) {
    if (n >= orbit.points.size()) {
      draw_row({}, {});
      continue;
    }
    const ExtendedComplex z = orbit.points[n];
    draw_row({std::to_string(n), orbit_value_label(z.real()), orbit_value_label(z.imag()),
              orbit_value_label(modulus(z))},
             {modulus(z) > Extended(2) ? kAccent : kText, Font::kSmall});
  }
}

void draw_orbit_verdict(const OrbitRequest& request, const OrbitSummary& orbit) {
  if (orbit.count == kBounded) {
    label("Stays bounded", kTitleInk);
    label(fmt::format("Not escaped after {} steps", count_label(request.limit)), kNoteInk);
    return;
  }
  label(fmt::format("Escapes at step {}", count_label(orbit.count)), kTitleInk);
  std::string detail = fmt::format("Radius {}", number_label(request.fractal.escape_radius));
  if (orbit.leaves_circle && orbit.leaves_circle != orbit.count) {
    detail += fmt::format("; it passes 2 at {}", count_label(*orbit.leaves_circle));
  }
  label(detail, kNoteInk);
}

}  // namespace

void OrbitOverlay::draw(float top, Tags& tags) {
  const Model& model = context_.model;
  const Scene& scene = model.navigator.scene();
  if (model.cursor) point_ = point_at(scene.view, model.navigator.size(), *model.cursor);
  const OrbitRequest request{point_.value_or(scene.view.centre), scene.fractal, model.status.limit,
                             places_for(scene.view)};
  OrbitRequest start = request;
  start.limit = std::min(request.limit, kOrbitPointsShown);
  path_.ask(start);
  if (!path_.answer()) return;
  const Tracer::Answer* end = follow_to_the_end(request);
  const auto& [traced, orbit] = end != nullptr ? *end : *path_.answer();
  draw_orbit_over_picture(traced.point, orbit, scene.view, model.navigator.size(), tags);

  const Box area = free_area();
  const bool has_trap = scene.color.mode == ColorMode::kTrap;
  begin_card("orbit", {.position = {area.max.x, top},
                       .anchor = {1, 0},
                       .size = px(kInsetWidth, 0),
                       .takes_mouse = has_trap,
                       .flags = ImGuiWindowFlags_NoScrollWithMouse});
  if (end != nullptr) {
    draw_orbit_verdict(traced, orbit);
  } else {
    label("Iterating…", kTitleInk);
    label(fmt::format("Not escaped after {} steps", count_label(start.limit)), kNoteInk);
  }
  const float room = area.max.y - top - px(has_trap ? 110 : 90);
  const float height = std::clamp(room - px(16) * kTableRows, px(70), px(200));
  ImGui::InvisibleButton("diagram", {std::max(1.F, share_of_line(1)), height});
  const OrbitDiagram diagram{Box::of_last_item()};
  draw_orbit_diagram(orbit, diagram);
  if (has_trap) {
    edit_trap(context_, diagram);
    draw_trap(context_.scene().color.trap, diagram);
    label("Drag the trap; scroll to size it", kNoteInk);
  }
  draw_orbit_table(orbit,
                   static_cast<std::size_t>(std::clamp<float>((room - height) / px(16), 0, kTableRows)));
  ImGui::End();
}

void OrbitOverlay::stop() {
  path_.cancel();
  verdict_.cancel();
}

const OrbitOverlay::Tracer::Answer* OrbitOverlay::follow_to_the_end(const OrbitRequest& request) {
  const Tracer::Answer& start = *path_.answer();
  if (start.result.count != kBounded || request.limit <= kOrbitPointsShown) {
    verdict_.cancel();
    return &start;
  }
  verdict_.ask(request);
  const auto& end = verdict_.answer();
  return end && end->request == request ? &*end : nullptr;
}

}  // namespace mandelscope::ui
