"""What the benchmarks share: options, locations and the timing of whole processes."""
import os
import shutil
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

from tables import duration, figure, ratios

FOLDER = Path(__file__).resolve().parent
FEWEST_REPEATS = 5
CACHE = Path("cache")  # In the scratch folder, where it stands in for the user's cache folder.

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
    baseline: Path | None  # Another build of Mandelscope.

    def select(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if self.cases is None or name in self.cases]


def scene_file(name: str) -> Path:
    return next((FOLDER / "locations").rglob(f"{name}.toml"))


def location(name: str) -> dict[str, Any]:
    """The keys re, im, zoom, iterations and escape_radius of a location."""
    scene = tomllib.loads(scene_file(name).read_text())
    return {**scene["view"], **scene["fractal"]}


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_mb: float  # An upper bound: Linux starts a child's peak at the size of its parent.
    stopped: bool = False  # It hit the time limit, so `seconds` is a lower bound.


@dataclass(frozen=True)
class Timing:
    """The runs of one command, one from each round."""

    runs: Sequence[Run]

    @property
    def seconds(self) -> list[float]:
        return [run.seconds for run in self.runs]

    @property
    def stopped(self) -> bool:
        return any(run.stopped for run in self.runs)

    @property
    def peak_memory(self) -> str:
        """The highest of all runs."""
        return f"{max(run.peak_mb for run in self.runs):.0f} MB"

    def __str__(self) -> str:
        return f"{'over ' if self.stopped else ''}{duration(self.seconds)}"


def measure(command: Command, time_limit: float = 3600) -> Run:
    """Time one whole process, with no reference orbit in the cache. Its failure ends the benchmark."""
    shutil.rmtree(CACHE / "mandelscope/references", ignore_errors=True)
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
    return Run(seconds, usage.ru_maxrss * 1024 / 1e6, stopped)


def race(commands: Mapping[str, Command], options: Options) -> dict[str, Timing]:
    """Time the commands in rounds. They take turns, so that a drift in speed touches all alike."""
    rounds = [{name: measure(command, options.time_limit) for name, command in commands.items()}
              for _ in range(options.repeats)]
    return {name: Timing([each[name] for each in rounds]) for name in commands}


def speed_up(pairs: Sequence[tuple[Timing, Timing]]) -> str:
    """How many times as fast the first of each pair is as the second: their geometric mean in each round."""
    if any(ours.stopped for ours, _ in pairs):
        return "unknown"
    rounds = zip(*(ratios(theirs.seconds, ours.seconds) for ours, theirs in pairs))
    bound = "over " if any(theirs.stopped for _, theirs in pairs) else ""
    return bound + figure(map(statistics.geometric_mean, rounds), "×")
