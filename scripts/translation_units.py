#!/usr/bin/env python3
"""usage: translation_units.py BUILD FOLDER...

List the translation units of a build that hold a source under one of the folders, largest first.
"""
import json
import re
import sys
from pathlib import Path


def sources_of(unit: Path) -> list[Path]:
    if unit.parent.name != "Unity":
        return [unit]
    return [Path(name) for name in re.findall(r'^#include "(.*)"', unit.read_text(), re.MULTILINE)]


def main() -> None:
    build, *folders = map(Path, sys.argv[1:])
    sizes = {}
    for command in json.loads((build / "compile_commands.json").read_text()):
        sources = [source for source in sources_of(Path(command["file"])) if build not in source.parents]
        if any(folder in source.parents for source in sources for folder in folders):
            sizes[command["file"]] = sum(source.stat().st_size for source in sources)
    for unit in sorted(sizes, key=lambda name: -sizes[name]):
        print(unit)


if __name__ == "__main__":
    main()
