"""Seeded dives of the autopilot, without a window: what they cost, and a contact sheet of where they go."""
import subprocess
from collections.abc import Iterator
from pathlib import Path

from harness import Command, Options, race
from tables import print_table

DIVES = {f"seed {seed}": ["--seed", str(seed)] for seed in range(1, 6)} | {
    "burning-ship": ["--formula", "burning-ship"],
    "Julia set": ["--julia", "-0.8", "0.156"],
}
DOUBLINGS = (10, 25, 50, 100, 200)  # The sheet's columns.


def dive(options: Options, name: str, doublings: int) -> Command:
    return [options.program, "find", "--autopilot", str(doublings), *DIVES[name], "-o", "place.toml"]


def render(options: Options, *arguments: str) -> Command:
    return [options.program, "render", "place.toml", "--backend", "cpu", *arguments]


def make_sheet(options: Options, sheet: Path) -> None:
    places = [(name, doublings) for name in DIVES for doublings in DOUBLINGS]
    for index, place in enumerate(places):
        for command in (dive(options, *place),
                        render(options, "--size", "480x270", "--samples", "3", "-o", f"{index}.png")):
            subprocess.run(command, check=True, stderr=subprocess.DEVNULL)
    subprocess.run(["ffmpeg", "-v", "error", "-y", "-i", "%d.png", "-frames:v", "1",
                    "-vf", f"tile={len(DOUBLINGS)}x{len(DIVES)}:padding=4", sheet], check=True)


def rows(options: Options) -> Iterator[list[object]]:
    for name in DIVES:
        timings = race({"dive": dive(options, name, DOUBLINGS[-1]),
                        "picture": render(options, "--size", "1280x720", "-o", "end.ppm")}, options)
        yield [name, *timings.values()]


def run(options: Options) -> None:
    print_table(f"The autopilot, {DOUBLINGS[-1]} doublings from the whole set",
                ["dive", "planning it", "its last picture, 1280×720"], rows(options))
    sheet = options.program.parent / "autopilot.png"
    make_sheet(options, sheet)
    print(f"The contact sheet, with a row for each dive, is {sheet}\n")
