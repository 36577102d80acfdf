#include "formats/readers/fractint/view.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "formats/numbers.h"
#include "formats/readers/axes.h"

namespace mandelscope {
namespace {

/// Height over width.
constexpr double kScreenAspect = 0.75;
/// Fractint itself takes less for rounding errors, and removes it (its default `aspectdrift`).
constexpr double kLeastStretch = 0.02;
/// Corners that are rounded to a few digits lean this much. It moves no point by 0.5% of the height.
constexpr double kLeastLean = 0.009;

using Pieces = std::vector<std::string_view>;

/// A view, and the shape of its parallelogram.
struct Frame {
  Location location;              ///< Its rotation is that of the lower edge.
  double aspect = kScreenAspect;  ///< The height, at right angles to that edge, over the edge's length.
  double lean = 0;                ///< How far the upper edge is shifted to the right, in heights.
  double height = 1;              ///< As a share of the one that the zoom stands for.
};

/// The values between slashes, without empty ones at the end. The last piece holds all beyond the sixth.
Pieces slashed_pieces(std::string_view text) {
  Pieces pieces;
  for (text = text.substr(0, text.find_last_not_of('/') + 1); !text.empty();) {
    pieces.push_back(text.substr(0, pieces.size() < 6 ? text.find('/') : text.size()));
    text.remove_prefix(std::min(pieces.back().size() + 1, text.size()));
  }
  return pieces;
}

/// One that is left out is 0.
Decimal value_at(const Pieces& pieces, std::size_t index) {
  if (index >= pieces.size() || pieces[index].empty()) return {};
  Decimal value = parse_decimal(pieces[index]);
  // Exact sums of such numbers would be far longer than the file. Fractint itself stops before 1e5000.
  if (!value.is_zero() &&
      std::abs(value.to_extended().log10()) > 5000 + static_cast<double>(pieces[index].size())) {
    throw InputError(in_quotes(pieces[index]) + " is out of range");
  }
  return value;
}

/// Reads `center-mag` or `corners`, whose last values only turn or distort the view, and may be damaged.
class FrameReader {
 public:
  FrameReader(const Parameters& par, const Setting& setting)
      : par_(par), setting_(setting), pieces_(slashed_pieces(setting.value)) {}

  [[nodiscard]] Frame read() const {
    if (pieces_.size() > 6) spare([] { throw InputError("there is more after the sixth value"); });
    return par_.source.read(
        setting_, [this](std::string_view) { return setting_.key == "corners" ? corners() : center_mag(); });
  }

 private:
  template <typename Read>
  void spare(const Read& read) const {
    par_.source.salvage(par_.entry, [&] { par_.source.read(setting_, [&](std::string_view) { read(); }); });
  }

  [[nodiscard]] double spare_number(std::size_t index) const {
    double number = 0;
    if (index < pieces_.size() && !pieces_[index].empty())
      spare([&] { number = parse_double(pieces_[index]); });
    return number;
  }

  /// `x/y/magnification[/x magnification[/rotation[/skew]]]`
  [[nodiscard]] Frame center_mag() const {
    if (pieces_.size() < 3) throw InputError("expected x/y/magnification, and up to 3 more values");
    const Decimal magnification = value_at(pieces_, 2);
    if (magnification.is_zero()) throw InputError("the magnification must not be 0");
    Location location{.re = value_at(pieces_, 0),
                      .im = value_at(pieces_, 1),
                      .zoom = std::max(magnification, -magnification) * Decimal("2")};
    // A negative magnification is half a turn. A negative x magnification is that and upside down.
    const double x_magnification = spare_number(3);
    location.mirror = x_magnification < 0;
    location.rotate = ((x_magnification < 0) != magnification.is_negative() ? 180 : 0) - spare_number(4);
    // The skew shifts along the plane's axis, so it leans the other way where x is reversed.
    const double lean = std::tan(spare_number(5) * std::numbers::pi / 180);
    return {.location = std::move(location),
            .aspect = kScreenAspect * (x_magnification == 0 ? 1 : std::abs(x_magnification)),
            .lean = x_magnification < 0 ? -lean : lean};
  }

  /// `left/right/bottom/top[/x/y of the bottom left corner]`
  [[nodiscard]] Frame corners() const {
    if (pieces_.size() < 4) throw InputError("expected 4 or 6 values");
    const Point top_left{value_at(pieces_, 0), value_at(pieces_, 3)};
    const Point bottom_right{value_at(pieces_, 1), value_at(pieces_, 2)};
    Point bottom_left{top_left.re, bottom_right.im};
    spare([&] {
      if (pieces_.size() == 5) throw InputError("the fifth value has no sixth");
      if (pieces_.size() > 5) bottom_left = {value_at(pieces_, 4), value_at(pieces_, 5)};
    });
    const ExtendedComplex up = difference(top_left, bottom_left);
    const ExtendedComplex right = difference(bottom_right, bottom_left);
    if (modulus(up) == 0.0 || modulus(right) == 0.0) throw InputError("the corners enclose no area");

    constexpr double kDegrees = 180 / std::numbers::pi;
    const double corner_angle = std::arg((up / right).mantissa);
    const double sine = std::abs(std::sin(corner_angle));
    const Decimal rise = top_left.im - bottom_left.im;
    const Decimal height =
        top_left.re == bottom_left.re ? std::max(rise, -rise) : Decimal::from_extended(modulus(up));
    const Decimal half("0.5");
    return {.location = {.re = (top_left.re + bottom_right.re) * half,
                         .im = (top_left.im + bottom_right.im) * half,
                         .zoom = zoom_for_height(height),
                         .rotate = std::arg(right.mantissa) * kDegrees,
                         .mirror = corner_angle < 0},
            .aspect = (modulus(up) / modulus(right)).to_double() * sine,
            .lean = std::cos(corner_angle) / sine,
            .height = sine};
  }

  const Parameters& par_;
  const Setting& setting_;
  Pieces pieces_;
};

/// The picture's height over its width, from `reduction/aspect/crop/width/height`.
double parse_view_window(std::string_view text) {
  const Pieces pieces = slashed_pieces(text);
  const double width = value_at(pieces, 3).to_double();
  const double height = value_at(pieces, 4).to_double();
  if (width > 0 && height > 0) return height / width;
  const double aspect = value_at(pieces, 1).to_double();
  return aspect > 0 ? aspect : kScreenAspect;
}

/// Without a value, these keys only choose how Fractint writes views.
const Setting* last_view_setting(const KeyBlock& block) {
  const auto last = std::find_if(block.settings.rbegin(), block.settings.rend(), [](const Setting& setting) {
    return !setting.value.empty() && is_among(setting.key, "corners center-mag");
  });
  return last == block.settings.rend() ? nullptr : &*last;
}

}  // namespace

Point parse_slashed_point(std::string_view text) {
  const Pieces pieces = slashed_pieces(text);
  return {value_at(pieces, 0), value_at(pieces, 1)};
}

Point parse_second_slashed_point(std::string_view text) {
  const Pieces pieces = slashed_pieces(text);
  return {value_at(pieces, 2), value_at(pieces, 3)};
}

bool has_fractint_view(const KeyBlock& block) { return last_view_setting(block) != nullptr; }

Location read_fractint_view(Parameters& par, std::string_view default_corners) {
  const Setting whole_set{"corners", default_corners};
  const Setting* const given = last_view_setting(par.block);
  Frame frame = FrameReader(par, given != nullptr ? *given : whole_set).read();
  const double picture_aspect = par.salvage("viewwindows", parse_view_window).value_or(kScreenAspect);
  const bool is_stretched = std::abs(frame.aspect / picture_aspect - 1) > kLeastStretch;
  if (is_stretched || std::abs(frame.lean) > kLeastLean) {
    const Complex along =
        std::polar(frame.height, frame.location.rotate.value_or(0) * std::numbers::pi / 180);
    set_axes(frame.location, along * (is_stretched ? picture_aspect / frame.aspect : 1),
             along * Complex(frame.lean, frame.location.mirror.value_or(false) ? -1 : 1), par.losses);
  }
  return std::move(frame.location);
}

}  // namespace mandelscope
