#include "orbit/minibrot.h"
#include "rendering.h"
#include "support/formula_checks.h"

namespace mandelscope {
namespace {

constexpr FormulaStep kShipStep{.before = {.abs_x = true, .abs_y = true}};

Request with_steps(Request request, std::vector<FormulaStep> steps) {
  request.fractal.formula.steps = std::move(steps);
  return request;
}

TEST(Formulas, AreExactAtRandomPlaces) {
  CpuEngine engine;
  expect_exact_formulas(
      engine, {0.1, 0.5, 1, 2, 3, 4, 5, 6, 7, 7.5, 8, 8.5, 9, 10, 12, 14, 16, 18, 20, 24, 28, 34, 40, 60},
      {131, 77});
}

TEST(Formulas, AreExactAtSmallCopiesAndOnTheWayToThem) {
  const std::vector<std::pair<Request, std::int64_t>> places{
      {with_steps(request_at("-0.50942719706711948502388", "-0.98419298889166085767719", "1e20", 0),
                  {kShipStep}),
       116},
      {with_steps(request_at("-1.31096583129221927545427", "0.470545538391798555103493", "1e20", 0),
                  {{.after = {.abs_x = true}}}),
       94},
      {with_steps(request_at("-0.56947141314849772609514", "-0.68561878289560516298804", "1e20", 0),
                  {kShipStep, {}, {}}),
       114},
      {with_steps(request_at("-0.61552027116531779724798", "-0.22972301873665258887089", "1e20", 0),
                  {{.power = 3}}),
       229}};
  for (auto [request, period] : places) {
    const Scene from{request.view, request.fractal};
    const Minibrot copy = find_minibrot(from, request.size, {});
    EXPECT_EQ(copy.period, period);
    request.limit = 20 * period;
    for (const double share_of_the_way : {1.0, 0.85}) {
      request.view = scene_of(copy, from).view;
      request.view.zoom = Decimal::from_extended(Extended::from_log2(-share_of_the_way * copy.size.log2()));
      request.view = panned(request.view, request.size, {7.3, -4.1});
      const Field field = rendered(request);
      expect_exact(request, field, 24);
      EXPECT_EQ(std::ranges::count(field.counts, kBounded) > request.size.area() / 50, share_of_the_way == 1);
    }
  }
}

TEST(Formulas, FoldsCountBelowTheRangeOfADouble) {
  // Each point of the reference lies on a fold, or beside it by less than a pixel's distance.
  for (const char* im : {"0", "7e-401", "-3e-400"}) {
    for (const FormulaStep& step : {kShipStep, FormulaStep{.after = {.abs_y = true}}}) {
      const Request request = with_steps(request_at("-2", im, "1e400", 1500), {step});
      expect_exact(request, rendered(request), 12);
    }
  }
}

TEST(Formulas, AnOrbitMayReturnFromBeyondTheCircle) {
  // With so large a c, z₁ is small although the next z is not.
  Request request = with_radius(with_steps(request_at("-3.6", "0", "2", 50), {kShipStep, {.power = 3}}), 2);
  request.fractal.start.re = Decimal("1.9");
  expect_exact(request, rendered(request), 200);
}

TEST(Formulas, InteriorPixelsEndLongBeforeAHugeLimit) {
  for (const char* zoom : {"100", "1e60"}) {
    const Request request =
        with_steps(request_at("-0.1", "-0.1", zoom, 1'000'000'000'000), {kShipStep, {.power = 3}, {}});
    EXPECT_EQ(std::ranges::count(rendered(request).counts, kBounded), request.size.area());
  }
}

}  // namespace
}  // namespace mandelscope
