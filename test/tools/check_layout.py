"""Holds the includes of the sources against the dependency rule of docs/architecture.md.

Usage: check_layout.py ROOT PARTS_FILE

CMake writes PARTS_FILE from its targets. Each line names a part or a program, and then the parts
that it links. The lines are in the order in which the parts may use each other.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

INCLUDE = re.compile(r'#include ["<]([^">]+)[">]')
LIGHT_LLVM_FOLDERS = {"ADT", "Support", "Config"}
# Beyond the light ones. Only CodeGen and Backend may include all of LLVM.
EXTRA_LLVM_FOLDERS = {"Build": {"BinaryFormat", "Object", "Plugins"}}
# The commands of the PINS'23 course are for that language alone.
FOLDERS_THAT_KNOW_A_LANGUAGE = ("lib/Languages/", "lib/Driver/Course/")
# The public library starts no process, and neither prints nor exits.
LAST_PUBLIC_PART = "Backend"
PROCESS_CALL = re.compile(
    r"\b(v?fork|exec[lv]p?e?|posix_spawn|std::system|std::exit|_exit|llvm::(errs|outs))\("
)


@dataclass
class Layout:
    """For each part, all parts that it may include: itself, those it links, and theirs."""

    reach: dict[str, set[str]]

    def is_public(self, part: str) -> bool:
        return part in self.reach[LAST_PUBLIC_PART]


def read_layout(parts_file: Path) -> Layout:
    reach: dict[str, set[str]] = {}
    for line in parts_file.read_text().splitlines():
        part, *used_parts = line.split()
        reach[part] = {part}
        for used in used_parts:
            if used not in reach:
                sys.exit(f"{part} links {used}, which does not come before it")
            reach[part] |= reach[used]
    return Layout(reach)


def part_of(path: str) -> str:
    """Takes the path of a file from the root."""
    return path.removeprefix("include/").split("/")[1]


def llvm_problem(part: str, header: str) -> str | None:
    folder = header.split("/")[1]
    allowed = LIGHT_LLVM_FOLDERS | EXTRA_LLVM_FOLDERS.get(part, set())
    if folder in allowed or part in ("CodeGen", "Backend"):
        return None
    return f"{part} may not use llvm/{folder}"


def include_problem(layout: Layout, path: str, header: str) -> str | None:
    part = part_of(path)
    if ".." in header:
        return "an include names a part, and does not climb out of its folder"
    if header.startswith("llvm/"):
        return llvm_problem(part, header)

    used, *rest = header.removeprefix("pins/").split("/")
    if used not in layout.reach:
        return None
    if used not in layout.reach[part]:
        return f"{part} may not use {used}"
    if path.startswith("include/") and not header.startswith("pins/"):
        return "a public header may not include a private one"
    is_of_one_language = used == "Languages" and len(rest) > 1
    if is_of_one_language and not path.startswith(FOLDERS_THAT_KNOW_A_LANGUAGE):
        return f"only lib/Languages may know {rest[0]}"
    return None


def line_problem(layout: Layout, path: str, line: str) -> str | None:
    if include := INCLUDE.match(line):
        return include_problem(layout, path, include[1])
    code = line.split("//")[0]
    if '"__pins_' in code and not path.startswith(("lib/AST/Routines.", "lib/AST/Symbols.")):
        return "a symbol of the runtime belongs in lib/AST/Routines.def"
    call = PROCESS_CALL.search(code)
    if call and layout.is_public(part_of(path)):
        return f"the public library may not call {call[1]}"
    return None


def sources(root: Path) -> Iterator[Path]:
    for folder in ("include", "lib", "tools"):
        for pattern in ("*.h", "*.cpp", "*.def"):
            yield from sorted((root / folder).rglob(pattern))


def problems(root: Path, layout: Layout) -> Iterator[str]:
    for source in sources(root):
        path = source.relative_to(root).as_posix()
        if part_of(path) not in layout.reach:
            yield f"{path}: CMake knows no part {part_of(path)}"
            continue
        for number, line in enumerate(source.read_text().splitlines(), 1):
            if problem := line_problem(layout, path, line):
                yield f"{path}:{number}: {problem}"


def main() -> None:
    found = list(problems(Path(sys.argv[1]), read_layout(Path(sys.argv[2]))))
    if found:
        sys.exit("\n".join(found))


if __name__ == "__main__":
    main()
