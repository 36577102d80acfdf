#include "formats/tour_file.h"

#include <fmt/format.h>

#include "formats/numbers.h"
#include "formats/open.h"
#include "formats/output_file.h"
#include "formats/readers/readers.h"
#include "formats/scene_file.h"

namespace mandelscope {
namespace {

/// The scene file, with its tables moved below [[stop]].
std::string nested_scene_text(const Scene& scene, bool with_colors) {
  const std::string text = scene_text(scene);
  std::string nested;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n') + 1);
    rest.remove_prefix(line.size());
    if (line == "[color]\n" && !with_colors) return nested;
    nested += line.starts_with('[') ? fmt::format("[stop.{}", line.substr(1)) : std::string(line);
  }
  return nested + '\n';
}

class TourReader {
 public:
  explicit TourReader(const Source& source) : source_(source), file_(source) {}

  Document read() {
    check_format();
    if (const TomlValue* stops = file_.root().find("stop")) {
      for (const TomlValue& stop : stop_tables(*stops)) read_stop(stop);
    }
    for (const TomlValue& value : file_.root().items) {
      if (value.key == "tour" || value.key == "stop") continue;
      // Ignoring it would lose a stop, or a part of one.
      source_.fail(value.line, fmt::format("{} lies outside the stops: each starts with [[stop]], and has "
                                           "the tables [stop.view], [stop.fractal] and [stop.color]",
                                           in_quotes(value.key)));
    }
    return {source_.name, "Mandelscope tour", std::move(entries_), std::move(tour_)};
  }

 private:
  void check_format() const {
    file_.read("tour", [](std::string_view text) {
      const std::int64_t format = parse_count(text);
      if (format < 1) throw InputError("the formats are numbered from 1");
      if (format > kTourFormat) {
        throw InputError(fmt::format(
            "this tour has format {}, which is newer than this program's {}: update Mandelscope to open it",
            format, kTourFormat));
      }
      return format;
    });
  }

  [[nodiscard]] const std::vector<TomlValue>& stop_tables(const TomlValue& stops) const {
    const auto is_table = [](const TomlValue& value) { return value.kind == TomlValue::Kind::kTable; };
    if (stops.kind != TomlValue::Kind::kArray || !std::ranges::all_of(stops.items, is_table))
      source_.fail(stops.line, "each stop must start with a line [[stop]]");
    if (stops.items.size() > kMostTourStops)
      source_.fail(stops.items[kMostTourStops].line,
                   fmt::format("a tour has at most {} stops", kMostTourStops));
    return stops.items;
  }

  void read_stop(const TomlValue& table) {
    TourStop stop = read_name_and_times(table);
    if (table.find("view") == nullptr) {
      source_.fail(table.line,
                   fmt::format("stop {} has no [stop.view]; the file may be cut short", entries_.size() + 1));
    }
    TomlValue scene = table;
    std::erase_if(scene.items,
                  [](const TomlValue& value) { return is_among(value.key, "name travel rest"); });
    Entry entry = read_scene(TomlFile(source_, std::move(scene)));
    entry.name = stop.name.empty() ? fmt::format("Stop {}", entries_.size() + 1) : stop.name;
    if (!entry.color && !tour_.stops.empty()) set_coloring(entry, tour_.stops.back().scene.color);
    stop.scene = applied(entry, {}, {1, 1});
    tour_.stops.push_back(std::move(stop));
    entries_.push_back(std::move(entry));
  }

  [[nodiscard]] TourStop read_name_and_times(const TomlValue& table) const {
    Tour alone{{TourStop()}};
    TourStop& stop = alone.stops.front();
    // Each is checked at once, so that a value out of range is reported with its line.
    const auto read = [&](std::string_view key, auto& value, const auto& parse) {
      file_.read(table, key, [&](std::string_view text) {
        value = parse(text);
        check_tour(alone);
        return true;
      });
    };
    read("name", stop.name, [](std::string_view text) { return std::string(text); });
    read("travel", stop.travel, parse_seconds_or_auto);
    read("rest", stop.rest, parse_double);
    return stop;
  }

  const Source& source_;
  TomlFile file_;
  Tour tour_;
  std::vector<Entry> entries_;
};

}  // namespace

std::string tour_text(const Tour& tour) {
  std::string text = fmt::format("tour = {}\n\n", kTourFormat);
  const Coloring* colors_before = nullptr;
  for (const TourStop& stop : tour.stops) {
    text += fmt::format("[[stop]]\nname = {}\ntravel = {}\nrest = {}\n", toml_string(stop.name),
                        stop.travel ? toml_float(*stop.travel) : "\"auto\"", toml_float(stop.rest));
    text += nested_scene_text(stop.scene, colors_before == nullptr || *colors_before != stop.scene.color);
    colors_before = &stop.scene.color;
  }
  text.pop_back();
  return text;
}

void save_tour(const Tour& tour, const std::filesystem::path& file) {
  const std::string text = tour_text(tour);
  naming("the tour is too large for one file", [&] { return open_text(text, file.filename().string()); });
  write_file(file, text);
}

Tour parse_tour(std::string_view text, std::string_view source) {
  const std::string decoded = decode_text(text);
  const Source named{decoded, std::string(source)};
  return *TourReader(named).read().tour;
}

bool is_tour_text(std::string_view text) {
  Lines lines(text);
  for (bool is_first = true; const std::optional<Line> line = lines.next();) {
    if (is_comment_line(line->text)) continue;
    std::string start(line->text.substr(0, 40));
    std::erase_if(start, [](char c) { return is_space(c) || c == '"' || c == '\''; });
    if (start.starts_with("[[stop]]") || start.starts_with("[stop.")) return true;
    if (std::exchange(is_first, false) && start.starts_with("tour=")) return true;
  }
  return false;
}

Document read_tour(const Source& source) {
  Document document = TourReader(source).read();
  if (document.entries.empty()) source.fail(0, "this tour has no stops");
  return document;
}

std::optional<double> parse_seconds_or_auto(std::string_view text) {
  if (trim(text).empty() || lower_case(trim(text)) == "auto") return {};
  return parse_double(text);
}

}  // namespace mandelscope
