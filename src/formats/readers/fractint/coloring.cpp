#include "formats/readers/fractint/coloring.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <numeric>

#include "color/logmap.h"
#include "formats/numbers.h"

namespace mandelscope {
namespace {

/// Fractint reads these as C's atoi does, and goes by the first value of several.
std::optional<std::int64_t> leading_integer(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int64_t value = 0;
  const bool is_number = std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{};
  return is_number ? std::optional(value) : std::nullopt;
}

std::int64_t parse_logmap(std::string_view text) {
  const std::string word = lower_case(text);
  if (word.starts_with('y')) return 1;
  if (word.starts_with('n')) return 0;
  return word.starts_with('o') ? -1 : parse_count_within(text, INT32_MIN, INT32_MAX);
}

Logmap read_logmap(Parameters& par, FractintRelease release) {
  Logmap logmap{.value = par.salvage("logmap", parse_logmap).value_or(0)};
  if (logmap.value == 0) return logmap;
  const std::string mode = par.word("logmode");
  const bool is_on_the_fly = mode.starts_with('f');  // The formula, even in a release that had the table.
  logmap.release = std::clamp<FractintRelease>(release, is_on_the_fly ? 1921 : 0, logmap.release);
  if (!mode.empty() && !is_on_the_fly) par.lose("logmode");
  if (std::abs(logmap.value) == 2) par.losses.emplace_back("the automatic start of logmap=2 or -2");
  return logmap;
}

/// The number of the interior's colour. Nothing for the ways of shading it, which have names, and in old
/// files negative numbers.
std::optional<int> inside_number(const Parameters& par, Logmap logmap, std::int64_t limit) {
  const std::string word = par.has("inside") ? par.word("inside") : "1";
  if (word == "maxiter" || word == "-1") return fractint_color_number(limit, logmap, limit);
  const std::int64_t number = leading_integer(word).value_or(-1);
  return number < 0 ? std::nullopt : std::optional(fractint_color_number(number, {}, limit));
}

/// Fractint passes any number for the outside through the logmap, as if it were a count.
int number_through_logmap(std::int64_t number, Logmap logmap, std::int64_t limit) {
  return fractint_color_number(logmap.value != 0 ? std::min(number, limit) : number, logmap, limit);
}

/// The number of the one colour that the entry may give to all that escapes.
std::optional<int> outside_number(Parameters& par, Logmap logmap, std::int64_t limit) {
  if (!par.has("outside") || is_among(par.word("outside"), "iter -1 atan -6")) return {};
  const std::int64_t number = leading_integer(par.word("outside")).value_or(-1);
  if (number < 0 || number >= kFractintColors) {
    par.lose("outside");
    return {};
  }
  return number_through_logmap(number, logmap, limit);
}

/// Whether forcing this symmetry changes the picture. Fractint applies it only to upright views that reach
/// across its axes, but naming it once too often does no harm.
bool is_false_symmetry(std::string_view symmetry, const Location& place) {
  if (symmetry.empty() || symmetry == "none") return false;
  const FormulaStep& step = place.formula.steps.front();
  const bool is_even = step.power % 2 == 0;
  if (place.kind != FractalKind::kJulia) {
    const Complex shift = next_point(step, place.start.to_complex(), 0);
    if (!place.formula.is_holomorphic() || std::abs(shift.imag()) > 1e-14 * std::abs(shift)) return true;
    return symmetry != "xaxis" && (is_even || shift != 0.0 || !is_among(symmetry, "yaxis xyaxis origin"));
  }
  const bool is_real = place.julia.value_or(Point{}).im.is_zero();
  if (symmetry == "origin") return !is_even;
  return !is_real || (symmetry != "xaxis" && !(is_even && is_among(symmetry, "yaxis xyaxis")));
}

/// The colours by our numbers, for an entry whose counts are one higher than the curve takes them to be.
std::vector<Rgb> colors_for_higher_counts(Parameters& par, const Location& place, std::vector<Rgb> colors,
                                          Logmap logmap) {
  if (logmap.value != 0) {
    par.losses.emplace_back("the shift of the logmap by one count");
    return colors;
  }
  // The curve gives the first two counts one colour.
  if (may_escape_at_once(place)) par.losses.emplace_back("the colour of the outermost band");
  std::rotate(colors.begin() + 1, colors.begin() + 2, colors.end());
  return colors;
}

/// The numbers of the colours that `decomp` or `outside=atan` give to equal sectors of the last z's angle,
/// anticlockwise from the real axis. Empty for neither.
std::vector<int> sector_numbers(Parameters& par, FractintRelease release) {
  std::vector<int> numbers;
  const std::int64_t sectors = leading_integer(par.word("decomp")).value_or(0);
  if (sectors == 2 && release < 1827) return {1, 2, 1, 2};
  if (sectors >= 2 && sectors <= kFractintColors && std::has_single_bit(static_cast<unsigned>(sectors))) {
    numbers.resize(sectors);
    std::iota(numbers.begin(), numbers.end(), sectors < kFractintColors ? 1 : 0);
  } else if (is_among(par.word("outside"), "atan -6")) {
    for (int degree = 0; degree < 360; ++degree)
      numbers.push_back(std::max(1, std::min(degree, 359 - degree)));
  }
  // Old files give the bailout as a second value.
  if (sectors != 0 && (std::ssize(numbers) != sectors || par.word("decomp").find('/') != std::string::npos))
    par.lose("decomp");
  return numbers;
}

void show_sectors(Coloring& coloring, const std::vector<int>& numbers, const ParPalette& palette,
                  std::int64_t limit) {
  coloring.mode = ColorMode::kAngle;
  coloring.angle_style = AngleStyle::kWheel;
  coloring.mix = 0;
  coloring.palette.stops.clear();
  const auto count = static_cast<double>(numbers.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const Rgb color = palette.all.at(number_through_logmap(numbers[i], coloring.logmap, limit));
    // Two stops make a sector one colour up to its edge.
    coloring.palette.stops.push_back({static_cast<double>(i) / count, color});
    coloring.palette.stops.push_back({static_cast<double>(i + 1) / count - 1.0 / 4096, color});
  }
}

/// `distest=MODE/WIDTH` draws the boundary WIDTH percent of a pixel thick.
void read_distance_estimate(Parameters& par, Coloring& coloring) {
  constexpr double kUsualRows = 480;
  constexpr std::int64_t kUsualWidth = 71;
  const std::string setting = par.word("distest");
  if (leading_integer(setting).value_or(0) == 0) return;
  const std::vector<std::string_view> values = split(setting, '/');
  const std::int64_t width =
      values.size() > 1 ? leading_integer(values[1]).value_or(kUsualWidth) : kUsualWidth;
  coloring.mode = ColorMode::kDistance;
  coloring.line_width = std::clamp(std::abs(static_cast<double>(width)) / 100 * 1000 / kUsualRows, 0.1, 20.0);
  par.losses.push_back("the exact colours of distest=" + setting);
}

/// The nearest of our modes: `bof61` marks the regions round each period, and the others rise from a region's
/// middle to its edge.
void read_shaded_inside(Parameters& par, Coloring& coloring) {
  const std::string word = par.word("inside");
  if (is_among(word, "period -102 bof61 -61")) coloring.interior_mode = InteriorMode::kPeriod;
  if (is_among(word, "zmag -59 bof60 -60")) coloring.interior_mode = InteriorMode::kDistance;
  if (!coloring.colors_interior()) return par.lose("inside");
  par.losses.push_back("the exact colours of inside=" + word);
}

void name_other_colorings(Parameters& par, const Location& place) {
  const auto lose_unless = [&par](std::string_view key, std::string_view plain_values) {
    const std::string value = par.word(key);
    if (!value.empty() && !is_among(value.substr(0, value.find('/')), plain_values)) par.lose(key);
  };
  for (const std::string_view key : {"potential", "3d", "rds"}) lose_unless(key, "0 n no");
  lose_unless("biomorph", "-1");
  lose_unless("bailoutest", "mod");
  if (place.kind == FractalKind::kJulia) lose_unless("finattract", "n no");
  if (par.has("ranges")) par.lose("ranges");
  if (is_false_symmetry(par.word("symmetry"), place)) par.lose("symmetry");
  // These paint the pixels whose cycle was found, and the areas that tracing or tessellation did not compute.
  if (par.word("periodicity").starts_with('-') || par.word("periodicity").starts_with('s'))
    par.lose("periodicity");
  const std::string passes = par.word("passes");
  if (passes.starts_with('b') || passes.starts_with('t')) lose_unless("fillcolor", "normal -1");
  if (passes.starts_with('o')) par.losses.emplace_back("drawing orbits (passes=o)");
  if (passes.size() == 2 && passes[0] == 'g' && passes[1] > '0' && passes[1] < '4')
    par.lose("passes");  // Stops early.
}

}  // namespace

Coloring coloring_for_any_place(const Parameters& par, const ParPalette& palette) {
  std::vector<Rgb> ring = palette.own;
  const auto inside = static_cast<std::size_t>(leading_integer(par.word("inside")).value_or(1));
  const Rgb interior = inside < ring.size() ? ring[inside] : Rgb{};
  // Count n has colour n; after the last colour comes colour 1 again.
  if (ring.size() > 1) {
    ring.front() = ring.back();
    ring.pop_back();
  }
  return {.palette = even_palette(par.entry.name, ring, Blend::kSrgb),
          .curve = Curve::kLinear,
          .cycle_length = static_cast<double>(ring.size()),
          .interior = interior};
}

Coloring coloring_for_own_place(Parameters& par, const ParPlace& place, const ParPalette& palette,
                                FractintRelease release) {
  const std::int64_t limit = place.location.iterations.value_or(kFractintColors);
  const Logmap logmap = read_logmap(par, release);
  const std::optional<int> inside = inside_number(par, logmap, limit);
  const std::optional<int> outside = outside_number(par, logmap, limit);
  name_other_colorings(par, place.location);
  const std::vector<int> sectors = outside ? std::vector<int>() : sector_numbers(par, release);
  std::vector<Rgb> colors = outside ? std::vector{palette.all.at(*outside)} : palette.all;
  if (place.counts_from_start && !outside && sectors.empty())
    colors = colors_for_higher_counts(par, place.location, colors, logmap);

  const std::string name = palette.own.empty() ? "Fractint default" : par.entry.name;
  Coloring coloring{.mode = ColorMode::kBanded,
                    .palette = even_palette(name, colors, Blend::kSrgb),
                    .curve = Curve::kFractint,
                    .cycle_length = kFractintColors - 1,  // For whoever switches to the linear curve.
                    .interior = palette.all.at(inside.value_or(0)),
                    .logmap = logmap};
  if (!sectors.empty()) show_sectors(coloring, sectors, palette, limit);
  read_distance_estimate(par, coloring);
  if (!inside) read_shaded_inside(par, coloring);
  return coloring;
}

}  // namespace mandelscope
