#include "ui/logic/palette_commands.h"

#include <algorithm>
#include <random>

#include "color/palettes.h"
#include "color/random_palette.h"

namespace mandelscope::ui {
namespace {

void step_palette(Context& context, int step) {
  const std::vector<const Palette*> palettes = palettes_on_offer(context);
  const Palette& present = context.scene().color.palette;
  const auto found = std::ranges::find_if(palettes, [&](const Palette* each) { return *each == present; });
  const auto count = std::ssize(palettes);
  const auto next = found == palettes.end() ? 0 : (found - palettes.begin() + step + count) % count;
  context.go_to([&](Scene& scene) { use_palette(scene.color, *palettes[next]); });
}

}  // namespace

std::vector<const Palette*> palettes_on_offer(Context& context) {
  context.palettes.watch();
  std::vector<const Palette*> palettes;
  for (const Palette& palette : builtin_palettes()) palettes.push_back(&palette);
  for (const NamedScene& own : context.palettes.scenes()) palettes.push_back(&own.scene.color.palette);
  return palettes;
}

void add_palette_commands(Context& context) {
  Commands& commands = context.model.commands;
  commands.add({.name = "Random palette",
                .keys = {"R"},
                .menu = "Edit",
                .help = "Make a new palette",
                .action = [&context] {
                  constexpr std::uint32_t kSeeds = 100'000;  // Few enough for a short name.
                  const Palette palette = random_palette(std::random_device()() % kSeeds);
                  context.go_to([&](Scene& scene) { use_palette(scene.color, palette); });
                }});
  commands.add({.name = "Previous palette",
                .keys = {"Shift+N"},
                .menu = "Edit",
                .help = "Take the previous palette",
                .action = [&context] { step_palette(context, -1); }});
  commands.add({.name = "Next palette",
                .keys = {"N"},
                .menu = "Edit",
                .help = "Take the next palette",
                .action = [&context] { step_palette(context, 1); }});
}

}  // namespace mandelscope::ui
