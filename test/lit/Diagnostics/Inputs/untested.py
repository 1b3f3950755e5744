"""Fails, naming them, if there are declared diagnostics that no test expects.

Usage: untested.py PROJECT_ROOT

A lit test expects one by `error[NAME]`, `warning[NAME]` or `"name":"NAME"`, and a unit test by
`Diag::Identifier` or `"NAME"`. Where a command has no JSON output, the test checks the message's
text and says `covers: NAME`.
"""

import re
import sys
from pathlib import Path

DECLARATION = re.compile(r'^DIAGNOSTIC\(\s*(\w+),\s*"([a-z-]+)"', re.MULTILINE)
IN_LIT_TEST = re.compile(r'(?:error\[|warning\[|"name": ?"|covers: )([a-z-]+)[\]"\n]')
IN_UNIT_TEST = re.compile(r'(?<=Diag::)\w+|(?<=")[a-z-]+(?=")')


def mentions(folder: Path, pattern: re.Pattern[str]) -> set[str]:
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {name for path in files for name in pattern.findall(path.read_text(errors="replace"))}


def main() -> None:
    root = Path(sys.argv[1])
    declared = DECLARATION.findall((root / "include/pins/Basic/Diagnostics.def").read_text())
    if not declared:
        sys.exit("found no declared diagnostics")
    tested = mentions(root / "test/lit", IN_LIT_TEST) | mentions(root / "test/unit", IN_UNIT_TEST)
    untested = [name for identifier, name in declared if not {identifier, name} & tested]
    if untested:
        sys.exit("no test expects: " + ", ".join(untested))


if __name__ == "__main__":
    main()
