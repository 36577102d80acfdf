"""End-to-end tests: xdotool drives the real window under Xvfb and Openbox, and the screen is read back."""
import contextlib
import os
import random
import subprocess
import tempfile
import time
import tomllib
import unittest
from collections.abc import Mapping
from decimal import Decimal, getcontext
from pathlib import Path
from typing import Any

from desktop import TITLE, Desktop
from window_driver import Viewer, wait_for

PROGRAM = Path(os.environ["MANDELSCOPE"])
WIDTH, HEIGHT = 640, 360
SCREEN = (800, 480)
CURSOR = (500, 120)  # Clear of the panels.
PANEL_EDGE, STATUS_HEIGHT = 330, 26
FIRST_ENTRY_Y = 120  # In the list of a file's entries.
EXPORT_BUTTON = (22, 267)  # Its left end, with the panel scrolled to the bottom.
ROUNDING_SHARE = 0.005  # Of pixels, on the boundary, that may differ between two renders.
getcontext().prec = 1000


def pixel_size(scene: dict[str, Any], height: int = HEIGHT) -> Decimal:
    return 4 / Decimal(scene["view"]["zoom"]) / height


def point_at(scene: dict[str, Any], at: tuple[int, int]) -> tuple[Decimal, Decimal]:
    return (Decimal(scene["view"]["re"]) + (at[0] - WIDTH // 2) * pixel_size(scene),
            Decimal(scene["view"]["im"]) + (HEIGHT // 2 - at[1]) * pixel_size(scene))


def share_unlike(a: bytes, b: bytes) -> float:
    return sum(abs(x - y) > 2 for x, y in zip(a, b, strict=True)) / len(a)


class WindowTest(unittest.TestCase):
    def setUp(self) -> None:
        self.stack = self.enterContext(contextlib.ExitStack())
        self.folder = Path(self.stack.enter_context(tempfile.TemporaryDirectory()))
        self.display = self.stack.enter_context(Desktop(self.folder / "display", SCREEN))

    def open(self, *arguments: object, panels: bool = False, samples: int = 1,
             environment: Mapping[str, str] | None = None) -> Viewer:
        viewer = self.stack.enter_context(Viewer(
            PROGRAM, self.display, self.folder / "run",
            [*arguments, "--size", f"{WIDTH}x{HEIGHT}", "--samples", samples], environment))
        viewer.send("mousemove", *CURSOR, *([] if panels else ["key", "h"]))
        return viewer

    def render(self, source: Path, *arguments: object, size: tuple[int, int] = (WIDTH, HEIGHT)) -> bytes:
        command = [PROGRAM, "render", source, *arguments, "--size", f"{size[0]}x{size[1]}",
                   "--format", "ppm", "-o", "-"]
        return subprocess.check_output([str(word) for word in command])[-3 * size[0] * size[1]:]

    def assert_shows_fresh_render(self, viewer: Viewer, *arguments: object,
                                  size: tuple[int, int] = (WIDTH, HEIGHT)) -> None:
        viewer.settle()
        source = self.folder / "scene.toml"
        source.write_text(viewer.scene_text())
        fresh = self.render(source, *arguments, size=size)
        # Notices fade by themselves.
        wait_for(lambda: share_unlike(self.display.pixels(0, 0, *size), fresh) < ROUNDING_SHARE,
                 "the screen to equal a fresh render", interval=0.3)

    def assert_scrolling_keeps_the_point(self, viewer: Viewer, at: tuple[int, int]) -> None:
        before = viewer.scene()
        viewer.send("mousemove", *at, "click", "--repeat", 12, "--delay", 15, 4)
        after = viewer.scene()
        self.assertAlmostEqual(float(pixel_size(before) / pixel_size(after)), 1.25**12)
        for old, new in zip(point_at(before, at), point_at(after, at)):
            self.assertLess(abs(new - old) / pixel_size(after), 0.01)

    def test_the_point_under_the_cursor_stays_put_while_scrolling(self) -> None:
        self.assert_scrolling_keeps_the_point(self.open(panels=True), CURSOR)

    def test_scaled_displays_keep_the_point_and_fill_the_window(self) -> None:
        for dpi in (144, 192):
            self.display = self.stack.enter_context(Desktop(self.folder / str(dpi), SCREEN, dpi))
            with self.open("--re", 0, "--im", 1, "--zoom", 3) as viewer:
                self.assert_scrolling_keeps_the_point(viewer, (330, 170))
                self.assert_shows_fresh_render(viewer)

    def test_j_twice_returns_to_the_same_view(self) -> None:
        viewer = self.open("--re", "-0.75", "--im", "0.1", "--zoom", 7, panels=True)
        before = viewer.scene()
        viewer.send("key", "j")
        julia = viewer.scene()["fractal"]
        self.assertEqual(julia["kind"], "julia")
        for constant, expected in zip(julia["julia"], point_at(before, CURSOR)):
            self.assertAlmostEqual(Decimal(constant), expected, delta=pixel_size(before) / 100)
        viewer.send("click", 4, "key", "j")
        after = viewer.scene()
        self.assertEqual((after["view"], after["fractal"]["kind"]), (before["view"], "mandelbrot"))

    def test_a_deep_screenshot_reopens_as_the_same_scene_under_any_name(self) -> None:
        viewer = self.open("--re", 0, "--im", 1, "--zoom", "1e500", panels=True, samples=2)
        viewer.send("click", 4, "key", "s", "F12")
        scene = viewer.scene_text()
        wait_for(lambda: len(list(viewer.screenshots.glob("*.png"))) == 2, "two screenshots")
        renamed = next(viewer.screenshots.iterdir()).rename(self.folder / "renamed.png")
        self.assertEqual(subprocess.check_output([PROGRAM, "info", renamed], text=True), scene)
        with Viewer(PROGRAM, self.display, self.folder / "again", [renamed]) as again:
            self.assertEqual(again.scene_text(), scene)

    def test_a_screenshot_survives_moving_on_and_quitting(self) -> None:
        viewer = self.open("--zoom", 2, samples=4)
        self.display.run("xdotool", "key", "minus", "s", "Home", "ctrl+q")
        self.assertEqual(viewer.process.wait(), 0)
        [screenshot] = viewer.screenshots.iterdir()
        self.assertIn('zoom = "1"', subprocess.check_output([PROGRAM, "info", screenshot], text=True))

    def test_three_hundred_notches_in_and_out(self) -> None:
        viewer = self.open("--re", 0, "--im", 1, "--zoom", 2)
        viewer.send("mousemove", WIDTH // 2, HEIGHT // 2, "click", "--repeat", 300, "--delay", 2, 4)
        self.assertGreater(Decimal(viewer.scene()["view"]["zoom"]), Decimal("1e29"))
        self.assert_shows_fresh_render(viewer)
        viewer.send("click", "--repeat", 300, "--delay", 2, 5, "click", 6, "click", 7)
        self.assertAlmostEqual(float(viewer.scene()["view"]["zoom"]), 2)
        self.assert_shows_fresh_render(viewer)

    def test_a_held_button_or_key_zooms_about_the_cursor_until_it_is_let_go(self) -> None:
        viewer = self.open()
        for hold, release, what in (("mousedown", "mouseup", 2), ("keydown", "keyup", "z")):
            before = viewer.scene()
            viewer.send(hold, what, "sleep", 0.3)
            viewer.send(release, what)
            viewer.settle()
            after = viewer.scene()
            self.assertLess(pixel_size(after), pixel_size(before))
            for old, new in zip(point_at(before, CURSOR), point_at(after, CURSOR)):
                self.assertLess(abs(new - old) / pixel_size(after), 1)
            self.assertEqual(viewer.scene(), after)

    def test_the_autopilot_dives_until_a_key_takes_over(self) -> None:
        viewer = self.open()
        viewer.send("key", "p")
        kept = self.folder / "run/state/mandelscope/last-scene.toml"
        wait_for(lambda: kept.exists() and float(tomllib.loads(kept.read_text())["view"]["zoom"]) > 4,
                 "a dive")
        viewer.send("key", "space")
        self.assert_shows_fresh_render(viewer)

    def test_dragging_one_pixel_at_great_depth(self) -> None:
        viewer = self.open("--re", 0, "--im", 1, "--zoom", "1e400")
        viewer.send("mousedown", 1, "mousemove_relative", 1, 0, "mouseup", 1)
        scene = viewer.scene()
        self.assertAlmostEqual(float(Decimal(scene["view"]["re"]) / pixel_size(scene)), -1)
        self.assertEqual(Decimal(scene["view"]["im"]), 1)

    def test_up_is_up(self) -> None:
        viewer = self.open("--re", 0, "--im", "0.9", "--zoom", 2, "--palette", "silhouette")
        viewer.settle()
        self.assertEqual(self.display.pixels(WIDTH // 2, HEIGHT - 20, 1, 1), bytes(3))  # Near 0: inside.
        self.assertEqual(self.display.pixels(WIDTH // 2, 20, 1, 1), b"\xff" * 3)

    def test_the_shader_draws_on_a_plain_3_3_context(self) -> None:
        capped = {"MESA_GL_VERSION_OVERRIDE": "3.3", "MESA_GLSL_VERSION_OVERRIDE": "330"}
        viewer = self.open("--backend", "gpu", "--iterations", 300, samples=2, environment=capped)
        viewer.send("click", 4, "key", "Left")
        self.assert_shows_fresh_render(viewer, "--samples", 2, "--backend", "gpu")

    def test_the_shader_zooms_past_the_end_of_floats_and_a_screenshot_holds_what_it_shows(self) -> None:
        viewer = self.open("--backend", "gpu", "--re", 0, "--im", 1, "--zoom", 10, samples=2)
        viewer.send("mousemove", WIDTH // 2, HEIGHT // 2, "click", "--repeat", 40, "--delay", 15, 4)
        self.assert_shows_fresh_render(viewer, "--samples", 2, "--backend", "gpu")
        shown = self.display.pixels(0, 0, WIDTH, HEIGHT)
        viewer.send("key", "s")
        [screenshot] = wait_for(lambda: list(viewer.screenshots.glob("*.png")), "the screenshot")
        saved = subprocess.check_output(["ffmpeg", "-v", "error", "-i", screenshot, "-f", "rawvideo",
                                         "-pix_fmt", "rgb24", "-"])
        self.assertLess(share_unlike(saved, shown), ROUNDING_SHARE)

    def test_random_moves_settle_to_a_fresh_render(self) -> None:
        chance = random.Random(4)
        viewer = self.open("--re", 0, "--im", 1, "--zoom", 1000)
        for _ in range(30):
            x, y = chance.randrange(280, 360), chance.randrange(150, 210)
            moves: list[list[object]] = [
                ["click", "--repeat", chance.randint(1, 6), "--delay", 5, chance.choice([4, 5])],
                ["mousedown", 1, "mousemove", WIDTH - x, HEIGHT - y, "mouseup", 1],
                ["mousedown", 3, "mousemove", x + 250, y + 100, "mouseup", 3, "key", "ctrl+z"],
                ["key", chance.choice(["Left", "Down", "plus", "minus", "bracketright", "period"])]]
            self.display.run("xdotool", "mousemove", x, y, *chance.choice(moves))
        viewer.send("key", "Up")
        self.assert_shows_fresh_render(viewer)

    def test_resizing_and_full_screen_fill_the_window(self) -> None:
        viewer = self.open()
        viewer.send("windowsize", viewer.window(), 1, 1)
        viewer.send("windowsize", viewer.window(), 701, 403)
        self.assert_shows_fresh_render(viewer, size=(701, 403))
        viewer.send("key", "F11")
        self.assert_shows_fresh_render(viewer, size=SCREEN)
        viewer.send("key", "F11")
        wait_for(lambda: self.display.geometry()[2:] == (701, 403), "the old size")

    def test_f11_leaves_a_full_screen_that_the_window_manager_made(self) -> None:
        viewer = self.open()
        before = self.display.geometry()
        self.display.manage("add,fullscreen")
        self.assert_shows_fresh_render(viewer, size=SCREEN)
        for expected in (before, (0, 0, *SCREEN), before):
            viewer.send("key", "F11")
            wait_for(lambda: self.display.geometry() == expected, f"a window of {expected}")
        self.assertNotIn("FULLSCREEN", self.display.states())

    def test_a_maximised_window_comes_back_maximised_and_knows_its_old_size(self) -> None:
        both = "maximized_vert,maximized_horz"
        viewer = self.open()
        viewer.send("windowsize", viewer.window(), 600, 400)
        self.display.manage("add," + both)
        wait_for(lambda: self.display.geometry()[2] == SCREEN[0], "a maximised window")
        for full_screen in (True, False):
            viewer.send("key", "F11")
            wait_for(lambda: (self.display.geometry()[2:] == SCREEN) == full_screen, "F11 to act")
        wait_for(lambda: "MAXIMIZED_VERT" in self.display.states(), "the window to be maximised again")
        self.display.run("xdotool", "key", "ctrl+q")
        self.assertEqual(viewer.process.wait(), 0)

        with Viewer(PROGRAM, self.display, self.folder / "run") as again:
            again.settle()
            self.assertIn("MAXIMIZED_VERT", self.display.states())
            self.display.manage("remove," + both)
            wait_for(lambda: self.display.geometry()[2:] == (600, 400), "the old size")

    def test_the_window_has_a_least_size(self) -> None:
        viewer = self.open(panels=True)
        viewer.send("windowsize", viewer.window(), 200, 100)
        wait_for(lambda: self.display.geometry()[2:] == (400, 300), "the least size")

    def test_the_first_view_and_home_show_the_whole_set_beside_the_panel(self) -> None:
        viewer = self.open(panels=True)
        first = viewer.scene()
        left, bottom = point_at(first, (PANEL_EDGE, HEIGHT - STATUS_HEIGHT))
        right, top = point_at(first, (WIDTH, 0))
        self.assertTrue(left < -2 and right > 0.48 and bottom < -1.13 and top > 1.13, first["view"])
        viewer.send("click", 4, "key", "Home")
        self.assertEqual(viewer.scene()["view"], first["view"])

    def test_closing_a_minimised_window_during_an_export_brings_it_back(self) -> None:
        # Beside a neck, orbits take very long to settle.
        viewer = self.open("--re", "-1.25", "--im", 0, "--zoom", "1e6", "--iterations", 10**12, panels=True)
        viewer.send("key", "ctrl+e")
        viewer.send("mousemove", *EXPORT_BUTTON)
        viewer.send("click", "--repeat", 10, "--delay", 20, 5)
        viewer.send("click", 1)
        viewer.send("type", f"{self.folder}/poster.png")
        viewer.send("key", "Return")
        wait_for(lambda: viewer.has_file_open_in(self.folder), "the export to start")
        self.display.run("xdotool", "windowminimize", viewer.window())
        wait_for(lambda: "HIDDEN" in self.display.states(), "a minimised window")
        self.display.run("wmctrl", "-c", TITLE)
        wait_for(lambda: viewer.frames() and "HIDDEN" not in self.display.states(), "the window to come back")
        self.display.run("wmctrl", "-c", TITLE)
        self.assertEqual(viewer.process.wait(), 0)

    def test_keys_go_by_their_place_in_layouts_that_are_not_latin(self) -> None:
        right_bracket, period, control_c = 35, 60, "37+54"  # X key codes.
        for layout in ("ru", "gr", "il"):
            self.display.run("setxkbmap", layout)
            with self.open("--zoom", 2, "--iterations", 100, panels=True) as viewer:
                viewer.send("key", right_bracket, period, control_c)
                scene = tomllib.loads(self.display.run("xclip", "-selection", "clipboard", "-out"))
                self.assertEqual((scene["fractal"]["iterations"], scene["view"]["rotate"]), (200, 15), layout)

    def test_dialogs_show_in_full_screen_take_the_keys_and_leave_the_picture_live(self) -> None:
        viewer = self.open("--re", 9, "--coloring", "banded")
        column = (SCREEN[0] // 2, 0, 1, SCREEN[1])
        viewer.send("key", "F11", "c")
        for keys in ("ctrl+o", "ctrl+s"):
            viewer.send("key", keys)
            wait_for(lambda: len(set(self.display.pixels(*column)[::3])) > 3, "the dialog")
            corner = self.display.pixels(0, 0, 1, 1)
            wait_for(lambda: self.display.pixels(0, 0, 1, 1) != corner, "the palette to cycle behind it")
            viewer.send("type", "j+")
            viewer.send("key", "Escape", "sleep", 0.3, "key", "Escape")
        scene = viewer.scene()
        self.assertEqual((scene["fractal"]["kind"], scene["view"]["zoom"]), ("mandelbrot", "1.6"))

    def test_a_file_of_several_places_opens_as_a_list(self) -> None:
        places = self.folder / "places.par"
        places.write_text("".join(f"{name} {{ reset type=mandel center-mag={re}/0/50 }}\n"
                                  for name, re in (("needle", -1.75), ("cusp", 0.25))))
        viewer = self.open(places, panels=True)

        def first_entry_opens() -> bool:
            viewer.send("mousemove", 100, FIRST_ENTRY_Y, "click", 1, "key", "Return")
            return 're = "-1.75"' in viewer.scene_text()

        wait_for(first_entry_opens, "the first entry's scene")

    def test_holding_plus_into_the_neck_settles_in_little_memory(self) -> None:
        viewer = self.open()
        viewer.send("key", "Home")
        viewer.settle()
        before = viewer.status("VmHWM")
        viewer.send("key", "--repeat", 150, "--delay", 20, "plus")
        view = viewer.scene()["view"]
        viewer.settle()
        self.assertEqual((view["re"], view["im"]), ("-0.75", "0"))
        self.assertGreater(Decimal(view["zoom"]), Decimal("1e20"))
        self.assertLess(viewer.status("VmHWM") - before, 150_000)  # In kB.

    def test_the_loop_sleeps_at_rest(self) -> None:
        viewer = self.open(samples=2)
        viewer.settle()

        def draws_nothing() -> bool:
            before = len(viewer.frames())
            time.sleep(1.5)
            return len(viewer.frames()) == before

        self.assertTrue(wait_for(draws_nothing, "the loop to sleep"))
        self.assertTrue(viewer.log.read_text().startswith("seconds,frame_ms,complete\n"))

    def test_no_display_and_an_old_driver_each_get_one_line(self) -> None:
        for name, value, cause in (("DISPLAY", "", "no display"),
                                   ("MESA_GL_VERSION_OVERRIDE", "2.1", "OpenGL 3.3")):
            environment = {**self.display.environment, name: value, "HOME": str(self.folder)}
            result = subprocess.run([PROGRAM], env=environment, capture_output=True, text=True)
            self.assertEqual((result.returncode, result.stderr.count("\n")), (1, 1), result.stderr)
            self.assertIn(cause, result.stderr)
            self.assertIn("mandelscope render", result.stderr)


if __name__ == "__main__":
    unittest.main(verbosity=2)
