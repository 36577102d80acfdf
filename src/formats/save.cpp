#include "formats/save.h"

#include <fmt/format.h>

#include "color/gradient.h"
#include "color/recipe.h"
#include "formats/readers/kalles_fraktaler/colors.h"
#include "formats/readers/kalles_fraktaler/formula.h"
#include "formats/readers/toml/file.h"
#include "formats/scene_file.h"

namespace mandelscope {
namespace {

std::int64_t limit_to_save(const Scene& scene, const SaveOptions& options) {
  const double decades = std::max(0.0, scene.view.zoom.to_extended().log10());
  return scene.fractal.iterations.value_or(
      options.settled_limit.value_or(1000 * (1 + std::llround(decades))));
}

std::string bgr_text(Rgb color) { return fmt::format("{},{},{},", color.blue, color.green, color.red); }

/// Kalles Fraktaler's ColorMethod, and how much of its curve makes one turn of the palette.
std::pair<int, double> nearest_kf_method(const Coloring& coloring) {
  enum { kStandard = 0, kSquareRoot = 1, kLogarithm = 3, kStretched = 4, kDistanceLogarithm = 7 };
  if (coloring.mode == ColorMode::kDistance) return {kDistanceLogarithm, 1 / kDistanceTurns};
  if (coloring.curve == Curve::kFractint && coloring.logmap.value == 0)
    return {kStandard, kFractintColors - 1};
  if (!coloring.curve_has_cycle() || !coloring.cycle_length) return {kStretched, kKfPaletteEntries};
  if (coloring.curve == Curve::kLinear) return {kStandard, *coloring.cycle_length};
  return {coloring.curve == Curve::kSquareRoot ? kSquareRoot : kLogarithm, *coloring.cycle_length};
}

void add_kf_coloring(const Coloring& coloring, SavedText& saved) {
  const auto [method, turn] = nearest_kf_method(coloring);
  const double divisor = turn / kKfPaletteEntries / coloring.density;
  const bool is_by_distance = coloring.mode == ColorMode::kDistance;
  const double turns =
      coloring.offset - (is_by_distance ? std::log(kKfUnitSlopeDistance) * coloring.density / turn : 0);
  const auto offset = std::lround((turns - std::floor(turns)) * kKfPaletteEntries);
  std::string colors;
  for (int i = 0; i < kKfPaletteEntries; ++i)
    colors += bgr_text(color_at(coloring.palette, 1.0 * i / kKfPaletteEntries));
  saved.text += fmt::format(
      "IterDiv: {}\r\nColorMethod: {}\r\nColorOffset: {}\r\nColors: {}\r\nInteriorColor: {}\r\n"
      "Smooth: 1\r\nFlat: {:d}\r\nMultiColor: 0\r\nSlopes: {:d}\r\n",
      divisor, method, offset % kKfPaletteEntries, colors, bgr_text(coloring.interior),
      coloring.mode == ColorMode::kBanded, coloring.relief.enabled);
  if (coloring.colors_interior()) saved.warnings.emplace_back("Kalles Fraktaler's interior has one colour");
  if (is_by_distance) return;
  if (!coloring.uses_curve() || coloring.has_pattern()) {
    saved.warnings.push_back(fmt::format("Kalles Fraktaler has no {} colouring; the palette is saved alone",
                                         entry_for(kColorModes, coloring.mode).name));
  } else if (coloring.curve == Curve::kFractint || coloring.curve == Curve::kEngraving) {
    saved.warnings.push_back(
        fmt::format("Kalles Fraktaler has no {} curve; the colours will fall on other counts",
                    entry_for(kCurves, coloring.curve).name));
  }
}

SavedText kalles_fraktaler_text(const Scene& scene, const SaveOptions& options) {
  const View& view = scene.view;
  SavedText saved{fmt::format(
      "Re: {}\r\nIm: {}\r\nZoom: {}\r\nIterations: {}\r\n"
      "RotateAngle: {}\r\nImagPointsUp: {:d}\r\n",
      view.centre.re.text(), view.centre.im.text(), view.zoom.text(), limit_to_save(scene, options),
      Decimal::from_double(view.mirror ? view.rotate : -view.rotate).text(), !view.mirror)};
  // Kalles Fraktaler stretches after it rotates, and mirrors last.
  const double direction =
      view.stretch == 1 ? 0 : (view.stretch_angle + view.rotate) * (view.mirror ? 1 : -1);
  saved.text +=
      fmt::format("StretchAngle: {}\r\nStretchAmount: {}\r\n", Decimal::from_double(direction).text(),
                  Decimal::from_double(std::log2(view.stretch)).text());
  saved.text += kf_formula_lines(scene);
  add_kf_coloring(scene.color, saved);
  return saved;
}

std::string fold_opcodes(Fold fold) {
  return fmt::format("{}{}{}{}", fold.abs_x ? "absx " : "", fold.abs_y ? "absy " : "",
                     fold.negate_x ? "negx " : "", fold.negate_y ? "negy " : "");
}

std::string formula_block(const FormulaStep& step) {
  const Fold fold = step.before;
  if (step.after == Fold()) {
    return fmt::format("\n[[formula]]\nabs_x = {}\nabs_y = {}\nneg_x = {}\nneg_y = {}\npower = {}\n",
                       fold.abs_x, fold.abs_y, fold.negate_x, fold.negate_y, step.power);
  }
  const auto power = static_cast<unsigned>(step.power);
  std::string opcodes = fold_opcodes(fold) + (std::has_single_bit(power) ? "" : "store ");
  for (unsigned bit = std::bit_floor(power) / 2; bit > 0; bit /= 2)
    opcodes += (power & bit) != 0 ? "sqr mul " : "sqr ";
  return fmt::format("\n[[formula]]\nopcodes = \"{}{}add\"\n", opcodes, fold_opcodes(step.after));
}

SavedText fraktaler3_text(const Scene& scene, const SaveOptions& options) {
  if (!scene.fractal.starts_at_zero())
    throw InputError("a .f3.toml file cannot hold a start other than 0: save it as a scene file");
  const View& view = scene.view;
  // Its other limits would cut orbits short at their default of 1024.
  SavedText saved{fmt::format(
      "program = \"fraktaler-3\"\nlocation.real = \"{0}\"\nlocation.imag = \"{1}\"\nlocation.zoom = \"{2}\"\n"
      "bailout.iterations = {3}\nbailout.maximum_reference_iterations = {3}\n"
      "bailout.maximum_perturb_iterations = {3}\nbailout.maximum_bla_steps = {3}\n"
      "bailout.escape_radius = {4}\nimage.width = {5}\nimage.height = {6}\n"
      "transform.reflect = {7}\ntransform.rotate = {8}\n",
      view.centre.re.text(), view.centre.im.text(), view.zoom.text(), limit_to_save(scene, options),
      toml_float(scene.fractal.escape_radius), options.size.width, options.size.height, view.mirror,
      toml_float(view.mirror ? -view.rotate : view.rotate))};
  if (view.stretch != 1) {
    saved.text += fmt::format("transform.stretch_angle = {}\ntransform.stretch_amount = {}\n",
                              toml_float(view.stretch_angle), toml_float(100 * std::log2(view.stretch)));
  }
  if (scene.fractal.formula != Formula()) {
    for (const FormulaStep& step : scene.fractal.formula.steps) saved.text += formula_block(step);
  }
  if (scene.color != Coloring())
    saved.warnings.emplace_back("Fraktaler 3 has no palettes, so the colours are not saved");
  return saved;
}

}  // namespace

std::string_view extension_of(SaveFormat format) {
  if (format == SaveFormat::kKallesFraktaler) return ".kfr";
  return format == SaveFormat::kFraktaler3 ? ".f3.toml" : ".toml";
}

SaveFormat save_format_for(const std::filesystem::path& path) {
  for (const SaveFormat format : {SaveFormat::kKallesFraktaler, SaveFormat::kFraktaler3}) {
    if (lower_case(path.string()).ends_with(extension_of(format))) return format;
  }
  return SaveFormat::kScene;
}

SavedText save_text(const Scene& scene, const SaveOptions& options) {
  if (options.format == SaveFormat::kScene) return {scene_text(scene)};
  if (scene.fractal.is_julia()) {
    throw InputError(fmt::format("a {} file cannot hold a Julia set: save it as a scene file",
                                 extension_of(options.format)));
  }
  return options.format == SaveFormat::kFraktaler3 ? fraktaler3_text(scene, options)
                                                   : kalles_fraktaler_text(scene, options);
}

}  // namespace mandelscope
