"""Drives the real window on an X server of its own, for the window's benchmark and its tests."""
import mmap
import os
import struct
import subprocess
import time
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self, TypeVar

T = TypeVar("T")
PATIENCE = 120  # Seconds. Only a failure takes this long.


def wait_for(probe: Callable[[], T | None], what: str, interval: float = 0.01) -> T:
    """The probe's first result that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited in vain for {what}")
        time.sleep(interval)
    return result


class Display:
    """An Xvfb whose screen can be read."""

    def __init__(self, folder: Path, size: tuple[int, int] = (1280, 720), dpi: int = 96) -> None:
        folder.mkdir(parents=True)
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", f"{size[0]}x{size[1]}x24", "-fbdir", folder,
             "-nolisten", "tcp", "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        assert self.server.stdout
        with self.server.stdout:
            self.environment = {**os.environ, "DISPLAY": ":" + self.server.stdout.readline().strip()}
        self.environment.pop("WAYLAND_DISPLAY", None)
        with (folder / "Xvfb_screen0").open("rb") as file:
            self.memory = mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ)
        header = struct.unpack_from(">25I", self.memory)  # An XWD file's.
        self.first_pixel, self.row_bytes = header[0] + 12 * header[19], header[12]
        if dpi != 96:
            self.run("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER",
                     f"Xft.dpi: {dpi}")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.memory.close()
        self.server.terminate()
        self.server.wait()

    def run(self, *command: object) -> str:
        return subprocess.run([str(word) for word in command], env=self.environment, text=True,
                              capture_output=True, timeout=PATIENCE).stdout

    def pixels(self, x: int, y: int, width: int, height: int) -> bytes:
        """Red, green and blue, row by row from the top."""
        starts = (self.first_pixel + row * self.row_bytes + 4 * x for row in range(y, y + height))
        stored = b"".join(self.memory[start:start + 4 * width] for start in starts)
        rgb = bytearray(3 * width * height)
        for channel in range(3):
            rgb[channel::3] = stored[2 - channel::4]
        return bytes(rgb)


@dataclass(frozen=True)
class Frame:
    seconds: float
    milliseconds: float
    complete: bool


class Viewer:
    """One run of the program, with its settings, screenshots and frame log in `folder`."""

    def __init__(self, program: Path, display: Display, folder: Path, arguments: Sequence[object] = (),
                 environment: Mapping[str, str] | None = None) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.display = display
        self.screenshots = folder / "screenshots"
        self.log = folder / "frames.csv"
        self.log.unlink(missing_ok=True)
        homes = {f"XDG_{kind}_HOME": str(folder / kind.lower()) for kind in ("CONFIG", "STATE", "DATA")}
        self.launched = time.monotonic()
        self.process = subprocess.Popen(
            [program, *map(str, arguments), "--frame-log", self.log, "--screenshot-dir", self.screenshots],
            env={**display.environment, **homes, "XDG_CACHE_HOME": str(folder.parent / "cache"),
                 **(environment or {})})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def frames(self) -> list[Frame]:
        if self.process.poll() is not None:
            raise RuntimeError(f"the program ended with status {self.process.returncode}")
        lines = self.log.read_text().split("\n")[1:-1] if self.log.exists() else []
        rows = (line.split(",") for line in lines)
        return [Frame(float(seconds), float(ms), complete == "1") for seconds, ms, complete in rows]

    def send(self, *words: object) -> None:
        """Give xdotool these words, and wait until the program has had a frame to act on them."""
        wait_for(self.frames, "the first frame")
        self.display.run("xdotool", *words)
        # A frame that was under way may have missed them; a key that does nothing brings on another.
        for _ in range(2):
            shown = len(self.frames())
            self.display.run("xdotool", "key", "Pause")
            wait_for(lambda: len(self.frames()) > shown, "a frame")

    def settle(self) -> None:
        wait_for(lambda: (frames := self.frames()) and frames[-1].complete, "a complete picture")

    def window(self) -> str:
        return self.display.run("xdotool", "search", "--name", "^Mandelscope").split()[0]

    def scene_text(self) -> str:
        self.send("key", "ctrl+c")
        return self.display.run("xclip", "-selection", "clipboard", "-out")

    def scene(self) -> dict[str, Any]:
        return tomllib.loads(self.scene_text())

    def status(self, field: str) -> int:
        """A number from /proc/PID/status, such as VmRSS."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field + ":"))

    def has_file_open_in(self, folder: Path) -> bool:
        descriptors = Path(f"/proc/{self.process.pid}/fd").iterdir()
        return any(Path(os.path.realpath(each)).parent == folder.resolve() for each in descriptors)

    def cpu_seconds(self) -> float:
        tasks = Path(f"/proc/{self.process.pid}/task").glob("*/schedstat")
        return sum(int(task.read_text().split()[0]) for task in tasks) / 1e9
