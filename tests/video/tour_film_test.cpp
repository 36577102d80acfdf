#include "film_test.h"
#include "formats/open.h"
#include "formats/tour_file.h"
#include "support/card_until_it_fails.h"
#include "video/frame_layer.h"

namespace mandelscope {
namespace {

class TourFilm : public FilmTest {
 protected:
  static Scene near_i(const char* re, const char* zoom, double rotate = 0) {
    return {.view = {.centre = {Decimal(re), Decimal("1")}, .zoom = Decimal(zoom), .rotate = rotate},
            .color = {.curve = Curve::kLinear, .cycle_length = 30}};
  }
  static Scene julia(const char* im) {
    return {.view = {.centre = {}},
            .fractal = {.kind = FractalKind::kJulia, .julia = {Decimal("-0.2"), Decimal(im)}}};
  }

  void visit(std::initializer_list<Scene> scenes, std::int64_t frames) {
    spec.tour.emplace();
    for (const Scene& scene : scenes) spec.tour->stops.push_back({.scene = scene});
    spec.frames = frames;
  }

  /// Deep stops with all that can blend, another set, and a morph.
  void visit_all_kinds() {
    Scene turned = near_i("4e-50", "3e50", 70);
    turned.view.stretch = 1.5;
    turned.color.relief.enabled = true;
    turned.color.palette.stops.resize(4);
    visit({near_i("0", "1e50"), turned, julia("0.3"), julia("0.6")}, 70);
  }

  [[nodiscard]] std::vector<Rgb> still_of(const Scene& scene) const {
    CpuEngine engine;
    return render_pixels(scene, {.size = spec.size, .samples = 3}, engine);
  }
  [[nodiscard]] Scene scene_in(int frame) const {
    return applied(open_file(frame_file(frame)).entries.front(), {}, spec.size);
  }
  /// No frame changes by more than `factor` times as much as its neighbours, in so many rows from the top.
  void expect_no_jump(int rows, double factor) {
    const auto top_of = [&](int frame) {
      std::vector<Rgb> pixels = decoded_frame(frame_file(frame));
      pixels.resize(Size{spec.size.width, rows}.area());
      return pixels;
    };
    spec.frames = 0;
    spec.fps = 20;
    const auto frames = static_cast<int>(make().frames);
    std::vector<double> changes(frames - 1);
    for (int frame = 0; frame + 1 < frames; ++frame)
      changes[frame] = mean_difference(top_of(frame), top_of(frame + 1));
    for (int frame = 1; frame + 2 < frames; ++frame)
      EXPECT_LT(changes[frame], 0.3 + factor * std::max(changes[frame - 1], changes[frame + 1])) << frame;
  }
};

TEST_F(TourFilm, StartsOnTheFirstStopRestsOnEachAndEndsOnTheLastAsRenderDrawsThem) {
  visit_all_kinds();
  make();
  const auto timeline = Timeline::of(spec);
  const auto is_on = [&](const TourStop& stop, int frame) {
    return scene_in(frame) == stop.scene && !timeline->frame(frame).incoming;
  };
  int frame = 0;
  for (const TourStop& stop : spec.tour->stops) {
    while (frame > 0 && !is_on(stop, frame)) ++frame;
    int resting = 0;
    for (; frame < spec.frames && is_on(stop, frame); ++frame, ++resting)
      EXPECT_LT(mean_difference(still_of(stop.scene), decoded_frame(frame_file(frame))), 2.5) << frame;
    ASSERT_GE(resting, 4);
  }
  EXPECT_EQ(frame, spec.frames);
}

TEST_F(TourFilm, FramesThatPanTurnAndStretchLookLikeStills) {
  Scene stretched = near_i("-3e-50", "2e49", -100);
  stretched.view.stretch = 2;
  stretched.view.stretch_angle = 30;
  visit({near_i("0", "1e50"), near_i("9e-50", "1e50"), stretched}, 60);
  expect_frames_like_stills(1.5);
  EXPECT_LT(Timeline::of(spec)->keyframes(), 25);
}

TEST_F(TourFilm, EachStopKeepsItsOwnPattern) {
  const Scene striped{.color = {.mode = ColorMode::kStripes}};
  const Scene trapped{.color = {.mode = ColorMode::kTrap}};
  visit({striped, trapped}, 9);
  make();
  EXPECT_LT(mean_difference(still_of(striped), decoded_frame(frame_file(0))), 8);
  EXPECT_LT(mean_difference(still_of(trapped), decoded_frame(frame_file(8))), 8);
  EXPECT_GT(mean_difference(still_of(striped), still_of(trapped)), 16);
}

TEST_F(TourFilm, NoFrameJumps) {
  visit_all_kinds();
  expect_no_jump(spec.size.height, 1.4);
}

TEST_F(TourFilm, AMorphDoesNotFlashWhereDustBecomesSolid) {
  Scene dust = julia("0.156");
  dust.fractal.julia.re = Decimal("-0.8");
  Scene solid = julia("0.4");
  solid.fractal.julia.re = Decimal("-0.5");
  visit({dust, solid}, 0);
  expect_no_jump(spec.size.height / 8, 2);  // Further down, the set itself turns black at once.
}

TEST_F(TourFilm, FromOneDeepPlaceToAnotherTakesAKeyframeASecond) {
  Scene far = near_i("-2", "1e50", 90);
  far.view.centre.im = {};
  visit({near_i("0", "1e50"), far}, 0);
  const auto timeline = Timeline::of(spec);
  EXPECT_NEAR(timeline->frames(), 30 * 2 * 166, 200);
  double pixels = 0;
  for (int index = 0; index < timeline->keyframes(); ++index)
    pixels += static_cast<double>(timeline->keyframe(index).size.area());
  EXPECT_LT(pixels, 0.085 * static_cast<double>(spec.size.area()) * timeline->frames());
}

TEST_F(TourFilm, TheCardComposesItAsTheCpuDoes) {
  visit_all_kinds();
  spec.frames = 30;
  make();
  const std::filesystem::path by_cpu = std::exchange(spec.output, folder / "card");
  CardUntilItFails engine(10'000);
  render_video(spec, engine, {});
  EXPECT_LT(engine.calls_left, 10'000 - spec.frames);
  for (int frame = 0; frame < spec.frames; ++frame) {
    const std::filesystem::path file = frame_file(frame);
    EXPECT_LT(mean_difference(decoded_frame(file), decoded_frame(by_cpu / file.filename())), 0.5) << frame;
  }
}

TEST_F(TourFilm, ResumesAnywhereToTheSameFramesAndRefusesAnotherTour) {
  visit_all_kinds();
  make();
  const std::vector<std::string> whole = frame_files();
  spec.output = folder / "resumed";
  for (const double share : {0.2, 0.45, 0.8}) make_until(share);
  std::swap(spec.tour->stops[2], spec.tour->stops[3]);
  EXPECT_THROW(make(), InputError);
  std::swap(spec.tour->stops[2], spec.tour->stops[3]);
  spec.tour->stops[0].name = "renamed";
  EXPECT_GE(make().resumed_frames, 56);
  EXPECT_TRUE(frame_files() == whole);
}

TEST_F(TourFilm, TakesUpWorkInTheFirstFormat) {
  std::filesystem::copy(MANDELSCOPE_TOUR_FIXTURE, spec.output, std::filesystem::copy_options::recursive);
  spec.tour = parse_tour(content_of(spec.output / ".mandelscope-video/video.toml"));
  spec.size = {4, 2};
  spec.frames = 3;
  EXPECT_EQ(make().resumed_frames, 1);
  EXPECT_EQ(frame_files().size(), 3);
}

TEST_F(TourFilm, TheFewestFramesAreTheStops) {
  visit({near_i("0", "1e300"), near_i("0", "1"), near_i("0", "1e300", 180)}, 2);
  EXPECT_THAT([&] { make(); }, testing::ThrowsMessage<InputError>(testing::HasSubstr("at least 3 frames")));
  spec.frames = 3;
  make();
  for (int frame = 0; frame < 3; ++frame) EXPECT_EQ(scene_in(frame), spec.tour->stops[frame].scene);

  spec.output = folder / "lone";
  visit({near_i("0", "1e9")}, 0);
  EXPECT_EQ(make().keyframes, 1);
  visit({}, 0);
  EXPECT_THROW(make(), InputError);
}

TEST(FrameLayers, AgreeOnAnUprightFit) {
  Keyframe keyframe;
  keyframe.size = {330, 120};
  keyframe.field.reset(Rect::of(keyframe.size));
  CpuEngine().render({.size = keyframe.size}, keyframe.field, {});
  keyframe.statistics = measure_counts(keyframe.field, 1000, 256);
  const Coloring coloring;
  for (const char* zoom : {"3.1", "1.6", "1.1", "0.5"}) {
    const View view{.centre = {Decimal("-0.7"), Decimal("0.1")}, .zoom = Decimal(zoom)};
    const KeyframeFit fit = FrameRecipe({keyframe, keyframe, 1}, {view, coloring, {200, 80}}).inner;
    const KeyframeLight light(keyframe, coloring, {coloring, keyframe.statistics, fit.picture});
    const auto upright = make_upright_layer(light, fit);
    const auto turned = make_turned_layer(light, fit);
    std::vector<Color> expected(fit.reach.width);
    std::vector<Color> row(fit.reach.width);
    float worst = 0;
    for (int y = fit.reach.y; y < fit.reach.bottom(); ++y) {
      upright->scan(y, expected);
      turned->scan(y, row);
      const auto [shares, strength] = upright->feather(y);
      const auto [own_shares, own_strength] = turned->feather(y);
      for (int x = 0; x < fit.reach.width; ++x) {
        worst = std::max({worst, std::abs(row[x].green - expected[x].green),
                          std::abs(own_shares[x].red * own_strength - shares[x].red * strength)});
      }
    }
    EXPECT_LT(worst, 1e-3) << zoom;
  }
}

}  // namespace
}  // namespace mandelscope
