#include "render/reference_store.h"

#include <gtest/gtest.h>

#include "cpu/cpu_engine.h"
#include "support/exact.h"
#include "support/scratch_folder.h"

namespace mandelscope {
namespace {

class ReferenceStoreTest : public testing::Test {
 protected:
  struct Drawn {
    std::vector<std::int64_t> counts;
    bool computed_reference = false;
  };

  static Request place(unsigned seed, FractalKind kind = FractalKind::kMandelbrot) {
    std::mt19937 random(seed);
    return random_boundary_request({.kind = kind}, 200, {48, 32}, random);
  }

  /// As a process of its own would.
  [[nodiscard]] Drawn draw(const Request& request) const {
    Drawn drawn;
    Field field(Rect::of(request.size));
    const Job job{.on_progress = [&](std::string_view phase, double /*share*/) {
      if (phase == "reference") drawn.computed_reference = true;
    }};
    CpuEngine(std::make_shared<ReferenceStore>(options)).render(request, field, job);
    drawn.counts = field.counts;
    return drawn;
  }

  ScratchFolder folder;
  ReferenceStore::Options options{.folder = folder.path(), .least_seconds = 0};
};

TEST_F(ReferenceStoreTest, ALaterRunDrawsTheSameWithoutComputing) {
  for (const FractalKind kind : {FractalKind::kMandelbrot, FractalKind::kJulia}) {
    Request request = place(1, kind);
    const Drawn first = draw(request);
    const Drawn second = draw(request);
    EXPECT_TRUE(first.computed_reference);
    EXPECT_FALSE(second.computed_reference);
    EXPECT_EQ(second.counts, first.counts);

    request.size = {100, 140};
    EXPECT_FALSE(draw(request).computed_reference);
    request.fractal.escape_radius = 3;
    EXPECT_TRUE(draw(request).computed_reference);
  }
  EXPECT_TRUE(draw(place(2)).computed_reference);
}

TEST_F(ReferenceStoreTest, KeepsEachOrbitOfAHybridWithAStart) {
  Request request{.view = {.centre = {Decimal("-1.9"), Decimal("1e-31")}, .zoom = Decimal("1e30")},
                  .fractal = {.formula = {{{.before = {.abs_x = true, .abs_y = true}}, {}}},
                              .start = {Decimal("0.1"), {}}},
                  .size = {40, 30}};
  const Drawn first = draw(request);
  const Drawn second = draw(request);
  EXPECT_FALSE(second.computed_reference);
  EXPECT_EQ(second.counts, first.counts);
  EXPECT_NE(first.counts.front(), first.counts.back());

  request.fractal.start.re = Decimal("0.2");
  EXPECT_TRUE(draw(request).computed_reference);
  request.fractal.formula.steps.back().power = 3;
  EXPECT_TRUE(draw(request).computed_reference);
}

TEST_F(ReferenceStoreTest, KeepsNoQuickReference) {
  options.least_seconds = 1000;
  EXPECT_TRUE(draw(place(1)).computed_reference);
  EXPECT_TRUE(folder.names().empty());
}

TEST_F(ReferenceStoreTest, IgnoresADamagedOrForeignFile) {
  const Request request = place(1);
  const Drawn good = draw(request);
  const std::string name = folder.names().at(0);
  const std::string bytes = content_of(folder / name);
  std::vector<std::string> damaged{"", "format = 1\n", std::string(bytes.size(), '\xff'),
                                   bytes.substr(0, bytes.size() - 1)};
  for (std::size_t at = 0; at < bytes.size(); at += at < 32 ? 1 : bytes.size() / 40)
    damaged.emplace_back(bytes)[at] ^= 4;
  for (const std::string& content : damaged) {
    folder.write(name, content);
    const Drawn drawn = draw(request);
    EXPECT_TRUE(drawn.computed_reference);
    EXPECT_EQ(drawn.counts, good.counts);
  }
  EXPECT_FALSE(draw(request).computed_reference);
}

TEST_F(ReferenceStoreTest, StaysWithinItsSizeByDroppingWhatWasUsedLongestAgo) {
  const auto with_radius = [](double radius) {
    Request request = place(1);
    request.fractal.escape_radius = radius;
    return request;
  };
  const auto let_time_pass = [&] {
    for (const std::string& name : folder.names())
      std::filesystem::last_write_time(
          folder / name, std::filesystem::last_write_time(folder / name) - std::chrono::hours(1));
  };
  EXPECT_TRUE(draw(with_radius(100)).computed_reference);
  options.most_bytes = std::filesystem::file_size(folder / folder.names().at(0)) * 5 / 2;
  folder.write("notes.txt", "not ours");
  for (const double radius : {101, 100, 102}) {
    let_time_pass();
    EXPECT_EQ(draw(with_radius(radius)).computed_reference, radius != 100);
  }
  EXPECT_EQ(folder.names().size(), 3);
  EXPECT_FALSE(draw(with_radius(100)).computed_reference);
  EXPECT_TRUE(draw(with_radius(101)).computed_reference);
}

TEST_F(ReferenceStoreTest, DrawsWhenTheFolderCannotBeMade) {
  const Drawn good = draw(place(1));
  options.folder = folder.write("file", "") / "references";
  EXPECT_EQ(draw(place(1)).counts, good.counts);
}

}  // namespace
}  // namespace mandelscope
