"""Checks pinsc against random programs from pins-smith, whose output is known.

Each program is compiled and run at -O0, at -O2, and at -O2 for the other target under qemu. It also
takes one of the further settings in turn: other levels, --checks, -g, and older and newer
processors. The status is 1 if any of that goes wrong. For each language, it also says in how many
programs each of pinsc's own optimisations applied.
"""

import argparse
import itertools
import os
import platform
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

SECONDS_BETWEEN_REPORTS = 10
LARGEST_SIZE = 1000
FOCUSES = ["none", "operators", "pointers", "nesting", "loops", "optimiser", "values"]
REMARK = re.compile(rb"^.*: remark: .* \[(.*)\]\n", re.MULTILINE)
THIS_CPU = platform.machine()
OTHER_CPU = "x86_64" if THIS_CPU == "aarch64" else "aarch64"


@dataclass
class Language:
    extension: str
    focuses: list[str]
    flags: list[str]


LANGUAGES = {
    "pins21": Language("pins", FOCUSES[:-1], ["--pedantic"]),
    "pins23": Language("pins23", FOCUSES[:-1], ["--pedantic"]),
    "prev25": Language("prev25", FOCUSES, ["--pedantic"]),
    # By its definition, PROTEUS cannot assign to an element or a field.
    "proteus": Language("proteus", FOCUSES, ["-Wno-assignment-to-part"]),
    "abba": Language("abba", FOCUSES, ["--pedantic"]),
}


@dataclass
class Setting:
    flags: str
    cpu: str = THIS_CPU
    # False for instructions that neither qemu nor this machine need have.
    is_run: bool = True
    compiles_modules_apart: bool = False
    # The processor that qemu imitates, where that is not the newest.
    model: str | None = None


ALWAYS = [Setting("-O0"), Setting("-O2 --remarks"), Setting("-O2", OTHER_CPU)]
IN_TURN = [
    [Setting("-O3"), Setting("-O1", OTHER_CPU)],
    [Setting("-O2 --checks"), Setting("-O0 -g", OTHER_CPU)],
    [Setting("-O1", compiles_modules_apart=True), Setting("-O2 -march=x86-64-v3", "x86_64")],
    [Setting("-Os"), Setting("-O3 -march=neoverse-v2", "aarch64")],
    [Setting("-O2 -g", compiles_modules_apart=True), Setting("-Os --checks", OTHER_CPU)],
    [Setting("-O0 -g --checks"), Setting("-O2 -march=x86-64-v4", "x86_64", is_run=False)],
    [Setting("-O3 -march=native"), Setting("-O2 -g -march=armv9-a", "aarch64")],
    [Setting("-O2", "x86_64", model="qemu64"), Setting("-O3 --checks", OTHER_CPU)],
]


@dataclass
class Failure(Exception):
    reason: str
    commands: list[list[str]]


def describe_difference(expected: bytes, actual: bytes) -> str:
    pairs = itertools.zip_longest(expected.splitlines(), actual.splitlines(), fillvalue=b"nothing")
    for number, (wanted, got) in enumerate(pairs, start=1):
        if wanted != got:
            shown = got[:80].decode(errors="replace")
            return f"line {number} of the output is {shown}, not {wanted.decode()}"
    return "the output differs in its line ends"


def run_in_turn(commands: list[list[str]], folder: Path, seconds: float,
                remarks: set[str]) -> bytes:
    """Returns what the last command prints. Each must succeed, and complain of nothing."""
    for command in commands:
        name = Path(command[0]).name
        try:
            done = subprocess.run(
                command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=seconds
            )
        except subprocess.TimeoutExpired:
            raise Failure(f"{name} took more than {seconds:g} seconds", commands) from None
        except OSError as error:
            raise Failure(f"cannot start {name}: {error.strerror}", commands) from None
        remarks.update(found.decode() for found in REMARK.findall(done.stderr))
        if done.returncode != 0 or REMARK.sub(b"", done.stderr):
            errors = done.stderr[:2000].decode(errors="replace")
            reason = f"{name} ended with status {done.returncode}\n{errors}"
            raise Failure(reason.strip(), commands)
    return done.stdout


def commands_for(setting: Setting, language: str, source: str, tools: Path) -> list[list[str]]:
    """The last one prints what the program does, if that is run."""
    flags = setting.flags.split()
    if setting.cpu != THIS_CPU:
        flags.append(f"--target={setting.cpu}")
    is_apart = setting.compiles_modules_apart and language == "abba"
    compiler = [str(tools / "abbac")] if is_apart else [str(tools / "pinsc"), "--verify-ir"]
    commands = [[*compiler, *flags, *LANGUAGES[language].flags, source, "-o", "program"]]
    if "-g" in flags:
        commands.append([dwarf_verifier(), "--verify", "--quiet", "program"])
    if not setting.is_run:
        return commands

    # qemu has the instructions of a newer processor, whether or not this machine does.
    names_processor = any(flag.startswith("-march") and flag != "-march=native" for flag in flags)
    emulator = [f"qemu-{setting.cpu}", "-cpu", setting.model or "max"]
    if setting.cpu != THIS_CPU:
        emulator += ["-L", f"/usr/{setting.cpu}-linux-gnu"]
    elif not names_processor and not setting.model:
        emulator = []
    return [*commands, [*emulator, "./program"]]


def dwarf_verifier() -> str:
    return shutil.which("llvm-dwarfdump-22") or "llvm-dwarfdump"


def check_seed(options: argparse.Namespace, language: str, seed: int, folder: Path) -> set[str]:
    """Returns the names of the optimisations that applied."""
    remarks: set[str] = set()
    focuses = LANGUAGES[language].focuses
    source = f"program.{LANGUAGES[language].extension}"
    smith = [str(options.bin / "pins-smith"), f"--lang={language}", f"--seed={seed}"]
    smith += [f"--size={options.size}", f"--focus={options.focus or focuses[seed % len(focuses)]}"]
    smith += ["-o", source, "--expected", "expected.out"]
    run_in_turn([smith], folder, options.timeout, remarks)

    expected = (folder / "expected.out").read_bytes()
    # The settings change only after all the focuses, so that each meets every focus.
    turn = seed if options.focus else seed // len(focuses)
    for setting in ALWAYS + IN_TURN[turn % len(IN_TURN)]:
        commands = commands_for(setting, language, source, options.bin)
        actual = run_in_turn(commands, folder, options.timeout, remarks)
        if setting.is_run and actual != expected:
            (folder / "actual.out").write_bytes(actual)
            raise Failure(describe_difference(expected, actual), commands)
    return remarks


def keep(scratch: str, kept: Path, command: str) -> str:
    try:
        shutil.copytree(scratch, kept, dirs_exist_ok=True)
        (kept / "command.sh").write_text(command + "\n")
    except OSError as error:
        return f"cannot be kept in {kept}: {error.strerror or error}"
    return f"kept in {kept}"


def try_seed(options: argparse.Namespace, language: str, seed: int) -> set[str] | str:
    """As `check_seed`, but if the seed fails, keeps its files and returns a report."""
    with tempfile.TemporaryDirectory(prefix="pins-smith-") as scratch:
        try:
            return check_seed(options, language, seed, Path(scratch))
        except Failure as failure:
            command = " && ".join(shlex.join(words) for words in failure.commands)
            kept = keep(scratch, options.keep / f"{language}-{seed}", command)
            return f"FAIL {language} seed {seed}: {failure.reason}\n  {command}\n  {kept}"


def run_language(options: argparse.Namespace, language: str) -> int:
    """Returns the number of seeds that failed."""
    seeds = range(options.first, options.first + options.count)
    failed = 0
    applied: Counter[str] = Counter()
    start = last_report = time.monotonic()
    pool = ThreadPoolExecutor(options.jobs)
    try:
        reports = pool.map(lambda seed: try_seed(options, language, seed), seeds)
        for done, report in enumerate(reports, start=1):
            if isinstance(report, str):
                failed += 1
                print(report, flush=True)
            else:
                applied.update(report)
            now = time.monotonic()
            if done == len(seeds) or now - last_report >= SECONDS_BETWEEN_REPORTS:
                last_report = now
                progress = f"{done} of {len(seeds)} seeds, {failed} failed, {now - start:.0f} s"
                print(f"{language}: {progress}", flush=True)
    finally:
        pool.shutdown(cancel_futures=True)  # Or Ctrl-C would wait for all the other seeds.
    counts = ", ".join(f"{name} {count}" for name, count in sorted(applied.items()))
    print(f"{language}: optimisations: {counts or 'none'}", flush=True)
    return failed


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"needs a positive number, not {text}")
    return int(text)


def parse_options() -> argparse.Namespace:
    build = Path(__file__).resolve().parents[2] / "build"
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("--bin", type=Path, default=build / "bin", metavar="DIR", help="has pinsc and pins-smith")
    add("--lang", choices=[*LANGUAGES, "all"], default="all", help="the language to test")
    add("--first", type=int, default=1, metavar="N", help="the first seed")
    add("--count", type=positive, default=100, metavar="N", help="seeds for each language")
    add("--jobs", type=positive, default=os.cpu_count(), metavar="N", help="seeds run at once")
    add("--size", type=positive, default=1, metavar="N", help="passed on to pins-smith")
    add("--focus", choices=FOCUSES, help="passed on too; without it, the seeds take each in turn")
    add("--timeout", type=positive, default=60, metavar="SECONDS", help="for each command")
    add("--keep", type=Path, default=build / "fuzz", metavar="DIR", help="where failures are kept")
    options = parser.parse_args()

    options.bin = options.bin.resolve()
    if options.first < 0:
        parser.error("--first cannot be negative")
    if options.size > LARGEST_SIZE:
        parser.error(f"--size cannot be more than {LARGEST_SIZE}")
    for tool in (options.bin / "pinsc", options.bin / "pins-smith", f"qemu-{OTHER_CPU}"):
        if not shutil.which(str(tool)):
            parser.error(f"cannot find {tool}")
    return options


def main() -> int:
    options = parse_options()
    languages = [options.lang]
    if options.lang == "all":
        languages = [key for key in LANGUAGES if options.focus in (None, *LANGUAGES[key].focuses)]
    try:
        failed = sum(run_language(options, language) for language in languages)
    except KeyboardInterrupt:
        return 130
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
