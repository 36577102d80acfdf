"""The real window at 1280x720 under Xvfb: frame times while scrolling, latency, rest and launch."""
import statistics
import subprocess
import time
from collections.abc import Iterator, Sequence

from harness import Options, print_table, scene_file
from window_driver import Display, Frame, Viewer, wait_for

CASES = ["home", "seahorse", "e50", "e1000"]
SCROLL_SECONDS = 10
NOTCHES_A_SECOND = 10
SAMPLE = (700, 200, 64, 64)  # Clear of the panels and the pointer.


def open_viewer(options: Options, display: Display, name: str, *arguments: object) -> Viewer:
    return Viewer(options.program, display, options.scratch / name, [*arguments, "--size", "1280x720"])


def spread(values: Sequence[float]) -> list[str]:
    return [f"{statistics.median(values):.1f}", f"{statistics.quantiles(values, n=100)[98]:.1f}"]


def figures(frames: Sequence[Frame]) -> list[str]:
    intervals = [1000 * (b.seconds - a.seconds) for a, b in zip(frames, frames[1:])]
    return [str(len(frames)), *spread([frame.milliseconds for frame in frames]), *spread(intervals)]


def frames_during(viewer: Viewer, *words: object) -> list[Frame]:
    before = len(viewer.frames())
    viewer.display.run("xdotool", *words)
    return viewer.frames()[before:]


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


def share_of_a_core_at_rest(viewer: Viewer, seconds: float = 3) -> float:
    viewer.settle()
    time.sleep(1)
    before = viewer.cpu_seconds()
    time.sleep(seconds)
    return (viewer.cpu_seconds() - before) / seconds


def scrolling(options: Options, display: Display) -> Iterator[list[str]]:
    with open_viewer(options, display, "empty", "--re", 9, "--palette", "silhouette") as viewer:
        viewer.settle()
        nudges = [word for step in range(300) for word in ("mousemove", 700 + step, 360, "sleep", 0.01)]
        yield ["empty frame", *figures(frames_during(viewer, *nudges)), "", ""]
    for name in options.select(CASES):
        with open_viewer(options, display, name, scene_file(name), "--samples", 1) as viewer:
            # The whole set's centre is interior, which would be too easy.
            viewer.send("mousemove", *((642, 329) if name == "home" else (640, 360)))
            rest = share_of_a_core_at_rest(viewer)
            latency = frames_until_seen(viewer)
            clicks = ["click", "--delay", 1000 // NOTCHES_A_SECOND, "--repeat"]
            count = SCROLL_SECONDS * NOTCHES_A_SECOND
            frames = frames_during(viewer, *clicks, count * 7 // 10, 4, *clicks, count * 3 // 10, 5)
            yield [f"`{name}`", *figures(frames), str(latency), f"{100 * rest:.2f}%"]


def launch_seconds(options: Options, display: Display) -> float:
    """Until the first view is on screen: the set's black next to something that is not."""
    def shows_the_set() -> bool:
        return display.pixels(780, 360, 1, 1) != display.pixels(900, 20, 1, 1)

    wait_for(lambda: not shows_the_set(), "an empty screen")
    with open_viewer(options, display, "launch") as viewer:
        wait_for(shows_the_set, "the first picture", interval=0.002)
        return time.monotonic() - viewer.launched


def run(options: Options) -> None:
    with Display(options.scratch / "display") as display:
        launches = [launch_seconds(options, display) for _ in range(options.repeats + 1)]
        print_table("From launch to the first picture", ["shader cache", "ms"],
                    [["empty", f"{1000 * launches[0]:.0f}"],
                     ["filled", f"{1000 * statistics.median(launches[1:]):.0f}"]])
        print_table(f"Scrolling for {SCROLL_SECONDS} s, in and then out, in ms",
                    ["case", "frames", "median frame", "99th percentile", "median interval",
                     "99th percentile", "frames until input shows", "CPU at rest"],
                    scrolling(options, display))
