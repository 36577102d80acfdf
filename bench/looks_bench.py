"""Whole-process `render` in each mode that reads the orbit, against the distance mode."""
from collections.abc import Iterator

from comparison import render
from harness import Options, race, speed_up
from peers_bench import DEEP_SIZE
from tables import print_table

CASES = ["seahorse", "e50", "e1000"]
MODES = {"distance": ["--coloring", "distance"],
         "stripes": ["--coloring", "stripes"],
         "point trap": ["--trap", "point"],
         "cross trap": ["--trap", "cross"],
         "ring trap": ["--trap", "ring"],
         "field lines": ["--angle-style", "lines"],
         "cells": ["--angle-style", "cells"],
         "interior by period": ["--interior-coloring", "period"],
         "interior by distance": ["--interior-coloring", "distance"]}


def rows(backend: str, options: Options) -> Iterator[list[object]]:
    commands = {mode: render(options.program, DEEP_SIZE, "ours.png", "--backend", backend, *arguments)
                for mode, arguments in MODES.items()}
    times = [race({mode: command(case) for mode, command in commands.items()}, options)
             for case in options.select(CASES)]
    yield ["time by distance", *(each["distance"] for each in times)]
    for mode in list(MODES)[1:]:
        yield [mode, *(speed_up([(each["distance"], each[mode])]) for each in times)]


def run(options: Options) -> None:
    if cases := options.select(CASES):
        for backend in ("cpu", "gpu"):
            print_table(f"Time against the distance mode's, --backend {backend}", ["mode", *cases],
                        rows(backend, options))
