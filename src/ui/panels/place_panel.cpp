#include "ui/panels/place_panel.h"

#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "formats/formula_text.h"
#include "formats/numbers.h"
#include "ui/logic/wording.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

using Part = Decimal Point::*;

/// A whole point that is pasted into the field of one part sets both.
void read_part(std::string_view text, Point& point, Part part) {
  try {
    point.*part = parse_decimal(text);
  } catch (const InputError& as_number) {
    try {
      point = parse_point(text);
    } catch (const InputError&) {
      throw InputError(as_number);
    }
  }
}

std::string digits_note(const Decimal& number) {
  return number.digit_count() > 20 ? fmt::format("{} digits", count_label(number.digit_count())) : "";
}

void draw_set_choice(Context& context) {
  int kind = context.scene().fractal.is_julia() ? 1 : 0;
  const bool is_mandelbrot = context.scene().fractal.formula.is_holomorphic();
  if (segments("set", {is_mandelbrot ? "Mandelbrot set" : "Main set", "Julia set"}, kind)) {
    context.model.attempt([&] { context.model.navigator.toggle_julia(std::nullopt); });
  }
  tooltip("Over the picture, J goes to the Julia set of the point under the cursor");
}

void draw_centre_part(Context& context, const char* title, Part part) {
  const Decimal& value = context.scene().view.centre.*part;
  const auto apply = [&](std::string_view text) {
    context.go_to([&](Scene& scene) { read_part(text, scene.view.centre, part); });
  };
  context.form.field_row(title, value.text(), apply, digits_note(value));
}

void draw_corner(Context& context, const char* title, Vec2 position) {
  const View& view = context.scene().view;
  const Size size = context.model.navigator.size();
  const Point corner = point_at(view, size, position);
  context.form.row(title, [&] {
    if (ImGui::InvisibleButton("copy", {std::max(1.F, share_of_line(1)), px(32)})) {
      ImGui::SetClipboardText(point_text(corner).c_str());
      context.model.notices.post("Copied the corner with all its digits");
    }
    const Box box = Box::of_last_item();
    if (ImGui::IsItemHovered()) fill_box(box, kWell);
    std::string text = point_label(corner, view, size, 21);
    if (text_size(text, Font::kSmall).x > box.size().x - px(10)) text[text.find(' ')] = '\n';
    draw_text(text, box.min + px(8, text.find('\n') == std::string::npos ? 5 : 1), {},
              {.face = Font::kSmall});
    tooltip("Click to copy all its digits");
  });
}

/// Only folds stretch a set, so most people never see these.
void draw_stretch(Context& context) {
  const View view = context.scene().view;
  if (context.scene().fractal.formula.is_holomorphic() && view.stretch == 1) return;
  context.form.row("Stretch", [&] {
    const auto set_stretch = [&](std::string_view text) {
      context.go_to([&](Scene& scene) { scene.view.stretch = parse_double(text); });
    };
    const float button = px(72);
    context.form.field("factor", number_label(view.stretch, 6), set_stretch,
                       -(button + ImGui::GetStyle().ItemSpacing.x));
    tooltip("Shows this many times more along one direction, and as much less across it");
    ImGui::SameLine();
    command_button(context.model, "Fit the stretch", "Fit", button);
  });
  if (view.stretch == 1) return;
  const Slider direction{.value = std::remainder(view.stretch_angle, 180),
                         .least = -90,
                         .most = 90,
                         .help = "Of the stretch, in degrees"};
  context.form.slider_row("Direction", direction, [&](double degrees) {
    context.edit([=](Scene& scene) { scene.view.stretch_angle = degrees; });
  });
}

void draw_region(Context& context) {
  Form& form = context.form;
  const View& view = context.scene().view;
  heading("Region");
  draw_centre_part(context, "Real", &Point::re);
  draw_centre_part(context, "Imaginary", &Point::im);
  const auto set_zoom = [&](std::string_view text) {
    context.go_to([&](Scene& scene) { scene.view.zoom = parse_decimal(text); });
  };
  form.field_row("Zoom", number_label(view.zoom, 6), set_zoom, "The view is 4 / zoom high. Try 1e10.");
  const Slider rotation{
      .value = std::remainder(view.rotate, 360), .least = -180, .most = 180, .help = "In degrees"};
  form.slider_row("Rotation", rotation,
                  [&](double degrees) { context.edit([=](Scene& scene) { scene.view.rotate = degrees; }); });
  draw_stretch(context);
  if (bool mirror = view.mirror; toggle("Upside down", mirror)) {
    context.go_to([=](Scene& scene) { scene.view.mirror = mirror; });
  }
  tooltip("Mirrors the picture, as programs do whose imaginary axis points down");

  const Size size = context.model.navigator.size();
  draw_corner(context, "Lower left", {0, static_cast<double>(size.height)});
  draw_corner(context, "Upper right", {static_cast<double>(size.width), 0});
}

void draw_iterations(Context& context) {
  Model& model = context.model;
  const Fractal& fractal = context.scene().fractal;
  heading("Iterations");
  context.form.row("Limit", [&] {
    const auto set_limit = [&](std::string_view text) {
      context.go_to([&](Scene& scene) { scene.fractal.iterations = parse_iterations(text); });
    };
    const float button = px(32);
    context.form.field("limit", count_label(fractal.iterations.value_or(model.status.limit)), set_limit,
                       -2 * (button + ImGui::GetStyle().ItemSpacing.x));
    tooltip("A point that has not escaped after this many steps is drawn as inside the set");
    ImGui::SameLine();
    command_button(model, "Halve iterations", "÷2", button);
    ImGui::SameLine();
    command_button(model, "Double iterations", "×2", button);
  });
  command_toggle(model, "Automatic iterations", "Automatic limit");
  const auto set_radius = [&](std::string_view text) {
    context.go_to([&](Scene& scene) { scene.fractal.escape_radius = parse_double(text); });
  };
  context.form.field_row("Escape at", number_label(fractal.escape_radius, 12), set_radius,
                         "The escape radius. 2 is the textbook's; a larger one gives smoother colour.");
}

void draw_constant_part(Context& context, const char* title, Part part) {
  context.form.row(title, [&] {
    const Decimal& value = context.scene().fractal.julia.*part;
    const auto apply = [&](std::string_view text) {
      context.go_to([&](Scene& scene) { read_part(text, scene.fractal.julia, part); });
    };
    context.form.field("value", value.text(), apply,
                       -ImGui::GetFrameHeight() - ImGui::GetStyle().ItemSpacing.x);
    tooltip(digits_note(value));
    ImGui::SameLine();
    icon_button("drag", Icon::kDrag);
    tooltip("Drag sideways to change it; hold Shift for finer steps");
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    const ImGuiIO& io = ImGui::GetIO();
    if (!ImGui::IsItemActive() || ImGui::IsItemActivated() || io.MouseDelta.x == 0) return;
    const Decimal step =
        Decimal::from_double(std::round(io.MouseDelta.x)) * Decimal(io.KeyShift ? "1e-5" : "5e-4");
    context.model.attempt(
        [&] { context.edit([&](Scene& scene) { scene.fractal.julia.*part = value + step; }); });
  });
}

}  // namespace

void PlacePanel::draw() {
  draw_set_choice(context_);
  context_.form.row("Formula", [&] {
    disclosure("formula", formula_title(context_.scene().fractal.formula), shows_formulas_);
    tooltip(shows_formulas_ ? "Back to the region" : "Powers, the Burning Ship and its kin, and hybrids");
  });
  if (shows_formulas_) return formulas_.draw();
  draw_region(context_);
  draw_iterations(context_);
  heading("Julia constant");
  ImGui::PushID("constant");
  draw_constant_part(context_, "Real", &Point::re);
  draw_constant_part(context_, "Imaginary", &Point::im);
  ImGui::PopID();
}

}  // namespace mandelscope::ui
