"""A table of whole-process `render` against rival commands, case by case."""
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import Command, Measurement, Options, print_table, race, scene_file, speed_up

Rivals = dict[str, Callable[[str], Command]]


@dataclass(frozen=True)
class Pictures:
    cases: tuple[str, ...]
    width: int
    height: int
    extension: str


SHALLOW = Pictures(("home", "seahorse"), 1920, 1080, "ppm")
DEEP = Pictures(("e14", "e50", "e113", "flake", "dinosaur", "e227", "minibrot-1e15", "minibrot-1e53",
                 "e533", "e1000", "e8000"), 1280, 720, "npy")


def mandelscope(case: str, pictures: Pictures, options: Options) -> list[str | Path]:
    return [options.program, "render", scene_file(case), "--size", f"{pictures.width}x{pictures.height}",
            "-o", f"mandelscope.{pictures.extension}"]


def compare(title: str, pictures: Pictures, rivals: Rivals, options: Options) -> None:
    """Print how Mandelscope fares against each rival, which makes a command from a case's name."""
    def rows() -> Iterator[list[object]]:
        pairs: dict[str, list[tuple[Measurement, Measurement]]] = {name: [] for name in rivals}
        for case in cases:
            commands = {name: rival(case) for name, rival in rivals.items()}
            results = race({"ours": mandelscope(case, pictures, options), **commands}, options)
            ours = results["ours"]
            row: list[object] = [case, ours, f"{ours.peak_mb:.0f} MB"]
            for name in rivals:
                pairs[name].append((ours, results[name]))
                row += [results[name], speed_up(pairs[name][-1:])]
            yield row
        if rivals:
            means = [cell for name in rivals for cell in ("", speed_up(pairs[name]))]
            yield ["geometric mean", "", "", *means]

    cases = options.select(pictures.cases)
    if cases:
        columns = [cell for name in rivals for cell in (name, "ratio")]
        print_table(f"{title}, {pictures.width}×{pictures.height} to .{pictures.extension}",
                    ["case", "Mandelscope", "peak memory", *columns], rows())
