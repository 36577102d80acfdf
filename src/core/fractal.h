#pragma once

#include <cstdint>
#include <optional>

#include "core/view.h"

namespace mandelscope {

enum class FractalKind { kMandelbrot, kJulia };

/// Which set, and when an orbit counts as escaped or as bounded.
struct Fractal {
  FractalKind kind = FractalKind::kMandelbrot;
  Point julia{Decimal("-0.8"), Decimal("0.156")};  ///< Remembered in Mandelbrot mode too.
  std::optional<std::int64_t> iterations{};        ///< Empty: automatic.
  double escape_radius = 256;

  [[nodiscard]] bool is_julia() const { return kind == FractalKind::kJulia; }
  friend bool operator==(const Fractal&, const Fractal&) = default;
};

}  // namespace mandelscope
