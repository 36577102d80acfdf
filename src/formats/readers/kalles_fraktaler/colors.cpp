#include "formats/readers/kalles_fraktaler/colors.h"

#include <fmt/format.h>

#include <array>
#include <numbers>

#include "color/recipe.h"
#include "formats/numbers.h"

namespace mandelscope {
namespace {

/// `blue,green,red,` for each colour.
std::vector<Rgb> parse_bgr_list(std::string_view text) {
  if (text.ends_with(',')) text.remove_suffix(1);
  const auto numbers = std::ranges::count(text, ',') + 1;
  if (numbers % 3 != 0 || numbers / 3 > kKfPaletteEntries) {
    throw InputError(fmt::format("expected blue, green and red for 1 to {} colours, but there are {} numbers",
                                 kKfPaletteEntries, numbers));
  }
  const std::vector<std::string_view> levels = split(text, ',');
  std::vector<Rgb> colors;
  for (std::size_t i = 0; i < levels.size(); i += 3) {
    colors.push_back({parse_channel(levels[i + 2]), parse_channel(levels[i + 1]), parse_channel(levels[i])});
  }
  return colors;
}

/// Adds colours that follow the half sine along which Kalles Fraktaler goes from key to key.
std::vector<Rgb> eased(const std::vector<Rgb>& keys) {
  // Eight chords stay within 1% of the curve. More entries than Kalles Fraktaler has would add nothing.
  const int steps = std::min(8, kKfPaletteEntries / static_cast<int>(keys.size()));
  std::vector<Rgb> colors;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    for (int step = 0; step < steps; ++step) {
      const double share = (1 - std::cos(std::numbers::pi * step / steps)) / 2;
      colors.push_back(mixed_in_srgb(keys[i], keys[(i + 1) % keys.size()], share));
    }
  }
  return colors;
}

double parse_divisor(std::string_view text) {
  const double divisor = parse_double(text);
  if (divisor <= 0) throw InputError("it must be above 0");
  return divisor;
}

/// These methods take a function of the slope: itself, its root, or ln(1 + slope). Ours is always the last,
/// so the others are matched far from the boundary and a pixel from it.
void fit_distance_method(std::int64_t method, double divisor, Coloring& coloring) {
  enum { kLinear = 5, kLogarithm = 7 };
  constexpr double kSlope = 4;
  const double gain =
      method == kLogarithm ? 1 : (method == kLinear ? kSlope : std::sqrt(kSlope)) / std::log1p(kSlope);
  coloring.mode = ColorMode::kDistance;
  coloring.density = std::clamp(gain / (kKfPaletteEntries * divisor) / kDistanceTurns, 1e-6, 1e6);
  coloring.distance_reach = kKfUnitSlopeDistance;
  coloring.line_width = 0.1;
  coloring.offset =
      std::fmod(coloring.offset + std::log(kKfUnitSlopeDistance) * kDistanceTurns * coloring.density, 1);
}

void read_color_method(const KfFile& file, Coloring& coloring, std::vector<std::string>& losses) {
  constexpr auto kNames = std::to_array<std::string_view>(
      {"standard", "square root", "cube root", "logarithm", "stretched", "distance", "distance plus standard",
       "logarithm of distance", "square root of distance", "log-log", "arctangent", "fourth root"});
  const std::int64_t method = file.salvage("ColorMethod", parse_count).value_or(0);
  const double divisor = file.salvage("IterDiv", parse_divisor).value_or(1);
  if (method == 0 || method == 1 || method == 3) {
    constexpr std::array kCurveOfMethod{Curve::kLinear, Curve::kSquareRoot, Curve::kFitted,
                                        Curve::kLogarithmic};
    coloring.curve = kCurveOfMethod.at(method);
    coloring.cycle_length = std::clamp(kKfPaletteEntries * divisor, 1e-6, 1e18);
  } else if (method == 4) {
    coloring.curve = Curve::kLinear;
    coloring.density = std::clamp(1 / divisor, 1e-6, 1e6);
  } else if (method >= 5 && method <= 8) {
    fit_distance_method(method, divisor, coloring);
    if (method != 7) losses.push_back(fmt::format("the exact curve of the method \"{}\"", kNames.at(method)));
  } else if (method > 0 && method < std::ssize(kNames)) {
    losses.push_back(fmt::format("the colouring method \"{}\"", kNames.at(method)));
  } else {
    losses.push_back(fmt::format("colouring method {}", method));
  }
}

}  // namespace

std::optional<Coloring> read_kf_coloring(const KfFile& file, const std::string& name,
                                         std::vector<std::string>& losses) {
  if (file.read("Colors", trim).value_or("").empty()) {
    for (const std::string_view key :
         split_words("IterDiv ColorMethod ColorOffset InteriorColor Slopes MultiColor UseOpenGL")) {
      // Programs that write only a place often add these with their neutral values.
      const std::string_view value = file.read(key, trim).value_or("");
      const bool is_neutral = key == "IterDiv" ? file.number(key, 1) == 1
                                               : value.find_first_not_of("0,") == std::string_view::npos;
      if (!is_neutral) {
        losses.push_back(fmt::format("{} without Colors", key));
      }
    }
    return {};
  }
  const std::optional<std::vector<Rgb>> keys = file.salvage("Colors", parse_bgr_list);
  if (!keys) return {};
  Coloring coloring;
  coloring.palette = even_palette(name, eased(*keys), Blend::kSrgb);
  if (const auto interior = file.salvage("InteriorColor", parse_bgr_list))
    coloring.interior = interior->front();
  if (file.number("Smooth", 1) == 0 || file.number("Flat") != 0) coloring.mode = ColorMode::kBanded;
  coloring.offset = std::fmod(file.number("ColorOffset") / kKfPaletteEntries, 1);
  read_color_method(file, coloring, losses);
  coloring.relief.enabled = file.number("Slopes") != 0;

  if (coloring.relief.enabled &&
      (file.has("SlopePower") || file.has("SlopeRatio") || file.has("SlopeAngle"))) {
    losses.emplace_back("the depth, strength and angle of the slopes");
  }
  if (file.number("MultiColor") != 0) losses.emplace_back("infinite waves (MultiColor)");
  if (file.number("UseOpenGL") != 0) losses.emplace_back("custom shader colouring");
  if (file.number("TextureEnabled") != 0) losses.emplace_back("texture");
  if (file.number("ColorPhaseStrength") != 0) losses.emplace_back("phase colouring");
  return coloring;
}

}  // namespace mandelscope
