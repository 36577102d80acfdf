#include "video/video.h"

#include <fmt/format.h>

#include <array>

#include "cluster/cluster.h"
#include "color/colorer.h"
#include "core/limits.h"
#include "core/stopwatch.h"
#include "video/card_composer.h"
#include "video/frame.h"
#include "video/keyframe_maker.h"
#include "video/output.h"

namespace mandelscope {
namespace {

constexpr std::int64_t kMostKeyframePixels = 1 << 27;
/// A keyframe that rendered faster than this is not saved for resuming: rendering it again costs little.
constexpr double kSecondsWorthSaving = 3;

void check_video(const VideoSpec& spec) {
  if (spec.tour && spec.tour->stops.empty()) throw InputError("the tour has no stops");
  spec.tour ? check_tour(*spec.tour) : check_scene(spec.scene);
  check_limits({.zoom = spec.from_zoom}, {});
  if (spec.fps < 1 || spec.fps > kMostFramesASecond) {
    throw InputError(
        fmt::format("a video has 1 to {} frames a second, not {}", kMostFramesASecond, spec.fps));
  }
  if (const std::int64_t frames = frame_count(spec); frames < 1 || frames > kMostFrames) {
    throw InputError(fmt::format("a video has 1 to {} frames, not {}: set its length", kMostFrames, frames));
  }
  const double pixels = static_cast<double>(spec.size.area()) * oversampling(spec) * oversampling(spec);
  if (std::min({spec.size.width, spec.size.height, spec.samples}) < 1 || pixels > kMostKeyframePixels) {
    throw InputError(
        fmt::format("a video of {}x{} at {} samples is out of range: its keyframes may have 1 to {} pixels",
                    spec.size.width, spec.size.height, oversampling(spec), kMostKeyframePixels));
  }
}

/// Takes keyframes in order, and writes each frame as soon as its keyframes are there.
class FrameWriter {
 public:
  FrameWriter(const VideoSpec& spec, const Timeline& timeline, KeyframeMaker& maker, const Job& job)
      : spec_(spec),
        timeline_(timeline),
        maker_(maker),
        job_(job),
        output_(VideoOutput::open(spec)),
        resumed_frames_(std::min(output_->stored_frames(), timeline.frames())),
        next_frame_(resumed_frames_),
        first_keyframe_(first_keyframe_for(next_frame_)),
        next_keyframe_(first_keyframe_) {}

  [[nodiscard]] int next_keyframe() const { return next_keyframe_; }

  /// Uses the keyframes that an earlier run saved.
  void catch_up() {
    while (next_keyframe_ < timeline_.keyframes()) {
      const std::optional<std::string> bytes = output_->workspace().load_keyframe(next_keyframe_);
      if (!bytes || !unpack(*bytes, timeline_.keyframe(next_keyframe_), keyframe(next_keyframe_))) return;
      advance();
    }
  }

  /// `fill` is given the memory of a keyframe that is no longer needed.
  void add(const std::function<void(Keyframe&)>& fill) {
    Keyframe& added = keyframe(next_keyframe_);
    fill(added);
    if (added.seconds > kSecondsWorthSaving) {
      std::string bytes;
      maker_.fetch(next_keyframe_, added);
      pack(added, bytes);
      output_->workspace().save_keyframe(next_keyframe_, bytes);
    }
    advance();
  }

  void finish(VideoReport& report) {
    const Stopwatch watch;
    output_->finish();
    report.frames = timeline_.frames();
    report.resumed_frames = resumed_frames_;
    report.frame_seconds = seconds_ + watch.seconds();
  }

 private:
  struct CardLost : std::exception {};
  using Compose = std::function<std::vector<Rgb>(const FrameSources&, const FrameStyle&)>;

  Keyframe& keyframe(int index) { return keyframes_.at(index % 2); }

  [[nodiscard]] int first_keyframe_for(int frame) const {
    return frame < timeline_.frames() ? timeline_.keyframes_of(frame).earlier : timeline_.keyframes();
  }

  std::string make_frame(int frame, const Compose& compose) {
    job_.throw_if_stopped();
    const auto pixels_of = [&](const Take& take) {
      return compose({keyframe(take.outer), keyframe(take.inner), take.depth},
                     {take.scene.view, take.scene.color, spec_.size});
    };
    const FramePlan plan = timeline_.frame(frame);
    std::vector<Rgb> pixels = pixels_of(plan.take);
    if (plan.incoming) dissolve(pixels, pixels_of(*plan.incoming), plan.incoming_share);
    return output_->encode(pixels, plan.scene());
  }

  /// Those whose keyframes are there.
  void write_frames(const Compose& compose) {
    const int first = next_frame_;
    int end = first;
    while (end < timeline_.frames() && timeline_.keyframes_of(end).later <= next_keyframe_) ++end;
    const auto make = [&](int index, std::string& bytes) { bytes = make_frame(first + index, compose); };
    const auto write = [&](std::string_view bytes) {
      output_->append(bytes);
      job_.report("frames", static_cast<double>(++next_frame_) / timeline_.frames());
    };
    run_bands_here({end - first, make, write});
  }

  [[nodiscard]] int oldest_keyframe() const { return std::max(first_keyframe_, next_keyframe_ - 1); }

  /// False if there is no card, or if it fails on the way.
  bool write_frames_on_card() {
    for (int index = oldest_keyframe(); index <= next_keyframe_; ++index) {
      if (!maker_.send(keyframe(index))) return false;
    }
    try {
      write_frames([&](const FrameSources& sources, const FrameStyle& style) {
        std::vector<Rgb> pixels;
        if (!maker_.with_card(style.size,
                              [&](Card& card) { pixels = composer_.compose(sources, style, card); }))
          throw CardLost();
        return pixels;
      });
      return true;
    } catch (const CardLost&) {
      return false;
    }
  }

  void write_frames_on_cpu() {
    for (int index = oldest_keyframe(); index <= next_keyframe_; ++index) {
      Keyframe& needed = keyframe(index);
      maker_.fetch(index, needed);
      if (!needed.levels && levels_suffice(timeline_.keyframe(index).scene.color))
        needed.levels = round_to_levels(needed.field, needed.statistics);
    }
    // Sampling a palette takes long, and most frames have that of their keyframe.
    const Coloring usual = timeline_.keyframe(next_keyframe_).scene.color;
    const std::vector<Color> gradient = gradient_for(usual);
    write_frames([&](const FrameSources& sources, const FrameStyle& style) {
      if (style.coloring.mode == usual.mode && style.coloring.palette == usual.palette)
        return compose_frame(sources, style, gradient);
      return compose_frame(sources, style, gradient_for(style.coloring));
    });
  }

  void advance() {
    const Stopwatch watch;
    if (!write_frames_on_card()) write_frames_on_cpu();
    ++next_keyframe_;
    output_->workspace().drop_keyframes_before(first_keyframe_for(output_->stored_frames()));
    seconds_ += watch.seconds();
  }

  const VideoSpec& spec_;
  const Timeline& timeline_;
  KeyframeMaker& maker_;
  const Job& job_;
  std::unique_ptr<VideoOutput> output_;
  int resumed_frames_;
  int next_frame_;
  int first_keyframe_;
  int next_keyframe_;
  std::array<Keyframe, 2> keyframes_;
  CardComposer composer_;
  double seconds_ = 0;
};

}  // namespace

VideoReport render_video(const VideoSpec& spec, Engine& engine, const Job& job, Cluster* cluster) {
  check_video(spec);
  const std::unique_ptr<const Timeline> timeline = Timeline::of(spec, job);
  KeyframeMaker maker(spec, *timeline, engine, job);
  Keyframe travelling;
  Bands keyframes{.count = timeline->keyframes(), .make = [&](int index, std::string& bytes) {
                    maker.make(index, travelling);
                    maker.fetch(index, travelling);
                    pack(travelling, bytes);
                  }};
  if (cluster != nullptr && !cluster->is_leader()) {
    cluster->run(keyframes, {.threads = 1}, job);
    return maker.report();
  }

  FrameWriter writer(spec, *timeline, maker, job);
  writer.catch_up();
  if (cluster != nullptr) {
    keyframes.write = [&](std::string_view bytes) {
      writer.add([&](Keyframe& keyframe) {
        if (!unpack(bytes, timeline->keyframe(writer.next_keyframe()), keyframe))
          throw std::runtime_error("a rank rendered another video: give all ranks the same files");
      });
    };
    cluster->run(keyframes, {.first = writer.next_keyframe(), .threads = 1}, job);
  } else {
    while (writer.next_keyframe() < keyframes.count)
      writer.add([&](Keyframe& keyframe) { maker.make(writer.next_keyframe(), keyframe); });
  }
  VideoReport report = maker.report();
  writer.finish(report);
  return report;
}

}  // namespace mandelscope
