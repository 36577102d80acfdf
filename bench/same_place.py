"""Checks that another program draws the place that we draw, by comparing escape counts."""
from array import array
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from comparison import render
from harness import Options, location, measure

# The shape of the timed pictures, and small, because the slowest peers take many seconds for those.
CHECK_SIZE = WIDTH, HEIGHT = 320, 180
# Next to the boundary any rounding changes a count, so only those that survive this nudge are judged.
NUDGE = Decimal("1.000001")
# No peer is exact even on those. A view that is shifted by CONTROL_SHIFT keeps about half at most.
LEAST_AGREEMENT = 2 / 3
CONTROL_SHIFT = 16  # In pixels.


def read_counts(path: Path) -> Sequence[int]:
    """The 64-bit integers at the end of a file, so with or without the header of a .npy."""
    data = path.read_bytes() if path.exists() else b""
    if len(data) < 8 * WIDTH * HEIGHT:
        raise SystemExit(f"{path} does not hold {WIDTH}×{HEIGHT} counts")
    path.unlink()  # So that it cannot pass for the next case's.
    return array("q", data[-8 * WIDTH * HEIGHT:])


def mandelscope_counts(program: Path, case: str, backend: str, *arguments: str) -> Sequence[int]:
    measure(render(program, CHECK_SIZE, "counts.npy", "--backend", backend, *arguments)(case))
    return read_counts(Path("counts.npy"))


def agreement(a: Sequence[int], b: Sequence[int], pixels: Sequence[int]) -> float:
    return sum(a[pixel] == b[pixel] for pixel in pixels) / len(pixels)


def check_place(name: str, case: str, theirs: Sequence[int], options: Options, modulus: int = 0) -> float:
    """The share of pixels whose count is ours. Too low a share among the stable ones ends the benchmark.

    With a modulus, `theirs` holds only the remainders of the counts.
    """
    ours = mandelscope_counts(options.program, case, "cpu")
    zoom = Decimal(location(case)["zoom"]) * NUDGE
    nudged = mandelscope_counts(options.program, case, "cpu", "--zoom", str(zoom))
    stable = [pixel for pixel, count in enumerate(ours) if count == nudged[pixel]]
    if modulus:
        ours = array("q", (count % modulus if count >= 0 else count for count in ours))
    if agreement(ours, [*ours[CONTROL_SHIFT:], *ours[:CONTROL_SHIFT]], stable) >= LEAST_AGREEMENT:
        raise SystemExit(f"{case} has too little detail to check a place: it would pass when shifted")
    share = agreement(ours, theirs, stable)
    if share < LEAST_AGREEMENT:
        raise SystemExit(f"{name} did not draw {case}: only {share:.1%} of its stable counts are ours, "
                         f"and {LEAST_AGREEMENT:.0%} must be")
    return agreement(ours, theirs, range(len(ours)))
