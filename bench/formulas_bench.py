"""Whole-process `render` of other formulas than z² + c, against Fraktaler 3."""
import subprocess
from pathlib import Path

from comparison import Rival, compare, render
from harness import FOLDER, Command, Options, scene_file
from peers_bench import DEEP_SIZE, behind_driver

CASES = sorted(path.stem for path in (FOLDER / "locations/formulas").glob("*.toml"))


def fraktaler(driver: Path, options: Options) -> Rival:
    def told_the_formula(case: str) -> Command:
        """As Mandelscope saves it, so the check of the place covers that too."""
        saved = subprocess.run([options.program, "info", scene_file(case), "--format", "f3"],
                               capture_output=True, text=True, check=True).stdout
        Path("formula.toml").write_text(saved[saved.index("transform."):])
        return ["env", "FRAKTALER_EXTRA_TOML=formula.toml"]

    return behind_driver("Fraktaler 3", driver, DEEP_SIZE, options, prefix=told_the_formula)


def run(options: Options) -> None:
    ours = {"ours with distances, to PNG":
            render(options.program, DEEP_SIZE, "ours.png", "--backend", "cpu", "--coloring", "distance")}
    compare("Other formulas, {}×{}".format(*DEEP_SIZE), CASES, ours,
            fraktaler(options.fraktaler, options) if options.fraktaler else None, options)
