#pragma once

#include <optional>

#include "orbit/reference.h"
#include "orbit/track/track_position.h"

// One orbit in low precision, step by step, for those who need to see more of it than its count. The two
// walkers have the same members, in doubles and in extended numbers.

namespace mandelscope {

inline Complex conjugate(Complex z) { return std::conj(z); }
inline ExtendedComplex conjugate(ExtendedComplex z) { return z.conjugate(); }

/// v ↦ factor · v, or factor · v̄. A step's derivative by z is one, since folds are reflections.
template <typename Number>
struct Similarity {
  Number factor = Complex(1);
  bool mirrors = false;

  Number operator()(Number v) const { return times(factor, mirrors ? conjugate(v) : v); }
  /// First the other, and then this.
  [[nodiscard]] Similarity after(const Similarity& other) const {
    return {(*this)(other.factor), mirrors != other.mirrors};
  }
};

/// The derivatives of one iteration, or of a BLA step.
template <typename Number>
struct Stride {
  std::int64_t length = 1;
  int power = 2;  ///< Of its first iteration.
  Similarity<Number> by_z{};
  Number by_power = Complex(1);  ///< What the iterations after the first multiply an offset by.
  Number by_c = Complex(1);
  Number by_conjugate_c{};
};

class DirectWalker {
 public:
  using Number = Complex;
  using Real = double;

  DirectWalker(const Formula& formula, Complex z, Complex c) : formula_(&formula), z_(z), c_(c) {}

  [[nodiscard]] Complex z() const { return z_; }
  [[nodiscard]] int phase() const { return phase_; }

  /// Returns the number of iterations.
  std::int64_t step() {
    z_ = next_point(formula_->steps[phase_], z_, c_);
    phase_ = phase_ + 1 == formula_->length() ? 0 : phase_ + 1;
    return 1;
  }
  /// It skips nothing, so it needs no margin.
  Stride<Complex> measured_step(double squared_margin);
  void shift(Complex by) { z_ += by; }
  /// Goes to the other's z, and keeps its own c.
  void join(const DirectWalker& other) {
    z_ = other.z_;
    phase_ = other.phase_;
  }

 private:
  const Formula* formula_;
  Complex z_;
  Complex c_;
  int phase_ = 0;
};

/// By perturbation, with rebasing and BLA steps.
class PerturbedWalker {
 public:
  using Number = ExtendedComplex;
  using Real = Extended;

  /// For the point at this offset from the reference's.
  PerturbedWalker(const Reference& reference, ExtendedComplex offset);

  [[nodiscard]] ExtendedComplex z() const { return position_.z + delta_; }
  [[nodiscard]] int phase() const { return position_.phase(); }

  std::int64_t step() { return measured_step(0.0).length; }
  /// It skips only what it could skip with an offset of this squared size, too.
  Stride<ExtendedComplex> measured_step(Extended squared_margin);
  void shift(ExtendedComplex by) { delta_ = delta_ + by; }
  void join(const PerturbedWalker& other) {
    position_ = other.position_;
    delta_ = other.delta_;
  }

 private:
  /// The next offset, before δc is added. Sets the stride's power and its derivative by z.
  [[nodiscard]] ExtendedComplex first_iteration(Stride<ExtendedComplex>& stride) const;

  const Reference* reference_;
  bool is_quadratic_;
  TrackPosition position_;
  ExtendedComplex delta_;
  ExtendedComplex delta_c_;
  double log2_delta_c_;
};

}  // namespace mandelscope
