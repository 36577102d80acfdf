#include "cpu/disc.h"

#include <numbers>

namespace mandelscope {
namespace {

constexpr std::size_t kTerms = Disc::kTerms;
// How far the series may misplace a pixel, in pixels, even next to a point where it folds.
constexpr double kSeriesTolerance = 1e-4;
// The circle's image may be this much wider than the linear term makes it. More would admit folds of high
// order, near which the pixels' differences drown in rounding.
constexpr double kMostDistortion = 3;
constexpr std::int64_t kStepsPerSkip = 4;
constexpr std::size_t kLongestDirectRun = 64;
constexpr std::size_t kShortestDirectRun = 2;

using Rim = std::array<Complex, kTerms>;

const Rim& roots_of_unity() {
  static const Rim kRoots = [] {
    Rim roots;
    for (std::size_t k = 0; k < kTerms; ++k)
      roots[k] = std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(k) / kTerms);
    return roots;
  }();
  return kRoots;
}

/// The probes at one moment: the middle one's offset, and the others' from it.
struct Sample {
  Place place;
  Complex middle;
  Rim rim;

  explicit Sample(const Cohort& probes) : place(probes.place), middle(probes.lanes.complex_at(kZ, kTerms)) {
    place.elapsed += static_cast<std::int64_t>(probes.latest_start);
    for (std::size_t k = 0; k < kTerms; ++k) rim[k] = probes.lanes.complex_at(kZ, k) - middle;
  }

  [[nodiscard]] Complex coefficient(std::size_t power) const {
    const Rim& roots = roots_of_unity();
    Complex sum;
    for (std::size_t k = 0, turn = 0; k < kTerms;
         ++k, turn = turn + power - (turn + power < kTerms ? 0 : kTerms)) {
      sum += times(rim[k], std::conj(roots[turn]));
    }
    return sum / static_cast<double>(kTerms);
  }

  /// The rim's mean would equal the middle but for the terms that were left out.
  [[nodiscard]] bool is_faithful(double tolerance) const {
    Complex sum;
    double widest = 0;
    for (const Complex offset : rim) {
      sum += offset;
      widest = std::max(widest, squared_modulus(offset));
    }
    const double linear = squared_modulus(coefficient(1));
    return widest < kMostDistortion * kMostDistortion * linear &&
           squared_modulus(sum) < tolerance * tolerance * kTerms * kTerms * linear;
  }
};

/// Carries probes forward and keeps the last sample that describes their disc.
class ProbeRun {
 public:
  ProbeRun(Cohort& probes, double tolerance, const Picture& picture, const Job& job)
      : probes_(probes), tolerance_(tolerance), picture_(picture), job_(job), good_(probes) {}

  void run(const Stepper& stepper) {
    if (probes_.place.track == nullptr || follow_reference(stepper)) continue_directly();
  }

  [[nodiscard]] const Sample& good() const { return good_; }
  [[nodiscard]] std::int64_t gain() const { return gain_; }

 private:
  /// Returns whether the probes outgrew the reference while still together.
  bool follow_reference(const Stepper& stepper) {
    while (!finished() && !Stepper::may_have_escaped(probes_)) {
      if (probes_.reach() > stepper.direct_threshold()) {
        Stepper::settle(probes_, 0, probes_.place.z());
        probes_.place.track = nullptr;
        return true;
      }
      if (probes_.place.at_end() || stepper.may_need_rebase(probes_)) {
        stepper.rebase(probes_);
        if (has_cycled()) return false;
        continue;
      }
      const std::int64_t before = probes_.place.elapsed;
      stepper.advance(probes_, stepper.longest_skip(probes_.place, probes_.reach()));
      if (!accept(std::min(probes_.place.elapsed - before, kStepsPerSkip))) return false;
    }
    return false;
  }

  void continue_directly() {
    if (!picture_.rules.escape_is_final) return;
    for (std::size_t i = 0; i <= kTerms; ++i) {
      probes_.lanes.set(kC, i, picture_.c_of(probes_.lanes.complex_at(kC, i)));
    }
    // |z| is greatest on the rim, and an escape is final: if the rim is well inside, no pixel has left.
    const double inside = 0.9 * std::min(4.0, picture_.rules.escape_radius);
    static constexpr std::array<Complex, kLongestDirectRun> kNoReference{};
    bool rising = true;
    for (std::size_t length = 8; length >= kShortestDirectRun && !finished();) {
      copy_column(kZ, kScratch);
      const NormRange norms = apply(ScaledSteps{1, 1, 1, {kNoReference.data(), length}}, probes_.lanes);
      probes_.place.elapsed += static_cast<std::int64_t>(length);
      if (norms.greatest < inside * inside && accept(static_cast<std::int64_t>(length))) {
        if (has_cycled()) return;
        length = rising ? std::min(2 * length, kLongestDirectRun) : length / 2;
      } else {
        copy_column(kScratch, kZ);
        probes_.place.elapsed -= static_cast<std::int64_t>(length);
        rising = false;
        length /= 2;
      }
    }
  }

  void copy_column(Column from, Column to) const {
    for (std::size_t i = 0; i <= kTerms; ++i) probes_.lanes.set(to, i, probes_.lanes.complex_at(from, i));
  }

  bool accept(std::int64_t gain) {
    const Sample sample(probes_);
    if (!sample.is_faithful(tolerance_)) return false;
    good_ = sample;
    gain_ += gain;
    return true;
  }

  [[nodiscard]] bool finished() const {
    job_.throw_if_stopped();
    return static_cast<double>(good_.place.elapsed) >= picture_.rules.limit;
  }

  /// An interior disc stays together for ever. Its pixels will find the cycle for themselves.
  bool has_cycled() {
    const ExtendedComplex z(probes_.lanes.complex_at(kZ, kTerms), probes_.place.unit);
    if (squared_modulus(z - anchor_) < squared_modulus(z) * 0x1p-80) return true;
    if (std::has_single_bit(++visits_)) anchor_ = z;
    return false;
  }

  Cohort& probes_;
  double tolerance_;
  const Picture& picture_;
  const Job& job_;
  Sample good_;
  std::int64_t gain_ = 0;
  ExtendedComplex anchor_;
  std::uint64_t visits_ = 0;
};

}  // namespace

Disc::Disc(const Picture& picture, const Reference& reference)
    : place_{.track = &reference.first(), .unit = picture.pixel_size.exponent} {
  if (picture.julia) coefficients_[1] = picture.pixel_size.mantissa;
}

Disc::Disc(const Disc& parent, Rect area, const Picture& picture, const Stepper& stepper, const Job& job)
    : centre_(picture.p_at(area.middle().x - 0.5, area.middle().y - 0.5)),
      radius_(std::hypot(area.width, area.height) / 2) {
  Cohort probes;
  probes.lanes.resize(kTerms + 1);
  for (std::size_t k = 0; k <= kTerms; ++k) {
    probes.lanes.set(kC, k, k < kTerms ? centre_ + radius_ * roots_of_unity()[k] : centre_);
    probes.lanes.at(kStart, k) = 0;
  }
  parent.seed(probes);

  const double tolerance = kSeriesTolerance / (radius_ * radius_);
  ProbeRun run(probes, tolerance, picture, job);
  run.run(stepper);
  if (run.gain() == 0) {
    *this = parent;
    gain_ = 0;
    return;
  }

  place_ = run.good().place;
  gain_ = run.gain();
  coefficients_[0] = run.good().middle;
  for (std::size_t power = 1; power < kTerms; ++power) {
    coefficients_[power] = run.good().coefficient(power);
    const double negligible = 1e-2 * tolerance * tolerance * squared_modulus(coefficients_[1]);
    if (squared_modulus(coefficients_[power]) > negligible) terms_ = power + 1;
  }
}

void Disc::seed(Cohort& cohort) const {
  cohort.place = place_;
  cohort.norms = apply(ScaledSeries{{coefficients_.data(), terms_}, centre_, radius_}, cohort.lanes);
}

}  // namespace mandelscope
