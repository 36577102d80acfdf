#include "orbit/fixed/fixed_orbit.h"

#include <algorithm>
#include <utility>

#include "orbit/fixed/formula_step.h"

namespace mandelscope {
namespace {

// A higher precision takes effect at once, and a lower one only when it has lasted this long. A change of
// method costs several steps, and the precision wavers.
constexpr int kStepsBetweenReviews = 128;

std::unique_ptr<Method> make_quickest_method(const FixedComplex& c, std::int64_t bits) {
  std::unique_ptr<Method> method = make_limb_method(c, bits);
  if (!method) method = make_fft_method(c, bits);
  return method ? std::move(method) : make_gmp_method(c, bits);
}

}  // namespace

FixedOrbit::FixedOrbit(const Point& start, const Point& c, std::int64_t most_bits, const Formula& formula,
                       int phase)
    : FixedOrbit(FixedComplex::of(start, most_bits + 2), FixedComplex::of(c, most_bits + 2), formula, phase) {
}

FixedOrbit::FixedOrbit(const FixedComplex& start, FixedComplex c, const Formula& formula, int phase)
    : formula_(formula),
      is_quadratic_(formula.is_quadratic()),
      phase_(phase),
      exact_(start),
      c_(std::move(c)),
      c_is_small_(is_small(c_.rounded())),
      z_(start.rounded()) {
  if (!is_quadratic_) expand_next_step();
}

void FixedOrbit::take_formula_step(std::int64_t bits) {
  exact_ = next_point(formula_.steps[phase_], exact_, c_, bits);
  z_ = exact_.rounded();
  phase_ = (phase_ + 1) % formula_.length();
  expand_next_step();
}

void FixedOrbit::expand_next_step() {
  const FormulaStep& step = formula_.steps[phase_];
  const FoldLevels levels = FoldLevels::of(step, z_);
  grazed_levels_ = levels.graze(step) ? std::optional(exact_levels(step, exact_)) : std::nullopt;
  expansion_ = Expansion::of(step, grazed_levels_.value_or(levels));
}

void FixedOrbit::choose_method() {
  const std::int64_t bits = std::exchange(most_asked_, 0);
  Method* chosen = nullptr;
  if (c_is_small_ && is_small(z_)) {
    const auto known =
        std::ranges::find_if(quick_methods_, [&](const auto& method) { return method->fits(bits); });
    chosen = known != quick_methods_.end()
                 ? known->get()
                 : quick_methods_.emplace_back(make_quickest_method(c_, bits)).get();
  } else {
    if (!large_method_) large_method_ = make_gmp_method(c_, c_.bits);
    chosen = large_method_.get();
  }
  if (chosen != method_) chosen->load(exact());
  method_ = chosen;
  usable_bits_ = chosen->bits();
  steps_to_review_ = kStepsBetweenReviews;
}

}  // namespace mandelscope
