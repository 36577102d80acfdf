// Mandelscope's own scene files.

#include <fmt/format.h>

#include "color/palettes.h"
#include "formats/numbers.h"
#include "formats/readers/readers.h"
#include "formats/scene_file.h"
#include "formats/scene_keys.h"

namespace mandelscope {
namespace {

Location location_of(const Scene& scene) {
  return {.re = scene.view.centre.re,
          .im = scene.view.centre.im,
          .zoom = scene.view.zoom,
          .rotate = scene.view.rotate,
          .mirror = scene.view.mirror,
          .kind = scene.fractal.kind,
          .julia = scene.fractal.julia,
          .iterations = scene.fractal.iterations,
          .auto_iterations = !scene.fractal.iterations,
          .escape_radius = scene.fractal.escape_radius,
          .formula = scene.fractal.formula,
          .start = scene.fractal.start,
          .stretch = scene.view.stretch,
          .stretch_angle = scene.view.stretch_angle};
}

/// What to write in place of an unknown key.
std::string advice_for(std::string_view table, std::string_view unknown) {
  std::vector<std::string_view> names;
  for (const SceneKey& key : scene_keys()) {
    if (key.name == unknown) return fmt::format("; it belongs under [{}]", key.table);
    if (key.table == table) names.push_back(key.name);
  }
  if (table.empty()) names = {"format", "view", "fractal", "color"};
  if (table == "fractal") names.insert(names.end(), {"julia", "start"});
  if (table == "color") names.insert(names.end(), {"palette", "stops"});
  return suggestion(unknown, names);
}

class SceneReader {
 public:
  explicit SceneReader(const TomlFile& file) : file_(file), source_(file.source()) {}

  Entry read() {
    check_format();
    read_palette();  // First: a palette's name also sets the blend or the mode, which their own keys
                     // override.
    for (const TomlValue& table : file_.root().items) {
      if (table.key == "view" || table.key == "fractal" || table.key == "color") {
        read_table(table);
      } else if (table.key != "format") {
        warn_of_unknown("", table);
      }
    }
    const TomlValue* julia = find("fractal.julia");
    if (julia != nullptr && find("fractal.kind") == nullptr) {
      source_.warn(entry_, julia->line, "the Julia constant has no effect without kind = \"julia\"");
    }
    // Colours alone are a palette, and a place alone keeps the present colours.
    const bool has_colors = find("color") != nullptr;
    if (has_colors) set_coloring(entry_, scene_.color);
    if (!has_colors || find("view") != nullptr || find("fractal") != nullptr) {
      entry_.location = location_of(scene_);
    }
    return std::move(entry_);
  }

 private:
  [[nodiscard]] const TomlValue* find(std::string_view path) const { return file_.root().find(path); }

  /// Changes the scene and checks it at once, so that a value out of range is reported with its line.
  template <typename Change>
  void apply(const Setting& setting, const Change& change) {
    source_.read(setting, [&](std::string_view text) {
      change(text);
      check_scene(scene_);
    });
  }

  void check_format() const {
    file_.read("format", [](std::string_view text) {
      const std::int64_t format = parse_count(text);
      if (format < 1) throw InputError("the formats are numbered from 1");
      if (format > kSceneFormat) {
        throw InputError(
            fmt::format("this scene has format {}, which is newer than this program's {}: "
                        "update Mandelscope to open it",
                        format, kSceneFormat));
      }
      return format;
    });
  }

  void read_table(const TomlValue& table) {
    if (table.kind != TomlValue::Kind::kTable) {
      source_.fail(table.line, fmt::format("expected a table that starts with [{}]", table.key));
    }
    for (const TomlValue& value : table.items) {
      if (const SceneKey* key = find_scene_key(table.key, value.key)) {
        apply(file_.setting(value), [&](std::string_view text) { key->set(scene_, text); });
      } else if (table.key == "fractal" && (value.key == "julia" || value.key == "start")) {
        read_point(value, value.key == "julia" ? scene_.fractal.julia : scene_.fractal.start);
      } else if (table.key != "color" || (value.key != "palette" && value.key != "stops")) {
        warn_of_unknown(table.key, value);
      }
    }
  }

  void read_point(const TomlValue& value, Point& point) {
    apply({value.key, value.text, value.line}, [&](std::string_view text) {
      const std::vector<TomlValue>& parts = value.items;
      if (value.kind == TomlValue::Kind::kText) {
        point = parse_point(text);
      } else if (value.kind == TomlValue::Kind::kArray && parts.size() == 2) {
        point = {parse_decimal(parts[0].text), parse_decimal(parts[1].text)};
      } else {
        throw InputError(R"(expected two numbers, such as ["-0.8", "0.156"])");
      }
    });
  }

  void read_palette() {
    const TomlValue* name = find("color.palette");
    if (const TomlValue* stops = find("color.stops")) {
      Palette palette{.name = name != nullptr ? std::string(file_.setting(*name).value) : entry_.name};
      const auto count = static_cast<double>(file_.list(*stops).size());
      for (const TomlValue& stop : stops->items) {
        palette.stops.push_back(read_stop(stop, static_cast<double>(palette.stops.size()) / count));
      }
      apply({stops->key, "", stops->line}, [&](std::string_view) { scene_.color.palette = palette; });
    } else if (name != nullptr) {
      apply(file_.setting(*name), [&](std::string_view text) {
        if (use_named_palette(scene_.color, lower_case(trim(text)))) return;
        throw InputError(fmt::format("{} is not built in, so it needs its stops{}", in_quotes(text),
                                     suggestion(text, palette_names())));
      });
    }
  }

  [[nodiscard]] Stop read_stop(const TomlValue& stop, double even_position) const {
    if (stop.kind == TomlValue::Kind::kText)
      return {even_position, source_.read(file_.setting(stop), parse_rgb)};
    if (file_.list(stop).size() != 2) source_.fail(stop.line, R"(expected a stop such as [0.5, "#ff8000"])");
    return {source_.read(file_.setting(stop.items[0]), parse_double),
            source_.read(file_.setting(stop.items[1]), parse_rgb)};
  }

  void warn_of_unknown(std::string_view table, const TomlValue& value) {
    source_.warn(
        entry_, value.line,
        fmt::format("unknown key {} is ignored{}", in_quotes(value.key), advice_for(table, value.key)));
  }

  const TomlFile& file_;
  const Source& source_;
  Entry entry_ = source_.entry();
  Scene scene_;
};

}  // namespace

Entry read_scene(const TomlFile& file) { return SceneReader(file).read(); }

}  // namespace mandelscope
