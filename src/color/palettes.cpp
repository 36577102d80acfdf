#include "color/palettes.h"

#include <algorithm>
#include <sstream>
#include <string>

#include "embedded/palette_files.h"

namespace mandelscope {
namespace {

std::vector<Palette> read_builtin_palettes() {
  std::vector<Palette> palettes{default_palette()};
  std::istringstream lines{std::string(palette_files("palettes.txt"))};
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream words(line);
    words.imbue(std::locale::classic());
    Palette palette{.blend = Blend::kSpline};
    words >> palette.name;
    double position = 0;
    char colon = 0;
    std::uint32_t color = 0;
    while (words >> position >> colon >> std::hex >> color)
      palette.stops.push_back({position, Rgb::hex(color)});
    palettes.push_back(std::move(palette));
  }
  return palettes;
}

}  // namespace

const std::vector<Palette>& builtin_palettes() {
  static const std::vector<Palette> kPalettes = read_builtin_palettes();
  return kPalettes;
}

void use_palette(Coloring& coloring, Palette palette) {
  coloring.palette = std::move(palette);
  if (coloring.mode == ColorMode::kEngraving) coloring.curve = Curve::kEngraving;
  if (coloring.is_classic()) coloring.mode = ColorMode::kSmooth;
}

bool use_named_palette(Coloring& coloring, std::string_view name) {
  if (const auto mode = value_named(kColorModes, name); mode >= ColorMode::kSilhouette) {
    coloring.mode = *mode;
    return true;
  }
  const auto found = std::ranges::find(builtin_palettes(), name, &Palette::name);
  if (found == builtin_palettes().end()) return false;
  use_palette(coloring, *found);
  return true;
}

std::vector<std::string_view> palette_names() {
  std::vector<std::string_view> names;
  for (const Palette& palette : builtin_palettes()) names.emplace_back(palette.name);
  for (const auto& mode : kColorModes) {
    if (mode.value >= ColorMode::kSilhouette) names.push_back(mode.name);
  }
  return names;
}

}  // namespace mandelscope
