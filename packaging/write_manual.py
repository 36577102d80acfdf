#!/usr/bin/env python3
"""usage: write_manual.py PROGRAM OUT.gz

Fill mandelscope.1.in with the commands, options and examples of the program's help.
"""
import gzip
import re
import subprocess
import sys
from pathlib import Path


def output_of(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def roff(text: str) -> str:
    escaped = text.replace("\\", r"\e").replace("-", r"\-")
    return re.sub(r"^(?=[.'])", r"\\&", escaped, flags=re.MULTILINE)


def option_list(rows: str) -> str:
    """Help rows are a term, then after two spaces or on the next line an explanation."""
    items = []
    for row in re.split(r"\n(?=  -)", rows):
        term, explanation = re.split(r"\s{2,}", row.strip(), maxsplit=1)
        items.append(f".TP\n.B {roff(term)}\n{roff(' '.join(explanation.split()))}\n")
    return "".join(items)


def command_section(help_text: str, seen: set[str]) -> str:
    """`seen` holds the paragraphs of earlier commands, which are not printed again."""
    summary, usage, *paragraphs = help_text.strip().split("\n\n")
    synopsis = usage.removeprefix("Usage: ").splitlines()[0]
    section = f'.SS "{roff(synopsis)}"\n{roff(summary)}\n'
    repeated = []
    for paragraph in paragraphs:
        title, _, body = paragraph.partition(":\n")
        is_options = body.startswith("  -")
        if paragraph in seen:
            repeated += [title] if is_options else []
        elif is_options:
            section += f".PP\n.I {title} options\n{option_list(body)}"
        elif title == "Examples":
            section += f".PP\n.EX\n{roff(body)}\n.EE\n"
        elif title != "Commands":
            section += f".PP\n{roff(paragraph)}\n"
        seen.add(paragraph)
    if repeated:
        section += f".PP\nAlso takes these options from above: {', '.join(repeated)}.\n"
    return section


def main() -> None:
    program, target = sys.argv[1:]
    overview = output_of(program, "--help")
    names = re.findall(r"^  (\w+)", overview.split("Commands:\n")[1].split("\n\n")[0], re.MULTILINE)
    seen: set[str] = set()
    helps = [overview, *(output_of(program, name, "--help") for name in names)]
    page = Path(__file__).with_name("mandelscope.1.in").read_text()
    page = page.replace("@VERSION@", output_of(program, "--version").strip())
    page = page.replace("@COMMANDS@\n", "".join(command_section(text, seen) for text in helps))
    Path(target).write_bytes(gzip.compress(page.encode(), mtime=0))


if __name__ == "__main__":
    main()
