#include "cli/scene_options.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "color/looks.h"
#include "color/palettes.h"
#include "explorer/whole_set.h"
#include "formats/numbers.h"
#include "formats/open.h"
#include "formats/scene_keys.h"
#include "orbit/stretch_fit.h"
#include "render/still.h"

namespace mandelscope {
namespace {

std::string option_for(const SceneKey& key) {
  if (key.name == "mode") return "--coloring";
  if (key.name == "interior_mode") return "--interior-coloring";
  std::string option = fmt::format("--{}", key.name);
  std::ranges::replace(option, '_', '-');
  return option;
}

/// Sets the keys of a table from the options that are named after them.
void apply_keys(const Arguments& arguments, std::string_view table, Scene& scene) {
  for (const SceneKey& key : scene_keys()) {
    if (key.table != table) continue;
    const std::string option = option_for(key);
    if (arguments.has("--no" + option.substr(1))) key.set(scene, "false");
    if (!arguments.has(option)) continue;
    naming(option, [&] {
      key.set(scene, arguments.is_flag(option) ? "true" : arguments.text(option));
      check_scene(scene);
    });
  }
}

bool is_named_palette(std::string_view name) {
  return std::ranges::count(palette_names(), lower_case(trim(name))) > 0;
}

Document open_palette_file(const std::string& name) {
  std::error_code error;
  if (name != "-" && name.find_first_of("./") == std::string::npos && !std::filesystem::exists(name, error)) {
    throw InputError(fmt::format("--palette: {} is neither a file nor one of {}", in_quotes(name),
                                 fmt::join(palette_names(), ", ")));
  }
  return open_file(name);
}

/// Without a name, a file of several palettes gives its first. A file of several places is refused, since no
/// one of them is a good guess.
Entry chosen_entry(const Document& document, std::string_view name, bool for_colors) {
  const auto has_place = [](const Entry& entry) { return entry.location.has_value(); };
  const auto first = std::ranges::find_if(document.entries, [for_colors](const Entry& entry) {
    return entry.palette && (for_colors || entry.refusal.empty());
  });
  const bool is_choice_free = for_colors || std::ranges::none_of(document.entries, has_place);
  if (!name.empty() || document.entries.size() == 1 || !is_choice_free || first == document.entries.end()) {
    return pick_entry(document, name);
  }
  Entry entry = *first;
  entry.warnings.push_back(fmt::format("{} has {} entries and {} is used; choose another with {}",
                                       document.source, document.entries.size(), in_quotes(entry.name),
                                       for_colors ? "--palette-entry" : "--entry"));
  return entry;
}

Size parse_picture_size(std::string_view text) {
  const Size size = parse_size(text);
  parse_picture_side(std::to_string(std::max(size.width, size.height)));
  return size;
}

}  // namespace

OptionGroup place_options() {
  return {
      "Place",
      {{"--preset", "NAME", "A built-in scene; see mandelscope list presets."},
       {"--entry", "NAME", "One of FILE's many entries, by name or number."},
       {"--re", "X", "The centre's real part, of any length."},
       {"--im", "Y", "The centre's imaginary part."},
       {"--zoom", "Z", "The view is 4/Z high."},
       {"--rotate", "DEGREES", "Turn the view."},
       {"--mirror", "", "Let the imaginary axis point down."},
       {"--no-mirror", "", "Let it point up."},
       {"--stretch", "FACTOR DEGREES", "Show FACTOR times more along a direction, and as much less across."},
       {"--fit-stretch", "", "Choose the stretch that undoes the set's own."},
       {"--region", "XORIG YORIG WIDTH HEIGHT", "The view by its lower left corner and extents."},
       {"--julia", "RE IM", "The Julia set of this constant; -0.8+0.156i works too."},
       {"--mandelbrot", "", "The Mandelbrot set, whatever FILE says."},
       {"--formula", "STEP[,STEP...]", "Each is NAME or NAME:POWER; see mandelscope list formulas."},
       {"--start", "RE IM", "The first z of the Mandelbrot set's orbits. Default: 0."},
       {"--iterations", "N|auto", "The iteration limit. Default: auto."},
       {"--escape-radius", "R", "At least 2. Default: 256."},
       {"--size", "WxH", "In pixels."},
       {"--width", "N", "In pixels; the height follows the region, or 16:9."}}};
}

OptionGroup color_options() {
  return {"Colour",
          {{"--look", "NAME", "A finished colouring: classic, silk, chains, thorns, feathers or gilded."},
           {"--palette", "NAME|FILE",
            "See mandelscope list palettes; or a .map, .kfp, .ugr, .ggr, .gpl or .toml file."},
           {"--palette-entry", "NAME", "One of that file's many palettes."},
           {"--coloring", "MODE",
            "smooth, banded, histogram, distance, stripes, trap, angle, or a classic palette."},
           {"--mix", "SHARE", "From 0, the last three's pattern alone, to 1, smooth colour. Default: 0.5."},
           {"--stripe-density", "N", "From 1 to 32; implies stripes. Default: 5."},
           {"--trap", "SHAPE", "point, cross or ring; implies that mode."},
           {"--trap-re", "X", "The real part of the trap's centre."},
           {"--trap-im", "Y", "Its imaginary part."},
           {"--trap-size", "S", "The radius of a ring, or of a point's glow. Default: 0.5."},
           {"--angle-style", "STYLE", "lines, cells or wheel; implies angle."},
           {"--curve", "CURVE", "From count to colour: fitted, linear, sqrt, log, engraving or fractint."},
           {"--cycle-length", "N|fit",
            "How much of the linear, sqrt or log curve makes one turn of the palette."},
           {"--logmap", "N", "As in Fractint: 0, 1, -1, or the count to start from; implies that curve."},
           {"--density", "D", "Multiplies the turns of the palette."},
           {"--offset", "TURNS", "Shifts the palette."},
           {"--cycling", "SPEED", "Turns a second, in the window and in videos."},
           {"--blend", "SPACE", "Between the palette's stops: oklab, srgb or spline."},
           {"--interior", "RRGGBB", "The colour of the set itself."},
           {"--interior-coloring", "MODE", "flat, period or distance."},
           {"--relief", "", "Light the picture like a landscape."},
           {"--no-relief", "", "Leave it flat."},
           {"--relief-strength", "S", "From 0 to 1; implies --relief."},
           {"--light-angle", "DEGREES", "Where the light comes from; 90 is above."},
           {"--line-width", "W", "Of distance's filaments, in thousandths of the height."},
           {"--distance-reach", "SHARE", "Of the height, beyond which distance's colours stop changing."},
           {"--count-scale", "N|fit", "Levels a count in count-grey and count-red."}}};
}

SceneChoice::SceneChoice(const Arguments& arguments) : arguments_(arguments) {
  constexpr auto kRivals =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"--region", "--re"},
                                                                    {"--region", "--im"},
                                                                    {"--region", "--zoom"},
                                                                    {"--size", "--width"},
                                                                    {"--julia", "--mandelbrot"},
                                                                    {"--mirror", "--no-mirror"},
                                                                    {"--stretch", "--fit-stretch"},
                                                                    {"--relief", "--no-relief"}});
  for (const auto& [one, other] : kRivals) {
    if (arguments.has(one) && arguments.has(other))
      throw InputError(fmt::format("give {} or {}, not both", one, other));
  }
  if (arguments.has("--preset")) preset_ = &find_preset(lower_case(trim(arguments.text("--preset"))));
  if (arguments.has("--region")) {
    region_ =
        Region{{*arguments.read("--region", parse_decimal, 0), *arguments.read("--region", parse_decimal, 1)},
               *arguments.read("--region", parse_extent, 2),
               *arguments.read("--region", parse_extent, 3)};
  }
  open_files();
  static_cast<void>(as_given({}, given_size().value_or(Size{16, 9})));  // So that a bad option fails here.
}

void SceneChoice::open_files() {
  std::string entry = arguments_.text("--entry");
  if (arguments_.has("FILE"))
    file_ = chosen_entry(open_file(arguments_.text("FILE")), std::exchange(entry, ""), false);
  std::string palette_entry =
      arguments_.has("--palette-entry") ? arguments_.text("--palette-entry") : std::exchange(entry, "");
  if (const std::string name = arguments_.text("--palette");
      arguments_.has("--palette") && !is_named_palette(name)) {
    palette_file_ = chosen_entry(open_palette_file(name), std::exchange(palette_entry, ""), true);
  }
  if (!entry.empty() || !palette_entry.empty())
    throw InputError("an entry is named, but no file to take it from");
  for (const std::optional<Entry>* opened : {&file_, &palette_file_}) {
    if (*opened) warnings_.insert(warnings_.end(), (*opened)->warnings.begin(), (*opened)->warnings.end());
  }
}

std::optional<Region> SceneChoice::shaping_region() const {
  if (region_ || preset_ == nullptr || (file_ && file_->location)) return region_;
  return preset_->region;
}

std::optional<Size> SceneChoice::given_size() const {
  const std::optional<int> width = arguments_.read("--width", parse_picture_side);
  if (!width) return arguments_.read("--size", parse_picture_size);
  return size_for(shaping_region().value_or(Region{{}, Decimal("16"), Decimal("9")}), *width);
}

Size SceneChoice::size_or(Size usual) const {
  const std::optional<Region> region = shaping_region();
  if (given_size() || !region) return given_size().value_or(usual);
  const double shape = (region->width.to_extended() / region->height.to_extended()).to_double();
  const auto side = [](double pixels, int most) {
    return static_cast<int>(std::clamp(std::round(pixels), 1.0, 1.0 * most));
  };
  return {side(usual.height * shape, usual.width), side(usual.width / shape, usual.height)};
}

Scene SceneChoice::applied_to(Scene present, Size size) const {
  Scene scene = as_given(std::move(present), size);
  if (arguments_.has("--fit-stretch")) scene.view = with_fitting_stretch(scene, size, {});
  return scene;
}

Scene SceneChoice::as_given(Scene present, Size size) const {
  constexpr auto kPlaceOptions = std::to_array<std::string_view>(
      {"--re", "--im", "--zoom", "--region", "--julia", "--mandelbrot", "--formula", "--start"});
  Scene scene = std::move(present);
  const bool opens_place = preset_ != nullptr || (file_ && file_->location);
  if (opens_place ||
      std::ranges::any_of(kPlaceOptions, [this](std::string_view name) { return arguments_.has(name); })) {
    scene = {.color = scene.color};
  }
  if (!opens_place && arguments_.has("--julia")) scene.view.centre = {};  // Where a Julia set has its middle.
  if (preset_ != nullptr) scene = preset_->scene_for(size);
  if (file_) scene = applied(*file_, scene, size);
  apply_fractal_options(scene);
  const bool has_view =
      opens_place || std::ranges::any_of(std::array{"--re", "--im", "--zoom"},
                                         [this](const char* name) { return arguments_.has(name); });
  if (!has_view && !scene.fractal.is_classic() && (arguments_.has("--formula") || arguments_.has("--start")))
    scene.view = whole_set_view(scene.fractal, size, {});
  apply_view_options(scene, size);
  apply_color_options(scene);
  return scene;
}

void SceneChoice::apply_fractal_options(Scene& scene) const {
  if (arguments_.has("--mandelbrot")) scene.fractal.kind = FractalKind::kMandelbrot;
  if (arguments_.has("--julia")) scene.fractal.kind = FractalKind::kJulia;
  for (const auto& [option, point] :
       {std::pair{"--julia", &scene.fractal.julia}, {"--start", &scene.fractal.start}}) {
    *point = read_point(arguments_, option).value_or(*point);
    naming(option, [&] { check_scene(scene); });
  }
  apply_keys(arguments_, "fractal", scene);
}

void SceneChoice::apply_view_options(Scene& scene, Size size) const {
  if (region_) {
    scene.view = view_of(*region_, size);
    naming("--region", [&] { check_scene(scene); });
  }
  apply_keys(arguments_, "view", scene);
  scene.view.stretch_angle = arguments_.read("--stretch", parse_double, 1).value_or(scene.view.stretch_angle);
}

void SceneChoice::apply_color_options(Scene& scene) const {
  if (arguments_.has("--look"))
    naming("--look", [&] { scene.color = find_look(lower_case(trim(arguments_.text("--look")))).coloring; });
  if (palette_file_) {
    scene = applied_colors(*palette_file_, scene);
  } else if (arguments_.has("--palette")) {
    use_named_palette(scene.color, lower_case(trim(arguments_.text("--palette"))));
  }
  if (arguments_.has("--relief-strength")) scene.color.relief.enabled = true;
  // The fitted and Fractint curves have no cycle length, so asking for one selects the linear curve.
  if (arguments_.has("--cycle-length") &&
      (scene.color.curve == Curve::kFitted || scene.color.curve == Curve::kFractint)) {
    scene.color.curve = Curve::kLinear;
  }
  if (arguments_.has("--logmap")) scene.color.curve = Curve::kFractint;
  if (arguments_.has("--stripe-density")) scene.color.mode = ColorMode::kStripes;
  if (arguments_.has("--trap")) scene.color.mode = ColorMode::kTrap;
  if (arguments_.has("--angle-style")) scene.color.mode = ColorMode::kAngle;
  apply_keys(arguments_, "color", scene);
}

std::optional<Point> read_point(const Arguments& arguments, std::string_view option) {
  if (!arguments.has(option)) return {};
  return Point{*arguments.read(option, parse_decimal, 0), *arguments.read(option, parse_decimal, 1)};
}

Decimal parse_extent(std::string_view text) {
  Decimal extent = parse_decimal(text);
  if (extent.is_zero() || extent.is_negative())
    throw InputError(in_quotes(text) + " is no extent: use a number above 0");
  return extent;
}

int parse_picture_side(std::string_view text) {
  return static_cast<int>(parse_count_within(text, 1, kMaxPictureSide));
}

Size size_for(const Region& region, int width) {
  const double height = (region.height.to_extended() / region.width.to_extended() * width).to_double();
  if (height > kMaxPictureSide) {
    throw InputError(
        fmt::format("the picture would be more than {} pixels high: use a smaller width", kMaxPictureSide));
  }
  return {width, std::max(1, static_cast<int>(std::lround(height)))};
}

}  // namespace mandelscope
