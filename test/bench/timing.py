"""Runs commands, measures their CPU time and memory, and prints the figures side by side."""

import hashlib
import os
import shlex
import statistics
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]
NOTHING = Path(os.devnull)
# A smaller ratio counts as this, so that one program which folds away cannot carry the mean.
SMALLEST_RATIO = 0.1


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def execute(command: Command, stdin: Path = NOTHING, stdout: Path = NOTHING) -> Cost:
    """Runs a command that must succeed. The cost includes the processes that it starts."""
    with stdin.open("rb") as source, stdout.open("wb") as sink:
        process = subprocess.Popen(command, stdin=source, stdout=sink)
        _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"bench: status {process.returncode} from {shlex.join(map(str, command))}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def require_same_output(name: str, executables: Mapping[str, Path], stdin: Path) -> None:
    digests = {}
    for label, executable in executables.items():
        output = executable.with_suffix(".out")
        execute([executable], stdin, output)
        with output.open("rb") as file:
            digests[label] = hashlib.file_digest(file, "sha256").digest()
    first, *others = digests
    for other in others:
        if digests[other] != digests[first]:
            sys.exit(f"bench: {name}: the outputs of {first} and {other} differ")


def race(commands: Mapping[str, Command], rounds: int, stdin: Path = NOTHING) -> list[Cost]:
    """Each command's fastest run. They take turns, so that a busy spell slows them all."""
    costs: dict[str, list[Cost]] = {label: [] for label in commands}
    for _ in range(rounds):
        for label, command in commands.items():
            costs[label].append(execute(command, stdin))
    return [min(runs) for runs in costs.values()]


class Table:
    """Rows of costs, each with the ratio of its first time to the least of the others."""

    def __init__(self, title: str, labels: Sequence[str], show_memory: bool = False) -> None:
        self.ratios: dict[str, float] = {}
        self.show_memory = show_memory
        print(f"\n{title}")
        self._print_line("", labels, "ratio")

    def add(self, name: str, costs: Sequence[Cost]) -> None:
        ours, *theirs = (cost.seconds for cost in costs)
        self.ratios[name] = ours / min(theirs)
        self._print_line(name, [self._cell(cost) for cost in costs], f"{self.ratios[name]:.2f}")

    def summarise(self) -> None:
        if not self.ratios:
            print("no program matches")
            return
        ratios = [max(ratio, SMALLEST_RATIO) for ratio in self.ratios.values()]
        worst = max(self.ratios, key=self.ratios.__getitem__)
        print(f"median {statistics.median(ratios):.2f}, "
              f"geomean {statistics.geometric_mean(ratios):.2f}, "
              f"worst {self.ratios[worst]:.2f} ({worst})")

    def _cell(self, cost: Cost) -> str:
        time = f"{1000 * cost.seconds:.1f} ms"
        return f"{time} {cost.mebibytes:5.0f} MiB" if self.show_memory else time

    def _print_line(self, name: str, cells: Sequence[str], ratio: str) -> None:
        width = 24 if self.show_memory else 14
        print(f"{name:16}{''.join(cell.rjust(width) for cell in cells)}{ratio:>8}", flush=True)
