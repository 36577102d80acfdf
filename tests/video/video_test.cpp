#include "video/video.h"

#include "color/colorer.h"
#include "film_test.h"
#include "formats/scene_file.h"
#include "support/card_until_it_fails.h"
#include "support/plain_field.h"
#include "video/keyframe_maker.h"
#include "video/workspace.h"
#include "video/zoom_timeline.h"

namespace mandelscope {
namespace {

namespace fs = std::filesystem;

class VideoTest : public FilmTest {
 protected:
  VideoTest() {
    spec.scene = {.view = {.centre = {Decimal("0"), Decimal("1")}, .zoom = Decimal("1e14"), .rotate = 20},
                  .color = {.curve = Curve::kLinear, .cycle_length = 30}};
    spec.from_zoom = Decimal("3e12");
    spec.frames = 24;
  }
};

TEST_F(VideoTest, ZoomsAtConstantSpeedAndEndsOnTheScene) {
  spec.from_zoom = Decimal("1");
  spec.scene.view.zoom = Decimal("1e5000");
  spec.frames = 1001;
  const ZoomTimeline timeline(spec);
  for (const int frame : {0, 1, 500, 999}) {
    EXPECT_NEAR(timeline.frame(frame).scene().view.zoom.to_extended().log10(), 5.0 * frame, 1e-6);
  }
  EXPECT_EQ(timeline.frame(1000).scene(), spec.scene);
  EXPECT_EQ(timeline.keyframes(), 1001);

  spec.frames = 0;
  spec.scene.view.zoom = Decimal("1024");
  EXPECT_EQ(frame_count(spec), 300);
  EXPECT_EQ(ZoomTimeline(spec).keyframes(), 11);
}

TEST_F(VideoTest, FramesLookLikeStills) {
  expect_frames_like_stills(1.5);
  // Fitted colours wander a little from one still to the next; a video evens that out.
  spec.scene.color = {};
  spec.output = folder / "fitted";
  expect_frames_like_stills(10);
}

TEST_F(VideoTest, FramesOfAZoomOutWithReliefAndCyclingLookLikeStills) {
  std::swap(spec.from_zoom, spec.scene.view.zoom);
  spec.scene.color.relief.enabled = true;
  spec.scene.color.cycling = 0.5;
  spec.size = {63, 47};
  expect_frames_like_stills(2.5);
}

TEST_F(VideoTest, FramesWithAPatternAndALitInteriorLookLikeStills) {
  spec.scene.color.mode = ColorMode::kStripes;
  spec.scene.color.interior_mode = InteriorMode::kDistance;
  spec.scene.color.relief.enabled = true;
  expect_frames_like_stills(4);
}

TEST_F(VideoTest, TheCardComposesFramesAsTheCpuDoesAndTheCpuGoesOnWhereverItFails) {
  spec.scene.color.relief.enabled = true;
  spec.frames = 12;
  const auto frames_from = [&](Engine& engine, const std::string& name) {
    spec.output = folder / name;
    render_video(spec, engine, {});
    std::vector<std::vector<Rgb>> frames(spec.frames);
    for (int frame = 0; frame < spec.frames; ++frame) frames[frame] = decoded_frame(frame_file(frame));
    return frames;
  };
  CpuEngine cpu;
  const auto expected = frames_from(cpu, "cpu");
  constexpr int kPlenty = 1000;
  CardUntilItFails engine(kPlenty);
  // The card fails never; or at a keyframe, before its frames or among them.
  for (const int calls : {kPlenty, 3, 4, 6, 7, 8}) {
    engine.calls_left = calls;
    const auto frames = frames_from(engine, std::to_string(calls));
    EXPECT_EQ(engine.calls_left < 0, calls != kPlenty);
    EXPECT_LT(engine.calls_left, kPlenty - spec.frames);
    for (int frame = 0; frame < spec.frames; ++frame) {
      EXPECT_LT(mean_difference(frames[frame], expected[frame]), 0.5) << calls << " calls, frame " << frame;
    }
  }
}

TEST(CountLevelsTest, ColourLikeTheCountsThemselves) {
  const PlainField plain;
  for (const std::int64_t extra : {0, 1'000'000'000}) {
    const Field field = with_higher_counts(plain.field, extra);
    const CountStatistics statistics = measure_counts(field, extra + PlainField::kLimit, PlainField::kRadius);
    const CountLevels rounded = round_to_levels(field, statistics);
    Field looked_up = field;
    for (std::size_t i = 0; i < field.counts.size(); ++i) {
      looked_up.counts[i] = rounded.levels.counts.at(rounded.indices[i]);
      looked_up.fractions[i] = rounded.levels.fractions.at(rounded.indices[i]);
    }
    for (const Coloring& coloring : {Coloring{}, Coloring{.mode = ColorMode::kHistogram}}) {
      ASSERT_TRUE(levels_suffice(coloring));
      const Colorer colorer(coloring, statistics, PlainField::kSize);
      EXPECT_LE(largest_difference(colorer.picture(field), colorer.picture(looked_up)), 2);
    }
  }
}

TEST_F(VideoTest, OneFrameOrNoZoomShowsTheScene) {
  spec.frames = 1;
  expect_frames_like_stills(1.5);
  spec.output = folder / "standing";
  spec.frames = 3;
  spec.from_zoom = spec.scene.view.zoom;
  expect_frames_like_stills(1.5);
}

TEST_F(VideoTest, NothingJumpsWhereOneKeyframeGivesWayToTheNext) {
  spec.from_zoom = Decimal("2.5e13");
  spec.frames = 61;
  make();
  const auto change_at = [&](int frame) {
    return mean_difference(decoded_frame(frame_file(frame)), decoded_frame(frame_file(frame + 1)));
  };
  for (const int frame : {29, 30}) EXPECT_LT(change_at(frame), 1.25 * std::max(change_at(22), change_at(37)));
}

TEST_F(VideoTest, OneReferenceServesEveryKeyframe) {
  spec.scene.view.zoom = Decimal("1e40");
  const auto references = std::make_shared<ReferenceCache>();
  CpuEngine engine(references);
  const Request deepest{.view = spec.scene.view, .limit = 1, .size = spec.size};
  std::weak_ptr<const Reference> first;
  const auto watch = [&](std::string_view phase, double) {
    if (phase == "frames" && first.expired()) first = references->get(deepest, 1e9, {});
  };
  spec.frames = 12;
  render_video(spec, engine, {.on_progress = watch});
  ASSERT_FALSE(first.expired());
  EXPECT_LT(first.lock()->radius.log10(), -39);
}

TEST_F(VideoTest, AFixedLimitCanFollowTheDepth) {
  constexpr std::int64_t kFixed = 1'000'000;
  spec.scene.fractal.iterations = kFixed;
  const ZoomTimeline timeline(spec);
  const auto limit_of = [&](int index) {
    CpuEngine engine;
    Keyframe keyframe;
    KeyframeMaker(spec, timeline, engine, {}).make(index, keyframe);
    return keyframe.statistics.limit;
  };
  EXPECT_EQ(limit_of(0), kFixed);
  spec.fit_limit = true;
  EXPECT_LT(limit_of(0), kFixed / 100);
  EXPECT_EQ(limit_of(timeline.keyframes() - 1), kFixed);
  expect_frames_like_stills(1.5);

  spec.scene.fractal.iterations = 50;
  CpuEngine engine;
  Keyframe low;
  KeyframeMaker(spec, ZoomTimeline(spec), engine, {}).make(0, low);
  EXPECT_EQ(low.statistics.limit, 50) << "it is still the ceiling";
}

TEST_F(VideoTest, ResumedFramesEqualUninterruptedOnes) {
  make();
  const std::vector<std::string> whole = frame_files();
  ASSERT_EQ(whole.size(), 24);
  spec.output = folder / "resumed";
  make_until(0.5);
  const VideoReport report = make();
  EXPECT_GE(report.resumed_frames, 12);
  EXPECT_LT(report.keyframes, ZoomTimeline(spec).keyframes());
  EXPECT_TRUE(frame_files() == whole);
}

TEST_F(VideoTest, SavedKeyframesAreUsedUnlessTheyAreDamaged) {
  const std::int64_t keyframes = make().keyframes;
  const std::vector<std::string> whole = frame_files();
  spec.output = folder / "resumed";
  {
    Workspace earlier_run(spec.output / ".mandelscope-video", spec, false);
    CpuEngine engine;
    Keyframe first;
    KeyframeMaker(spec, ZoomTimeline(spec), engine, {}).make(0, first);
    std::string bytes;
    pack(first, bytes);
    earlier_run.save_keyframe(0, bytes);
    earlier_run.save_keyframe(1, bytes.substr(1));
  }
  EXPECT_EQ(make().keyframes, keyframes - 1);
  EXPECT_TRUE(frame_files() == whole);
  EXPECT_EQ(std::distance(fs::directory_iterator(spec.output / ".mandelscope-video"), {}), 1);
}

TEST_F(VideoTest, RefusesToMixVideos) {
  make_until(0.25);
  const std::vector<std::string> before = frame_files();
  const VideoSpec first = spec;
  spec.scene.color.offset = 0.5;
  EXPECT_THROW(make(), InputError);
  spec = first;
  spec.frames = 25;
  EXPECT_THROW(make(), InputError);
  spec = first;
  fs::remove_all(spec.output / ".mandelscope-video");
  EXPECT_THROW(make(), InputError);
  EXPECT_TRUE(frame_files() == before);
}

TEST_F(VideoTest, AFolderWhoseFramesWereDeletedIsFreeAgain) {
  spec.frames = 1;
  make();
  fs::remove(frame_file(0));
  spec.frames = 2;
  make();
  EXPECT_EQ(frame_files().size(), 2);
}

TEST_F(VideoTest, TwoRunsCannotShareAnOutput) {
  const Workspace other_run(spec.output / ".mandelscope-video", spec, false);
  EXPECT_THAT([&] { make(); }, testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("another run")));
}

TEST_F(VideoTest, TakesUpWorkInTheFirstFormat) {
  fs::copy(MANDELSCOPE_VIDEO_FIXTURE, spec.output, fs::copy_options::recursive);
  const Scene scene = parse_scene(content_of(spec.output / ".mandelscope-video/video.toml"));
  spec = {.scene = scene, .size = {4, 2}, .frames = 3, .output = spec.output};
  const VideoReport report = make();
  EXPECT_EQ(report.resumed_frames, 1);
  EXPECT_EQ(frame_files().size(), 3);
}

TEST_F(VideoTest, BadSpecsAreRefusedBeforeAnythingIsWritten) {
  const VideoSpec good = spec;
  for (const auto& spoil : std::vector<std::function<void()>>{
           [&] { spec.frames = -1; }, [&] { spec.fps = 0; },
           [&] {
             spec.size = {0, 10};
           },
           [&] {
             spec.size = {100'000, 100'000};
           },
           [&] { spec.from_zoom = Decimal("0"); }, [&] { spec.output = folder / "zoom.avi"; },
           [&] {
             spec = {.size = {63, 48}, .output = folder / "odd.mp4"};
           }}) {
    spec = good;
    spoil();
    EXPECT_THROW(make(), InputError);
  }
  EXPECT_THAT(folder.names(), testing::IsEmpty());
}

}  // namespace
}  // namespace mandelscope
