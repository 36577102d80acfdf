#include "color/looks.h"

#include <algorithm>
#include <string>

#include "color/palettes.h"
#include "core/error.h"

namespace mandelscope {
namespace {

Coloring in_palette(std::string_view name, Coloring coloring) {
  use_named_palette(coloring, name);
  return coloring;
}

}  // namespace

const std::vector<FinishedLook>& looks() {
  static const std::vector<FinishedLook> kLooks{
      {"classic", "Classic", "Smooth colour", {}},
      {"silk", "Silk", "Stripes from the angles of the orbit",
       in_palette("orchid", {.mode = ColorMode::kStripes, .mix = 0.4})},
      {"chains", "Chains", "A ring that traps the orbit, in relief",
       in_palette("lagoon", {.mode = ColorMode::kTrap,
                             .relief = {.enabled = true},
                             .trap = {.shape = TrapShape::kRing, .size = 1}})},
      {"thorns", "Thorns", "A cross that traps the orbit", in_palette("ember", {.mode = ColorMode::kTrap})},
      {"feathers", "Feathers", "Field lines that lead to the set",
       in_palette("aurora", {.mode = ColorMode::kAngle})},
      {"gilded", "Gilded", "Relief, with the inside lit as well",
       in_palette("gold",
                  {.relief = {.enabled = true, .strength = 0.8}, .interior_mode = InteriorMode::kDistance})},
  };
  return kLooks;
}

const FinishedLook& find_look(std::string_view name) {
  const auto found = std::ranges::find(looks(), name, &FinishedLook::name);
  if (found != looks().end()) return *found;
  std::string names;
  for (const FinishedLook& look : looks()) names += (names.empty() ? "" : ", ") + std::string(look.name);
  throw InputError("there is no such look; choose from " + names);
}

}  // namespace mandelscope
