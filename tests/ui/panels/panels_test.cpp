#include <gmock/gmock.h>

#include <array>
#include <clocale>
#include <cmath>
#include <random>

#include "core/limits.h"
#include "explorer/navigation_commands.h"
#include "explorer/screenshots.h"
#include "formats/formula_text.h"
#include "formats/scene_file.h"
#include "support/scratch_folder.h"
#include "ui/desk.h"
#include "ui/widgets/internals.h"

namespace mandelscope::ui {
namespace {

class Panels : public testing::Test {
 protected:
  void restart(Size size = {1280, 720}, float scale = 1) {
    desk.reset();
    desk = std::make_unique<Desk>(scratch.folders(), size, scale);
  }

  ScratchFolder scratch;
  std::unique_ptr<Desk> desk = std::make_unique<Desk>(scratch.folders());
};

TEST_F(Panels, EveryKindOfFieldReadsADecimalCommaAndWritesADot) {
  // Where that locale is not installed, the commas are tested all the same.
  std::setlocale(LC_ALL, "de_DE.UTF-8");
  desk->enter("Place", "Real", "−0,5");
  desk->enter("Place", "Zoom", "2,5E30");
  desk->enter("Place", "Rotation", "12,5");
  desk->enter("Place", "Limit", "1,5e4", "limit");
  desk->show_panel("Colour");
  desk->click({"Colour", "details"});
  desk->enter("Colour", "Density", "0,5");
  const std::string text = scene_text(desk->scene());
  std::setlocale(LC_ALL, "C");

  EXPECT_EQ(desk->scene().view, (View{{Decimal("-0.5"), Decimal("0")}, Decimal("2.5e30"), 12.5}));
  EXPECT_EQ(desk->scene().fractal.iterations, 15000);
  EXPECT_EQ(desk->scene().color.density, 0.5);
  EXPECT_THAT(text, testing::AllOf(testing::HasSubstr("-0.5"), testing::HasSubstr("12.5")));
}

TEST_F(Panels, FieldsKeepEveryDigitAndTakeAWholePoint) {
  const std::string digits = "0." + std::string(3000, '3');
  desk->enter("Place", "Imaginary", digits);
  EXPECT_EQ(desk->scene().view.centre.im, Decimal(digits));
  desk->enter("Place", "Real", "-0.75 + 0.1i");
  EXPECT_EQ(desk->scene().view.centre, (Point{Decimal("-0.75"), Decimal("0.1")}));
}

TEST_F(Panels, RefusedOrAbandonedTextChangesNothing) {
  const float height = Desk::window("Place")->size().y;
  for (const char* text : {"1,234", "%s%n", "-4", "1e9999999"}) {
    desk->enter("Place", "Zoom", text);
    EXPECT_GT(Desk::window("Place")->size().y, height) << "no message for " << text;
  }
  desk->click({"Place", "Zoom", "value", "##field"});
  desk->type("77");
  desk->press(Desk::kEscape);
  desk->settle();
  EXPECT_EQ(desk->scene(), Scene{});
  EXPECT_EQ(Desk::window("Place")->size().y, height);
}

TEST_F(Panels, AFormulaIsChosenByItsPictureAndBuiltIntoAHybrid) {
  desk->click({"Place", "Formula", "formula"});
  desk->click({"Place", "burning-ship"});
  EXPECT_EQ(formula_text(desk->scene().fractal.formula), "burning-ship");
  EXPECT_TRUE(desk->scene().view.mirror);

  desk->click({"Place", "Add a step"});
  desk->click({"Place", "Power", "+"});
  desk->click({"Place", "tricorn"});
  EXPECT_EQ(formula_text(desk->scene().fractal.formula), "burning-ship,tricorn:3");
  desk->click({"Place", "Remove"});
  desk->enter("Place", "Start", "0.1 + 0.2i");
  desk->enter("Place", "As text", "nothing");
  EXPECT_EQ(formula_text(desk->scene().fractal.formula), "burning-ship");
  EXPECT_EQ(desk->scene().fractal.start, (Point{Decimal("0.1"), Decimal("0.2")}));

  desk->run("Julia set");
  desk->run("Julia set");
  EXPECT_EQ(desk->scene().view, desk->model.navigator.whole_set(desk->scene().fractal));
}

TEST_F(Panels, OneClickFitsTheStretchAndOnlyFoldsOfferIt) {
  EXPECT_ANY_THROW(desk->point_at({"Place", "Stretch", "Fit"}));
  desk->model.navigator.go_to(
      {.view = {.centre = {Decimal("-0.50942"), Decimal("-0.98419")}, .zoom = Decimal("1e5")},
       .fractal = {.formula = parse_formula("burning-ship")}});
  desk->click({"Place", "Stretch", "Fit"});
  desk->settle([&] {
    desk->model.search.poll();
    return !desk->model.search.running();
  });
  EXPECT_GT(desk->scene().view.stretch, 1);
  desk->run("Upright");
  EXPECT_EQ(desk->scene().view.stretch, 1);
}

TEST_F(Panels, LookingAtAFieldDoesNotFixTheAutomaticLimit) {
  desk->click({"Place", "Limit", "limit", "##field"});
  EXPECT_TRUE(is_typing());
  desk->model.status.limit = 4321;
  desk->press(Desk::kEnter);
  desk->settle();
  EXPECT_FALSE(is_typing());
  EXPECT_EQ(desk->scene(), Scene{});
}

TEST_F(Panels, KeysThatComeWithinOneFrameKeepTheirOrder) {
  desk->click({"Place", "Real", "value", "##field"});
  desk->type("0.299");
  desk->press(Desk::kBackspace);
  desk->press(Desk::kBackspace);
  desk->type("5");
  desk->press(Desk::kTab);
  desk->type("0.5");
  desk->press(Desk::kEnter);
  desk->settle();
  EXPECT_EQ(desk->scene().view.centre, (Point{Decimal("0.25"), Decimal("0.5")}));
}

TEST_F(Panels, AnEditedPaletteIsThereAfterARestartSavedOrNot) {
  desk->show_panel("Colour");
  desk->click({"Colour", "Edit or save"});
  desk->enter("Colour", "Colour", "#123456", "hex");
  const ImVec2 strip = desk->point_at({"Colour", "strip"});
  desk->drag(strip + ImVec2(100, 0), strip + ImVec2(190, 0));
  Palette edited = desk->scene().color.palette;
  EXPECT_EQ(edited.stops.front().color, Rgb::hex(0x123456));
  EXPECT_EQ(edited.stops.size(), default_palette().stops.size() + 1);
  restart();
  EXPECT_EQ(desk->scene().color.palette, edited);

  desk->click({"Colour", "Edit or save"});
  desk->click({"Colour", "##name"});
  desk->type("My 100% ##1");
  desk->press(Desk::kEnter);
  desk->settle();
  desk->model.navigator.go_to({});
  restart();
  edited.name = "My 100% ##1";
  EXPECT_EQ(desk->workspace->context().palettes.scenes().at(0).scene.color.palette, edited);
}

TEST_F(Panels, ABookmarkMadeJustBeforeQuittingIsKept) {
  const Scene place{.view = {.zoom = Decimal("77")}};
  desk->model.navigator.go_to(place);
  for (int i = 0; i < 3; ++i) desk->model.run(desk->model.commands.named("Bookmark"));
  restart();
  desk->show_panel("Gallery");
  desk->click({"Gallery", "section", "Bookmarks"});
  const std::vector<NamedScene>& bookmarks = desk->workspace->context().bookmarks.scenes();
  ASSERT_EQ(bookmarks.size(), 3);
  EXPECT_EQ(bookmarks[0].scene, place);
  desk->settle([&] { return std::filesystem::exists(scratch / "cache/thumbnails"); });
}

TEST_F(Panels, OnlyPreferencesThatTheUserChangesAreKept) {
  desk->model.commands = {};
  add_navigation_commands(desk->model);
  desk->model.preferences.backend = Backend::kCpu;  // As an option would, before the first frame.
  desk->workspace = std::make_unique<Workspace>(desk->model, desk->store);
  desk->frame();
  desk->model.preferences.samples = 6;
  desk->frame();
  restart();
  EXPECT_EQ(desk->model.preferences, (Preferences{.backend = Backend::kAuto, .samples = 6}));
}

TEST_F(Panels, DraggingOnTheMapMovesTheJuliaConstant) {
  desk->run("Julia set");
  const Box card = Desk::window("inset").value();
  const ImVec2 middle(card.middle().x, card.min.y + 6 + 85);
  desk->drag(middle + ImVec2(30, 30), middle - ImVec2(0, 17));
  // The map is 2.5 high, around −0.75.
  EXPECT_NEAR(desk->scene().fractal.julia.re.to_double(), -0.75, 1e-3);
  EXPECT_NEAR(desk->scene().fractal.julia.im.to_double(), 0.25, 1e-3);
}

TEST_F(Panels, NothingLeavesTheWindowAtAnyScale) {
  struct Display {
    Size size;
    float scale;
  };
  for (const auto [size, scale] :
       {Display{{1280, 720}, 1}, {{1280, 720}, 2}, {{1920, 1080}, 1.5}, {{480, 360}, 1}}) {
    restart(size, scale);
    EXPECT_NEAR(Desk::window("menus and tabs")->size().x / scale, 320, 8)
        << "text and panels follow the scale";
    const auto expect_inside = [size = size](const char* name) {
      const Box box = Desk::window(name).value();
      EXPECT_TRUE(box.min.x >= 0 && box.min.y >= 0 && box.max.x <= size.width && box.max.y <= size.height)
          << name;
    };
    for (const char* panel : {"Place", "Colour", "Tools", "Export"}) {
      desk->show_panel(panel);
      expect_inside(panel);
    }
    desk->run("Mouse and keys");
    expect_inside("help");
    desk->run("Open…");
    expect_inside("file dialog");
  }
}

TEST_F(Panels, RandomUseLeavesAValidSceneThatSurvivesARestart) {
  constexpr std::array kTexts{"0", "-1", "1e300", "0,5", "1e-300", "%n", "auto", "#fff", "999999", "2+i"};
  std::mt19937 random(5);
  const auto pick = [&](std::size_t count) { return random() % count; };
  const auto anywhere = [&] { return ImVec2(static_cast<float>(pick(340)), static_cast<float>(pick(700))); };
  for (int step = 0; step < 300; ++step) {
    const ImVec2 position = anywhere();
    desk->model.cursor = from_imgui(anywhere());
    desk->drag(position, pick(4) == 0 ? anywhere() : position);
    // A random hand must not write files outside the test's folder.
    while (desk->workspace->has_dialog()) {
      desk->press(Desk::kEscape);
      desk->settle();
    }
    if (is_typing()) {
      desk->type(kTexts[pick(kTexts.size())]);
      desk->press(pick(2) == 0 ? Desk::kEnter : Desk::kTab);
    }
    if (pick(8) == 0) desk->scroll(pick(2) == 0 ? 3 : -3);
    if (!Desk::window("menus and tabs")) desk->run("Hide panels");
    ASSERT_NO_THROW(check_limits(desk->scene().view, desk->scene().fractal));
  }
  desk->settle();
  Scene last = desk->scene();
  last.color = without_cycling_offset(last.color);
  restart();
  EXPECT_EQ(desk->scene(), last);
}

TEST_F(Panels, AtRestTheyAskForNoFrame) {
  desk->run("Bookmark");
  restart();  // Without the notices.
  desk->workspace->context().gallery_section = 2;
  for (const char* panel : {"Place", "Colour", "Tools", "Gallery", "Export"}) {
    desk->show_panel(panel);
    const ImGuiID layout = layout_hash();
    for (int frame = 0; frame < 4; ++frame) {
      EXPECT_TRUE(std::isinf(desk->frame())) << panel;
      EXPECT_EQ(layout_hash(), layout) << panel;
    }
  }
}

TEST_F(Panels, ADeletedBookmarkComesBackByGoingBackOrLaterByUndoDelete) {
  const Scene place{.view = {.zoom = Decimal("77")}};
  desk->model.navigator.go_to(place);
  desk->run("Bookmark");
  Collection& bookmarks = desk->workspace->context().bookmarks;
  const std::string name = bookmarks.scenes().at(0).name;

  bookmarks.remove(name);
  desk->settle();
  EXPECT_TRUE(bookmarks.scenes().empty());
  desk->run("Back");
  EXPECT_EQ(bookmarks.scenes().size(), 1);
  EXPECT_EQ(desk->scene(), place);

  bookmarks.remove(name);
  desk->run("Whole set");
  desk->run("Back");
  EXPECT_TRUE(bookmarks.scenes().empty());
  desk->run("Undo delete");
  EXPECT_EQ(bookmarks.scenes().at(0).name, name);
  EXPECT_EQ(bookmarks.scenes().at(0).scene, place);
}

TEST_F(Panels, TheWordOfAnUnfinishedScreenshotGoesWhenItIsSaved) {
  desk->model.preferences = {.backend = Backend::kCpu, .samples = 1, .screenshot_dir = scratch / "shots"};
  desk->model.navigator.resize({64, 36});
  {
    Screenshots screenshots(desk->model, true);
    screenshots.take();
    screenshots.update({.size = desk->model.navigator.size()}, {});
    desk->settle();
    EXPECT_TRUE(Desk::window("screenshot"));
  }
  desk->settle();
  EXPECT_FALSE(Desk::window("screenshot"));
  EXPECT_NE(desk->notices().find("Screenshot saved"), std::string::npos);
}

}  // namespace
}  // namespace mandelscope::ui
