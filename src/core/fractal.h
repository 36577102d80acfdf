#pragma once

#include <cstdint>
#include <optional>

#include "core/formula.h"
#include "core/view.h"

namespace mandelscope {

enum class FractalKind { kMandelbrot, kJulia };

/// Which set, and when an orbit counts as escaped or as bounded.
struct Fractal {
  FractalKind kind = FractalKind::kMandelbrot;
  Point julia{Decimal("-0.8"), Decimal("0.156")};  ///< Remembered in Mandelbrot mode too.
  std::optional<std::int64_t> iterations{};        ///< Empty: automatic.
  double escape_radius = 256;
  Formula formula{};
  Point start{};  ///< z₀ in Mandelbrot mode; remembered in Julia mode too.

  [[nodiscard]] bool is_julia() const { return kind == FractalKind::kJulia; }
  [[nodiscard]] bool starts_at_zero() const { return !is_julia() && start == Point(); }
  /// The Mandelbrot set of z² + c itself, or one of its Julia sets: those whose geometry is known.
  [[nodiscard]] bool is_classic() const { return formula.is_quadratic() && (is_julia() || starts_at_zero()); }
  friend bool operator==(const Fractal&, const Fractal&) = default;
};

/// Whether both have the same orbits and the same test of escape, whatever their limits.
inline bool same_set(const Fractal& a, const Fractal& b) {
  return a.kind == b.kind && a.escape_radius == b.escape_radius && a.formula == b.formula &&
         (a.is_julia() ? a.julia == b.julia : a.start == b.start);
}

}  // namespace mandelscope
