// XaoS's .xpf files: scripts of `(command arguments)`, of whose end state the picture is taken.

#include <algorithm>
#include <array>

#include "core/limits.h"
#include "formats/numbers.h"
#include "formats/readers/readers.h"
#include "formats/readers/start.h"
#include "formats/readers/xaos/formula.h"

namespace mandelscope {
namespace {

bool parse_scheme_boolean(std::string_view text) {
  if (text != "#t" && text != "#f") throw InputError(in_quotes(text) + " is neither #t nor #f");
  return text == "#t";
}

Decimal parse_span(std::string_view text) {
  Decimal span = parse_decimal(text);
  if (span.is_zero() || span.is_negative()) throw InputError("the width and the height must be above 0");
  return span;
}

/// The file has the square of the radius.
double parse_xaos_bailout(std::string_view text) {
  const double radius = std::sqrt(parse_double(text));
  check_limits({}, {.escape_radius = radius});
  return radius;
}

Location read_xaos_location(const XaosState& state, const XaosFormula& formula) {
  const auto limit = state.has("maxiter") ? state.salvage("maxiter", 0, parse_limit) : 170;
  Location location{
      .re = state.read("view", 0, parse_coordinate).value_or(Decimal(formula.re)),
      .im = state.read("view", 1, parse_coordinate).value_or(Decimal()),
      .zoom = zoom_for_height(state.read("view", 3, parse_span).value_or(Decimal(formula.height))),
      .least_width = state.read("view", 2, parse_span).value_or(Decimal(formula.width)),
      .rotate = -state.salvage("angle", 0, parse_double).value_or(0),
      .mirror = true,
      .kind = FractalKind::kMandelbrot,
      .iterations = limit,
      .auto_iterations = !limit,
      .escape_radius = state.salvage("bailout", 0, parse_xaos_bailout).value_or(kUsualEscapeRadius),
      .formula = {{formula.step}}};
  // Many positions of the Mandelbrot set have a seed left over, so only this command makes a Julia set.
  if (state.read("julia", 0, parse_scheme_boolean).value_or(false)) location.kind = FractalKind::kJulia;
  const auto seed = [&](std::size_t index) {
    return (location.kind == FractalKind::kJulia ? state.read("juliaseed", index, parse_coordinate)
                                                 : state.salvage("juliaseed", index, parse_coordinate))
        .value_or(Decimal());
  };
  if (state.has("juliaseed") || location.kind == FractalKind::kJulia)
    location.julia = Point{seed(0), seed(1)};
  if (location.kind != FractalKind::kJulia) {
    location.start = start_for_shift({state.read("perturbation", 0, parse_coordinate).value_or(Decimal()),
                                      state.read("perturbation", 1, parse_coordinate).value_or(Decimal())},
                                     location);
  }
  return location;
}

void read_xaos_colors(const XaosState& state, Entry& entry) {
  if (!state.has("palettecolors")) return;
  std::vector<Rgb> colors;
  for (std::size_t i = 0; i < state.commands().at("palettecolors").arguments.size(); ++i) {
    if (const std::optional<Rgb> color = state.salvage("palettecolors", i, parse_rgb))
      colors.push_back(*color);
  }
  if (!colors.empty()) entry.palette = even_palette(entry.name, colors, Blend::kSrgb);
}

void read_xaos_outside_mode(const XaosState& state, Location& location) {
  constexpr std::string_view kBinaryDecomposition = "5";
  constexpr std::string_view kColorDecomposition = "8";
  constexpr std::string_view kSmooth = "9";
  const std::string_view mode = state.salvage("outcoloring", 0, trim).value_or("");
  if (mode == kSmooth) location.color_mode = ColorMode::kSmooth;
  if (mode == kBinaryDecomposition || mode == kColorDecomposition) location.color_mode = ColorMode::kAngle;
  if (mode == kColorDecomposition) location.angle_style = AngleStyle::kWheel;
}

std::vector<std::string> xaos_losses(const XaosState& state, const Location& location) {
  // The user's interface and ways of computing; and what matters only with something that is named or
  // refused.
  constexpr std::string_view kWithoutEffect =
      "letterspersec usleep wait textsleep fastmode fastrotate periodicity range maxstep speedup "
      "cyclingspeed rotationspeed textposition color clearscreen display stop zoomcenter usrform "
      "usrforminit outtcoloring intcoloring cycling autorotate fastjulia";
  constexpr auto kLost = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"palette", "XaoS's random palette"},
       {"defaultpalette", "XaoS's default palette"},
       {"shiftpalette", "the palette's shift"},
       {"outcoloring", "outside colouring mode"},
       {"incoloring", "inside colouring mode"},
       {"load", "the files that it loads"},
       {"text", "text"}});
  const auto is_on = [&state](const std::string& name) { return state.salvage(name, 0, trim) == "#t"; };
  std::vector<std::string> losses;
  std::vector<std::string> unknown;
  for (const auto& [name, command] : state.commands()) {
    const auto* const lost = std::ranges::find(kLost, name, &decltype(kLost)::value_type::first);
    if (lost != kLost.end()) {
      const bool is_neutral =
          is_among(name, "outcoloring incoloring shiftpalette") && state.salvage(name, 0, trim) == "0";
      if (!is_neutral && !(name == "outcoloring" && location.color_mode)) losses.emplace_back(lost->second);
    } else if (!is_xaos_command(name) && !is_among(name, kWithoutEffect)) {
      unknown.push_back(name);
    }
  }
  if (state.has_filters()) losses.emplace_back("filters");
  if (is_on("cycling")) losses.emplace_back("colour cycling");
  if (is_on("autorotate")) losses.emplace_back("continuous rotation");
  add_unknown(losses, unknown);
  return losses;
}

}  // namespace

bool is_xaos_line(std::string_view line) {
  if (!line.starts_with('(')) return false;
  const std::string_view rest = trim(line.substr(1));
  return is_xaos_command(lower_case(rest.substr(0, rest.find_first_of("() \t"))));
}

Entry read_xaos(const Source& source) {
  Entry entry = source.entry();
  const XaosState state(source, entry);
  Location& location =
      entry.location.emplace(read_xaos_location(state, read_xaos_formula(state, source, entry)));
  read_xaos_outside_mode(state, location);
  read_xaos_colors(state, entry);
  source.warn_of_losses(entry, xaos_losses(state, location));
  return entry;
}

}  // namespace mandelscope
