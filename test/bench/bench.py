#!/usr/bin/env python3
"""Times pinsc and its programs beside C and C++ compilers and theirs.

  run         the programs at -O2, beside their C twins
  native      the same, beside the twins at -O3 -march=native
  aside       as run, on the programs that no optimisation was tuned to
  compile     from source to executable, at -O2 and -O0
  checks      the programs with --checks, beside the same without
  containers  abba's maps, stacks and strings, beside their C++ twins
  scale       checking and building large generated programs

A figure is the best CPU time of several rounds; a ratio is to the fastest other column.
"""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from large import write_program
from timing import Command, Table, execute, race, require_same_output

HERE = Path(__file__).resolve().parent
RUN_ROUNDS = 5
COMPILE_ROUNDS = 7
SCALE_ROUNDS = 3
CHECKED_LINES = (10_000, 100_000, 1_000_000)
BUILT_LINES = (10_000, 100_000)
NOT_SOURCES = (".c", ".cpp", ".stdin", "")
C_PEERS = ("gcc", "clang-22")
CPP_PEERS = ("g++", "clang++-22")
PEERS_BY_LEVEL = {"-O2": C_PEERS, "-O0": ("gcc", "tcc")}


@dataclass(frozen=True)
class Compiler:
    label: str
    words: Command
    twin_suffix: str | None = None

    def command(self, program: Path) -> Command:
        return [*self.words, program.with_suffix(self.twin_suffix or program.suffix)]


def peers(names: Sequence[str], flags: str, twin_suffix: str = ".c") -> list[Compiler]:
    if missing := [name for name in names if not shutil.which(name)]:
        sys.exit(f"bench: install {' and '.join(missing)} first")
    return [Compiler(name, [name, *flags.split()], twin_suffix) for name in names]


def labels(compilers: Sequence[Compiler]) -> list[str]:
    return [compiler.label for compiler in compilers]


@dataclass(frozen=True)
class Suite:
    pinsc: Path
    only: str
    scratch: Path

    def run(self) -> None:
        compilers = [self._ours("-O2"), *peers(C_PEERS, "-O2")]
        self._time_runs("Run time at -O2", compilers, self._programs("programs"))

    def native(self) -> None:
        # Fusing a product and a sum would change what the twins print.
        flags = "-O3 -march=native -ffp-contract=off"
        self._time_runs(f"Run time at -O2, beside {flags}",
                        [self._ours("-O2"), *peers(C_PEERS, flags)], self._programs("programs"))

    def aside(self) -> None:
        compilers = [self._ours("-O2"), *peers(C_PEERS, "-O2")]
        self._time_runs("Run time at -O2, kept aside", compilers, self._programs("aside"))

    def compile(self) -> None:
        for level, names in PEERS_BY_LEVEL.items():
            self._time_builds(f"Compile time at {level}", [self._ours(level), *peers(names, level)],
                              self._programs("programs"), COMPILE_ROUNDS)

    def checks(self) -> None:
        checked = Compiler("--checks", [self.pinsc, "-O2", "-w", "--checks"])
        compilers = [checked, self._ours("-O2")]
        self._time_runs("Cost of --checks at -O2", compilers, self._programs("programs"))

    def containers(self) -> None:
        compilers = [self._ours("-O2"), *peers(CPP_PEERS, "-O2", ".cpp")]
        self._time_runs("Containers at -O2", compilers, self._programs("containers"))

    def scale(self) -> None:
        checkers = [self._ours("check"), *peers(C_PEERS, "-fsyntax-only")]
        self._time_checking(checkers, self._large_programs(CHECKED_LINES))
        programs = self._large_programs(BUILT_LINES)
        for level, names in PEERS_BY_LEVEL.items():
            # At -O2 the peers take so long that noise hardly matters.
            self._time_builds(f"Large builds at {level}", [self._ours(level), *peers(names, level)],
                              programs, 1 if level == "-O2" else SCALE_ROUNDS)

    def _ours(self, word: str) -> Compiler:
        return Compiler("pinsc", [self.pinsc, word, "-w"])

    def _programs(self, folder: str) -> list[Path]:
        return sorted(path for path in (HERE / folder).iterdir()
                      if path.suffix not in NOT_SOURCES and self.only in path.stem)

    def _large_programs(self, sizes: Sequence[int]) -> list[Path]:
        return [write_program(self.scratch, n) for n in sizes if self.only in f"{n}-lines"]

    def _executables(self, compilers: Sequence[Compiler]) -> dict[str, Path]:
        return {label: self.scratch / label for label in labels(compilers)}

    def _builds(self, compilers: Sequence[Compiler], program: Path) -> dict[str, Command]:
        outputs = self._executables(compilers)
        return {c.label: [*c.command(program), "-o", outputs[c.label]] for c in compilers}

    def _time_runs(self, title: str, compilers: list[Compiler], programs: list[Path]) -> None:
        table = Table(title, labels(compilers))
        executables = self._executables(compilers)
        runs = {label: [path] for label, path in executables.items()}
        for program in programs:
            for command in self._builds(compilers, program).values():
                execute(command)
            stdin = program.with_suffix(".stdin")
            require_same_output(program.stem, executables, stdin)
            table.add(program.stem, race(runs, RUN_ROUNDS, stdin))
        table.summarise()

    def _time_builds(self, title: str, compilers: list[Compiler], programs: list[Path],
                     rounds: int) -> None:
        table = Table(title, labels(compilers))
        for program in programs:
            table.add(program.stem, race(self._builds(compilers, program), rounds))
        table.summarise()

    def _time_checking(self, compilers: list[Compiler], programs: list[Path]) -> None:
        table = Table("Checking only, with peak memory", labels(compilers), show_memory=True)
        for program in programs:
            commands = {compiler.label: compiler.command(program) for compiler in compilers}
            table.add(program.stem, race(commands, SCALE_ROUNDS))
        table.summarise()


MODES = {mode.__name__: mode
         for mode in (Suite.run, Suite.native, Suite.aside, Suite.compile, Suite.checks,
                      Suite.containers, Suite.scale)}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--pinsc", type=Path, default=HERE.parent.parent / "build/bin/pinsc",
                        metavar="PATH", help="the compiler; by default build/bin/pinsc")
    parser.add_argument("--only", default="", metavar="TEXT",
                        help="only programs whose name has this text, such as fib or 10000-lines")
    parser.add_argument("what", nargs="*", default=["run", "compile"], metavar="WHAT",
                        help="what to measure; by default run and compile")
    arguments = parser.parse_args()
    if unknown := [what for what in arguments.what if what not in MODES]:
        parser.error(f"cannot measure '{unknown[0]}'; choose among {', '.join(MODES)}")
    if not arguments.pinsc.is_file():
        parser.error(f"{arguments.pinsc} does not exist; run ./dev build")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    with tempfile.TemporaryDirectory(prefix="pinsc-bench-") as scratch:
        suite = Suite(arguments.pinsc.resolve(), arguments.only, Path(scratch))
        for what in arguments.what:
            MODES[what](suite)


if __name__ == "__main__":
    main()
