#include "color/colorer.h"

#include <algorithm>
#include <array>

#include "color/classic.h"
#include "color/gradient.h"
#include "color/interior.h"
#include "color/quantize.h"
#include "color/steps.h"

namespace mandelscope {
namespace {

std::size_t count_negative(std::span<const std::int64_t> counts) {
  std::uint64_t signs = 0;
  for (const std::int64_t count : counts) signs += static_cast<std::uint64_t>(count) >> 63U;
  return signs;
}

}  // namespace

std::vector<Color> gradient_for(const Coloring& coloring) {
  return coloring.is_classic() ? std::vector<Color>() : sample_palette(coloring.palette, kGradientSteps);
}

void Colorer::color(const Field& field, std::size_t first, std::span<Color> colors) const {
  for (std::size_t done = 0; done < colors.size(); done += kColorChunk) {
    color_chunk(field, first + done, colors.subspan(done, std::min(kColorChunk, colors.size() - done)));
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
  const std::size_t inside = count_negative(counts);
  if (inside < colors.size()) color_exterior(field, first, colors);
  if (inside == 0) return;
  const bool is_flat = recipe_.interior_mode == InteriorMode::kFlat || !field.channels.has(Channel::kCycles);
  if (is_flat && inside == colors.size()) {
    std::ranges::fill(colors, recipe_.interior);
    return;
  }
  for (std::size_t i = 0; i < colors.size(); ++i) {
    if (counts[i] >= 0) continue;
    colors[i] = is_flat || counts[i] != kBounded
                    ? recipe_.interior
                    : interior_color(recipe_, gradient_.data(), field.cycles[first + i]);
  }
}

void Colorer::color_exterior(const Field& field, std::size_t first, std::span<Color> colors) const {
  const auto counts = std::span(field.counts).subspan(first, colors.size());
  std::array<float, kColorChunk> storage;
  const auto positions = std::span(storage).first(colors.size());

  if (!gradient_.empty()) {
    palette_positions(recipe_, field, first, positions);
    if (recipe_.pattern_gain != 0 && field.channels.has(Channel::kPatterns)) {
      for (std::size_t i = 0; i < positions.size(); ++i)
        positions[i] += field.patterns[first + i] * recipe_.pattern_gain;
    }
    look_up(gradient_.data(), positions, colors);
  } else if (recipe_.mode == ColorMode::kEngraving) {
    palette_positions(recipe_, field, first, positions);
    std::ranges::transform(positions, colors.begin(), [](float grey) { return Color{grey, grey, grey}; });
  } else {
    std::ranges::transform(counts, colors.begin(), [this](std::int64_t count) {
      return classic_color(recipe_, std::max<std::int64_t>(count, 0));
    });
  }
  if (field.has_distances()) shade(recipe_, std::span(field.distances).subspan(first, colors.size()), colors);
}

}  // namespace mandelscope
