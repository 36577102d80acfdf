"""Whole-process `render` against each of the other programs that are named on the command line."""
import os
from array import array
from pathlib import Path

from comparison import Contender, Rival, Size, compare, render, render_with_distances
from harness import Command, Options, location, measure
from same_place import CHECK_SIZE, check_place, read_counts

SHALLOW_CASES = ("home", "seahorse")
SHALLOW_SIZE = (1920, 1080)
DEEP_CASES = ("e14", "e50", "e113", "flake", "dinosaur", "e227", "minibrot-1e15", "minibrot-1e53", "e533",
              "e1000", "e8000")
DEEP_SIZE = (1280, 720)

# FractalNow writes only pictures. To be checked, it paints the interior red, and each count in one of so
# many greys.
GREYS = 64
GREY_COLOURING = f"1 0xff0000 iterationcount discrete identity {1 / GREYS} 0  0 0x000000 1 0xffffff"
SMOOTH_COLOURING = "1 0x0 iterationcount smooth identity 0.025 0  0 0x000764 0.5 0xffaa00 1 0x000764"


def fractalnow(program: Path, options: Options) -> Rival:
    def command(case: str, size: Size, colouring: str) -> Command:
        place = location(case)
        height = 4 / float(place["zoom"])
        # Its imaginary axis points down. The set is symmetric, so the conjugate view is the same picture.
        Path("case.config").write_text(f"""c075 mandelbrot
            {place["re"]} {-float(place["im"])} {height * size[0] / size[1]} {height}
            {place["escape_radius"]} {place["iterations"]}
            {colouring}
            """)
        return [program, "-l", "double", "-i", "1", "-j", str(len(os.sched_getaffinity(0))),
                "-c", "case.config", "-x", str(size[0]), "-y", str(size[1]), "-o", "fractalnow.ppm"]

    def check(case: str) -> float:
        measure(command(case, CHECK_SIZE, GREY_COLOURING))
        pixels = Path("fractalnow.ppm").read_bytes()[-3 * CHECK_SIZE[0] * CHECK_SIZE[1]:]
        counts = array("q", (round(red * GREYS / 255) if red == green else -1
                             for red, green in zip(pixels[0::3], pixels[1::3])))
        return check_place("FractalNow", case, counts, options, modulus=GREYS)

    return Rival("FractalNow", lambda case: command(case, SHALLOW_SIZE, SMOOTH_COLOURING), check)


def behind_driver(name: str, driver: Path, timed_size: Size, options: Options,
                  prefix: Contender = lambda case: ()) -> Rival:
    """docs/performance.md gives the drivers' interface."""
    def command(case: str, size: Size) -> Command:
        place = location(case)
        return [*prefix(case), driver, place["re"], place["im"], place["zoom"], *map(str, size),
                str(place["iterations"]), str(place["escape_radius"])]

    def check(case: str) -> float:
        measure([*command(case, CHECK_SIZE), "peer.counts"])
        return check_place(name, case, read_counts(Path("peer.counts")), options)

    return Rival(name, lambda case: command(case, timed_size), check)


def compare_shallow(rival: Rival | None, options: Options) -> None:
    ours = {"Mandelscope": render(options.program, SHALLOW_SIZE, "ours.ppm", "--backend", "cpu")}
    compare("Shallow views, {}×{} to PPM".format(*SHALLOW_SIZE), SHALLOW_CASES, ours, rival, options)


def compare_deep(rival: Rival | None, options: Options) -> None:
    ours = {"ours with distances, to PNG": render_with_distances(options.program, DEEP_SIZE),
            "our counts, to .npy": render(options.program, DEEP_SIZE, "ours.npy", "--backend", "cpu")}
    compare("The deep set, {}×{}".format(*DEEP_SIZE), DEEP_CASES, ours, rival, options)


def run(options: Options) -> None:
    if options.fractalnow:
        compare_shallow(fractalnow(options.fractalnow, options), options)
    if options.imagina:
        compare_deep(behind_driver("Imagina", options.imagina, DEEP_SIZE, options), options)
    if options.fraktaler:
        compare_deep(behind_driver("Fraktaler 3", options.fraktaler, DEEP_SIZE, options), options)
    if not (options.fractalnow or options.imagina or options.fraktaler):
        compare_shallow(None, options)
        compare_deep(None, options)
