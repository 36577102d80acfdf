#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "numeric/extended.h"

namespace mandelscope {

/// Takes absolute values of x + iy's parts, and then negates some.
struct Fold {
  bool abs_x = false;
  bool abs_y = false;
  bool negate_x = false;
  bool negate_y = false;

  /// The factors, 1 or −1, that it applies to parts with these signs.
  [[nodiscard]] int x_sign(bool is_negative) const { return (abs_x && is_negative) != negate_x ? -1 : 1; }
  [[nodiscard]] int y_sign(bool is_negative) const { return (abs_y && is_negative) != negate_y ? -1 : 1; }

  friend bool operator==(const Fold&, const Fold&) = default;
};

/// Folds z, raises it to a power, folds the result, and adds c.
struct FormulaStep {
  static constexpr int kLeastPower = 2;
  static constexpr int kHighestPower = 16;

  Fold before{};
  int power = 2;
  Fold after{};

  friend bool operator==(const FormulaStep&, const FormulaStep&) = default;
};

/// A cycle of steps; one of several is a hybrid. A step's place in the cycle is its phase.
struct Formula {
  /// Each phase costs a reference orbit.
  static constexpr std::size_t kMostSteps = 64;

  std::vector<FormulaStep> steps{FormulaStep{}};

  [[nodiscard]] int length() const { return static_cast<int>(steps.size()); }
  /// The step that takes zₙ to zₙ₊₁.
  [[nodiscard]] const FormulaStep& step_from(std::int64_t n) const { return steps[n % length()]; }
  [[nodiscard]] int highest_power() const { return std::ranges::max(steps, {}, &FormulaStep::power).power; }

  /// Plain z² + c, which has kernels of its own.
  [[nodiscard]] bool is_quadratic() const { return is_holomorphic() && highest_power() == 2; }
  [[nodiscard]] bool is_holomorphic() const {
    return std::ranges::all_of(
        steps, [](const FormulaStep& step) { return step.before == Fold() && step.after == Fold(); });
  }

  friend bool operator==(const Formula&, const Formula&) = default;
};

/// A pair of folds that has a usual name.
struct Family {
  std::string_view name;
  std::string_view title;
  Fold before{};
  Fold after{};
};

inline constexpr auto kFamilies = std::to_array<Family>({
    {"mandelbrot", "Mandelbrot"},
    {"burning-ship", "Burning Ship", {.abs_x = true, .abs_y = true}},
    {"tricorn", "Tricorn", {.negate_y = true}},
    {"celtic", "Celtic", {}, {.abs_x = true}},
    {"buffalo", "Buffalo", {}, {.abs_x = true, .abs_y = true}},
    {"perpendicular", "Perpendicular", {.abs_x = true, .negate_y = true}},
    {"perpendicular-burning-ship", "Perpendicular Burning Ship", {.abs_y = true, .negate_y = true}},
    {"celtic-tricorn", "Celtic Tricorn", {.negate_y = true}, {.abs_x = true}},
    {"perpendicular-celtic", "Perpendicular Celtic", {.abs_x = true, .negate_y = true}, {.abs_x = true}},
    {"perpendicular-buffalo", "Perpendicular Buffalo", {.abs_y = true, .negate_y = true}, {.abs_x = true}},
});

/// Null if the step's folds have no name.
inline const Family* family_of(const FormulaStep& step) {
  for (const Family& family : kFamilies) {
    if (family.before == step.before && family.after == step.after) return &family;
  }
  return nullptr;
}

inline Complex folded(Complex z, Fold fold) {
  return {z.real() * fold.x_sign(z.real() < 0), z.imag() * fold.y_sign(z.imag() < 0)};
}

/// For a power of at least 1, and any type of number that `multiply` takes.
template <typename Number, typename Multiply>
Number raised(const Number& base, int power, const Multiply& multiply) {
  Number result = base;
  for (int bit = std::bit_width(static_cast<unsigned>(power)) - 1; bit-- > 0;) {
    result = multiply(result, result);
    if ((power >> bit & 1) != 0) result = multiply(result, base);
  }
  return result;
}

/// For a power of at least 0.
inline ExtendedComplex raised(ExtendedComplex base, int power) {
  return power == 0 ? Complex(1) : raised(base, power, std::multiplies());
}
inline Extended raised(Extended base, int power) {
  return power == 0 ? 1.0 : raised(base, power, std::multiplies());
}

inline Complex next_point(const FormulaStep& step, Complex z, Complex c) {
  const Complex power =
      raised(folded(z, step.before), step.power, [](Complex a, Complex b) { return times(a, b); });
  return folded(power, step.after) + c;
}

}  // namespace mandelscope
