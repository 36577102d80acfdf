#include "formats/scene_file.h"

#include <fmt/format.h>

#include "formats/numbers.h"
#include "formats/readers/readers.h"
#include "formats/scene_keys.h"

namespace mandelscope {
namespace {

/// A release that knows only format 1 must refuse what it would misdraw, and open all else.
int oldest_format_for(const Scene& scene) {
  const Coloring& color = scene.color;
  const bool has_new_look = color.curve == Curve::kFractint || color.has_pattern() ||
                            color.distance_reach > 0 || color.colors_interior();
  return has_new_look || !scene.fractal.is_classic() || scene.view.stretch != 1 ? 2 : 1;
}

std::string point_line(std::string_view key, const Point& point) {
  return fmt::format("{} = [\"{}\", \"{}\"]\n", key, point.re.text(), point.im.text());
}

}  // namespace

std::string scene_text(const Scene& scene) {
  std::string text = fmt::format("format = {}\n", oldest_format_for(scene));
  const Scene defaults;
  std::string_view table;
  for (const SceneKey& key : scene_keys()) {
    if (key.since > 1 && key.text(scene) == key.text(defaults)) continue;
    if (key.table != table) text += fmt::format("\n[{}]\n", key.table);
    table = key.table;
    text += fmt::format("{} = {}\n", key.name, key.text(scene));
    if (key.name == "kind") {
      text += point_line("julia", scene.fractal.julia);
      if (scene.fractal.start != Point()) text += point_line("start", scene.fractal.start);
    }
  }
  text += fmt::format("palette = {}\nstops = [\n", toml_string(scene.color.palette.name));
  for (const Stop& stop : scene.color.palette.stops) {
    text += fmt::format("  [{}, \"{}\"],\n", toml_float(stop.position), rgb_text(stop.color));
  }
  return text + "]\n";
}

Scene parse_scene(std::string_view text, std::string_view source) {
  const std::string decoded = decode_text(text);
  const Source named{decoded, std::string(source)};
  return applied(read_scene(TomlFile(named)), {}, {1, 1});
}

}  // namespace mandelscope
