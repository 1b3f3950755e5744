"""Stands in for FileCheck under `./dev update-test`, and rewrites the checks that fail.

Usage: update_checks.py TEST FILECHECK_ARGUMENTS... < OUTPUT

Checks that still hold stay as they are, with their patterns. A run of -NEXT checks becomes the
lines that now stand in its place, and any other check becomes the line that is most like it. If
the test has no check of this prefix yet, it gets the whole output. The rarer kinds of check, such
as -NOT and -DAG, are left to the author.
"""

import argparse
import re
import subprocess
import sys
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path

# FileCheck's {{regular expression}} and [[variable]].
PATTERN_PART = re.compile(r"\{\{(.*?)\}\}(?!\})|\[\[.*?\]\]")


@dataclass
class Check:
    index: int
    """Of its line in the test."""
    lead: str
    """What stands before the prefix: a comment marker, and perhaps code."""
    suffix: str
    pattern: str

    @property
    def follows_directly(self) -> bool:
        return self.suffix in ("-NEXT", "-EMPTY")

    def matches(self, line: str, whole_lines: bool) -> bool:
        if self.suffix == "-EMPTY":
            return not line
        pieces = PATTERN_PART.split(" ".join(self.pattern.split()))
        regex = re.escape(pieces[0])
        for wildcard, text in zip(pieces[1::2], pieces[2::2]):
            regex += f"(?:{wildcard or '.*'}){re.escape(text)}"
        find = re.fullmatch if whole_lines else re.search
        spaced = re.sub(r"[ \t]+", " ", line)
        return any(find(regex, text) for text in (spaced, spaced.strip()))

    @property
    def defines_variable(self) -> bool:
        """Later checks depend on such a one, so it is left to the author."""
        return re.search(r"\[\[#?\w+:", self.pattern) is not None


@dataclass
class Rewriter:
    """Edits `test`, in which an entry may come to hold several lines, or None for no line."""

    test: list[str | None]
    prefix: str
    whole_lines: bool

    def checks(self) -> list[Check]:
        directive = re.compile(rf"(.*?)(?<![\w-]){self.prefix}(|-NEXT|-LABEL|-EMPTY):(.*)")
        found = [(index, directive.match(line or "")) for index, line in enumerate(self.test)]
        return [Check(index, *match.groups()) for index, match in found if match]

    def check_for(self, lead: str, suffix: str, line: str) -> str:
        if not line.strip():
            return f"{lead}{self.prefix}-EMPTY:"
        # Brackets in the output must not be read as a pattern.
        literal = re.sub(r"\[(?=\[)|\{(?=\{)", lambda bracket: "{{\\" + bracket[0] + "}}", line)
        return f"{lead}{self.prefix}{suffix}: {literal.rstrip()}"

    def block_for(self, lead: str, first_suffix: str, lines: list[str]) -> list[str]:
        suffixes = [first_suffix] + ["-NEXT"] * len(lines)
        return [self.check_for(lead, suffix, line) for suffix, line in zip(suffixes, lines)]

    def add_whole_output(self, output: list[str]) -> None:
        """Goes at the end of the test's own text, so that no line of a program moves."""
        lines = [line or "" for line in self.test]
        lead = next(line.split("RUN:")[0] for line in lines if "RUN:" in line)
        end = next((i for i, line in enumerate(lines) if line.startswith("#--- ")), len(lines))
        self.test[end:end] = self.block_for(lead, "", output)

    def replace_run(self, stale: list[Check], lines: list[str], after: Check | None) -> None:
        """Puts checks of all `lines` where `stale` is or, if that is empty, before `after`."""
        if not stale:
            if after:
                added = self.block_for(comment_marker(after), "-NEXT", lines)
                self.test[after.index] = "\n".join([*added, self.test[after.index] or ""])
            return
        for check, line in zip(stale, lines):
            self.rewrite(check, line)
        for check in stale[len(lines):]:
            self.remove(check)
        last = stale[-1]
        if added := self.block_for(comment_marker(last), "-NEXT", lines[len(stale):]):
            self.test[last.index] = "\n".join([self.test[last.index] or "", *added])

    def rewrite(self, check: Check, line: str) -> None:
        suffix = "-NEXT" if check.follows_directly else check.suffix
        self.test[check.index] = self.check_for(check.lead, suffix, line)

    def remove(self, check: Check) -> None:
        code = check.lead.removesuffix(comment_marker(check)).rstrip()
        self.test[check.index] = code or None

    def replace_each(self, stale: list[Check], lines: list[str]) -> None:
        for check in stale:
            if not lines:
                self.remove(check)
                continue
            chosen = 0 if check.follows_directly else most_alike(check.pattern, lines)
            self.rewrite(check, lines[chosen])
            lines = lines[chosen + 1:]

    def replace(self, stale: list[Check], lines: list[str], after: Check | None) -> None:
        """`stale` and `lines` are all that lies between two checks that hold."""
        if any(check.defines_variable for check in stale):
            return
        reaches_next_check = after.follows_directly if after else self.whole_lines
        if not reaches_next_check or not all(check.follows_directly for check in stale[1:]):
            self.replace_each(stale, lines)
            return
        if stale and not stale[0].follows_directly and not self.whole_lines:
            lines = lines[-len(stale):]
        self.replace_run(stale, lines, after)

    def update(self, output: list[str]) -> None:
        checks = self.checks()
        if not checks:
            self.add_whole_output(output)
            return
        next_check = next_line = 0
        for check, line in matching_pairs(checks, output, self.whole_lines):
            self.replace(checks[next_check:check], output[next_line:line], checks[check])
            next_check, next_line = check + 1, line + 1
        self.replace(checks[next_check:], output[next_line:], None)


def comment_marker(check: Check) -> str:
    marker = re.search(r"(#|--|//)? *$", check.lead)
    return marker[0] if marker else ""


def most_alike(pattern: str, lines: list[str]) -> int:
    """A check is often only a part of its line, so what counts is how much of it the line has."""
    def shared_length(line: str) -> int:
        blocks = SequenceMatcher(None, pattern.strip(), line, autojunk=False).get_matching_blocks()
        return sum(block.size for block in blocks if block.size > 1)

    likeness = [(shared_length(line), -len(line)) for line in lines]
    return likeness.index(max(likeness))


def matching_pairs(checks: list[Check], lines: list[str], whole: bool) -> list[tuple[int, int]]:
    """The longest common subsequence of the checks and the lines, as pairs of indices."""
    matches = [[check.matches(line, whole) for line in lines] for check in checks]
    # longest[c][n] is its length for the checks from c on and the lines from n on.
    longest = [[0] * (len(lines) + 1) for _ in range(len(checks) + 1)]
    for c in reversed(range(len(checks))):
        for n in reversed(range(len(lines))):
            paired = longest[c + 1][n + 1] + 1 if matches[c][n] else 0
            longest[c][n] = max(paired, longest[c + 1][n], longest[c][n + 1])

    pairs = []
    c = n = 0
    while c < len(checks) and n < len(lines):
        if matches[c][n]:
            pairs.append((c, n))
            c, n = c + 1, n + 1
        elif longest[c + 1][n] >= longest[c][n + 1]:
            c += 1
        else:
            n += 1
    return pairs


def main() -> None:
    test, arguments = Path(sys.argv[1]), sys.argv[2:]
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("--check-prefix", default="CHECK")
    parser.add_argument("--input-file", type=Path)
    parser.add_argument("--match-full-lines", action="store_true")
    options, others = parser.parse_known_args(arguments)
    output = options.input_file.read_bytes() if options.input_file else sys.stdin.buffer.read()

    status = subprocess.run(["FileCheck", *arguments], input=output).returncode
    reads_the_test = any(Path(other).resolve() == test.resolve() for other in others)
    if status == 0 or not reads_the_test:
        sys.exit(status)

    old_lines = test.read_bytes().decode(errors="surrogateescape").removesuffix("\n").split("\n")
    rewriter = Rewriter(list(old_lines), options.check_prefix, options.match_full_lines)
    rewriter.update(output.decode(errors="surrogateescape").splitlines())
    new_text = "".join(f"{line}\n" for line in rewriter.test if line is not None)
    test.write_bytes(new_text.encode(errors="surrogateescape"))


if __name__ == "__main__":
    main()
