#include "render/racing_engines.h"

#include <gmock/gmock.h>

#include <thread>

#include "core/stopwatch.h"
#include "gpu/gl.h"

namespace mandelscope {
namespace {

/// Stands for a machine of any speed: it spends a set time on each pixel.
class PacedEngine final : public Engine {
 public:
  PacedEngine(std::string_view name, const double& seconds_a_pixel)
      : name_(name), seconds_a_pixel_(seconds_a_pixel) {}

  Report render(const Request& request, Field& field, const Job& job) override {
    return spend(request, field.area.size(), job);
  }
  std::optional<Report> with_card(const Request& request, const Job& job, const CardWork& /*work*/) override {
    return name_ == "gpu" ? std::optional(spend(request, request.size, job)) : std::nullopt;
  }

 private:
  [[nodiscard]] Report spend(const Request& request, Size size, const Job& job) const {
    if (seconds_a_pixel_ < 0) throw GlError("out of graphics memory");
    const double seconds = request.limit > 1 ? seconds_a_pixel_ * static_cast<double>(size.area()) : 0;
    for (const Stopwatch watch; watch.seconds() < seconds;
         std::this_thread::sleep_for(std::chrono::microseconds(200))) {
      job.throw_if_stopped();
    }
    return {.backend = name_, .iteration_seconds = seconds, .iterated_pixels = size.area()};
  }

  std::string_view name_;
  const double& seconds_a_pixel_;
};

constexpr double kInstant = 0;
constexpr double kSluggish = 3e-4;
constexpr double kBroken = -1;

Request request_with_zoom(const char* zoom, Size size = {40, 25}) {
  return {.view = {.centre = {Decimal("0"), Decimal("1")}, .zoom = Decimal(zoom)}, .size = size};
}

/// A computer whose speeds can change.
class RacingEnginesTest : public testing::Test {
 protected:
  template <typename Racing, typename... More>
  Racing make(More... more) {
    const auto start_gpu = [this](const Job& /*job*/) {
      ++starts;
      return std::make_unique<PacedEngine>("gpu", gpu_pace);
    };
    return Racing(
        std::make_unique<PacedEngine>("cpu", cpu_pace), start_gpu,
        [this](const std::string& text) { notices.push_back(text); }, more...);
  }

  static std::string_view backend_of(Engine& engine, const Request& request) {
    if (const std::optional<Report> report = engine.with_card(request, {}, {})) return report->backend;
    Field field({0, 0, 40, 25});
    return engine.render(request, field, {}).backend;
  }

  double cpu_pace = kInstant;
  double gpu_pace = kInstant;
  int starts = 0;
  std::vector<std::string> notices;
};

TEST_F(RacingEnginesTest, TheWindowStaysOnACardThatKeepsUpAtAnyDepth) {
  auto engine = make<InteractiveEngine>();
  for (const char* zoom : {"1", "1", "1e100", "1e100"})
    EXPECT_EQ(backend_of(engine, request_with_zoom(zoom)), "gpu");
}

TEST_F(RacingEnginesTest, TheWindowLeavesASlowCardWhereTheCpuIsQuicker) {
  gpu_pace = kSluggish;
  auto engine = make<InteractiveEngine>();
  EXPECT_EQ(backend_of(engine, request_with_zoom("1e9")), "gpu");
  EXPECT_EQ(backend_of(engine, request_with_zoom("1e9")), "cpu");
  cpu_pace = 100 * kSluggish;
  for (int i = 0; i < 2; ++i) EXPECT_EQ(backend_of(engine, request_with_zoom("1")), "gpu");
  EXPECT_THAT(notices, testing::IsEmpty());
}

TEST_F(RacingEnginesTest, TheWindowGoesOnWithTheCpuWhenTheCardFailsAndSaysSoOnce) {
  auto engine = make<InteractiveEngine>();
  EXPECT_EQ(backend_of(engine, request_with_zoom("1")), "gpu");
  gpu_pace = kBroken;
  for (const char* zoom : {"1", "1", "1e9"}) EXPECT_EQ(backend_of(engine, request_with_zoom(zoom)), "cpu");
  EXPECT_THAT(notices, testing::ElementsAre(testing::HasSubstr("out of graphics memory")));
}

TEST_F(RacingEnginesTest, AShortJobDoesNotStartTheCardButManyLikeItDo) {
  cpu_pace = 5e-5;
  auto engine = make<BatchEngine>(1e4);
  const Request request = request_with_zoom("1", {100, 50});
  engine.plan(request, 20, {});
  EXPECT_EQ(backend_of(engine, request), "cpu");
  EXPECT_EQ(starts, 0);
  engine.plan(request, 1e6, {});
  EXPECT_EQ(backend_of(engine, request), "gpu");
  EXPECT_EQ(starts, 1);
}

TEST_F(RacingEnginesTest, AJobStaysOnTheCpuIfTheCardIsSlower) {
  gpu_pace = 100 * kSluggish;
  auto engine = make<BatchEngine>(0);
  engine.plan(request_with_zoom("1"), 1000, {});
  EXPECT_EQ(starts, 1);
  EXPECT_EQ(backend_of(engine, request_with_zoom("1")), "cpu");
  EXPECT_THAT(notices, testing::IsEmpty());
}

TEST_F(RacingEnginesTest, AViewThatIsTooStretchedForFloatsStaysOnTheCpu) {
  cpu_pace = 5e-5;
  auto window = make<InteractiveEngine>();
  auto job = make<BatchEngine>(0);
  for (const auto& [stretch, backend] : {std::pair{1e-3, "cpu"}, {4.0, "gpu"}}) {
    Request request = request_with_zoom("1", {100, 50});
    request.view.stretch = stretch;
    job.plan(request, 1000, {});
    EXPECT_EQ(backend_of(job, request), backend);
    EXPECT_EQ(backend_of(window, request), backend);
  }
}

TEST_F(RacingEnginesTest, OnlyAFailureChangesTheChoiceForAJob) {
  cpu_pace = 5e-5;
  auto engine = make<BatchEngine>(0);
  engine.plan(request_with_zoom("1", {100, 50}), 1000, {});
  cpu_pace = kInstant;
  for (const Size size : {Size{96, 54}, Size{1920, 1080}, Size{96, 54}}) {
    EXPECT_EQ(backend_of(engine, request_with_zoom("1e20", size)), "gpu");
  }
  gpu_pace = kBroken;
  EXPECT_EQ(backend_of(engine, request_with_zoom("1")), "cpu");
  gpu_pace = kInstant;
  EXPECT_EQ(backend_of(engine, request_with_zoom("1")), "cpu");
  EXPECT_THAT(notices, testing::ElementsAre(testing::HasSubstr("out of graphics memory")));
}

TEST(FallibleGpuTest, ACardThatFailsItsCheckIsNotStartedAgain) {
  int starts = 0;
  std::vector<std::string> notices;
  const auto start = [&](const Job& /*job*/) -> std::unique_ptr<Engine> {
    ++starts;
    throw GlError("wrong counts");
  };
  FallibleGpu gpu(start, [&](const std::string& text) { notices.push_back(text); });
  for (int i = 0; i < 2; ++i) EXPECT_FALSE(gpu.attempt({}, [](Engine& /*engine*/) { ADD_FAILURE(); }));
  EXPECT_EQ(starts, 1);
  EXPECT_THAT(notices, testing::ElementsAre(testing::HasSubstr("wrong counts")));
}

}  // namespace
}  // namespace mandelscope
