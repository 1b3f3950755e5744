"""Holds pages of the manual against the compiler.

Usage: check_page.py PAGE...

- A fenced block that is marked with a language is a whole program, and must pass `pinsc check`.
  If its first line is a comment with a file name, it is saved under that name. It may then have
  errors, if the next block is a session that starts by checking it.
- In a block marked `console`, each line after `$ ` is run beside the page's programs, and must
  print the lines below it. A line `...` stands for any number of lines.
- A relative link must lead to a file, and to a heading if it names one.
"""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

LANGUAGES = {"pins21", "pins23", "prev25", "proteus", "abba"}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:#|--) (\w+\.\w+)\n")
LINK = re.compile(r"\]\(([\w./-]*)(?:#([\w-]+))?\)")


def run(command: str, folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, shell=True, cwd=folder, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)


def check_program(language: str, text: str, next_block: str, folder: Path) -> Iterator[str]:
    named = FILE_NAME.match(text)
    name = named[1] if named else f"unnamed.{language}"
    (folder / name).write_text(text, encoding="utf-8")
    if next_block.startswith(f"$ pinsc check {name}\n"):
        return
    # An abba module finds those that it imports only among the sources.
    sources = "*.abba" if named and name.endswith(".abba") else name
    result = run(f"pinsc check --lang={language} {sources}", folder)
    if result.returncode != 0:
        yield f"a program does not compile:\n{result.stdout}"


def check_session(text: str, folder: Path) -> Iterator[str]:
    for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, *lines = step.splitlines()
        pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n"
                          for line in lines)
        output = run(command, folder).stdout
        if not re.fullmatch(pattern, "".join(line + "\n" for line in output.splitlines())):
            yield f"`{command}` now prints:\n{output}"


def anchors_of(page: Path) -> set[str]:
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose, re.MULTILINE)}


def check_page(page: Path, folder: Path) -> Iterator[str]:
    text = page.read_text(encoding="utf-8")
    for (kind, body), (_, next_block) in pairwise([*BLOCK.findall(text), ("", "")]):
        if kind in LANGUAGES:
            yield from check_program(kind, body, next_block, folder)
        elif kind == "console":
            yield from check_session(body, folder)
    for path, anchor in LINK.findall(BLOCK.sub("", text)):
        target = page.parent / path if path else page
        if not target.exists():
            yield f"there is no file {path}"
        elif anchor and anchor not in anchors_of(target):
            yield f"there is no heading {path}#{anchor}"


def main() -> int:
    problems: list[str] = []
    for page in map(Path, sys.argv[1:]):
        with tempfile.TemporaryDirectory() as folder:
            problems += [f"{page}: {problem}" for problem in check_page(page, Path(folder))]
    for problem in problems:
        print(problem)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
