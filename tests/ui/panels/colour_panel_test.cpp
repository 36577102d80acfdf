#include <gmock/gmock.h>

#include "color/looks.h"
#include "color/palettes.h"
#include "support/scratch_folder.h"
#include "ui/desk.h"
#include "ui/logic/cursor_period.h"

namespace mandelscope::ui {
namespace {

class ColourPanelTest : public testing::Test {
 protected:
  ColourPanelTest() { desk.show_panel("Colour"); }

  ScratchFolder scratch;
  Desk desk{scratch.folders()};
};

TEST_F(ColourPanelTest, ALookIsOneClickAndOneStepBack) {
  desk.model.status.share = 1;
  desk.click({"Colour", "silk"});
  EXPECT_EQ(desk.scene().color, find_look("silk").coloring);
  desk.model.navigator.go_back();
  EXPECT_EQ(desk.scene().color, Coloring());
}

TEST_F(ColourPanelTest, KeysStepThroughThePalettesAndMakeNewOnes) {
  desk.run("Previous palette");
  EXPECT_EQ(desk.scene().color.palette, builtin_palettes().back());
  desk.run("Next palette");
  desk.run("Next palette");
  EXPECT_EQ(desk.scene().color.palette, builtin_palettes()[1]);
  desk.run("Random palette");
  EXPECT_THAT(desk.scene().color.palette.name, testing::StartsWith("random-"));
  desk.model.navigator.go_back();
  EXPECT_EQ(desk.scene().color.palette, builtin_palettes()[1]);
}

TEST_F(ColourPanelTest, TheTrapIsDraggedOnTheOrbitCard) {
  desk.click({"Colour", "chains"});
  desk.run("Orbit");
  desk.settle([] { return Desk::window("orbit").has_value(); });
  desk.point_at({"orbit", "diagram"});
  const Box card = Desk::window("orbit").value_or(Box());
  const ImVec2 start(card.middle().x, card.min.y + 130);
  desk.drag(start, start + ImVec2(60, -50));
  EXPECT_GT(desk.scene().color.trap.re, 1);
  EXPECT_GT(desk.scene().color.trap.im, 0.5);
  desk.scroll(1);
  desk.settle();
  EXPECT_GT(desk.scene().color.trap.size, 1);
}

TEST_F(ColourPanelTest, ThePeriodUnderTheCursorIsFound) {
  Model& model = desk.model;
  model.status.share = 1;
  CursorPeriod period(model);
  const Point in_the_top_bulb{Decimal("-0.12"), Decimal("0.75")};
  desk.settle([&] {
    model.cursor = position_of(desk.scene().view, model.navigator.size(), in_the_top_bulb);
    return period.find() != 0;
  });
  EXPECT_EQ(period.find(), 3);
}

}  // namespace
}  // namespace mandelscope::ui
