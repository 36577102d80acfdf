#include <gmock/gmock.h>

#include "formats/open.h"
#include "support/scratch_folder.h"
#include "ui/desk.h"

namespace mandelscope::ui {
namespace {

class TourPanelTest : public testing::Test {
 protected:
  TourPanelTest() { reopen(); }

  void reopen() {
    desk.reset();
    desk.emplace(scratch.folders());
    desk->workspace->context().settings.last_folder = scratch.path();
  }
  static Scene zoomed_to(int zoom) { return {.view = {.zoom = Decimal(std::to_string(zoom))}}; }
  void add_stops(std::initializer_list<int> zooms) {
    desk->show_panel("Tour");
    for (const int zoom : zooms) {
      desk->model.navigator.go_to(zoomed_to(zoom));
      desk->click({"Tour", "Add this view"});
    }
  }
  [[nodiscard]] std::vector<double> zooms() const {
    std::vector<double> found;
    for (const TourStop& stop : desk->store.tour().stops) found.push_back(stop.scene.view.zoom.to_double());
    return found;
  }
  static ImVec2 row(float number, float x = 150) {
    return Desk::window("Tour").value().min + ImVec2(x, 76 + 44 * number);
  }
  void answer(std::string_view name) {
    desk->type(name);
    desk->press(Desk::kEnter);
    desk->settle();
  }

  ScratchFolder scratch;
  std::optional<Desk> desk;
};

TEST_F(TourPanelTest, StopsAreAddedVisitedReorderedRemovedAndKept) {
  add_stops({2, 3, 4});
  desk->drag(row(1), row(1));
  EXPECT_EQ(desk->scene(), zoomed_to(3));
  desk->drag(row(0), row(2));
  EXPECT_THAT(zooms(), testing::ElementsAre(3, 4, 2));
  desk->drag(row(1, 296), row(1, 296));
  EXPECT_THAT(zooms(), testing::ElementsAre(3, 2));
  desk->run("Back");
  EXPECT_THAT(zooms(), testing::ElementsAre(3, 4, 2));

  desk->model.navigator.go_to(zoomed_to(9));
  desk->click({"Tour", "Move it to this view"});
  desk->enter("Tour", "Travel time", "2,5");
  desk->enter("Tour", "Rest time", "-1");
  reopen();
  EXPECT_EQ(desk->store.tour().stops.at(1),
            (TourStop{.name = "View 3", .scene = zoomed_to(9), .travel = 2.5, .rest = 1}));
}

TEST_F(TourPanelTest, ABookmarkBecomesAStopUnderItsName) {
  desk->model.navigator.go_to(zoomed_to(7));
  desk->run("Bookmark");
  desk->model.navigator.go_to({});
  desk->show_panel("Tour");
  const ImVec2 button = desk->point_at({"Tour", "Add a bookmark"});
  desk->drag(button, button);
  desk->drag(button + ImVec2(0, 50), button + ImVec2(0, 50));
  const NamedScene& bookmark = desk->workspace->context().bookmarks.scenes().front();
  EXPECT_EQ(desk->store.tour(), (Tour{{{.name = bookmark.name, .scene = zoomed_to(7)}}}));
}

TEST_F(TourPanelTest, ScrubbingShowsTheWay) {
  add_stops({2, 2000});
  const ImVec2 track = desk->point_at({"Tour", "time"});
  desk->drag(track, track + ImVec2(80, 0));
  EXPECT_THAT(desk->scene().view.zoom.to_double(), testing::AllOf(testing::Gt(5), testing::Lt(800)));
  desk->drag(track, track + ImVec2(500, 0));
  EXPECT_EQ(desk->scene(), zoomed_to(2000));
}

TEST_F(TourPanelTest, ASavedTourOpensAgainAndAClearedOneComesBack) {
  add_stops({2, 3});
  const Tour made = desk->store.tour();
  desk->click({"Tour", "Save…"});
  answer("trip");
  EXPECT_EQ(open_file(scratch / "trip.tour.toml").tour, made);
  desk->click({"Tour", "Clear"});
  EXPECT_THAT(zooms(), testing::IsEmpty());
  desk->run("Undo delete");
  EXPECT_EQ(desk->store.tour(), made);

  add_stops({4});
  desk->show_panel("Place");
  desk->run("Open…");
  answer("trip.tour.toml");
  EXPECT_EQ(desk->store.tour(), made);
  EXPECT_EQ(desk->scene(), zoomed_to(2));
  EXPECT_TRUE(Desk::window("Tour"));
}

TEST_F(TourPanelTest, ItIsFilmedWithChoicesThatAreRemembered) {
  add_stops({2, 3});
  desk->workspace->context().settings.exports.video.format = ExportFormat::kFrames;
  desk->click({"Tour", "Film…"});
  desk->enter("Export", "Pixels", "32", "width");
  desk->enter("Export", "Pixels", "18", "height");
  desk->enter("Export", "Frames/s", "2");
  reopen();
  desk->click({"Export", "Export…"});
  answer("film");
  desk->settle([&] { return desk->notices().find("Exported") != std::string::npos; });
  EXPECT_EQ(applied(open_file(scratch / "film/000008.png").entries.front(), {}, {}), zoomed_to(3));
  EXPECT_FALSE(std::filesystem::exists(scratch / "film/000009.png"));
}

TEST(TourPlayer, PlaysToTheEndUnlessTheUserTakesOver) {
  const Scene last{.view = {.zoom = Decimal("160")}};
  Navigator navigator;
  TourPlayer player(navigator);
  player.load({{{}, {.scene = last, .travel = 4}}});
  player.play();
  player.advance(3);
  EXPECT_EQ(navigator.scene().view.zoom, Decimal("16"));

  navigator.pan({10, 0});
  const Scene taken = navigator.target();
  player.advance(1);
  EXPECT_FALSE(player.is_playing());
  EXPECT_EQ(navigator.target(), taken);

  player.play();
  EXPECT_EQ(navigator.scene().view.zoom, Decimal("16"));
  player.advance(99);
  EXPECT_FALSE(player.is_playing());
  EXPECT_EQ(navigator.scene(), last);
  player.play();
  EXPECT_EQ(navigator.scene(), Scene());
}

}  // namespace
}  // namespace mandelscope::ui
