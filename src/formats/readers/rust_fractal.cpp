// rust-fractal's locations and palettes.

#include <fmt/format.h>

#include "formats/numbers.h"
#include "formats/readers/readers.h"

namespace mandelscope {
namespace {

Formula read_rust_formula(const TomlFile& file, Entry& entry) {
  const std::string type = lower_case(file.read("fractal_type", trim).value_or("mandelbrot"));
  const std::int64_t power = file.read("fractal_power", parse_count).value_or(2);
  if (type == "mandelbrot" && power >= FormulaStep::kLeastPower && power <= FormulaStep::kHighestPower)
    return {{FormulaStep{.power = static_cast<int>(power)}}};
  // It has no other power of this.
  if (type == "burningship" && power == 2) return {{FormulaStep{.before = {.abs_x = true, .abs_y = true}}}};
  file.source().refuse_formula(
      entry, file.root().find(type == "mandelbrot" ? "fractal_power" : "fractal_type")->line,
      fmt::format("{} of power {}", printable(type), power));
  return {};
}

Palette read_flat_palette(const TomlFile& file, const TomlValue& list, const std::string& name) {
  const std::vector<TomlValue>& levels = file.list(list);
  if (levels.empty() || levels.size() % 3 != 0 || levels.size() / 3 > kMaxStops) {
    file.source().fail(list.line,
                       fmt::format("palette: expected red, green and blue for 1 to {} colours, but "
                                   "there are {} numbers",
                                   kMaxStops, levels.size()));
  }
  const auto level = [&](std::size_t i) {
    return file.source().read(file.setting(levels[i]), parse_channel);
  };
  std::vector<Rgb> colors;
  for (std::size_t i = 0; i < levels.size(); i += 3) colors.push_back({level(i), level(i + 1), level(i + 2)});
  if (colors.size() > 1 && colors.front() == colors.back()) colors.pop_back();  // A ring closes by itself.
  return even_palette(name, colors, Blend::kSpline);
}

double parse_palette_span(std::string_view text) {
  const double span = parse_double(text);
  check_coloring({.cycle_length = span});
  return span;
}

double parse_palette_offset(std::string_view text) { return std::fmod(parse_double(text), 1); }

void read_rust_coloring(const TomlFile& file, Entry& entry, std::vector<std::string>& losses) {
  const TomlValue* const list = file.root().find("palette");
  const auto span = file.salvage(entry, "palette_iteration_span", parse_palette_span);
  const auto offset = file.salvage(entry, "palette_offset", parse_palette_offset);
  if (list == nullptr) {
    if (span || offset) losses.emplace_back("the span and offset of rust-fractal's own palette");
    return;
  }
  file.source().salvage(entry, [&] {
    set_coloring(entry, {.palette = read_flat_palette(file, *list, entry.name),
                         .curve = Curve::kLinear,
                         .cycle_length = span.value_or(100),
                         .offset = offset.value_or(0)});
  });
  if (!file.salvage(entry, "palette_cyclic", parse_switch).value_or(true)) {
    losses.emplace_back("the hard edge of palette_cyclic = false");
  }
}

Location read_rust_location(const TomlFile& file, Entry& entry) {
  const bool has_limit = file.root().find("iterations") != nullptr;
  const auto limit = has_limit ? file.salvage(entry, "iterations", parse_limit) : 1000;
  return {.re = file.read("real", parse_coordinate).value_or(Decimal("-0.75")),
          .im = file.read("imag", parse_coordinate).value_or(Decimal()),
          .zoom = file.read("zoom", parse_zoom).value_or(Decimal("1")),
          .rotate = file.salvage(entry, "rotate", parse_double).value_or(0),
          .mirror = true,
          .kind = FractalKind::kMandelbrot,
          .iterations = limit,
          .auto_iterations = !limit,
          .escape_radius = kUsualEscapeRadius,
          .formula = read_rust_formula(file, entry)};
}

}  // namespace

bool is_rust_fractal_key(std::string_view key) {
  // The second list says how to compute and what to save, which leaves the picture as it is.
  return is_among(
             key,
             "real imag zoom iterations rotate fractal_type fractal_power palette palette_iteration_span "
             "palette_offset palette_cyclic") ||
         is_among(key,
                  "image_width image_height window_width window_height frames frame_offset zoom_scale export "
                  "show_output approximation_order probe_sampling glitch_tolerance glitch_percentage "
                  "auto_adjust_iterations remove_centre data_storage_interval series_approximation_enabled "
                  "series_approximation_tiled valid_iteration_probe_multiplier jitter jitter_factor");
}

Entry read_rust_fractal(const TomlFile& file) {
  Entry entry = file.source().entry();
  std::vector<std::string> losses;
  read_rust_coloring(file, entry, losses);
  const auto has = [&file](std::string_view key) { return file.root().find(key) != nullptr; };
  if (!has("palette") || has("real") || has("imag") || has("zoom")) {
    entry.location = read_rust_location(file, entry);
  } else if (!entry.palette) {
    file.source().fail_for_lack(entry, 0, "there is no other palette or place");
  }
  add_unknown(losses, file.unknown_paths(is_rust_fractal_key));
  file.source().warn_of_losses(entry, losses);
  return entry;
}

}  // namespace mandelscope
