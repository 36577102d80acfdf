#include "formats/document.h"

#include <fmt/format.h>

#include <algorithm>

#include "color/palettes.h"
#include "formats/readers/source.h"
#include "formats/scene_keys.h"

namespace mandelscope {
namespace {

/// The names of the entries that can be drawn, or of all if none can.
std::string entry_choices(const Document& document) {
  constexpr std::size_t kLongest = 300;
  const auto usable = [](const Entry& entry) { return entry.refusal.empty(); };
  const auto count = std::ranges::count_if(document.entries, usable);
  std::string names;
  for (const Entry& entry : document.entries) {
    if (count > 0 && !usable(entry)) continue;
    names += names.empty() ? "" : ", ";
    names += printable(entry.name);
    if (names.size() > kLongest) return names + ", ...";
  }
  return names;
}

void move_to(const Location& location, Scene& scene, Size size) {
  View& view = scene.view;
  view.centre = {location.re.value_or(view.centre.re), location.im.value_or(view.centre.im)};
  view.zoom = location.zoom.value_or(view.zoom);
  if (location.least_width && size.area() > 0) {
    const Extended height = location.least_width->to_extended() * size.height / size.width;
    // The slack is a thousand times the rounding error, so a width that just fits leaves the zoom as it is.
    if (height * view.zoom.to_extended() > 4 + 1e-12) {
      view.zoom = zoom_for_height(Decimal::from_extended(height, 15));
    }
  }
  view.rotate = location.rotate.value_or(view.rotate);
  view.mirror = location.mirror.value_or(view.mirror);

  Fractal& fractal = scene.fractal;
  fractal.kind = location.kind.value_or(fractal.kind);
  fractal.julia = location.julia.value_or(fractal.julia);
  if (location.iterations || location.auto_iterations) fractal.iterations = location.iterations;
  fractal.escape_radius = location.escape_radius.value_or(fractal.escape_radius);
  if (location.kind) {
    fractal.formula = location.formula;
    fractal.start = location.start;
    view.stretch = location.stretch;
    view.stretch_angle = location.stretch_angle;
  }
  if (location.color) scene.color = *location.color;
  scene.color.mode = location.color_mode.value_or(scene.color.mode);
  if (location.color_mode == ColorMode::kAngle) {
    scene.color.angle_style = location.angle_style;
    scene.color.mix = location.angle_style == AngleStyle::kWheel ? 0 : Coloring().mix;
  }
}

}  // namespace

const Entry& pick_entry(const Document& document, std::string_view name) {
  const std::vector<Entry>& entries = document.entries;
  if (name.empty()) {
    if (entries.size() == 1) return entries.front();
    if (std::ranges::none_of(entries, &std::string::empty, &Entry::refusal)) {
      throw InputError(
          fmt::format("{} (none of the {} entries can be drawn)", entries.front().refusal, entries.size()));
    }
    throw InputError(fmt::format("{} has {} entries; choose one with --entry: {}", document.source,
                                 entries.size(), entry_choices(document)));
  }
  const std::string wanted(trim(decode_text(name)));
  auto found = std::ranges::find(entries, wanted, &Entry::name);
  if (found == entries.end()) {
    found = std::ranges::find(entries, lower_case(wanted),
                              [](const Entry& entry) { return lower_case(entry.name); });
  }
  if (found != entries.end()) return *found;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (wanted == std::to_string(i + 1)) return entries[i];
  }
  throw InputError(fmt::format("{} has no entry {}; choose from {}", document.source, in_quotes(name),
                               entry_choices(document)));
}

Scene applied(const Entry& entry, const Scene& present, Size size) {
  if (!entry.refusal.empty()) throw InputError(entry.refusal);
  Scene scene = entry.palette ? applied_colors(entry, present) : present;
  if (entry.location) move_to(*entry.location, scene, size);
  naming(printable(entry.name), [&] { check_scene(scene); });
  return scene;
}

Scene applied_colors(const Entry& entry, const Scene& present) {
  if (!entry.palette) {
    throw InputError(entry.refusal.empty() ? printable(entry.name) + " holds no colours" : entry.refusal);
  }
  Scene scene = present;
  if (entry.color) {
    scene.color = *entry.color;
  } else {
    use_palette(scene.color, *entry.palette);
  }
  naming(printable(entry.name), [&] { check_coloring(scene.color); });
  return scene;
}

}  // namespace mandelscope
