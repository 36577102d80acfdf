#pragma once

#include "formats/readers/xaos/state.h"

namespace mandelscope {

/// A formula of XaoS that equals one of ours, and the view that choosing it brings.
struct XaosFormula {
  std::string_view name;
  FormulaStep step{};
  std::string_view re = "0";
  std::string_view width = "2.5";
  std::string_view height = "2.5";
};

/// For any other formula or plane, refuses the entry and returns the Mandelbrot set.
XaosFormula read_xaos_formula(const XaosState& state, const Source& source, Entry& entry);

}  // namespace mandelscope
