#include "formats/tour_file.h"

#include <gmock/gmock.h>

#include "formats/open.h"
#include "support/scratch_folder.h"

namespace mandelscope {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::string first_tour_format() { return content_of(MANDELSCOPE_FIXTURES "/trip-1.tour.toml"); }

Tour trip() {
  const Coloring colors{
      .palette = {"two", {{0, Rgb::hex(0x102030)}, {0.5, Rgb::hex(0xff8000)}}, Blend::kOklab}, .density = 2};
  const View tip{.centre = {Decimal("0"), Decimal("1.00000000000000000000000001")},
                 .zoom = Decimal("1e20"),
                 .rotate = 30,
                 .stretch = 1.5};
  const Fractal julia{.kind = FractalKind::kJulia, .julia = {Decimal("0"), Decimal("1")}};
  return {{{.name = "Whole set", .scene = {.fractal = {.iterations = 500}, .color = colors}, .rest = 0.5},
           {.name = "Tip", .scene = {tip, julia, colors}, .travel = 2.5, .rest = 0}}};
}

TEST(TourFile, ReadsFormatOneAndOffersItsStopsAsEntries) {
  const Document document = open_text(first_tour_format());
  EXPECT_EQ(document.tour, trip());
  EXPECT_EQ(applied(pick_entry(document, "tip"), {}, {4, 3}), trip().stops.back().scene);
  EXPECT_THAT(document.entries.front().warnings, testing::IsEmpty());
}

TEST(TourFile, ReadsBackAsItWasWritten) {
  Tour tour = trip();
  tour.stops.push_back(
      {.name = "\"Gärten\" #1\n[[stop]]", .scene = {.color = {.mode = ColorMode::kHistogram}}});
  tour.stops.push_back({.travel = 1e-3, .rest = 1e6});
  EXPECT_EQ(open_text(tour_text(tour)).tour, tour);
  EXPECT_EQ(parse_tour(tour_text({})), Tour());
}

TEST(TourFile, DamageIsNamedWithItsLine) {
  const std::vector<std::array<std::string, 3>> damages{
      {"tour = 1", "tour = 2", "update Mandelscope"},
      {"rest = 0.5", "rest = -1", "trip:6: "},
      {"travel = 2.5", "travel = 0", "trip:27: "},
      {"travel = 2.5", "travel = soon", "trip:27: "},
      {"\"1e20\"", "\"deep\"", "trip:34: "},
      {"\"#ff8000\"", "\"#ff80", "trip:22: a quotation mark is not closed"},
      {"[stop.fractal]\nkind", "[fractal]\nkind", "trip:38: \"fractal\" lies outside the stops"},
      {"[[stop]]\nname = \"Tip\"", "[stop]\nname = \"Tip\"", "trip:25: "}};
  for (const auto& [good, bad, cause] : damages) {
    std::string text = first_tour_format();
    text.replace(text.find(good), good.size(), bad);
    EXPECT_THAT([&] { open_text(text, "trip"); }, ThrowsMessage<InputError>(HasSubstr(cause))) << bad;
  }
  const std::string whole = first_tour_format();
  EXPECT_THAT([&] { open_text(whole.substr(0, whole.rfind("[stop.view]"))); },
              ThrowsMessage<InputError>(HasSubstr("stop 2 has no [stop.view]")));
  EXPECT_THAT([] { open_text("tour = 1\n"); }, ThrowsMessage<InputError>(HasSubstr("no stops")));
}

TEST(TourFile, AMisspeltKeyGetsAWarning) {
  const Document document = open_text("[[stop]]\nrset = 3\nview.zoom = 5\n");
  EXPECT_THAT(document.entries.front().warnings, testing::ElementsAre(HasSubstr("rset")));
}

TEST(TourFile, ATourThatWouldNotOpenAgainIsNotSaved) {
  Tour tour;
  for (std::uint32_t i = 0; i < 10; ++i) {
    const Palette palette{.stops = std::vector<Stop>(kMaxStops, {0, Rgb::hex(i)})};
    tour.stops.push_back({.scene = {.color = {.palette = palette}}});
  }
  const ScratchFolder folder;
  EXPECT_THAT([&] { save_tour(tour, folder / "a.toml"); }, ThrowsMessage<InputError>(HasSubstr("too large")));
  EXPECT_THAT(folder.names(), testing::IsEmpty());
}

}  // namespace
}  // namespace mandelscope
