#include "support/exact.h"

#include <array>
#include <numbers>

#include "numeric/big_float.h"

namespace mandelscope {
namespace {

struct Big {
  BigFloat re;
  BigFloat im;

  Big(const Point& point, std::int64_t bits) : re(point.re, bits), im(point.im, bits) {}
  [[nodiscard]] ExtendedComplex rounded() const {
    return ExtendedComplex::from_parts(re.to_extended(), im.to_extended());
  }
};

/// out ← a·b + c; `out` must be none of the others.
void multiply_add(Big& out, const Big& a, const Big& b, const Big& c) {
  mpfr_fmms(out.re.get(), a.re.get(), b.re.get(), a.im.get(), b.im.get(), MPFR_RNDN);
  mpfr_fmma(out.im.get(), a.re.get(), b.im.get(), a.im.get(), b.re.get(), MPFR_RNDN);
  mpfr_add(out.re.get(), out.re.get(), c.re.get(), MPFR_RNDN);
  mpfr_add(out.im.get(), out.im.get(), c.im.get(), MPFR_RNDN);
}

void fold(Big& z, Fold fold) {
  if (fold.abs_x) mpfr_abs(z.re.get(), z.re.get(), MPFR_RNDN);
  if (fold.abs_y) mpfr_abs(z.im.get(), z.im.get(), MPFR_RNDN);
  if (fold.negate_x) mpfr_neg(z.re.get(), z.re.get(), MPFR_RNDN);
  if (fold.negate_y) mpfr_neg(z.im.get(), z.im.get(), MPFR_RNDN);
}

/// out ← the step from z.
void take_step(Big& out, const FormulaStep& step, const Big& z, const Big& c) {
  if (step == FormulaStep()) return multiply_add(out, z, z, c);
  const Big zero({}, 2);
  Big base = z;
  fold(base, step.before);
  Big power = base;
  for (int k = 1; k < step.power; ++k) {
    multiply_add(out, power, base, zero);
    std::swap(out, power);
  }
  fold(power, step.after);
  mpfr_add(out.re.get(), power.re.get(), c.re.get(), MPFR_RNDN);
  mpfr_add(out.im.get(), power.im.get(), c.im.get(), MPFR_RNDN);
}

void add(Big& z, ExtendedComplex shift) {
  mpfr_add(z.re.get(), z.re.get(), BigFloat(shift.real(), 53).get(), MPFR_RNDN);
  mpfr_add(z.im.get(), z.im.get(), BigFloat(shift.imag(), 53).get(), MPFR_RNDN);
}

/// Newton's method for z[preperiod + period] = z[preperiod]. Returns the cycle's multiplier, or zero.
double refine_preperiodic(Big& point, const Fractal& fractal, int preperiod, int period) {
  const std::int64_t bits = point.re.bits();
  const Big constant = Big(fractal.julia, bits);
  const Big& c = fractal.is_julia() ? constant : point;
  Big next({}, bits);
  // Derivatives are only doubles, so each round gains about 40 bits.
  for (std::int64_t round = 0; round < 40 + bits / 30; ++round) {
    Big z = point;
    Big start = z;
    Complex derivative = 1;
    Complex start_derivative = 1;
    double multiplier = 1;
    for (int n = 0; n < preperiod + period; ++n) {
      if (n == preperiod) {
        start = z;
        start_derivative = derivative;
        multiplier = 1;
      }
      const Complex twice = 2.0 * z.rounded().to_complex();
      if (std::abs(twice) > 100) return 0;
      derivative = twice * derivative + (fractal.is_julia() ? 0.0 : 1.0);
      multiplier *= std::abs(twice);
      multiply_add(next, z, z, c);
      std::swap(z, next);
    }
    mpfr_sub(z.re.get(), start.re.get(), z.re.get(), MPFR_RNDN);
    mpfr_sub(z.im.get(), start.im.get(), z.im.get(), MPFR_RNDN);
    if (derivative == start_derivative) return 0;
    const ExtendedComplex step = z.rounded() / ExtendedComplex(derivative - start_derivative);
    if (step.exponent < 24 - bits) return multiplier;
    add(point, step);
  }
  return 0;
}

}  // namespace

ExactEscape exact_escape(const Request& request, Vec2 position, std::vector<ExtendedComplex>* orbit) {
  const Extended zoom = request.view.zoom.to_extended();
  const bool julia = request.fractal.is_julia();
  const Formula& formula = request.fractal.formula;
  const auto bits =
      static_cast<std::int64_t>(std::max(0.0, zoom.log2()) * (julia ? formula.highest_power() : 1)) + 128 +
      2 * std::lround(std::abs(std::log2(request.view.stretch)));
  const double up = (request.size.height / 2.0 - position.y) * (request.view.mirror ? -1 : 1);
  const Complex turn = std::polar(1.0, request.view.rotate * std::numbers::pi / 180);
  const Complex direction = std::polar(1.0, request.view.stretch_angle * std::numbers::pi / 180);
  const Complex along = Complex(position.x - request.size.width / 2.0, up) / direction;
  const Complex pixels =
      Complex(along.real() * request.view.stretch, along.imag() / request.view.stretch) * direction * turn;
  Big pixel(request.view.centre, bits);
  add(pixel, ExtendedComplex(pixels) * (4.0 / (zoom * request.size.height)));

  const Big c = julia ? Big(request.fractal.julia, bits) : pixel;
  Big z = julia ? pixel : Big(request.fractal.start, bits);
  Big next({}, bits);
  BigFloat norm(bits);
  const double radius = request.fractal.escape_radius;
  for (std::int64_t n = 0; n <= request.limit; ++n) {
    if (orbit != nullptr) orbit->push_back(z.rounded());
    take_step(next, formula.step_from(n), z, c);
    if (std::hypot(mpfr_get_d(z.re.get(), MPFR_RNDN), mpfr_get_d(z.im.get(), MPFR_RNDN)) > radius * 0.999) {
      mpfr_fmma(norm.get(), z.re.get(), z.re.get(), z.im.get(), z.im.get(), MPFR_RNDN);
      if (mpfr_cmp_d(norm.get(), radius * radius) > 0) {
        if (!formula.is_quadratic()) {
          const double ratio = modulus(z.rounded()).log2() / std::log2(radius);
          return {n, 1 - std::log(ratio) / std::log(formula.step_from(n + formula.length() - 1).power)};
        }
        const double log_next = std::max(0x1p-10, modulus(next.rounded()).log2() * std::numbers::ln2);
        return {n, 2 - std::log2(log_next / std::log(radius))};
      }
    }
    std::swap(z, next);
  }
  return {};
}

std::optional<std::int64_t> stable_count(const Request& request, int x, int y) {
  const Vec2 sample = Vec2{x + 0.5, y + 0.5} + request.jitter;
  const std::int64_t count = exact_escape(request, sample).count;
  for (const Vec2 shift : std::array<Vec2, 4>{{{0.01, 0}, {-0.01, 0}, {0, 0.01}, {0, -0.01}}}) {
    if (exact_escape(request, sample + shift).count != count) return {};
  }
  return count;
}

Comparison compare_with_exact(const Request& request, const Field& field, int samples, unsigned seed) {
  std::mt19937 random(seed);
  Comparison result;
  for (int i = 0; i < samples; ++i) {
    const int x = field.area.x + static_cast<int>(random() % field.area.width);
    const int y = field.area.y + static_cast<int>(random() % field.area.height);
    const std::int64_t count = field.counts[field.index(x, y)];
    // Stability costs five orbits, so it is asked only where the answer matters.
    const bool equal = exact_escape(request, Vec2{x + 0.5, y + 0.5} + request.jitter).count == count;
    if (!equal && !stable_count(request, x, y)) continue;
    ++result.checked;
    result.wrong += equal ? 0 : 1;
  }
  return result;
}

Request random_boundary_request(const Fractal& fractal, double log10_zoom, Size size, std::mt19937& random) {
  const auto uniform = [&](double low, double high) { return low + (high - low) * 0x1p-32 * random(); };
  const double log2_zoom = log10_zoom * std::log2(10.0);
  const auto bits = static_cast<std::int64_t>(log2_zoom) + 100;
  while (true) {
    Big point({}, bits);
    add(point, Complex(uniform(-2, 1), uniform(-1.2, 1.2)));
    const int preperiod = 1 + static_cast<int>(random() % 8);
    const int period = 1 + static_cast<int>(random() % 4);
    const double multiplier = refine_preperiodic(point, fractal, preperiod, period);
    if (multiplier < 1.05) continue;
    add(point, ExtendedComplex(Complex(uniform(-1, 1), uniform(-1, 1))) * Extended::from_log2(-log2_zoom));
    const auto digits = static_cast<std::int64_t>(log10_zoom) + 20;
    return {.view = {.centre = {point.re.to_decimal(digits), point.im.to_decimal(digits)},
                     .zoom = Decimal::from_extended(Extended::from_log2(log2_zoom), 6),
                     .rotate = std::round(uniform(0, 360))},
            .fractal = fractal,
            .limit = 500 + static_cast<std::int64_t>(2 * period * log2_zoom / std::log2(multiplier)),
            .size = size};
  }
}

}  // namespace mandelscope
