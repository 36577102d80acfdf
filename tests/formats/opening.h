#pragma once

#include <gmock/gmock.h>

#include "core/error.h"
#include "formats/formula_text.h"
#include "formats/numbers.h"
#include "formats/open.h"
#include "formats/scene_file.h"
#include "support/scratch_folder.h"

namespace mandelscope {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

inline void PrintTo(const Decimal& value, std::ostream* out) { *out << value.text(); }
inline void PrintTo(const Point& point, std::ostream* out) { *out << point_text(point); }
inline void PrintTo(Rgb color, std::ostream* out) { *out << rgb_text(color); }
inline void PrintTo(const Scene& scene, std::ostream* out) { *out << scene_text(scene); }

inline std::string fixture(std::string_view name) {
  return content_of(std::filesystem::path(MANDELSCOPE_FIXTURES) / name);
}

inline Point point_of(std::string_view re, std::string_view im) { return {Decimal(re), Decimal(im)}; }

/// Of a text that messages call "f".
inline Entry entry_in(std::string_view text) { return pick_entry(open_text(text, "f")); }
inline Scene scene_in(std::string_view text, Size size = {4, 3}) { return applied(entry_in(text), {}, size); }

/// A Fractint entry with these settings.
inline std::string par(std::string_view settings) { return "a { reset " + std::string(settings) + " }"; }

/// All of them, a line each.
inline std::string warnings_of(std::string_view text) {
  std::string lines;
  for (const std::string& warning : entry_in(text).warnings) lines += (lines.empty() ? "" : "\n") + warning;
  return lines;
}

inline std::vector<Rgb> colors_of(const Palette& palette) {
  std::vector<Rgb> colors;
  for (const Stop& stop : palette.stops) colors.push_back(stop.color);
  return colors;
}

/// The message of the InputError that the action throws.
template <typename Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no error)";
}

inline std::string refusal_of(std::string_view text) {
  return error_of([text] { scene_in(text); });
}

/// All 256 pairs of folds, with powers that vary.
inline std::vector<FormulaStep> every_folding() {
  const auto fold = [](int bits) {
    return Fold{(bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0};
  };
  std::vector<FormulaStep> steps(256);
  for (int i = 0; i < 256; ++i) steps[i] = {fold(i), 2 + i % 15, fold(i / 16)};
  return steps;
}

/// The text's formula must be one step that does this before it adds c.
inline void expect_step(const std::string& text, const std::function<Complex(Complex)>& wanted) {
  const Formula formula = scene_in(text).fractal.formula;
  ASSERT_EQ(formula.length(), 1) << text;
  for (int i = 0; i < 100; ++i) {
    const Complex z = std::polar(1.01, 0.0631 * i + 0.01);
    ASSERT_LT(std::abs(next_point(formula.step_from(0), z, 0) - wanted(z)), 1e-9) << text;
  }
}

inline std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  while (times-- > 0) text += piece;
  return text;
}

}  // namespace mandelscope
