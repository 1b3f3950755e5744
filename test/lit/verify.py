"""Holds the diagnostics of `pinsc check` against the expectations in the source's comments.

Usage: verify.py SOURCE [--fix] [PINSC_OPTIONS...]

An expectation stands on the line that it is about, or on a later one with a `^` for each line up:

    x = y;  # error[undeclared-name]: 'y' is not declared
    # ^help: did you mean 'x'?

Each text must occur in the message. Errors and warnings must match one to one, with none left
over. A `note:` is looked for among the notes that point at its line, and a `help:` among the
fixes of that line's diagnostics. With --fix, the first edits that each diagnostic offers are
applied, and the result must check without a message.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Diagnostic = dict[str, Any]
EXPECTATION = re.compile(r"(?:#|--) (\^*)(error\[[a-z-]+\]|warning\[[a-z-]+\]|note|help): ?")


def check(source: Path, options: list[str]) -> list[Diagnostic]:
    command = ["pinsc", "check", "--diagnostics=json", "--error-limit=0", *options, str(source)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    if done.returncode not in (0, 1):
        sys.exit(f"pinsc ended with status {done.returncode}:\n{done.stderr}")
    diagnostics = [json.loads(line) for line in done.stderr.splitlines()]
    if any(d["severity"] == "error" for d in diagnostics) != (done.returncode == 1):
        sys.exit(f"status {done.returncode} does not fit the messages:\n{done.stderr}")
    return diagnostics


def expectations(source: Path) -> list[tuple[int, str, str]]:
    found = []
    for number, line in enumerate(source.read_bytes().decode(errors="replace").split("\n"), 1):
        parts = EXPECTATION.split(line)
        for carets, kind, text in zip(parts[1::3], parts[2::3], parts[3::3]):
            found.append((number - len(carets), kind, text.strip()))
    return found


def line_of(item: Diagnostic) -> int:
    return int(item["span"]["start"]["line"]) if item["span"] else 0


def messages(diagnostics: list[Diagnostic]) -> list[tuple[int, str, str]]:
    found = []
    for d in diagnostics:
        found.append((line_of(d), f"{d['severity']}[{d['name']}]", d["message"]))
        found += [(line_of(note), "note", note["message"]) for note in d["notes"]]
        found += [(line_of(d), "help", fix["message"]) for fix in d["fixes"]]
    return found


def differences(source: Path, diagnostics: list[Diagnostic]) -> list[str]:
    unmatched = messages(diagnostics)
    problems = []
    for line, kind, text in expectations(source):
        matches = [m for m in unmatched if m[:2] == (line, kind) and text in m[2]]
        if matches:
            unmatched.remove(matches[0])
        else:
            problems.append(f"{source}:{line}: expected, but not seen: {kind}: {text}")
    for line, kind, text in unmatched:
        if problems or kind not in ("note", "help"):
            problems.append(f"{source}:{line}: seen, but not expected: {kind}: {text}")
    return problems


def problems_after_fixes(source: Path, found: list[Diagnostic], options: list[str]) -> list[str]:
    edits: list[Diagnostic] = []
    for diagnostic in found:
        edits += next((fix["edits"] for fix in diagnostic["fixes"] if fix["edits"]), [])
    text = source.read_bytes()
    for edit in reversed(sorted(edits, key=lambda edit: int(edit["span"]["start"]["offset"]))):
        start, end = edit["span"]["start"]["offset"], edit["span"]["end"]["offset"]
        text = text[:start] + edit["text"].encode() + text[end:]
    with tempfile.TemporaryDirectory() as folder:
        fixed = Path(folder) / source.name
        fixed.write_bytes(text)
        left = check(fixed, options)
        return [f"after the fixes, line {line_of(d)}: {d['message']}" for d in left]


def main() -> None:
    source = Path(sys.argv[1])
    options = [option for option in sys.argv[2:] if option != "--fix"]
    diagnostics = check(source, options)
    problems = differences(source, diagnostics)
    if "--fix" in sys.argv:
        problems += problems_after_fixes(source, diagnostics, options)
    if problems:
        sys.exit("\n".join(problems))


if __name__ == "__main__":
    main()
