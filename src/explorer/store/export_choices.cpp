#include "explorer/store/export_choices.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace mandelscope {
namespace {

constexpr double kMillimetresInAnInch = 25.4;

}  // namespace

const SizeChoice& size_choice(std::string_view title) {
  const auto* found = std::ranges::find(kSizeChoices, title, &SizeChoice::title);
  if (found == kSizeChoices.end()) throw std::logic_error(fmt::format("no size is called {}", title));
  return *found;
}

Size ExportSize::pixels(Size window) const {
  if (choice.kind == SizeKind::kWindow) return window;
  if (choice.kind == SizeKind::kCustom) return custom;
  const double unit = choice.kind == SizeKind::kPaper ? dpi / kMillimetresInAnInch : 1;
  const auto long_side = static_cast<int>(std::lround(choice.long_side * unit));
  const auto short_side = static_cast<int>(std::lround(choice.short_side * unit));
  return portrait ? Size{short_side, long_side} : Size{long_side, short_side};
}

std::string ExportSize::printed_label(Size window) const {
  const Size size = pixels(window);
  const Vec2 inches{size.width / dpi, size.height / dpi};
  const Vec2 centimetres = inches * (kMillimetresInAnInch / 10);
  return fmt::format("{:.1f} × {:.1f} cm, {:.1f} × {:.1f} in", centimetres.x, centimetres.y, inches.x,
                     inches.y);
}

}  // namespace mandelscope
