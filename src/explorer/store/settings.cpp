#include "explorer/store/settings.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include "explorer/store/stored_file.h"
#include "formats/readers/source.h"
#include "formats/text.h"
#include "render/still.h"

namespace mandelscope {
namespace {

/// Reads keys into values that keep their defaults where a key is missing.
class SettingsReader {
 public:
  explicit SettingsReader(std::string_view bytes) {
    try {
      table_ = toml::parse(decode_text(bytes));
    } catch (const toml::parse_error& error) {
      throw InputError(
          fmt::format("line {}: {}", error.source().begin.line, printable(error.description(), 120)));
    }
  }

  template <typename Value>
  void read(std::string_view key, Value& value, std::string_view expected) const {
    const auto node = table_.at_path(key);
    if (!node) return;
    const std::optional<Value> found = node.value<Value>();
    if (!found) refuse(key, expected);
    value = *found;
  }

  template <typename Number>
  void read_number(std::string_view key, Number& value, Number least, Number most) const {
    const std::string expected = fmt::format("a number from {} to {}", least, most);
    read(key, value, expected);
    if (!(value >= least && value <= most)) refuse(key, expected);
  }

  void read_path(std::string_view key, std::filesystem::path& path) const {
    std::string text;
    read(key, text, "a folder in quotes");
    path = percent_decoded(text);
  }

  /// `parse` throws InputError for a text that it does not take.
  template <typename Value, typename Parse>
  void read_text(std::string_view key, Value& value, std::string_view expected, const Parse& parse) const {
    if (!table_.at_path(key)) return;
    std::string text;
    read(key, text, expected);
    try {
      value = parse(text);
    } catch (const InputError&) {
      refuse(key, expected);
    }
  }

  /// One of the choices, by the member that is its name.
  template <typename Choice, std::size_t kCount>
  [[nodiscard]] Choice choice(std::string_view key, const std::array<Choice, kCount>& choices,
                              std::string_view Choice::*name, Choice chosen) const {
    std::string expected;
    for (const Choice& each : choices) {
      if (!expected.empty()) expected += &each == &choices.back() ? " or " : ", ";
      expected += fmt::format("\"{}\"", each.*name);
    }
    read_text(key, chosen, expected, [&](std::string_view text) {
      for (const Choice& each : choices) {
        if (lower_case(each.*name) == lower_case(trim(percent_decoded(text)))) return each;
      }
      refuse(key, expected);
    });
    return chosen;
  }

  template <typename Enum, std::size_t kCount>
  void read_choice(std::string_view key, Enum& value, const std::array<Named<Enum>, kCount>& choices) const {
    value = choice(key, choices, &Named<Enum>::name, entry_for(choices, value)).value;
  }

  void read_seconds(std::string_view key, std::optional<double>& seconds) const {
    if (!table_.at_path(key) || table_.at_path(key).value<std::string>() == "auto") return;
    read_number(key, seconds.emplace(), kLeastExportSeconds, kMostExportSeconds);
  }

 private:
  [[noreturn]] void refuse(std::string_view key, std::string_view expected) const {
    const auto line = table_.at_path(key).node()->source().begin.line;
    throw InputError(fmt::format("line {}: {} must be {}", line, key, expected));
  }

  toml::table table_;
};

std::string stored_string(std::string_view text) { return '"' + percent_encoded(text, "\"\\") + '"'; }

std::string target_text(const ExportTarget& target, const auto& formats) {
  const ExportSize& size = target.size;
  return fmt::format("size = {}\nportrait = {}\nwidth = {}\nheight = {}\nsamples = {}\nformat = \"{}\"\n",
                     stored_string(size.choice.title), size.portrait, size.custom.width, size.custom.height,
                     target.samples, entry_for(formats, target.format).name);
}

std::string exports_text(const ExportChoices& exports) {
  const auto seconds = [](std::optional<double> value) {
    return value ? fmt::to_string(*value) : "\"auto\"";
  };
  return fmt::format(
      "\n[export]\nkind = \"{}\"\n\n[export.picture]\n{}dpi = {}\n\n"
      "[export.video]\n{}fps = {}\nfit_limit = {}\nfrom_zoom = \"{}\"\nzoom_seconds = {}\ntour_seconds = "
      "{}\n",
      entry_for(kExportKinds, exports.kind).name, target_text(exports.picture, kPictureFormats),
      exports.picture.size.dpi, target_text(exports.video, kVideoFormats), exports.fps, exports.fit_limit,
      exports.from_zoom.text(), seconds(exports.zoom_seconds), seconds(exports.tour_seconds));
}

void read_target(const SettingsReader& reader, const std::string& table, ExportTarget& target,
                 const auto& formats) {
  ExportSize& size = target.size;
  size.choice = reader.choice(table + ".size", kSizeChoices, &SizeChoice::title, size.choice);
  reader.read(table + ".portrait", size.portrait, "true or false");
  reader.read_number(table + ".width", size.custom.width, 1, kMaxPictureSide);
  reader.read_number(table + ".height", size.custom.height, 1, kMaxPictureSide);
  reader.read_number(table + ".samples", target.samples, 1, 16);
  reader.read_choice(table + ".format", target.format, formats);
}

void read_exports(const SettingsReader& reader, ExportChoices& exports) {
  reader.read_choice("export.kind", exports.kind, kExportKinds);
  read_target(reader, "export.picture", exports.picture, kPictureFormats);
  reader.read_number("export.picture.dpi", exports.picture.size.dpi, kLeastExportDpi, kMostExportDpi);
  read_target(reader, "export.video", exports.video, kVideoFormats);
  reader.read_number("export.video.fps", exports.fps, 1, kMostExportFps);
  reader.read("export.video.fit_limit", exports.fit_limit, "true or false");
  reader.read_text("export.video.from_zoom", exports.from_zoom, "a zoom in quotes", parse_zoom);
  reader.read_seconds("export.video.zoom_seconds", exports.zoom_seconds);
  reader.read_seconds("export.video.tour_seconds", exports.tour_seconds);
}

}  // namespace

std::string settings_text(const Settings& settings) {
  const Preferences& preferences = settings.preferences;
  return fmt::format(
      "format = {}\n\n"
      "[picture]\nbackend = \"{}\"\nsamples = {}\n\n"
      "[window]\nwidth = {}\nheight = {}\nmaximized = {}\ntext_scale = {}\npanel = {}\njulia_preview = {}\n\n"
      "[folders]\nscreenshots = {}\nlast = {}\n{}",
      kSettingsFormat, entry_for(kBackends, preferences.backend).name, preferences.samples,
      settings.window.width, settings.window.height, settings.maximized, settings.text_scale,
      stored_string(settings.panel), settings.show_inset, stored_string(preferences.screenshot_dir.string()),
      stored_string(settings.last_folder.string()), exports_text(settings.exports));
}

Settings parse_settings(std::string_view bytes) {
  const SettingsReader reader(bytes);
  int format = kSettingsFormat;
  reader.read_number("format", format, 1, 1'000'000);
  if (format > kSettingsFormat) throw NewerSettings("a newer version of Mandelscope wrote it");

  Settings settings;
  reader.read_choice("picture.backend", settings.preferences.backend, kBackends);
  reader.read_number("picture.samples", settings.preferences.samples, 1, 16);
  reader.read_number("window.width", settings.window.width, 1, 65'535);
  reader.read_number("window.height", settings.window.height, 1, 65'535);
  reader.read("window.maximized", settings.maximized, "true or false");
  reader.read_number("window.text_scale", settings.text_scale, 0.5, 4.0);
  reader.read("window.panel", settings.panel, "a name in quotes");
  reader.read("window.julia_preview", settings.show_inset, "true or false");
  reader.read_path("folders.screenshots", settings.preferences.screenshot_dir);
  reader.read_path("folders.last", settings.last_folder);
  read_exports(reader, settings.exports);
  return settings;
}

}  // namespace mandelscope
