"""A whole tour from zoom 1e50 to another place at 1e50, against rendering each of its frames."""
import itertools
import shutil
import statistics
import subprocess
import threading
from collections.abc import Iterator
from pathlib import Path

from harness import Options, measure, scene_file
from tables import duration, figure, print_table, ratios

# Neighbouring frames cost the same, so only some are rendered. A prime spreads them between keyframes.
FRAME_STRIDE = 199
# The second stop lies on the way down to a location. The camera turns by so many degrees to get there.
TOURS = [("e227", 0), ("minibrot-1e53", 90)]


def thin_out(folder: Path, done: threading.Event) -> None:
    """Delete the frames that will not be rendered as they appear, since all would take many gigabytes."""
    for number in itertools.count():
        frame = folder / f"{number:06}.png"
        while not frame.exists():
            if done.wait(0.5) and not frame.exists():
                return
        if number % FRAME_STRIDE:
            frame.unlink()


def one_round(stops: list[Path], options: Options) -> tuple[float, float]:
    """The seconds for a `render` of each frame, and those for `tour`."""
    common = ["--size", "640x360", "--backend", "cpu"]
    folder = options.scratch / "frames"
    done = threading.Event()
    thinning = threading.Thread(target=thin_out, args=(folder, done))
    thinning.start()
    try:
        tour = measure([options.program, "tour", *stops, *common, "-o", folder]).seconds
    finally:
        done.set()
        thinning.join()

    frames = int((folder / ".mandelscope-video/video.toml").read_text().split(" frames")[0].split()[-1])
    still = options.scratch / "still.png"
    stills = [measure([options.program, "render", frame, *common, "-o", still]).seconds
              for frame in sorted(folder.glob("*.png"))]
    shutil.rmtree(folder)
    return statistics.mean(stills) * frames, tour


def rows(options: Options) -> Iterator[list[str]]:
    last = options.scratch / "last.toml"
    for name, degrees in TOURS:
        if not options.select([name]):
            continue
        subprocess.run([options.program, "info", scene_file(name), "--zoom", "1e50", "--rotate", str(degrees),
                        "-o", last], check=True)
        stops = [scene_file("e50"), last]
        one_by_one, tour = zip(*(one_round(stops, options) for _ in range(options.repeats)))
        yield [f"{name}, turned by {degrees}°" if degrees else name, duration(one_by_one), duration(tour),
               figure(ratios(one_by_one, tour), "×")]


def run(options: Options) -> None:
    print_table("A tour from e50 to another place at zoom 1e50, as PNG at 640×360",
                ["on the way to", "`render` for each", "`tour`", "speed-up"], rows(options))
