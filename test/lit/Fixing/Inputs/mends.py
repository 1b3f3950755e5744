"""Checks that the offered edits make each program in this folder do what was meant.

Usage: mends.py FILE...

The first line of a file is a comment with the output that was meant, as in `# prints: 1 2`, where
a space stands for any white space. `pinsc fix` must get there, and so must a script that applies
the first fix of every error, all at once, for a few rounds.
"""

import json
import subprocess
import sys
from pathlib import Path

MOST_ROUNDS = 4


def pinsc(*arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
    command = ["pinsc", *map(str, arguments), "-w"]
    return subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=20)


def apply_all_at_once(path: Path) -> bool:
    errors = map(json.loads, pinsc("check", "--diagnostics=json", path).stderr.splitlines())
    edits: list[tuple[int, int, bytes]] = [
        (edit["span"]["start"]["offset"], edit["span"]["end"]["offset"], edit["text"].encode())
        for error in errors
        for edit in next((fix["edits"] for fix in error["fixes"] if fix["edits"]), [])
    ]
    text = path.read_bytes()
    for start, end, replacement in reversed(sorted(edits, key=lambda edit: edit[0])):
        text = text[:start] + replacement + text[end:]
    path.write_bytes(text)
    return bool(edits)


def problem_with(path: Path) -> str | None:
    original = path.read_bytes()
    wanted = original.splitlines()[0].split(b"prints:")[1].split()
    if pinsc("check", path).returncode != 1:
        return "has no mistake"
    pinsc("fix", path)
    fixed = path.read_bytes()
    ran = pinsc("run", path)
    if ran.stdout.split() != wanted or ran.stderr:
        return f"became\n{fixed.decode()}and printed {ran.stdout!r}\n{ran.stderr.decode()}"
    path.write_bytes(original)
    for _ in range(MOST_ROUNDS):
        if not apply_all_at_once(path):
            break
    return None if path.read_bytes() == fixed else f"became\n{path.read_text()}through the JSON"


def main() -> None:
    outcomes = {name: problem_with(Path(name)) for name in sys.argv[1:]}
    problems = [f"{name} {problem}" for name, problem in outcomes.items() if problem]
    if problems or len(sys.argv) < 2:
        sys.exit("\n".join(problems) or "no file was given")


if __name__ == "__main__":
    main()
