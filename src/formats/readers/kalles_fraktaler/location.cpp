// Kalles Fraktaler's .kfr locations and .kfp palettes, which are the same lines of `Key: value`.

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "core/limits.h"
#include "formats/numbers.h"
#include "formats/readers/axes.h"
#include "formats/readers/kalles_fraktaler/colors.h"
#include "formats/readers/kalles_fraktaler/formula.h"
#include "formats/readers/readers.h"

namespace mandelscope {
namespace {

constexpr std::string_view kKfPlaceKeys = "Re Im Zoom Iterations";
constexpr std::string_view kKfOtherKeys =
    "Version Period RotateAngle Rotate ImagPointsUp StretchAngle StretchAmount Ratio ExponentialMap "
    "FractalType Power SeedR SeedI FactorAR FactorAI UseHybridFormula HybridFormula real imag SmoothMethod "
    "SmoothingMethod BailoutRadiusPreset BailoutRadiusCustom BailoutNormPreset BailoutNormCustom Colors "
    "InteriorColor IterDiv ColorMethod ColorOffset ColorPhaseStrength Differences Smooth Flat MultiColor "
    "MultiColors BlendMC Slopes SlopePower SlopeRatio SlopeAngle TextureEnabled TextureFile TextureMerge "
    "TexturePower TextureRatio TextureResize UseOpenGL UseSRGB GLSL";

double read_kf_escape_radius(const KfFile& file, const Formula& formula, std::vector<std::string>& losses) {
  enum { kHigh, kTwo, kLow, kCustom };
  // Before version 2.15 the way of smoothing chose the radius, by the same numbers.
  const double preset = file.number("BailoutRadiusPreset", file.number("SmoothMethod"));
  // The low radius is the least that suits the power, which is 2 only for a square.
  if (preset == double{kLow} && formula.highest_power() > 2) losses.emplace_back("an escape radius below 2");
  if (preset == double{kTwo} || preset == double{kLow}) return 2;
  if (preset != double{kCustom}) return kUsualEscapeRadius;
  const double wanted = file.number("BailoutRadiusCustom", 2);
  const double radius = std::clamp(wanted, 2.0, kMaxEscapeRadius);
  if (radius != wanted) losses.push_back(fmt::format("the escape radius {:g}", wanted));
  return radius;
}

void read_kf_stretch(const KfFile& file, Location& place, std::vector<std::string>& losses) {
  constexpr double kUnstretchedRatio = 360;
  constexpr double kRatioSlack = 0.01;  // A third of a pixel in a picture 10,000 high.
  const double handedness = place.mirror.value_or(false) ? -1 : 1;
  const double rotate = place.rotate.value_or(0);
  if (file.has("StretchAmount")) {
    // Kalles Fraktaler stretches after it rotates, and mirrors last.
    set_stretch(place, std::exp2(file.number("StretchAmount")),
                -handedness * file.number("StretchAngle") - rotate, losses);
  } else if (const double ratio = file.number("Ratio", kUnstretchedRatio);
             std::abs(ratio - kUnstretchedRatio) > kRatioSlack) {
    // Before version 2.15 the height stayed, and the width was divided by this share.
    const Complex turn = std::polar(1.0, rotate * std::numbers::pi / 180);
    set_axes(place, turn / (ratio / kUnstretchedRatio), turn * Complex(0, handedness), losses);
  }
}

Location read_kf_location(const KfFile& file, Entry& entry, std::vector<std::string>& losses) {
  const bool points_up = file.number("ImagPointsUp") != 0;
  // Before version 2.15 the angle was in radians and turned the other way.
  const double angle = file.number("RotateAngle", -file.number("Rotate") * 180 / std::numbers::pi);
  const std::optional<std::int64_t> limit = file.salvage("Iterations", parse_limit);
  Location place{.re = file.read("Re", parse_coordinate),
                 .im = file.read("Im", parse_coordinate),
                 .zoom = file.read("Zoom", parse_zoom),
                 .rotate = points_up ? -angle : angle,
                 .mirror = !points_up,
                 .kind = FractalKind::kMandelbrot,
                 .iterations = limit,
                 .auto_iterations = file.has("Iterations") && !limit};
  read_kf_formula(file, entry, place);
  place.escape_radius = read_kf_escape_radius(file, place.formula, losses);
  read_kf_stretch(file, place, losses);
  return place;
}

void name_kf_distortions(const KfFile& file, std::vector<std::string>& losses) {
  if (file.number("ExponentialMap") != 0) losses.emplace_back("exponential map");
  const double norm = file.number("BailoutNormPreset", 1);  // 1 is the circle, and 3 has an exponent.
  const bool is_round = norm == 1 || (norm == 3 && file.number("BailoutNormCustom", 2) == 2);
  if (!is_round || file.number("real", 1) != 1 || file.number("imag", 1) != 1) {
    losses.emplace_back("a bailout that is no circle");
  }
}

void name_unknown_kf_keys(const KfFile& file, Entry& entry, std::vector<std::string>& losses) {
  std::vector<std::string> unknown;
  for (const auto& [key, setting] : file.settings()) {
    if (is_among(key, kKfPlaceKeys) || is_among(key, kKfOtherKeys)) continue;
    if (is_among(lower_case(key), lower_case(kKfPlaceKeys))) {
      file.source().warn(entry, setting.line,
                         in_quotes(key) + " is ignored" + suggestion(key, split_words(kKfPlaceKeys)));
    } else {
      unknown.emplace_back(key);
    }
  }
  // Pictures also carry the program's dozens of settings, which say how to compute and what to show round
  // them.
  if (!file.has("SettingsVersion")) add_unknown(losses, unknown);
}

}  // namespace

bool is_kalles_fraktaler_line(std::string_view line) {
  const std::size_t colon = line.find(':');
  const std::string_view key = trim(line.substr(0, colon));
  const bool is_telling =
      is_among(key, kKfPlaceKeys) ||
      is_among(key, "Colors IterDiv Power FractalType UseHybridFormula ColorMethod RotateAngle");
  if (colon == std::string_view::npos || !is_telling) return false;
  // A number must follow, for a mail's subject line starts with "Re:" too.
  return trim(line.substr(colon + 1)).find_first_of("0123456789") < 3;
}

Entry read_kalles_fraktaler(const Source& source) {
  Entry entry = source.entry();
  const KfFile file(source, entry);
  std::vector<std::string> losses;
  if (std::optional<Coloring> coloring = read_kf_coloring(file, entry.name, losses)) {
    set_coloring(entry, std::move(*coloring));
  }
  // A palette's file holds whatever place was on the screen when it was saved. Only its name tells.
  const bool has_place =
      std::ranges::any_of(split_words(kKfPlaceKeys), [&file](auto key) { return file.has(key); }) &&
      !source.has_extension(".kfp");
  if (has_place || file.read("Colors", trim).value_or("").empty()) {
    entry.location = read_kf_location(file, entry, losses);
    name_kf_distortions(file, losses);
  } else if (!entry.palette) {
    source.fail_for_lack(entry, 0, "there is no other palette or place");
  }
  name_unknown_kf_keys(file, entry, losses);
  source.warn_of_losses(entry, losses);
  return entry;
}

}  // namespace mandelscope
