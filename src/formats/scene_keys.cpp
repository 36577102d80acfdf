#include "formats/scene_keys.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/formula_text.h"
#include "formats/numbers.h"
#include "formats/readers/toml/file.h"

namespace mandelscope {
namespace {

constexpr auto kFractalKinds = std::to_array<Named<FractalKind>>({
    {FractalKind::kMandelbrot, "mandelbrot", "Mandelbrot"},
    {FractalKind::kJulia, "julia", "Julia"},
});

constexpr const auto& choices_for(FractalKind /*value*/) { return kFractalKinds; }
constexpr const auto& choices_for(ColorMode /*value*/) { return kColorModes; }
constexpr const auto& choices_for(Curve /*value*/) { return kCurves; }
constexpr const auto& choices_for(Blend /*value*/) { return kBlends; }
constexpr const auto& choices_for(TrapShape /*value*/) { return kTrapShapes; }
constexpr const auto& choices_for(AngleStyle /*value*/) { return kAngleStyles; }
constexpr const auto& choices_for(InteriorMode /*value*/) { return kInteriorModes; }

template <typename Enum>
concept HasNames = std::is_enum_v<Enum>;

// How each type is read and written.

void assign(Decimal& value, std::string_view text) { value = parse_decimal(text); }
void assign(double& value, std::string_view text) { value = parse_double(text); }
void assign(std::int64_t& value, std::string_view text) { value = parse_count(text); }
void assign(bool& value, std::string_view text) { value = parse_switch(text); }
void assign(Formula& value, std::string_view text) { value = parse_formula(text); }
void assign(Rgb& value, std::string_view text) { value = parse_rgb(text); }
void assign(std::optional<std::int64_t>& value, std::string_view text) { value = parse_iterations(text); }
void assign(std::optional<double>& value, std::string_view text) {
  value = lower_case(trim(text)) == "fit" ? std::nullopt : std::optional(parse_double(text));
}
void assign(HasNames auto& value, std::string_view text) {
  const auto named = value_named(choices_for(value), lower_case(trim(text)));
  if (!named) {
    std::vector<std::string_view> names;
    for (const auto& choice : choices_for(value)) names.push_back(choice.name);
    throw InputError(fmt::format("{} is not one of {}", in_quotes(text), fmt::join(names, ", ")));
  }
  value = *named;
}

std::string written(const Decimal& value) { return fmt::format("\"{}\"", value.text()); }
std::string written(double value) { return toml_float(value); }
std::string written(std::int64_t value) { return fmt::to_string(value); }
std::string written(bool value) { return value ? "true" : "false"; }
std::string written(const Formula& value) { return toml_string(formula_text(value)); }
std::string written(Rgb value) { return toml_string(rgb_text(value)); }
std::string written(std::optional<std::int64_t> value) { return value ? fmt::to_string(*value) : "\"auto\""; }
std::string written(std::optional<double> value) { return value ? toml_float(*value) : "\"fit\""; }
std::string written(HasNames auto value) { return toml_string(entry_for(choices_for(value), value).name); }

/// The key for the value that a path of members leads to.
template <auto... kPath>
constexpr SceneKey key_for(std::string_view table, std::string_view name, int since = 1) {
  return {table, name, [](Scene& scene, std::string_view text) { assign((scene.*....*kPath), text); },
          [](const Scene& scene) { return written((scene.*....*kPath)); }, since};
}

constexpr std::array kSceneKeys{
    key_for<&Scene::view, &View::centre, &Point::re>("view", "re"),
    key_for<&Scene::view, &View::centre, &Point::im>("view", "im"),
    key_for<&Scene::view, &View::zoom>("view", "zoom"),
    key_for<&Scene::view, &View::rotate>("view", "rotate"),
    key_for<&Scene::view, &View::mirror>("view", "mirror"),
    key_for<&Scene::view, &View::stretch>("view", "stretch", 2),
    key_for<&Scene::view, &View::stretch_angle>("view", "stretch_angle", 2),
    key_for<&Scene::fractal, &Fractal::formula>("fractal", "formula", 2),
    key_for<&Scene::fractal, &Fractal::kind>("fractal", "kind"),
    key_for<&Scene::fractal, &Fractal::iterations>("fractal", "iterations"),
    key_for<&Scene::fractal, &Fractal::escape_radius>("fractal", "escape_radius"),
    key_for<&Scene::color, &Coloring::mode>("color", "mode"),
    key_for<&Scene::color, &Coloring::mix>("color", "mix", 2),
    key_for<&Scene::color, &Coloring::stripe_density>("color", "stripe_density", 2),
    key_for<&Scene::color, &Coloring::trap, &Trap::shape>("color", "trap", 2),
    key_for<&Scene::color, &Coloring::trap, &Trap::re>("color", "trap_re", 2),
    key_for<&Scene::color, &Coloring::trap, &Trap::im>("color", "trap_im", 2),
    key_for<&Scene::color, &Coloring::trap, &Trap::size>("color", "trap_size", 2),
    key_for<&Scene::color, &Coloring::angle_style>("color", "angle_style", 2),
    key_for<&Scene::color, &Coloring::curve>("color", "curve"),
    key_for<&Scene::color, &Coloring::cycle_length>("color", "cycle_length"),
    key_for<&Scene::color, &Coloring::logmap, &Logmap::value>("color", "logmap", 2),
    key_for<&Scene::color, &Coloring::logmap, &Logmap::release>("color", "logmap_release", 2),
    key_for<&Scene::color, &Coloring::density>("color", "density"),
    key_for<&Scene::color, &Coloring::offset>("color", "offset"),
    key_for<&Scene::color, &Coloring::cycling>("color", "cycling"),
    key_for<&Scene::color, &Coloring::interior>("color", "interior"),
    key_for<&Scene::color, &Coloring::interior_mode>("color", "interior_mode", 2),
    key_for<&Scene::color, &Coloring::relief, &Relief::enabled>("color", "relief"),
    key_for<&Scene::color, &Coloring::relief, &Relief::strength>("color", "relief_strength"),
    key_for<&Scene::color, &Coloring::relief, &Relief::angle>("color", "light_angle"),
    key_for<&Scene::color, &Coloring::line_width>("color", "line_width"),
    key_for<&Scene::color, &Coloring::distance_reach>("color", "distance_reach", 2),
    key_for<&Scene::color, &Coloring::count_scale>("color", "count_scale"),
    key_for<&Scene::color, &Coloring::palette, &Palette::blend>("color", "blend"),
};

}  // namespace

std::span<const SceneKey> scene_keys() { return kSceneKeys; }

const SceneKey* find_scene_key(std::string_view table, std::string_view name) {
  for (const SceneKey& key : kSceneKeys) {
    if (key.table == table && key.name == name) return &key;
  }
  return nullptr;
}

}  // namespace mandelscope
