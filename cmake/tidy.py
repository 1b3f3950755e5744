"""Runs clang-tidy on all C and C++ in the project. Usage: tidy.py BUILD_FOLDER"""

import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def project_sources() -> list[Path]:
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard", "*.c", "*.cpp"]
    names = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    return [ROOT / name for name in names]


def flags_by_source(build: Path) -> dict[Path, list[str]]:
    """The flags of the build, without its precompiled headers, which may not exist yet."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        kept = [word for word in words if word.startswith(("-I", "-D", "-std"))]
        kept += [word + folder for word, folder in zip(words, words[1:]) if word == "-isystem"]
        flags[Path(entry["file"]).resolve()] = kept
    return flags


def default_flags(source: Path, known: dict[Path, list[str]]) -> list[str]:
    """For what CMake does not compile itself: the runtime, and sources that tests build."""
    if source.suffix == ".cpp":
        extra_flags = [f"-isystem{ROOT}/runtime", '-DPINS_PREFIX=""']
        return known[ROOT / "lib/Frontend/Frontend.cpp"] + extra_flags
    library = "-ffreestanding" if "freestanding" in source.parts else "-D_GNU_SOURCE"
    return ["-std=c11", library, f"-I{ROOT}/runtime"]


def main() -> int:
    known = flags_by_source(Path(sys.argv[1]))

    def passes(source: Path) -> bool:
        flags = known.get(source) or default_flags(source, known)
        command = ["clang-tidy-22", "--quiet", str(source), "--", *flags]
        result = subprocess.run(command, capture_output=True, text=True)
        if result.returncode != 0:
            print(result.stdout + result.stderr, flush=True)
        return result.returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(passes, project_sources()))
    print(f"clang-tidy: {results.count(True)} of {len(results)} files are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
