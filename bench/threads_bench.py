"""Whole-process `render` on every core against one thread, where the pixels are most of the work."""
from comparison import Pictures, compare, mandelscope
from harness import Command, Options

# At this size the reference and start-up, which one thread does alone, are a small share.
PIXEL_BOUND = Pictures(("e50", "e227", "minibrot-1e15"), 7680, 4320, "png")


def run(options: Options) -> None:
    def one_thread(case: str) -> Command:
        return [*mandelscope(case, PIXEL_BOUND, options), "--threads", "1"]

    compare("Threads", PIXEL_BOUND, {"one thread": one_thread}, options)
