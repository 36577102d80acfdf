"""What the benchmarks share: options, locations, whole-process timing and Markdown tables."""
import math
import os
import signal
import statistics
import subprocess
import tempfile
import threading
import time
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parent

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Options:
    """The arguments of bench/run."""

    program: Path
    scratch: Path  # An empty folder for outputs, removed after the run.
    cases: list[str] | None
    repeats: int
    time_limit: float
    imagina: Path | None
    fraktaler: Path | None
    fractalnow: Path | None

    def select(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if self.cases is None or name in self.cases]


def scene_file(name: str) -> Path:
    return FOLDER / "locations" / f"{name}.toml"


def location(name: str) -> dict[str, Any]:
    """The keys re, im, zoom, iterations and escape_radius of a location."""
    scene = tomllib.loads(scene_file(name).read_text())
    return {**scene["view"], **scene["fractal"]}


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_mb: float  # An upper bound: Linux starts a child's peak at the size of its parent.
    stopped: bool = False  # It hit the time limit, so `seconds` is a lower bound.

    def __str__(self) -> str:
        return f"{'over ' if self.stopped else ''}{duration(self.seconds)}"


def measure(command: Command, time_limit: float = 3600) -> Measurement:
    """Time one whole process. Its failure ends the benchmark."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        timer = threading.Timer(time_limit, os.kill, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        stopped = process.returncode == -signal.SIGKILL and seconds >= time_limit
        if process.returncode and not stopped:
            log.seek(0)
            message = log.read().decode(errors="replace")
            raise SystemExit(f"{command[0]} ended with status {process.returncode}: {message}")
    return Measurement(seconds, usage.ru_maxrss * 1024 / 1e6, stopped)


def race(commands: Mapping[str, Command], options: Options) -> dict[str, Measurement]:
    """The median run of each command. They take turns, so that a drift in speed touches all alike.

    A command is not repeated once its runs have used a quarter of the time limit.
    """
    runs: dict[str, list[Measurement]] = {name: [] for name in commands}
    for _ in range(options.repeats):
        for name, command in commands.items():
            if sum(run.seconds for run in runs[name]) < options.time_limit / 4:
                runs[name].append(measure(command, options.time_limit))
    return {name: sorted(done, key=lambda run: run.seconds)[(len(done) - 1) // 2]
            for name, done in runs.items()}


def significant(number: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{number:.{max(0, 2 - math.floor(math.log10(number)))}f}"


def duration(seconds: float) -> str:
    return f"{significant(seconds * 1000)} ms" if seconds < 1 else f"{significant(seconds)} s"


def speed_up(pairs: Sequence[tuple[Measurement, Measurement]]) -> str:
    """How many times as fast the first of each pair is as the second, as a geometric mean."""
    mean = statistics.geometric_mean(theirs.seconds / ours.seconds for ours, theirs in pairs)
    if any(ours.stopped for ours, _ in pairs):
        return "unknown"
    return f"{'over ' if any(theirs.stopped for _, theirs in pairs) else ''}{significant(mean)}×"


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as `rows` yields it."""
    print(f"### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()
