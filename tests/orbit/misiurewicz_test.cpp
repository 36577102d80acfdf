#include "orbit/misiurewicz.h"

#include <gmock/gmock.h>
#include <gmpxx.h>

#include "orbit/big_orbit.h"
#include "orbit/landing.h"
#include "support/exact.h"
#include "support/formulas.h"

namespace mandelscope {
namespace {

constexpr Size kWindow{1280, 720};

PreperiodicPoint misiurewicz_at(const Point& centre, const Decimal& zoom, const Fractal& fractal = {}) {
  return find_misiurewicz({.view = {.centre = centre, .zoom = zoom}, .fractal = fractal}, kWindow, {});
}

/// Finds the point as a user would: again after each zoom by 1e30, from a centre that is a little off.
PreperiodicPoint to_a_hundred_digits(const char* re, const char* im, const char* first_zoom) {
  Decimal zoom(first_zoom);
  PreperiodicPoint found = misiurewicz_at({Decimal(re), Decimal(im)}, zoom);
  for (int round = 0; round < 2; ++round) {
    zoom = zoom * Decimal("1e30");
    const Point aside = point_at({.centre = found.point, .zoom = zoom}, kWindow, {900, 200});
    found = misiurewicz_at(aside, zoom);
  }
  return found;
}

/// Complex numbers on GMP's floats, which the product does not use.
struct PlainComplex {
  static constexpr int kBits = 600;
  mpf_class re{0, kBits}, im{0, kBits};

  static PlainComplex of(const std::string& re, const std::string& im) {
    return {mpf_class(re, kBits, 10), mpf_class(im, kBits, 10)};
  }
  PlainComplex operator+(const PlainComplex& b) const { return {re + b.re, im + b.im}; }
  PlainComplex operator-(const PlainComplex& b) const { return {re - b.re, im - b.im}; }
  PlainComplex operator*(const PlainComplex& b) const {
    return {re * b.re - im * b.im, re * b.im + im * b.re};
  }
  PlainComplex operator/(const PlainComplex& b) const {
    const mpf_class norm = b.re * b.re + b.im * b.im;
    return *this * PlainComplex{b.re / norm, -b.im / norm};
  }
  [[nodiscard]] double size() const { return std::hypot(re.get_d(), im.get_d()); }
};

/// z at n + 1, less z at n.
PlainComplex step_length(const PlainComplex& c, int n) {
  PlainComplex z;
  for (int i = 0; i < n; ++i) z = z * z + c;
  return z * z + c - z;
}

/// The decimal logarithm of the distance between two z of an orbit, by MPFR.
double log_gap(const Fractal& fractal, const Point& point, std::int64_t from, std::int64_t to) {
  constexpr std::int64_t kBits = 2000;
  BigOrbit orbit(fractal.is_julia() ? point : fractal.start, fractal.is_julia() ? fractal.julia : point,
                 kBits, fractal.formula);
  const auto exact = [&] { return Point{orbit.re().to_decimal(500), orbit.im().to_decimal(500)}; };
  for (std::int64_t n = 0; n < from; ++n) orbit.step();
  const Point first = exact();
  for (std::int64_t n = from; n < to; ++n) orbit.step();
  return modulus(difference(exact(), first)).log10();
}

TEST(Misiurewicz, FindsIAndMinusTwoExactly) {
  const PreperiodicPoint i = to_a_hundred_digits("0.01", "1.01", "50");
  EXPECT_EQ(i.point, (Point{Decimal("0"), Decimal("1")}));
  EXPECT_EQ(std::pair(i.preperiod, i.period), (std::pair<std::int64_t, std::int64_t>(2, 2)));
  const PreperiodicPoint tip = to_a_hundred_digits("-1.99", "0.01", "50");
  EXPECT_EQ(tip.point, (Point{Decimal("-2"), Decimal("0")}));
  EXPECT_EQ(std::pair(tip.preperiod, tip.period), (std::pair<std::int64_t, std::int64_t>(2, 1)));
}

TEST(Misiurewicz, FindsASpiralOfSeahorseValleyToAHundredDigits) {
  // The secant method on z₂₅ = z₂₄.
  PlainComplex before = PlainComplex::of("-0.77568376", "0.13646736");
  PlainComplex root = PlainComplex::of("-0.77568377", "0.13646737");
  while ((root - before).size() > 1e-130) {
    const PlainComplex slope = (step_length(root, 24) - step_length(before, 24)) / (root - before);
    before = root;
    root = root - step_length(root, 24) / slope;
  }
  ASSERT_GT(step_length(root, 23).size(), 0.1);

  const PreperiodicPoint found = to_a_hundred_digits("-0.775684", "0.136467", "1e6");
  EXPECT_EQ(found.preperiod, 24);
  EXPECT_EQ(found.period, 1);
  EXPECT_LT((PlainComplex::of(found.point.re.text(), found.point.im.text()) - root).size(), 1e-105);
}

TEST(Misiurewicz, TakesTheSimplestInViewAndNotTheNearest) {
  // Three branches meet here, with z₅ = z₄. A root of c³ + 2c² + 2c + 2, with z₄ = z₃, is the tip of one.
  const Point branch{Decimal("-0.1011"), Decimal("0.9563")};
  EXPECT_EQ(misiurewicz_at(branch, Decimal("100")).preperiod, 4);
  const PreperiodicPoint tip = misiurewicz_at({Decimal("-0.15"), Decimal("1")}, Decimal("16"));
  EXPECT_EQ(tip.preperiod, 3);
  const Complex c = tip.point.to_complex();
  EXPECT_LT(std::abs(((c + 2.0) * c + 2.0) * c + 2.0), 1e-14);
}

TEST(Misiurewicz, IsAFixedPointInAJuliaSetsSpiral) {
  const Fractal julia{.kind = FractalKind::kJulia};
  const PreperiodicPoint found = misiurewicz_at({Decimal("-0.52"), Decimal("0.07")}, Decimal("20"), julia);
  EXPECT_EQ(found.steps(), 1);
  EXPECT_LT(std::abs(found.point.to_complex() - (0.5 - std::sqrt(0.25 - julia.julia.to_complex()))), 1e-14);
}

TEST(Misiurewicz, LandsWhenItSaysAndNoSoonerInAnyFormula) {
  std::mt19937 random(11);
  int searched = 0;
  for (int trial = 0; trial < 12; ++trial) {
    const Request request = trial < 3 ? random_boundary_request({}, 20 + 100 * trial, kWindow, random)
                                      : random_formula_request(8, {160, 90}, random);
    SCOPED_TRACE(options_of(request));
    const Fractal& fractal = request.fractal;
    // With folds, the way to the highest counts may end far from any boundary.
    const auto count_at = [&](Vec2 position) { return exact_escape(request, position).count; };
    if (std::abs(count_at({}) - count_at(request.size.middle())) < 2) continue;
    ++searched;
    const auto [point, preperiod, period] = find_misiurewicz({request.view, fractal}, request.size, {});
    const double landing = log_gap(fractal, point, preperiod, preperiod + period);
    EXPECT_LT(landing, -30);
    if (preperiod > 0) {
      EXPECT_GT(log_gap(fractal, point, preperiod - 1, preperiod - 1 + period), landing + 20);
    }
    EXPECT_EQ(period % fractal.formula.length(), 0);
    EXPECT_LE(std::abs(position_of(request.view, request.size, point).y / request.size.height - 0.5), 0.5);
  }
  EXPECT_GE(searched, 7);
}

TEST(Misiurewicz, IsNeverANucleus) {
  const Point airplane{Decimal("-1.754877666246692760049508896358528691894606617772793143989283970646"), {}};
  const PreperiodicPoint found = misiurewicz_at(airplane, Decimal("50"));
  EXPECT_GT(found.preperiod, 1);
  EXPECT_GT(std::abs(found.point.to_complex() - airplane.to_complex()), 0.01);
}

TEST(Misiurewicz, SaysWhenThereIsNoneAndCanBeCancelled) {
  EXPECT_THROW(misiurewicz_at({Decimal("1"), Decimal("1")}, Decimal("100")), NotFound);
  EXPECT_THROW(misiurewicz_at({Decimal("-0.1"), Decimal("0")}, Decimal("100")), NotFound);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(find_misiurewicz({}, kWindow, {stop.get_token()}), Cancelled);
}

TEST(CentreOfSymmetry, IsANucleusOrInAJuliaSetAPreimageOfZero) {
  const auto centre = [](const Fractal& fractal, const char* re, const char* im) {
    return centre_of_symmetry(fractal, {Decimal(re), Decimal(im)}, 0.02, 100, 16, {}).value_or(Point());
  };
  EXPECT_EQ(centre({}, "-1.75", "0.005").re, Decimal("-1.7548776662466928"));
  const Fractal julia{.kind = FractalKind::kJulia};
  EXPECT_LT(std::abs(centre(julia, "0.9", "-0.08").to_complex() - std::sqrt(-julia.julia.to_complex())),
            1e-15);
}

}  // namespace
}  // namespace mandelscope
