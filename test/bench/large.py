"""Generates a PINS'21 program of any size, and its C twin.

The functions form a binary tree under main, so all are reachable, and each has its own constants
and an argument that comes from the input, so an optimiser can neither drop nor merge them.
"""

from pathlib import Path
from string import Template
from typing import NamedTuple


class Dialect(NamedTuple):
    suffix: str
    head: str
    function: Template
    tail: str


PINS = Dialect(".pins", """\
fun putInt(n: int): void = none;
fun getInt(): int = 0;
var cells: [128]int;
fun leaf(x: int): int = x % 7;
""", Template("""\
fun f$number(x: int): int = ({
    total = $left(x + 1) + $number;
    i = x % 5;
    while i < x % $limit do
        if cells[i] < total then cells[i] = total - i;
        else total = (total * $factor + cells[i + 1]) % 65521; end;
        i = i + 1;
    end;
    (total + $right(total)) % 65521;
} where var total: int; var i: int;);
"""), "fun main(): int = { putInt(f1(getInt())); 0; };\n")

# The declarations stand in for <stdio.h>, so that the twin has no more text to read.
C = Dialect(".c", """\
int printf(const char *, ...);
int scanf(const char *, ...);
static long cells[128];
static long leaf(long x) { return x % 7; }
""", Template("""\
static long f$number(long x) {
    long total = $left(x + 1) + $number;
    long i = x % 5;
    while (i < x % $limit) {
        if (cells[i] < total) cells[i] = total - i;
        else total = (total * $factor + cells[i + 1]) % 65521;
        i = i + 1;
    }
    return (total + $right(total)) % 65521;
}
"""), 'int main(void) { long x = 0; scanf("%ld", &x); printf("%ld", f1(x)); return 0; }\n')


def write_source(path: Path, dialect: Dialect, lines: int) -> None:
    count = lines // dialect.function.template.count("\n")

    def callee(number: int) -> str:
        return f"f{number}" if number <= count else "leaf"

    with path.open("w") as file:
        file.write(dialect.head)
        for n in range(count, 0, -1):  # C wants callees first.
            file.write(dialect.function.substitute(
                number=n, left=callee(2 * n), right=callee(2 * n + 1),
                limit=20 + n % 101, factor=3 + n % 89))
        file.write(dialect.tail)


def write_program(folder: Path, lines: int) -> Path:
    """Writes the program, its twin and their input, and returns the program's path."""
    stem = folder / f"{lines}-lines"
    for dialect in (PINS, C):
        write_source(stem.with_suffix(dialect.suffix), dialect, lines)
    stem.with_suffix(".stdin").write_text("42\n")
    return stem.with_suffix(PINS.suffix)
