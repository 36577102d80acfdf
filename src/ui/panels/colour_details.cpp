#include "ui/panels/colour_details.h"

#include <cmath>

#include "formats/numbers.h"
#include "formats/text.h"
#include "ui/logic/wording.h"
#include "ui/widgets/controls.h"

namespace mandelscope::ui {
namespace {

std::string_view about_mode(ColorMode mode) {
  switch (mode) {
    case ColorMode::kSmooth:
      return "Colour flows with the steps it takes to escape.";
    case ColorMode::kBanded:
      return "One colour for each whole number of steps.";
    case ColorMode::kHistogram:
      return "Each colour gets an equal share of the picture.";
    case ColorMode::kDistance:
      return "Draws the thinnest filaments as crisp lines.";
    case ColorMode::kStripes:
      return "Stripes from the angles of each orbit.";
    case ColorMode::kTrap:
      return "Glows where an orbit passes near a shape.";
    case ColorMode::kAngle:
      return "Shows the direction in which orbits escape.";
    default:
      return "A textbook formula with its own colours.";
  }
}

/// `fit`, or nothing, stands for a value that is fitted to the picture.
std::optional<double> parse_fitted(std::string_view text) {
  const std::string word = lower_case(trim(text));
  if (word.empty() || word == "fit" || word == "fitted" || word == "auto") return std::nullopt;
  return parse_double(text);
}

std::string fitted_label(std::optional<double> value) { return value ? number_label(*value, 6) : "fitted"; }

}  // namespace

template <typename Choices, typename Setting>
void ColourDetails::choice_row(const char* title, const Choices& choices, const Setting& setting) {
  context_.form.row(title, [&] {
    Coloring changed = context_.scene().color;
    if (choice("choice", choices, std::invoke(setting, changed)))
      context_.go_to([&](Scene& scene) { scene.color = changed; });
  });
}

void ColourDetails::draw() {
  choice_row("Mode", kColorModes, &Coloring::mode);
  const Coloring& color = context_.scene().color;
  paragraph(about_mode(color.mode));
  if (color.has_pattern()) draw_pattern();
  if (color.mode == ColorMode::kCountGrey || color.mode == ColorMode::kCountRed) draw_count_scale();
  draw_relief();
  if (!color.is_classic()) draw_mapping();
}

void ColourDetails::draw_pattern() {
  const Coloring& color = context_.scene().color;
  if (color.mode == ColorMode::kStripes) {
    const Slider stripes{.value = static_cast<double>(color.stripe_density),
                         .least = 1,
                         .most = 16,
                         .help = "How many stripes go round the set"};
    context_.form.slider_row("Stripes", stripes, [this](double value) {
      edit([=](Coloring& c) { c.stripe_density = std::llround(std::clamp(value, -1e9, 1e9)); });
    });
  } else if (color.mode == ColorMode::kTrap) {
    choice_row("Shape", kTrapShapes, [](Coloring& c) -> TrapShape& { return c.trap.shape; });
    slider("Size", {.least = 0.05, .most = 4, .logarithmic = true},
           [](Coloring& c) -> double& { return c.trap.size; });
    command_toggle(context_.model, "Orbit", "Drag it on the orbit card");
  } else {
    choice_row("Style", kAngleStyles, &Coloring::angle_style);
  }
  slider("Mix", {.help = "From the pattern alone to smooth colour alone"}, &Coloring::mix);
}

void ColourDetails::draw_mapping() {
  Form& form = context_.form;
  const Coloring& color = context_.scene().color;
  ImGui::Separator();
  slider("Density", {.least = 0.05, .most = 20, .logarithmic = true, .help = "How often the colours repeat"},
         &Coloring::density);
  const Slider offset{.value = color.offset >= 0 && color.offset <= 1
                                   ? color.offset
                                   : color.offset - std::floor(color.offset),
                      .help = "Shifts the colours along the palette"};
  form.slider_row("Offset", offset, [this](double value) { edit([=](Coloring& c) { c.offset = value; }); });
  slider("Cycling", {.least = -0.5, .most = 0.5, .help = "Animates the offset, in turns a second (C)"},
         &Coloring::cycling);

  if (color.uses_curve()) {
    form.row("Curve", [&] {
      if (Curve curve = color.curve; choice("curve", kCurves, curve)) {
        // The cycle length is reset, because it was in the units of the previous curve.
        context_.go_to([=](Scene& scene) {
          scene.color.curve = curve;
          scene.color.cycle_length.reset();
        });
      }
    });
  }
  if (color.uses_curve() && color.curve_has_cycle()) {
    const auto apply = [this](std::string_view text) {
      edit([=](Coloring& c) { c.cycle_length = parse_fitted(text); });
    };
    form.field_row(
        "One turn", fitted_label(color.cycle_length), apply,
        "How much of the curve one turn of the palette takes: for the linear curve, in iterations. "
        "\"fitted\" spans the picture's range of counts.");
  }
  if (color.uses_curve() && color.curve == Curve::kFractint) {
    const auto apply = [this](std::string_view text) {
      edit([=](Coloring& c) { c.logmap.value = parse_count(text); });
    };
    form.field_row("Logmap", std::to_string(color.logmap.value), apply,
                   "0: a colour for each iteration. 1: one turn up to the limit, by a logarithm. "
                   "N: the same from iteration N on. -N: by a square root.");
  }
  if (color.mode == ColorMode::kDistance) {
    slider("Line width",
           {.least = 0.1, .most = 20, .logarithmic = true, .help = "In thousandths of the height"},
           &Coloring::line_width);
  }
  choice_row("Interior", kInteriorModes, &Coloring::interior_mode);
  form.row(color.colors_interior() ? "Its edge" : "Its colour", [&] {
    form.color(color.interior, [this](Rgb rgb) { edit([=](Coloring& c) { c.interior = rgb; }); });
  });
}

void ColourDetails::draw_count_scale() {
  const auto apply = [this](std::string_view text) {
    edit([=](Coloring& c) { c.count_scale = parse_fitted(text); });
  };
  context_.form.field_row(
      "Scale", fitted_label(context_.scene().color.count_scale), apply,
      "Levels of brightness for each iteration: 1, 10, or \"fitted\" to the highest count");
}

void ColourDetails::draw_relief() {
  bool enabled = context_.scene().color.relief.enabled;
  if (toggle("Relief lighting", enabled))
    context_.go_to([=](Scene& scene) { scene.color.relief.enabled = enabled; });
  tooltip("Lights the picture like a landscape");
  if (!enabled) return;
  slider("Strength", {}, [](Coloring& c) -> double& { return c.relief.strength; });
  slider("Light from", {.most = 360, .help = "In degrees, anticlockwise from the right"},
         [](Coloring& c) -> double& { return c.relief.angle; });
}

void ColourDetails::slider(const char* title, Slider track,
                           const std::function<double&(Coloring&)>& setting) {
  Coloring present = context_.scene().color;
  track.value = setting(present);
  context_.form.slider_row(title, track,
                           [&](double value) { edit([&](Coloring& c) { setting(c) = value; }); });
}

void ColourDetails::edit(const std::function<void(Coloring&)>& change) {
  context_.edit([&](Scene& scene) { change(scene.color); });
}

}  // namespace mandelscope::ui
