"""The real window at 1280x720 under Xvfb: frame times while scrolling, latency, rest and launch."""
import statistics
import subprocess
import time
from collections.abc import Iterator, Sequence

from harness import Options, scene_file
from tables import duration, figure, print_table
from window_driver import Display, Frame, Viewer, wait_for

CASES = ["home", "seahorse", "e50", "e1000", "burning-ship-1e30"]
SCROLL_SECONDS = 4
NOTCHES_A_SECOND = 10
SAMPLE = (700, 200, 64, 64)  # Clear of the panels and the pointer.


def open_viewer(options: Options, display: Display, name: str, *arguments: object) -> Viewer:
    return Viewer(options.program, display, options.scratch / name, [*arguments, "--size", "1280x720"])


def median_and_99th(values: Sequence[float]) -> list[float]:
    return [statistics.median(values), statistics.quantiles(values, n=100, method="inclusive")[98]]


def frame_times(frames: Sequence[Frame]) -> list[float]:
    intervals = [1000 * (b.seconds - a.seconds) for a, b in zip(frames, frames[1:])]
    return [*median_and_99th([frame.milliseconds for frame in frames]), *median_and_99th(intervals)]


def frames_during(viewer: Viewer, *words: object) -> list[Frame]:
    before = len(viewer.frames())
    viewer.display.run("xdotool", *words)
    return viewer.frames()[before:]


def point_at_detail(viewer: Viewer, name: str) -> None:
    # The whole set's centre is interior, which would be too easy.
    viewer.send("mousemove", *((642, 329) if name == "home" else (640, 360)))


def frames_until_seen(viewer: Viewer) -> int:
    """How many frames end between a notch's arrival and its effect on screen, that frame included."""
    viewer.settle()
    time.sleep(0.3)
    still = viewer.display.pixels(*SAMPLE)
    before = len(viewer.frames())
    with subprocess.Popen(["xdotool", "click", "4"], env=viewer.display.environment):
        wait_for(lambda: viewer.display.pixels(*SAMPLE) != still, "the zoom", interval=0.001)
        time.sleep(0.005)  # A frame is logged just after it is shown.
        return max(1, len(viewer.frames()) - before)


def share_of_a_core_at_rest(viewer: Viewer, seconds: float = 1) -> float:
    viewer.settle()
    time.sleep(1)
    before = viewer.cpu_seconds()
    time.sleep(seconds)
    return (viewer.cpu_seconds() - before) / seconds


def empty_run(options: Options, display: Display, number: int) -> list[float]:
    """Frames with nothing to compute: the least that the driver takes."""
    with open_viewer(options, display, f"empty-{number}", "--re", 9, "--palette", "silhouette") as viewer:
        viewer.settle()
        nudges = [word for step in range(200) for word in ("mousemove", 700 + step, 360, "sleep", 0.01)]
        return frame_times(frames_during(viewer, *nudges))


def scrolling_run(options: Options, display: Display, name: str, number: int) -> list[float]:
    with open_viewer(options, display, f"{name}-{number}", scene_file(name), "--samples", 1) as viewer:
        point_at_detail(viewer, name)
        rest = share_of_a_core_at_rest(viewer)
        latency = frames_until_seen(viewer)
        clicks = ["click", "--delay", 1000 // NOTCHES_A_SECOND, "--repeat"]
        count = SCROLL_SECONDS * NOTCHES_A_SECOND
        frames = frames_during(viewer, *clicks, count * 7 // 10, 4, *clicks, count * 3 // 10, 5)
        return [*frame_times(frames), latency, 100 * rest]


def scrolling(options: Options, display: Display) -> Iterator[list[str]]:
    numbers = range(options.repeats)
    empty = zip(*(empty_run(options, display, number) for number in numbers))
    yield ["empty frame", *map(figure, empty), "", ""]
    for name in options.select(CASES):
        *times, latency, rest = zip(*(scrolling_run(options, display, name, number) for number in numbers))
        yield [f"`{name}`", *map(figure, times),
               f"{statistics.median(latency):g} ({min(latency)}–{max(latency)})", figure(rest, "%")]


def launch_seconds(options: Options, display: Display, number: int) -> float:
    """Until the first view is on screen: the set's black next to something that is not.

    Launches with the same number share their caches.
    """
    def shows_the_set() -> bool:
        return display.pixels(780, 360, 1, 1) != display.pixels(900, 20, 1, 1)

    wait_for(lambda: not shows_the_set(), "an empty screen")
    with open_viewer(options, display, f"launch-{number}/viewer") as viewer:
        wait_for(shows_the_set, "the first picture", interval=0.002)
        seconds = time.monotonic() - viewer.launched
        viewer.settle()
        return seconds


def run(options: Options) -> None:
    with Display(options.scratch / "display") as display:
        print_table("From launch to the first picture", ["shader cache", "time"], (
            [cache, duration([launch_seconds(options, display, number) for number in range(options.repeats)])]
            for cache in ("empty", "filled")))
        print_table(f"Scrolling for {SCROLL_SECONDS} s, in and then out, in ms",
                    ["case", "median frame", "99th percentile", "median interval", "99th percentile",
                     "frames until input shows", "CPU at rest"], scrolling(options, display))
