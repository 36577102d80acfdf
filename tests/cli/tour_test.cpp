#include "formats/tour_file.h"
#include "support/shell.h"

namespace mandelscope {
namespace {

class TourCommand : public Shell {
 protected:
  TourCommand() {
    folder.write("a.toml", "[view]\nzoom = 2\n[color]\ndensity = 3\n");
    folder.write("b.toml", "[view]\nre = 0\nim = 1\nzoom = 100\n");
  }
};

TEST_F(TourCommand, FilmsSceneFilesPicturesAndOtherProgramsLocationsInOrder) {
  EXPECT_EQ(output_of("mandelscope render b.toml --size 8x8 -o b.png\n"
                      "mandelscope tour a.toml b.png $FIXTURES/hybrid.kfr --travel 1 --rest 0.5 --fps 2 "
                      "--size 32x24 -o frames 2>warnings; ls frames | wc -l"),
            "8\n");
  EXPECT_EQ(info("frames/000000.png"), info("a.toml"));
  EXPECT_EQ(info("frames/000003.png"), info("b.png"));
  EXPECT_EQ(info("frames/000007.png").fractal.formula.length(), 3);
}

TEST_F(TourCommand, WritesATourFileThatMakesTheSameFilm) {
  output_of(
      "mandelscope tour a.toml b.toml --iterations 77 --offset 0.25 --rest 2 -o my.tour.toml\n"
      "mandelscope tour a.toml b.toml --iterations 77 --offset 0.25 --rest 2 --frames 9 --size 32x24 -o one\n"
      "mandelscope tour my.tour.toml --frames 9 --size 32x24 -o two; diff -r one two");
  const TourStop last = parse_tour(content_of(folder / "my.tour.toml")).stops.at(1);
  EXPECT_EQ(last.rest, 2);
  EXPECT_EQ(last.scene.color.density, 3) << "a stop without colours keeps those before";
  EXPECT_EQ(last.scene, info("b.toml --iterations 77 --offset 0.25 --density 3"));
  EXPECT_EQ(info("my.tour.toml --entry b"), last.scene);
}

TEST_F(TourCommand, RefusesBadInput) {
  folder.write("cut.toml", "tour = 1\n[[stop]]\nname = \"one\"\n");
  expect_failure("mandelscope tour -o frames", 2, "FILE... is missing");
  expect_failure("mandelscope tour a.toml b.toml", 2, "-o tour.mp4");
  expect_failure("mandelscope tour a.toml gone.toml -o frames", 2, "gone.toml");
  expect_failure("mandelscope tour cut.toml -o frames", 2, "cut.toml:2: stop 1 has no [stop.view]");
  expect_failure("mandelscope tour a.toml $FIXTURES/reds.map -o frames", 2, "colours but no place");
  expect_failure("mandelscope tour a.toml b.toml --rest -1 -o frames", 2, "--rest");
  expect_failure("mandelscope tour a.toml b.toml --zoom 3 -o frames", 2, "--zoom");
  expect_failure("mandelscope tour a.toml b.toml --frames 1 -o frames", 2, "at least 2 frames");
  expect_failure("mandelscope tour a.toml b.toml --seconds 9 -o my.toml", 2, "--travel");
  EXPECT_THAT(folder.names(), ElementsAre("a.toml", "b.toml", "cut.toml"));
}

}  // namespace
}  // namespace mandelscope
