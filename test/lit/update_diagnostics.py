"""Stands in for verify.py under `./dev update-test`, and rewrites the expectations that fail.

Usage: update_diagnostics.py TEST SOURCE [--fix] [PINSC_OPTIONS...]

SOURCE is the test itself, or a part that was split from it. Expectations that still hold stay as
they are. The others get today's message or go, and new errors and warnings are added.
"""

import re
import sys
from pathlib import Path

from verify import EXPECTATION, check, expectations, messages

Message = tuple[int, str, str]
ONE_EXPECTATION = re.compile(rf"( *){EXPECTATION.pattern}(.*?)(?= *{EXPECTATION.pattern}|$)")


def family(kind: str) -> str:
    """An error may turn into another one or into a warning, but not into a note."""
    return kind if kind in ("note", "help") else "diagnostic"


def take(candidates: list[Message], wanted: list[Message]) -> Message | None:
    if wanted:
        candidates.remove(wanted[0])
    return wanted[0] if wanted else None


def pair_up(expected: list[Message], unmatched: list[Message]) -> list[Message | None]:
    """What each expectation is to become. Removes from `unmatched` the messages that it uses."""
    holds = [
        take(unmatched, [m for m in unmatched if m[:2] == (line, kind) and text in m[2]])
        for line, kind, text in expected
    ]
    outcome: list[Message | None] = []
    for expectation, message in zip(expected, holds):
        line, kind, _ = expectation
        similar = [m for m in unmatched if m[0] == line and family(m[1]) == family(kind)]
        outcome.append(expectation if message else take(unmatched, similar))
    return outcome


def without_emptied_lines(old_lines: list[str], new_lines: list[str]) -> list[str]:
    """A line stays, even if empty, where the carets of the next one count on it."""
    following = [*new_lines[1:], ""]
    return [
        new
        for old, new, after in zip(old_lines, new_lines, following)
        if new or not old or re.search(r"(#|--) \^", after)
    ]


def updated(lines: list[str], expected: list[Message], seen: list[Message], marker: str) -> str:
    outcomes = iter(zip(expected, pair_up(expected, seen)))

    def rewrite(match: re.Match[str]) -> str:
        old, new = next(outcomes)
        if new is None:
            return ""
        return match[0] if new == old else f"{match[1]}{marker} {match[2]}{new[1]}: {new[2]}"

    new_lines = [ONE_EXPECTATION.sub(rewrite, line) for line in lines]
    for line, kind, text in seen:
        if line and family(kind) == "diagnostic":
            new_lines[line - 1] += f"  {marker} {kind}: {text}"
    return "\n".join(without_emptied_lines(lines, new_lines))


def read(path: Path) -> str:
    return path.read_bytes().decode(errors="surrogateescape")


def main() -> None:
    test, source = Path(sys.argv[1]), Path(sys.argv[2])
    options = [option for option in sys.argv[3:] if option != "--fix"]
    old_text, test_text = read(source), read(test)
    if test_text.count(old_text) != 1:
        sys.exit(f"cannot tell where {source} stands in {test}")

    marker = "--" if source.suffix == ".abba" else "#"
    seen = messages(check(source, options))
    new_text = updated(old_text.split("\n"), expectations(source), seen, marker)
    test.write_bytes(test_text.replace(old_text, new_text).encode(errors="surrogateescape"))


if __name__ == "__main__":
    main()
