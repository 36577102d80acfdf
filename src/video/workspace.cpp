#include "video/workspace.h"

#include <fmt/format.h>

#include <fstream>

#include "formats/output_file.h"
#include "formats/scene_file.h"
#include "formats/tour_file.h"

namespace mandelscope {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kRecordName = "video.toml";
constexpr std::string_view kKeyframeExtension = ".keyframe";

/// The first line of the record that identifies a video; its scene file or tour file follows. The format
/// number is also that of the saved keyframes and clips.
std::string record_heading(const VideoSpec& spec) {
  return fmt::format("# Mandelscope video, format 1: {}, {} frames of {}x{}, {} a second, samples {}{}{}\n",
                     spec.tour ? "a tour" : "from zoom " + spec.from_zoom.text(), frame_count(spec),
                     spec.size.width, spec.size.height, spec.fps, spec.samples,
                     spec.shortcuts ? "" : ", no shortcuts", spec.fit_limit ? ", fitted limit" : "");
}

/// Renaming a stop, or its file, leaves the film as it is.
Tour without_names(Tour tour) {
  for (TourStop& stop : tour.stops) stop.name.clear();
  return tour;
}

bool is_record_of(const std::string& record, const VideoSpec& spec, const fs::path& path) {
  if (!record.starts_with(record_heading(spec))) return false;
  if (!spec.tour) return parse_scene(record, path.string()) == spec.scene;
  return without_names(parse_tour(record, path.string())) == without_names(*spec.tour);
}

std::string keyframe_name(int index) { return fmt::format("{:07}{}", index, kKeyframeExtension); }

std::optional<std::string> content_if_readable(const fs::path& path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  if (!file) return {};
  std::string content(file.tellg(), '\0');
  if (!file.seekg(0).read(content.data(), std::ssize(content))) return {};
  return content;
}

}  // namespace

Workspace::Workspace(fs::path folder, const VideoSpec& spec, bool has_results) : folder_(std::move(folder)) {
  std::error_code error;
  disposable_ = fs::create_directories(folder_, error);
  if (error)
    throw std::runtime_error(
        fmt::format("cannot make a folder for {}: {}", spec.output.string(), error.message()));
  lock_.emplace(folder_);
  try {
    if (lock_->held_by_another()) {
      keep();
      throw std::runtime_error(fmt::format(
          "another run is working in {}: wait for it, or choose another output", folder_.string()));
    }
    claim(spec, has_results);
  } catch (...) {
    release();
    throw;
  }
}

Workspace::~Workspace() { release(); }

void Workspace::release() {
  std::error_code ignored;
  if (disposable_) fs::remove_all(folder_, ignored);
}

void Workspace::claim(const VideoSpec& spec, bool has_results) {
  const fs::path path = folder_ / kRecordName;
  const std::optional<std::string> record = content_if_readable(path);
  const auto files = std::distance(fs::directory_iterator(folder_), {});
  if (!has_results && files == (record ? 1 : 0)) {
    write_file(path, record_heading(spec) + (spec.tour ? tour_text(*spec.tour) : scene_text(spec.scene)));
  } else if (!record || !is_record_of(*record, spec, path)) {
    throw InputError(
        fmt::format("{} holds the work of a different scene or video: repeat the first command to finish it, "
                    "delete it, or choose another output",
                    (has_results ? spec.output : folder_).string()));
  }
}

void Workspace::save_keyframe(int index, std::string_view bytes) {
  write_file(folder_ / keyframe_name(index), bytes);
  keep();
}

std::optional<std::string> Workspace::load_keyframe(int index) const {
  return content_if_readable(folder_ / keyframe_name(index));
}

void Workspace::drop_keyframes_before(int index) const {
  for (const fs::path& path : fs::directory_iterator(folder_)) {
    if (path.extension() == kKeyframeExtension && path.filename() < keyframe_name(index)) fs::remove(path);
  }
}

}  // namespace mandelscope
