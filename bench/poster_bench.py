"""Whole-process `render` to PNG: against PPM, and at poster sizes.

The posters take about a minute; any --cases leaves them out.
"""
from collections.abc import Iterator
from pathlib import Path

from harness import Command, Options, measure, print_table, race, scene_file, significant

POSTERS = ((3162, 4472), (10000, 14142), (42520, 30324))


def png_against_ppm(options: Options) -> None:
    def render(output: str) -> Command:
        return [options.program, "render", scene_file("seahorse"), "--size", "1920x1080", "-o", output]

    times = race({"png": render("seahorse.png"), "ppm": render("seahorse.ppm")}, options)
    print_table("seahorse, 1920×1080", ["PPM", "PNG", "PNG / PPM"],
                [[times["ppm"], times["png"], significant(times["png"].seconds / times["ppm"].seconds)]])


def posters(options: Options) -> Iterator[list[object]]:
    first_pace = None
    for width, height in POSTERS:
        output = Path("poster.png")
        size = f"{width}x{height}"
        run = measure([options.program, "render", "--preset", "poster", "--size", size, "-o", output])
        pace = run.seconds / (width * height) * 1e9
        first_pace = first_pace or pace
        yield [f"{width}×{height}", run, f"{run.peak_mb:.0f} MB", f"{output.stat().st_size / 1e6:.0f} MB",
               f"{significant(pace)} ns", significant(pace / first_pace)]
        output.unlink()


def run(options: Options) -> None:
    if options.select(["seahorse"]):
        png_against_ppm(options)
    if options.cases is None:
        print_table("Preset poster to PNG",
                    ["size", "time", "peak memory", "file", "a pixel", "against the first"], posters(options))
