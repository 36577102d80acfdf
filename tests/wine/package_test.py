"""Unpacks the Windows zip and uses it under Wine: its commands, and its window under Xvfb."""
import contextlib
import os
import pty
import shutil
import struct
import subprocess
import tempfile
import termios
import tomllib
import unittest
import zipfile
from pathlib import Path
from unittest import mock

from window_driver import PATIENCE, Display, Viewer, wait_for
from wine import Wine

LINUX_PROGRAM = Path(os.environ["MANDELSCOPE"])
PACKAGE = Path(os.environ["MANDELSCOPE_ZIP"])
DEEP = ("--re", "0", "--im", "1", "--zoom", "1e400", "--size", "96x54")
WINDOWS_SUBSYSTEM, CONSOLE_SUBSYSTEM = 2, 3
STATUS_CONTROL_C_EXIT = 0xC000013A


def subsystem_of(program: Path) -> int:
    image = program.read_bytes()
    header: int = struct.unpack_from("<I", image, 0x3C)[0]
    return image[header + 92]


def on_linux(*arguments: str) -> bytes:
    return subprocess.check_output([LINUX_PROGRAM, *arguments])


class PackageTest(unittest.TestCase):
    display: Display
    wine: Wine
    unpacked: Path

    @classmethod
    def setUpClass(cls) -> None:
        stack = cls.enterClassContext(contextlib.ExitStack())
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        cls.display = stack.enter_context(Display(scratch / "display", (800, 480)))
        cls.wine = stack.enter_context(Wine(scratch / "wine", cls.display))
        with zipfile.ZipFile(PACKAGE) as package:
            package.extractall(scratch / "Мои программы")
        cls.unpacked = scratch / "Мои программы" / PACKAGE.stem

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" 分形 ёж")))
        self.program = self.wine.launcher(self.unpacked / "mandelscope.exe")

    def run_program(self, *arguments: object, given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        return subprocess.run([self.program, *map(str, arguments)], input=given, capture_output=True,
                              cwd=self.folder, timeout=PATIENCE)

    def output_of(self, *arguments: object, given: bytes = b"") -> bytes:
        run = self.run_program(*arguments, given=given)
        self.assertEqual((run.returncode, run.stderr), (0, b""))
        return run.stdout

    def start_in_terminal(self, *arguments: str) -> tuple[subprocess.Popen[bytes], int]:
        """The process, and the terminal's end that has the keyboard and the screen."""
        outer, inner = pty.openpty()
        for end in (outer, inner):
            self.addCleanup(os.close, end)
        termios.tcsetwinsize(outer, (24, 100))
        os.set_blocking(outer, False)
        program = self.wine.launcher(self.unpacked / "mandelscope.com")
        process = self.enterContext(subprocess.Popen(["setsid", "--ctty", program, *arguments],
                                                     cwd=self.folder,
                                                     stdin=inner, stdout=inner, stderr=inner))
        self.addCleanup(process.kill)
        return process, outer

    def test_it_holds_a_window_program_with_an_icon_and_licences(self) -> None:
        self.assertEqual(subsystem_of(self.unpacked / "mandelscope.exe"), WINDOWS_SUBSYSTEM)
        self.assertEqual(subsystem_of(self.unpacked / "mandelscope.com"), CONSOLE_SUBSYSTEM)
        self.assertIn(b"group_icon", subprocess.check_output(["wrestool", self.unpacked / "mandelscope.exe"]))
        self.assertIn("Lesser General Public", (self.unpacked / "licenses/mpfr4.txt").read_text())

    def test_counts_through_a_pipe_equal_those_on_linux_for_every_vector_set(self) -> None:
        arguments = ("render", *DEEP, "--backend", "cpu", "--format", "npy", "-o", "-")
        for vectors in ("avx512", "avx2", "sse4", "baseline"):
            with self.subTest(vectors), mock.patch.dict(os.environ, MANDELSCOPE_SIMD=vectors):
                self.assertEqual(self.output_of(*arguments), on_linux(*arguments))

    def test_the_shader_draws_as_on_linux(self) -> None:
        arguments = ("render", "--size", "96x54", "--backend", "gpu", "--format", "npy", "-o", "-")
        self.assertEqual(self.output_of(*arguments), on_linux(*arguments))

    def test_pictures_keep_their_scene_under_any_name_and_through_pipes(self) -> None:
        for name in ("図 🌀.png", "ёж.exr"):
            self.output_of("render", *DEEP, "-o", name)
            self.assertEqual(self.output_of("info", name), on_linux("info", str(self.folder / name)))
            piped = self.output_of("render", *DEEP, "--format", name[-3:], "-o", "-")
            self.assertEqual(self.output_of("info", "-", given=piped), self.output_of("info", name))
        self.assertEqual(sorted(os.listdir(self.folder)), ["ёж.exr", "図 🌀.png"])

    def test_a_script_gets_statuses_and_messages_from_both_executables(self) -> None:
        for name in ("mandelscope.exe", "mandelscope.com"):
            self.program = self.wine.launcher(self.unpacked / name)
            self.assertEqual(self.output_of("--version"), on_linux("--version"))
            missing = self.run_program("info", "нет.toml")
            self.assertEqual((missing.returncode, missing.stderr.decode()),
                             (2, "mandelscope: cannot read нет.toml: no such file or directory\n"))

    def test_the_launcher_says_why_it_cannot_start_the_program(self) -> None:
        self.program = self.wine.launcher(Path(shutil.copy(self.unpacked / "mandelscope.com", self.folder)))
        alone = self.run_program("--version")
        self.assertEqual(alone.returncode, 1)
        self.assertIn(b"keep it in one folder", alone.stderr)
        (self.folder / "mandelscope.exe").write_text("A download that went wrong")
        damaged = self.run_program("--version")
        self.assertEqual(damaged.returncode, 1)
        self.assertIn(b"Windows reports error", damaged.stderr)

    def test_a_terminal_shows_messages_in_any_script(self) -> None:
        process, terminal = self.start_in_terminal("info", "нет.toml")
        self.assertEqual(process.wait(PATIENCE), 2)
        shown = bytearray()

        def has_ended_a_line() -> bool:
            with contextlib.suppress(BlockingIOError):
                shown.extend(os.read(terminal, 1 << 16))
            return b"\n" in shown

        wait_for(has_ended_a_line, "the message")
        self.assertIn("нет.toml", shown.decode())

    def test_ctrl_c_stops_a_video_which_then_resumes(self) -> None:
        arguments = ["video", "--zoom", "1e3", "--size", "160x90", "--frames", "600", "-o", "кадры"]
        frames = self.folder / "кадры"
        process, terminal = self.start_in_terminal(*arguments)
        wait_for(lambda: any(frames.glob("*.png")) or process.poll() is not None, "a frame", interval=0.001)
        self.assertIsNone(process.returncode)
        os.write(terminal, b"\x03")
        self.assertEqual(process.wait(PATIENCE), STATUS_CONTROL_C_EXIT & 0xFF)
        self.output_of(*arguments)
        self.assertEqual(sorted(os.listdir(frames)),
                         [".mandelscope-video", *(f"{index:06}.png" for index in range(600))])

    def test_the_window_zooms_flips_to_julia_and_reopens_its_screenshot(self) -> None:
        with Viewer(self.program, self.display, self.folder, ["--zoom", 1, "--size", "640x360"]) as viewer:
            wait_for(viewer.frames, "the first frame")
            viewer.send("mousemove", 500, 120, "windowfocus", viewer.window())
            viewer.send("click", "--repeat", 4, "--delay", 30, 4)
            viewer.send("key", "s")
            zoomed = wait_for(lambda: list(viewer.screenshots.glob("*.png")), "a screenshot")[0]
            viewer.send("key", "j", "key", "b", "key", "s")
            julia = wait_for(lambda: set(viewer.screenshots.glob("*.png")) - {zoomed}, "another").pop()
            self.display.run("xdotool", "key", "ctrl+q")
            self.assertEqual(viewer.process.wait(PATIENCE), 0)
        scenes = [tomllib.loads(self.output_of("info", picture).decode()) for picture in (zoomed, julia)]
        self.assertAlmostEqual(float(scenes[0]["view"]["zoom"]), 1.25**4)
        self.assertEqual(scenes[1]["fractal"]["kind"], "julia")
        bookmarks = "drive_c/users/*/AppData/Roaming/Mandelscope/bookmarks/*.toml"
        self.assertTrue(any(self.wine.prefix.glob(bookmarks)))

        with Viewer(self.program, self.display, self.folder / "2", [zoomed, "--size", "640x360"]) as again:
            wait_for(again.frames, "the first frame")
            again.send("mousemove", 500, 120, "windowfocus", again.window())
            again.send("key", "s")
            copy = wait_for(lambda: list(again.screenshots.glob("*.png")), "a screenshot")[0]
        self.assertEqual(tomllib.loads(self.output_of("info", copy).decode())["view"], scenes[0]["view"])


if __name__ == "__main__":
    unittest.main(verbosity=2)
