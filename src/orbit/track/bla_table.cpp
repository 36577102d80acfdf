#include "orbit/track/bla_table.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

namespace mandelscope {
namespace {

/// Visits the tree bottom up: leaf(i) for the leaf from joint i, and merge(begin, middle, end) for the
/// subtrees on both sides of the joint `middle`. The joints with the largest |Z| are merged first, so that
/// long steps run from one deep dip to the next. Where |Z| is alike, the trailing zeros of the joint's number
/// decide, which gives a balanced tree.
template <typename Leaf, typename Merge>
void walk_tree(std::span<const Joint> joints, Leaf leaf, Merge merge) {
  struct Open {
    std::size_t first_leaf;
    std::int64_t depth;
  };
  std::vector<Open> open;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const bool at_an_end = i == 0 || i + 1 == joints.size();
    const std::int64_t depth =
        at_an_end ? -kZeroExponent : std::countr_zero(i) - squared_modulus(joints[i].z).exponent;
    while (open.size() > 1 && open.back().depth <= depth) {
      const std::size_t second_leaf = open.back().first_leaf;
      open.pop_back();
      merge(open.back().first_leaf, second_leaf, i);
    }
    if (i + 1 == joints.size()) break;
    leaf(i);
    open.push_back({i, depth});
  }
}

/// The error estimates assume that the iterations' errors have unrelated directions. Near a cycle they can
/// line up and add to more. The second-order coefficients are then large too, so they set a floor.
void allow_for_aligned_errors(ExtendedPolynomial& polynomial) {
  if (polynomial.a == ExtendedComplex()) return;
  polynomial.error =
      std::max(polynomial.error, squared_modulus(polynomial.c) / squared_modulus(polynomial.a));
  if (polynomial.b == ExtendedComplex()) return;
  polynomial.parameter_error =
      std::max(polynomial.parameter_error, squared_modulus(polynomial.e) / squared_modulus(polynomial.b));
}

/// The largest |δ| with (|Z| + |δ|)^power − |Z|^power within the bound on w. Folds lengthen no offset.
Extended radius_for(Extended w, ExtendedComplex z, int power) {
  if (power == 2) return w / (square_root(squared_modulus(z) + w) + modulus(z));
  // With r = |Z| + |δ|, the difference of the powers is at most power · r^(power − 1) · |δ|.
  const Extended reach = Extended::from_log2((raised(modulus(z), power) + w).log2() / power);
  return std::max(w / (raised(reach, power - 1) * power), reach * (1 - 0x1p-20) - modulus(z));
}

BlaStep to_step(const ExtendedPolynomial& polynomial, ExtendedComplex z, int power, std::int64_t length) {
  return {.log2_radius = radius_for(kBlaTolerance / square_root(polynomial.error), z, power).log2(),
          .log2_parameter_radius = (kBlaTolerance / square_root(polynomial.parameter_error)).log2(),
          .length = length,
          .a = polynomial.a,
          .b = polynomial.b,
          .c = polynomial.c,
          .d = polynomial.d,
          .e = polynomial.e,
          .f = polynomial.f,
          .mirrors = polynomial.mirrors != 0};
}

}  // namespace

BlaTable::BlaTable(std::span<const Joint> joints, const OrbitRule& rule,
                   const std::function<ExtendedPolynomial(std::size_t)>& leaf_polynomial)
    : first_(joints.size() + 1) {
  assert(joints.size() >= 2);
  // A first walk only counts, so that the second can put each step straight in its place.
  const auto count = [&](std::size_t leaf, auto... /*others*/) { ++first_[leaf + 1]; };
  walk_tree(joints, count, count);
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  steps_.resize(first_.back());

  struct Growing {
    ExtendedPolynomial polynomial;
    std::size_t next_slot;
  };
  std::vector<Growing> growing;
  const auto store = [&](const Joint& begin, const Joint& end) {
    Growing& top = growing.back();
    allow_for_aligned_errors(top.polynomial);
    steps_[top.next_slot++] =
        to_step(top.polynomial, begin.z, rule.step_at(begin.index).power, end.index - begin.index);
  };
  const auto leaf = [&](std::size_t i) {
    growing.push_back({leaf_polynomial(i), first_[i]});
    store(joints[i], joints[i + 1]);
  };
  const auto merge = [&](std::size_t begin, std::size_t middle, std::size_t end) {
    join(growing[growing.size() - 2].polynomial, joints[middle], growing.back().polynomial, rule);
    growing.pop_back();
    store(joints[begin], joints[end]);
  };
  walk_tree(joints, leaf, merge);
}

}  // namespace mandelscope
