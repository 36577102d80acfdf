#include "formats/readers/source.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/limits.h"
#include "formats/numbers.h"
#include "numeric/big_float.h"

namespace mandelscope {

std::optional<Line> Lines::next() {
  while (!rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    const Line line{trim(rest_.substr(0, end)), ++number_};
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    if (!line.text.empty()) return line;
  }
  return {};
}

void Lines::skip_past(std::string_view title) {
  for (std::optional<Line> line = next(); line && !starts_like(line->text, title);) line = next();
}

std::string setting_text(const Setting& setting) {
  return fmt::format("{}={}", printable(setting.key, 20), printable(setting.value, 20));
}

void add_unknown(std::vector<std::string>& losses, const std::vector<std::string>& words) {
  constexpr std::size_t kMostNamed = 8;
  if (words.empty()) return;
  std::string text = "the unknown";
  for (std::size_t i = 0; i < std::min(words.size(), kMostNamed); ++i) text += ' ' + in_quotes(words[i]);
  if (words.size() > kMostNamed) text += fmt::format(" and {} more", words.size() - kMostNamed);
  losses.push_back(std::move(text));
}

std::string Source::message(std::size_t line, std::string_view cause) const {
  return line == 0 ? fmt::format("{}: {}", name, cause) : fmt::format("{}:{}: {}", name, line, cause);
}

void Source::fail(std::size_t line, std::string_view cause) const { throw InputError(message(line, cause)); }

void Source::fail(const Setting& setting, std::string_view cause) const {
  fail(setting.line, fmt::format("{}: {}", printable(setting.key), cause));
}

void Source::fail_for_lack(const Entry& entry, std::size_t line, std::string_view lack) const {
  if (entry.warnings.empty()) fail(line, lack);
  throw InputError(fmt::format("{} ({})", entry.warnings.front(), lack));
}

void Source::add_warning(Entry& entry, std::string warning) const {
  constexpr std::size_t kMostWarnings = 20;
  if (entry.warnings.size() > kMostWarnings || std::ranges::count(entry.warnings, warning) > 0) return;
  entry.warnings.push_back(entry.warnings.size() < kMostWarnings
                               ? std::move(warning)
                               : message(0, "further warnings are left out"));
}

void Source::warn(Entry& entry, std::size_t line, std::string_view warning) const {
  add_warning(entry, message(line, warning));
}

void Source::warn_of_losses(Entry& entry, const std::vector<std::string>& features) const {
  if (features.empty()) return;
  entry.warnings.push_back(message(0, fmt::format("not carried over: {}", fmt::join(features, ", "))));
}

void Source::refuse_formula(Entry& entry, std::size_t line, std::string_view formula) const {
  if (!entry.refusal.empty()) return;
  entry.refusal = message(line, fmt::format("the formula is {}, which Mandelscope cannot draw", formula));
}

Entry Source::entry() const {
  return {.name = path.empty() ? "Imported" : decode_text(path.stem().string())};
}

Decimal parse_coordinate(std::string_view text) {
  View view{.centre = {parse_decimal(text), Decimal()}};
  check_limits(view, {});
  return std::move(view.centre.re);
}

Decimal parse_zoom(std::string_view text) {
  View view{.zoom = parse_decimal(text)};
  check_limits(view, {});
  return std::move(view.zoom);
}

std::int64_t parse_limit(std::string_view text) {
  const std::int64_t limit = parse_count(text);
  check_limits({}, {.iterations = limit});
  return limit;
}

std::uint8_t parse_channel(std::string_view text) {
  return static_cast<std::uint8_t>(parse_count_within(text, 0, 255));
}

Decimal zoom_for_height(const Decimal& height) {
  // 4/height seldom has a last digit. Two more than the height has lose nothing; 17 is a double's, and no
  // picture could show the hundredth.
  const std::int64_t digits = std::clamp<std::int64_t>(height.digit_count() + 2, 17, 100);
  BigFloat zoom(height.rounded_to_digits(digits), 4 * digits + 32);
  mpfr_ui_div(zoom.get(), 4, zoom.get(), MPFR_RNDN);
  return zoom.to_decimal(digits);
}

Rgb mixed_in_srgb(Rgb from, Rgb to, double share) {
  const auto mix = [share](double a, double b) {
    return static_cast<std::uint8_t>(std::lround(std::lerp(a, b, share)));
  };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

Palette even_palette(std::string name, const std::vector<Rgb>& colors, Blend blend) {
  Palette palette{.name = std::move(name), .blend = blend};
  for (const Rgb color : colors) {
    palette.stops.push_back(
        {static_cast<double>(palette.stops.size()) / static_cast<double>(colors.size()), color});
  }
  return palette;
}

void set_coloring(Entry& entry, Coloring coloring) {
  entry.palette = coloring.palette;
  entry.color = std::move(coloring);
}

}  // namespace mandelscope
