"""Runs a Google Benchmark executable and turns its results into ratios."""
import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness import Options, duration, print_table, significant

SECONDS_IN = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}
COUNTERS = [("items_per_second", 1e9, "G/s"), ("bytes", 1e6, "MB")]


def rows(results: list[dict[str, Any]]) -> Iterator[list[str]]:
    """Benchmarks are named GROUP/VARIANT, and each is compared with the first of its group."""
    baselines: dict[str, float] = {}
    for result in sorted(results, key=lambda each: (each["family_index"], each["per_family_instance_index"])):
        name = result["run_name"].removesuffix("/real_time")
        seconds = result["real_time"] * SECONDS_IN[result["time_unit"]]
        speed = result.get("items_per_second", 1 / seconds)
        baseline = baselines.setdefault(name.split("/")[0], speed)
        counters = [f"{significant(result[key] / unit)} {label}" for key, unit, label in COUNTERS
                    if key in result]
        yield [name, duration(seconds), ", ".join(counters), f"{significant(speed / baseline)}×"]


def run(executable: Path, options: Options) -> None:
    output = subprocess.run(
        [executable, "--benchmark_format=json", "--benchmark_enable_random_interleaving=true",
         f"--benchmark_repetitions={max(2, options.repeats)}"], stdout=subprocess.PIPE, check=True).stdout
    results = json.loads(output)["benchmarks"]
    for result in results:
        if result.get("error_occurred"):
            raise SystemExit(f"{result['name']}: {result['error_message']}")
    medians = [result for result in results if result.get("aggregate_name") == "median"]
    print_table(executable.name, ["benchmark", "time", "rate or size", "speed, first of group = 1"],
                rows(medians))
