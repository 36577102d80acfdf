"""Whole-process `render` against the other programs that are named on the command line."""
import os
from functools import partial
from pathlib import Path

from comparison import DEEP, SHALLOW, Rivals, compare
from harness import Command, Options, location


def fractalnow(program: Path, case: str) -> Command:
    place = location(case)
    height = 4 / float(place["zoom"])
    Path("case.config").write_text(f"""c075 mandelbrot
        {place["re"]} {place["im"]} {height * SHALLOW.width / SHALLOW.height} {height}
        {place["escape_radius"]} {place["iterations"]}
        1 0x0 iterationcount smooth identity 0.025 0
        0 0x000764 0.5 0xffaa00 1 0x000764
        """)
    return [program, "-l", "double", "-i", "1", "-j", str(len(os.sched_getaffinity(0))), "-c", "case.config",
            "-x", str(SHALLOW.width), "-y", str(SHALLOW.height), "-o", "fractalnow.ppm"]


def imagina(program: Path, case: str) -> Command:
    place = location(case)
    return [program, place["re"], place["im"], place["zoom"], str(DEEP.width), str(DEEP.height),
            str(place["iterations"])]


def fraktaler(program: Path, case: str) -> Command:
    place = location(case)
    # The three maxima default to 1024, which would cut the render short.
    Path("case.f3.toml").write_text(f"""
        location.real = "{place["re"]}"
        location.imag = "{place["im"]}"
        location.zoom = "{place["zoom"]}"
        bailout.iterations = {place["iterations"]}
        bailout.maximum_reference_iterations = {place["iterations"]}
        bailout.maximum_perturb_iterations = {place["iterations"]}
        bailout.maximum_bla_steps = {place["iterations"]}
        bailout.escape_radius = {place["escape_radius"]}
        image.width = {DEEP.width}
        image.height = {DEEP.height}
        render.filename = ""
        """)
    return [program, "--batch", "--quiet", "--no-persistence", "case.f3.toml"]


def run(options: Options) -> None:
    shallow: Rivals = {}
    deep: Rivals = {}
    if options.fractalnow:
        shallow["FractalNow"] = partial(fractalnow, options.fractalnow)
    if options.imagina:
        deep["Imagina"] = partial(imagina, options.imagina)
    if options.fraktaler:
        deep["Fraktaler 3"] = partial(fraktaler, options.fraktaler)
    compare("Shallow views", SHALLOW, shallow, options)
    compare("The deep set", DEEP, deep, options)
