#include "video/output.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <future>

#include "formats/image/image.h"
#include "formats/output_file.h"
#include "formats/scene_file.h"
#include "video/ffmpeg.h"

namespace mandelscope {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kHiddenWorkFolder = ".mandelscope-video";

fs::path frame_path(const fs::path& folder, int frame) { return folder / fmt::format("{:06}.png", frame); }

bool holds_frames(const fs::path& folder) {
  std::error_code missing;
  return std::ranges::any_of(fs::directory_iterator(folder, missing), [](const fs::path& path) {
    const std::string number = path.stem().string();
    return path.extension() == ".png" && number.size() == 6 &&
           number.find_first_not_of("0123456789") == std::string::npos;
  });
}

/// A folder of numbered pictures. The record of which video they belong to stays after the end, so that a
/// different command cannot add its frames to them.
class FrameFolder final : public VideoOutput {
 public:
  explicit FrameFolder(const VideoSpec& spec)
      : VideoOutput(spec.output / kHiddenWorkFolder, spec, holds_frames(spec.output)),
        folder_(spec.output),
        size_(spec.size) {
    while (fs::exists(frame_path(folder_, stored_frames_))) ++stored_frames_;
  }

  [[nodiscard]] std::string encode(std::span<const Rgb> pixels, const Scene& scene) const override {
    return encode_png(pixels, size_, scene_text(scene));
  }
  void append(std::string_view frame) override {
    workspace_.keep();
    if (writes_.size() == kMostWrites) finish_oldest_write();
    const auto number = stored_frames_ + static_cast<int>(writes_.size());
    writes_.push_back(std::async(
        std::launch::async,
        [path = frame_path(folder_, number), bytes = std::string(frame)] { write_file(path, bytes); }));
  }
  void finish() override {
    while (!writes_.empty()) finish_oldest_write();
    workspace_.drop_keyframes_before(kMostFrames + 1);
  }

 private:
  /// Frames are written on threads of their own, since waiting for the disk would leave a core idle.
  static constexpr std::size_t kMostWrites = 3;

  void finish_oldest_write() {
    writes_.front().get();
    writes_.pop_front();
    ++stored_frames_;
  }

  fs::path folder_;
  Size size_;
  std::deque<std::future<void>> writes_;  ///< Destroying one waits for it.
};

struct Codec {
  std::string container;
  std::vector<std::string> encoding;
  std::vector<std::string> joining{};
};

Codec mp4_codec() {
  return {"mp4", {"-c:v", "libx264", "-preset", "veryfast", "-crf", "17"}, {"-movflags", "+faststart"}};
}

Codec webm_codec() {
  return {"webm", {"-c:v", "libvpx-vp9", "-b:v", "0", "-crf", "24", "-cpu-used", "5", "-row-mt", "1"}};
}

/// An .mp4 or .webm file. ffmpeg cannot append to an unfinished one, so it is encoded as short clips, which
/// are joined at the end without encoding them again.
class Film final : public VideoOutput {
 public:
  Film(const VideoSpec& spec, Codec codec, std::unique_ptr<OutputFile> file)
      : VideoOutput(spec.output.string() + ".parts", spec, false),
        spec_(spec),
        codec_(std::move(codec)),
        file_(std::move(file)),
        frames_(static_cast<int>(frame_count(spec))) {
    while (stored_frames_ < frames_ && fs::exists(clip_path(stored_frames_)))
      stored_frames_ = clip_end(stored_frames_);
    next_frame_ = stored_frames_;
    if (next_frame_ < frames_) start_clip();
  }

  [[nodiscard]] std::string encode(std::span<const Rgb> pixels, const Scene& /*scene*/) const override {
    return {reinterpret_cast<const char*>(pixels.data()), pixels.size_bytes()};
  }

  void append(std::string_view frame) override {
    encoder_->write(frame);
    if (++next_frame_ < clip_end(stored_frames_)) return;
    encoder_->finish();
    workspace_.keep();
    clip_->commit();
    stored_frames_ = next_frame_;
    if (next_frame_ < frames_) start_clip();
  }

  void finish() override {
    std::string list;
    for (int first = 0; first < frames_; first = clip_end(first)) {
      list += fmt::format("file {}\nduration {}\n", clip_path(first).filename().string(), kClipSeconds);
    }
    const fs::path list_path = write_file(workspace_.folder() / "clips.txt", list);
    run_ffmpeg({"-f", "concat", "-i", Ffmpeg::file_argument(list_path), "-c", "copy"}, codec_.joining,
               file_->path_for_tools());
    encoder_->finish();
    file_->commit();
    fs::remove_all(workspace_.folder());
  }

 private:
  static constexpr int kClipSeconds = 4;

  [[nodiscard]] int clip_end(int first) const { return std::min(frames_, first + kClipSeconds * spec_.fps); }
  [[nodiscard]] fs::path clip_path(int first) const {
    return workspace_.folder() / fmt::format("{:09}.{}", first, codec_.container);
  }

  void start_clip() {
    clip_ = std::make_unique<OutputFile>(clip_path(stored_frames_));
    // From ffmpeg 7.1 on, the frames' own tags overrule the options, so a filter sets those too.
    constexpr const char* kFilters =
        "scale=out_color_matrix=bt709:flags=area+accurate_rnd,format=yuv420p,"
        "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1";
    // clang-format off
    run_ffmpeg({"-f", "rawvideo", "-pixel_format", "rgb24", "-framerate", std::to_string(spec_.fps),
                "-video_size", fmt::format("{}x{}", spec_.size.width, spec_.size.height), "-i", "pipe:0",
                "-vf", kFilters,
                "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"},
               codec_.encoding, clip_->path_for_tools());
    // clang-format on
  }

  void run_ffmpeg(std::vector<std::string> arguments, const std::vector<std::string>& more,
                  const fs::path& target) {
    arguments.insert(arguments.end(), more.begin(), more.end());
    arguments.insert(arguments.end(),
                     {"-fflags", "+bitexact", "-f", codec_.container, Ffmpeg::file_argument(target)});
    encoder_.emplace(arguments, workspace_.folder() / "ffmpeg.log");
  }

  const VideoSpec& spec_;
  Codec codec_;
  std::unique_ptr<OutputFile> file_;
  int frames_;
  int next_frame_ = 0;
  std::unique_ptr<OutputFile> clip_;
  std::optional<Ffmpeg> encoder_;
};

}  // namespace

std::unique_ptr<VideoOutput> VideoOutput::open(const VideoSpec& spec) {
  std::string extension = spec.output.extension().string();
  std::ranges::transform(extension, extension.begin(),
                         [](unsigned char letter) { return std::tolower(letter); });
  if (extension == ".mp4" || extension == ".webm") {
    if (extension == ".mp4" && (spec.size.width % 2 != 0 || spec.size.height % 2 != 0)) {
      throw InputError(fmt::format("an MP4 video needs an even width and height, not {}x{}", spec.size.width,
                                   spec.size.height));
    }
    return std::make_unique<Film>(spec, extension == ".mp4" ? mp4_codec() : webm_codec(),
                                  std::make_unique<OutputFile>(spec.output));
  }
  const bool names_a_file = extension.size() > 1 && extension.size() <= 5 &&
                            std::isalpha(static_cast<unsigned char>(extension[1])) != 0;
  if (spec.output.empty() || spec.output == "-" || (names_a_file && !fs::is_directory(spec.output))) {
    throw InputError(
        fmt::format("cannot write a video to '{}': name an .mp4 or .webm file, or a folder for PNG frames",
                    spec.output.string()));
  }
  return std::make_unique<FrameFolder>(spec);
}

}  // namespace mandelscope
