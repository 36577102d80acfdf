#include "color/colorer.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "color/classic.h"
#include "color/gradient.h"
#include "color/quantize.h"
#include "color/transfer.h"

namespace mandelscope {
namespace {

/// Pixels go through each step this many at a time, which keeps them in the first-level cache.
constexpr std::size_t kChunk = 256;

/// How steep the relief is at a distance. It flattens far from the set, and so near that it would be noise.
float steepness(float distance) { return distance / (distance + 2e-4F) / (1 + 4 * distance); }

}  // namespace

Colorer::Colorer(const Coloring& coloring, const CountStatistics& statistics, Size picture)
    : recipe_(make_recipe(coloring, statistics, picture)) {
  if (!coloring.is_classic()) gradient_ = sample_palette(coloring.palette, kGradientSteps);
}

void Colorer::color(const Field& field, std::size_t first, std::span<Color> colors) const {
  for (std::size_t done = 0; done < colors.size(); done += kChunk) {
    color_chunk(field, first + done, colors.subspan(done, std::min(kChunk, colors.size() - done)));
  }
}

std::vector<Rgb> Colorer::picture(const Field& field) const {
  std::vector<Rgb> pixels(field.counts.size());
  std::vector<Color> row(field.area.width);
  for (int y = field.area.y; y < field.area.bottom(); ++y) {
    const std::size_t first = field.index(field.area.x, y);
    color(field, first, row);
    quantize(row, {.x = field.area.x, .y = y, .enabled = dithers()}, pixels.data() + first);
  }
  return pixels;
}

void Colorer::color_chunk(const Field& field, std::size_t first, std::span<Color> colors) const {
  const auto counts = std::span(field.counts).subspan(first, colors.size());
  std::array<float, kChunk> storage;
  const auto positions = std::span(storage).first(colors.size());

  if (!gradient_.empty()) {
    palette_positions(recipe_, field, first, positions);
    look_up(positions, colors);
  } else if (recipe_.mode == ColorMode::kEngraving) {
    palette_positions(recipe_, field, first, positions);
    std::ranges::transform(positions, colors.begin(), [](float grey) { return Color{grey, grey, grey}; });
  } else {
    std::ranges::transform(counts, colors.begin(), [this](std::int64_t count) {
      return classic_color(recipe_, std::max<std::int64_t>(count, 0));
    });
  }
  if (field.has_distances()) shade(std::span(field.distances).subspan(first, colors.size()), colors);

  for (std::size_t i = 0; i < colors.size(); ++i) {
    if (counts[i] < 0) colors[i] = recipe_.interior;
  }
}

void Colorer::look_up(std::span<const float> positions, std::span<Color> colors) const {
  constexpr float kMostTurns = 1 << 18;  // More would overflow an int, and a float has no fraction left.
  std::array<int, kChunk> steps;
  std::array<float, kChunk> shares;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const float place = std::min(std::max(-kMostTurns, positions[i]), kMostTurns) * kGradientSteps;
    const int truncated = static_cast<int>(place);
    const int step = truncated - (place < static_cast<float>(truncated) ? 1 : 0);
    shares[i] = place - static_cast<float>(step);
    steps[i] = step & (kGradientSteps - 1);
  }
  const Color* gradient = gradient_.data();
  for (std::size_t i = 0; i < positions.size(); ++i) {
    colors[i] = mix(gradient[steps[i]], gradient[steps[i] + 1], shares[i]);
  }
}

void Colorer::shade(std::span<const Distance> distances, std::span<Color> colors) const {
  if (!recipe_.has_relief() && recipe_.line_width == 0) return;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    const float distance = relative_distance(recipe_, distances[i]);
    if (recipe_.has_relief()) {
      const float facing = (distances[i].x * recipe_.light_x + distances[i].y * recipe_.light_y) *
                           recipe_.per_height / distance;
      const float light = (std::abs(facing) < 2 ? facing : 0) * steepness(distance);
      const float highlight = std::max(light, 0.0F);
      colors[i] = mix(colors[i], Color{}, 0.6F * (highlight - light));
      colors[i] = mix(colors[i], {1, 1, 1}, highlight * (0.15F + 0.6F * highlight * highlight));
    }
    if (recipe_.line_width > 0) {
      const float nearness = std::max(0.0F, 1 - distance / recipe_.line_width);
      colors[i] = mix(colors[i], recipe_.interior, nearness * nearness);
    }
  }
}

}  // namespace mandelscope
