#include <tbb/task_arena.h>

#include "rendering.h"

namespace mandelscope {
namespace {

Request whole_set() {
  Request request = request_at("-0.6", "0.05", "1.6", 400);
  request.size = {400, 300};
  return request;
}

Request deep_minibrot() {
  Request request = request_at("-0.7436438870371588707780645434936425750476",
                               "0.1318259042053122928210973548747672652630", "2e15", 60000);
  request.size = {260, 200};
  return request;
}

TEST(CpuEngine, BandsAndThreadsChangeNoBit) {
  for (const Request& request : {whole_set(), deep_minibrot()}) {
    const Field whole = rendered(request);
    CpuEngine engine;
    for (int y = 0; y < request.size.height; y += kTileSide) {
      Field band(intersection({0, y, request.size.width, kTileSide}, whole.area));
      tbb::task_arena(1).execute([&] { engine.render(request, band, {}); });
      const auto first = static_cast<std::ptrdiff_t>(whole.index(0, y));
      EXPECT_TRUE(std::equal(band.counts.begin(), band.counts.end(), whole.counts.begin() + first));
      EXPECT_TRUE(std::equal(band.fractions.begin(), band.fractions.end(), whole.fractions.begin() + first));
    }
  }
}

TEST(CpuEngine, ShortcutsFillBoxesAndSwallowNextToNothing) {
  for (Request request : {whole_set(), deep_minibrot(), as_julia(whole_set(), "-0.12", "0.75")}) {
    request.record_boxes = true;
    Field quick(Rect::of(request.size));
    const Report report = CpuEngine().render(request, quick, {});
    EXPECT_GT(report.filled_pixels, 500);
    EXPECT_EQ(report.filled_pixels + report.iterated_pixels, request.size.area());
    EXPECT_TRUE(std::ranges::any_of(report.boxes, &TestedBox::filled));

    request.shortcuts = false;
    Field plain(Rect::of(request.size));
    EXPECT_EQ(CpuEngine().render(request, plain, {}).iterated_pixels, request.size.area());
    int swallowed = 0;
    for (std::size_t i = 0; i < plain.counts.size(); ++i)
      swallowed += quick.counts[i] < 0 && plain.counts[i] >= 0 ? 1 : 0;
    EXPECT_LE(swallowed, request.size.area() / 10000);
  }
}

TEST(CpuEngine, NeverFillsFromABorderThatEscaped) {
  const Field field = rendered(request_at("0", "0", "0.05", 100));
  EXPECT_EQ(field.counts[field.index(65, 38)], kBounded);
}

TEST(CpuEngine, ComputesOnlyPendingPixels) {
  for (const Request& request : {whole_set(), deep_minibrot()}) {
    Field field({37, 21, 200, 150});
    for (std::size_t i = 0; i < field.counts.size(); ++i)
      field.counts[i] = i % 3 == 0 ? kPending : i % 3 == 1 ? kUnwanted : 7;
    CpuEngine().render(request, field, {});
    EXPECT_EQ(std::ranges::count(field.counts, kPending), 0);
    EXPECT_EQ(std::ranges::count(field.counts, kUnwanted), 10000);
    for (std::size_t i = 2; i < field.counts.size(); i += 3) ASSERT_EQ(field.counts[i], 7);
    EXPECT_EQ(field.counts[0], exact_escape(request, {37.5, 21.5}).count);
  }
}

TEST(CpuEngine, InteriorPixelsEndLongBeforeAHugeLimit) {
  for (Request request : {request_at("-0.12", "0.75", "100", 0), request_at("-0.12", "0.75", "1e60", 0),
                          as_julia(request_at("0.1", "0", "1e60", 0), "-1", "0.1"), deep_minibrot()}) {
    request.limit = 1'000'000'000'000;
    request.view.zoom = request.view.zoom * Decimal("30");
    EXPECT_EQ(std::ranges::count(rendered(request).counts, kBounded), request.size.area());
  }
}

TEST(CpuEngine, StartsAtTheFocusAndStopsOnRequest) {
  Request request = whole_set();
  request.focus = Vec2{330, 200};
  std::stop_source stop;
  std::vector<Rect> finished;
  request.on_finished = [&](Rect tile) {
    finished.push_back(tile);
    stop.request_stop();
  };
  Field field(Rect::of(request.size));
  tbb::task_arena(1).execute(
      [&] { EXPECT_THROW(CpuEngine().render(request, field, {stop.get_token()}), Cancelled); });
  EXPECT_EQ(finished, (std::vector<Rect>{{320, 192, 64, 64}}));
  EXPECT_EQ(std::ranges::count(field.counts, kPending), request.size.area() - std::int64_t{64} * 64);
}

}  // namespace
}  // namespace mandelscope
