// Ultra Fractal's .ugr gradients.

#include <algorithm>

#include "formats/numbers.h"
#include "formats/readers/blocks.h"
#include "formats/readers/readers.h"

namespace mandelscope {
namespace {

double parse_ring_index(std::string_view text) {
  constexpr std::int64_t kRing = 400;
  return static_cast<double>((parse_count(text) % kRing + kRing) % kRing) / kRing;
}

/// Red + 256·green + 65536·blue.
Rgb parse_packed_color(std::string_view text) {
  const std::int64_t packed = parse_count(text);
  if (packed < 0 || packed > 0xffffff)
    throw InputError(in_quotes(text) + " is not a colour from 0 to 16777215");
  const Rgb reversed = Rgb::hex(static_cast<std::uint32_t>(packed));
  return {reversed.blue, reversed.green, reversed.red};
}

void read_gradient_block(const Source& source, const KeyBlock& block, Entry& entry) {
  Palette palette{.name = entry.name, .blend = Blend::kSrgb};
  std::string_view section;
  std::optional<double> position;
  bool translucent = false;
  for (const Setting& setting : block.settings) {
    if (setting.key.ends_with(':')) section = setting.key;
    if (setting.key == "opacity" && section == "opacity:")
      translucent = translucent || setting.value != "255";
    if (section != "gradient:") continue;
    if (setting.key == "smooth" && source.read(setting, parse_switch)) palette.blend = Blend::kSpline;
    if (setting.key == "index") position = source.read(setting, parse_ring_index);
    if (setting.key == "color") {
      if (!position) source.fail(setting, "it has no index before it");
      palette.stops.push_back({*position, source.read(setting, parse_packed_color)});
      position.reset();
    }
  }
  if (palette.stops.empty()) source.fail(block.line, "this entry has no colours");
  std::ranges::stable_sort(palette.stops, {}, &Stop::position);
  entry.palette = std::move(palette);

  std::vector<std::string> losses;
  if (translucent) losses.emplace_back("opacity");
  if (block.find("mapping:") != nullptr)
    losses.emplace_back("the location and formula of an Ultra Fractal parameter set");
  source.warn_of_losses(entry, losses);
}

}  // namespace

std::vector<Entry> read_ultra_fractal(const Source& source) {
  return read_blocks(
      source, [&source](const KeyBlock& block, Entry& entry) { read_gradient_block(source, block, entry); });
}

}  // namespace mandelscope
