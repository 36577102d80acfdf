#pragma once

#include <cstdint>
#include <string>

namespace mandelscope {

/// One step of a hybrid formula in Kalles Fraktaler or Fraktaler 3: fold z, raise it to a power, add c.
struct FoldedPower {
  bool abs_x = false;
  bool abs_y = false;
  bool neg_x = false;
  bool neg_y = false;
  std::int64_t power = 2;
};

/// Its usual name; empty for z^2 + c.
inline std::string name_of(const FoldedPower& step) {
  std::string family = "Mandelbrot";
  if (step.abs_x && step.abs_y) {
    family = "Burning Ship";
  } else if (step.abs_x || step.abs_y) {
    family = step.abs_x ? "Perpendicular Mandelbrot" : "Perpendicular Burning Ship";
  } else if (step.neg_x != step.neg_y) {
    family = "Mandelbar";
  } else if (step.power == 2) {
    return "";
  }
  return step.power == 2 ? family : family + " of power " + std::to_string(step.power);
}

}  // namespace mandelscope
