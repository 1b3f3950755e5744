"""Holds each test in a folder of the ladder against pinsc's phases and the ladder's own rules.

Usage: check_ladder.py FOLDER FEATURES_HEADER
"""

import re
import subprocess
import sys
from pathlib import Path

ENTRY = re.compile(r"^([\w-]+): .+\n  (\S.*)\n((?:    .*\n)+)", re.MULTILINE)
ATTRIBUTES = {"rule", "open", "gives", "refused", "topic", "sign", "after", "unless"}
# The options that make pinsc stop after a phase. It cannot stop between names and types.
STOP_AFTER = {"tokens": "--emit=tokens", "syntax": "--emit=ast"}
# pinsc lets these through its lexer or parser, so as to explain them better later.
FOUND_LATER = {"prev25": {"semicolon"}}


def passes(language: str, option: str, program: str) -> bool:
    command = ["pinsc", option, "--pedantic", f"--lang={language}", "-"]
    return subprocess.run(command, input=program.encode(), capture_output=True).returncode == 0


def phase_problem(language: str, phase: str, program: str) -> str | None:
    """A compiler that is judged with --upto must be able to find the mistake, and no earlier."""
    for stage, option in STOP_AFTER.items():
        if passes(language, option, program) == (stage == phase):
            return f"its mistake is not one of {phase}, going by {option}"
        if stage == phase:
            break
    return None


def main() -> None:
    folder = Path(sys.argv[1])
    problems: list[str] = []
    names: list[str] = []
    topics: set[str] = set()
    for file in sorted(folder.glob("[1-6]-*.txt")):
        text = file.read_text()
        if re.search("^[^#\n]", ENTRY.sub("", text), re.MULTILINE):
            problems.append(f"{file.name} has a malformed entry")
        for name, line, lines in ENTRY.findall(text):
            attributes = {key: value for key, _, value in
                          (part.partition(" ") for part in line.split("; "))}
            program = re.sub("(?m)^    ", "", lines).replace("<HT>", "\t").replace("<CR>", "\r")
            if name in names or program.count("\n") > 9 or not set(attributes) <= ATTRIBUTES:
                problems.append(f"{name}: a repeated name, a long program or an unknown attribute")
            if attributes.get("after", name) not in [*names, name]:
                problems.append(f"{name}: it comes after no such test")
            if "refused" in attributes and name not in FOUND_LATER.get(folder.name, ()):
                if problem := phase_problem(folder.name, file.stem[2:], program):
                    problems.append(f"{name}: {problem}")
            names.append(name)
            topics.add(attributes.get("topic", name))

    features = set(re.findall(r'"([a-z-]+)"', Path(sys.argv[2]).read_text()))
    print(f"{len(names)} tests. Features without one:", *sorted(features - topics))
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
