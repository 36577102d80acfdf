#include "cpu/series_approximation.h"

#include <numbers>
#include <vector>

#include "cpu/kernels/offset.h"

namespace mandelscope {
namespace {

constexpr std::size_t kTerms = SeriesApproximation::kTerms;
// How far the series may misplace a pixel, in pixels: a hundredth of the 1/100 pixel to which counts are
// exact.
constexpr double kSeriesTolerance = 1e-4;
// The circle's image may be this much wider than the linear term makes it. More would admit critical points
// of high order, near which the differences between pixels are lost in rounding.
constexpr double kMostDistortion = 3;
// A BLA step costs about as much as this many single iterations.
constexpr std::int64_t kBlaStepCost = 4;
// Past the reference, the probes are tested after runs of direct iterations that lie between these lengths.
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
struct ProbeSnapshot {
  TrackPosition position;
  Complex middle;
  Rim rim;
  std::int64_t gain = 0;

  explicit ProbeSnapshot(const Cohort& probes)
      : position(probes.position), middle(probes.lanes.complex_at(kZ, kTerms)) {
    position.elapsed += static_cast<std::int64_t>(probes.most_iterations);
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

  /// By the mean value theorem, the rim's mean equals the middle. What differs is the first term that is
  /// left out, so it measures the error. `tolerance` is relative to the linear term.
  [[nodiscard]] bool is_accurate(double tolerance) const {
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

/// Iterates the probes, and keeps the last snapshot from which the series is accurate. If a pattern is
/// wanted, it is one from a tail's length before that: no pixel has escaped by the last, so none has begun
/// its tail.
class ProbeRun {
 public:
  ProbeRun(Cohort& probes, double tolerance, const Picture& picture, const Job& job)
      : probes_(probes), tolerance_(tolerance), picture_(picture), job_(job), good_(probes) {}

  void run(const Stepper& stepper) {
    if (probes_.position.track == nullptr || perturb(stepper)) continue_directly();
  }

  [[nodiscard]] const ProbeSnapshot& good() const { return good_; }

 private:
  /// Returns whether the probes are ready for direct iteration with the series still accurate.
  bool perturb(const Stepper& stepper) {
    while (!finished() && !Stepper::may_have_escaped(probes_)) {
      if (probes_.largest_offset() > stepper.direct_threshold()) {
        if (!picture_.is_quadratic) return false;
        Stepper::rescale(probes_, 0, probes_.position.z);
        probes_.position.track = nullptr;
        return true;
      }
      if (probes_.position.at_end() ||
          (stepper.may_need_rebase(probes_) && !all_within(Stepper::spared_from_rebasing(probes_)))) {
        stepper.rebase(probes_);
        if (has_cycled()) return false;
        continue;
      }
      const std::int64_t before = probes_.position.elapsed;
      stepper.advance(probes_, stepper.longest_bla_step(probes_.position, probes_.largest_offset()));
      if (!accept(std::min(probes_.position.elapsed - before, kBlaStepCost))) return false;
    }
    return false;
  }

  [[nodiscard]] bool all_within(const Disc& disc) const {
    for (std::size_t i = 0; i <= kTerms; ++i) {
      if (!disc.contains(probes_.lanes.complex_at(kZ, i))) return false;
    }
    return true;
  }

  void continue_directly() {
    if (!picture_.rules.escape_is_final) return;
    for (std::size_t i = 0; i <= kTerms; ++i) {
      probes_.lanes.set(kC, i, picture_.c_of(probes_.lanes.complex_at(kC, i)));
    }
    // |z| is greatest on the rim, and an escape is final: if the rim is inside, no pixel has left. The factor
    // allows for the rim between the probes.
    const double inside = 0.9 * std::min(4.0, picture_.rules.escape_radius);
    static constexpr std::array<Complex, kLongestDirectRun> kNoReference{};
    bool rising = true;
    for (std::size_t length = 8; length >= kShortestDirectRun && !finished();) {
      copy_column(kZ, kScratch);
      const NormRange norms = apply(ScaledIterations{1, 1, 1, {kNoReference.data(), length}}, probes_.lanes);
      probes_.position.elapsed += static_cast<std::int64_t>(length);
      if (norms.greatest < inside * inside && accept(static_cast<std::int64_t>(length))) {
        if (has_cycled()) return;
        length = rising ? std::min(2 * length, kLongestDirectRun) : length / 2;
      } else {
        copy_column(kScratch, kZ);
        probes_.position.elapsed -= static_cast<std::int64_t>(length);
        rising = false;
        length /= 2;
      }
    }
  }

  void copy_column(Column from, Column to) const {
    for (std::size_t i = 0; i <= kTerms; ++i) probes_.lanes.set(to, i, probes_.lanes.complex_at(from, i));
  }

  bool accept(std::int64_t gain) {
    ProbeSnapshot snapshot(probes_);
    if (!snapshot.is_accurate(tolerance_)) return false;
    snapshot.gain = gain_ += gain;
    if (!picture_.tail) {
      good_ = snapshot;
      return true;
    }
    too_recent_.push_back(snapshot);
    const std::int64_t latest = snapshot.position.elapsed - picture_.tail->length;
    const auto kept = std::ranges::partition_point(
        too_recent_, [&](const ProbeSnapshot& earlier) { return earlier.position.elapsed <= latest; });
    if (kept != too_recent_.begin()) good_ = kept[-1];
    too_recent_.erase(too_recent_.begin(), kept);
    return true;
  }

  [[nodiscard]] bool finished() const {
    job_.throw_if_stopped();
    return static_cast<double>(good_.position.elapsed) >= picture_.rules.limit;
  }

  /// In the interior the series stays accurate for ever, so Brent's cycle detection ends the run. It decides
  /// no pixel, so its tolerance, 2^-40 of |z|, only has to lie above the rounding of doubles.
  bool has_cycled() {
    const ExtendedComplex z(probes_.lanes.complex_at(kZ, kTerms), probes_.position.unit);
    if (squared_modulus(z - checkpoint_) < squared_modulus(z) * 0x1p-80) return true;
    if (std::has_single_bit(++visits_)) checkpoint_ = z;
    return false;
  }

  Cohort& probes_;
  double tolerance_;
  const Picture& picture_;
  const Job& job_;
  ProbeSnapshot good_;
  std::vector<ProbeSnapshot> too_recent_;
  std::int64_t gain_ = 0;
  ExtendedComplex checkpoint_;
  std::uint64_t visits_ = 0;
};

}  // namespace

SeriesApproximation::SeriesApproximation(const Picture& picture, const Reference& reference)
    : position_{.unit = picture.pixel_size.exponent} {
  position_.go_to_start(reference.first());
  if (picture.julia) coefficients_[1] = picture.pixel_size.mantissa;
}

SeriesApproximation::SeriesApproximation(const SeriesApproximation& parent, Rect area, const Picture& picture,
                                         const Stepper& stepper, const Job& job)
    : centre_(picture.p_at(area.middle().x - 0.5, area.middle().y - 0.5)),
      radius_(std::hypot(area.width, area.height) / 2 * picture.distortion) {
  if (!picture.is_holomorphic) {
    *this = parent;
    return;
  }
  Cohort probes;
  probes.lanes.resize(kTerms + 1);
  for (std::size_t k = 0; k <= kTerms; ++k) {
    probes.lanes.set(kC, k, k < kTerms ? centre_ + radius_ * roots_of_unity()[k] : centre_);
    probes.lanes.at(kIterations, k) = 0;
  }
  parent.seed(probes);

  // One factor of the radius turns pixels into a share of the linear term. The other is for pixels beside a
  // critical point, where the derivative is smaller by that much.
  const double tolerance = kSeriesTolerance / (radius_ * radius_);
  ProbeRun run(probes, tolerance, picture, job);
  run.run(stepper);
  if (run.good().gain == 0) {
    *this = parent;
    gain_ = 0;
    return;
  }

  position_ = run.good().position;
  gain_ = run.good().gain;
  coefficients_[0] = run.good().middle;
  for (std::size_t power = 1; power < kTerms; ++power) {
    coefficients_[power] = run.good().coefficient(power);
    // Trailing terms below a tenth of the tolerance are not worth evaluating for each pixel.
    const double negligible = 1e-2 * tolerance * tolerance * squared_modulus(coefficients_[1]);
    if (squared_modulus(coefficients_[power]) > negligible) terms_ = power + 1;
  }
}

void SeriesApproximation::seed(Cohort& cohort) const {
  cohort.position = position_;
  cohort.norms = apply(ScaledSeries{{coefficients_.data(), terms_}, centre_, radius_}, cohort.lanes);
}

}  // namespace mandelscope
