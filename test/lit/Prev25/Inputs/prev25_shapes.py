"""Writes a large PREV'25 program of one shape to standard output.

Usage: prev25_shapes.py SHAPE SIZE

The main function of a valid program returns 7.
"""

import sys
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "Limits" / "Inputs"))
from generate import each, nested  # noqa: E402


def main_is(body: str) -> str:
    return f"fun main() : int = {body}\n"


def twins(link: str, count: int, last: str = "int") -> str:
    """Two equivalent families of types, a0 ... and b0 ..., and a pointer into each."""
    families = [each(f"typ {name}@ = {link.replace('T', name + '$')}\n", count) for name in "ab"]
    ends = f"typ a{count} = {last} typ b{count} = {last} var p : ^a0 var q : ^b0\n"
    return "".join(families) + ends


ZERO = "var z : int\n"
SEVEN = main_is("return 7")
MIX = main_is("p = q, return 7")

SHAPES: dict[str, Callable[[int], str]] = {
    # Nesting.
    "parentheses": lambda n: main_is("return " + nested("(", "7", ")", n)),
    "casts": lambda n: ZERO + main_is(nested("{", "z", ":int}", n) + " = 7, return z"),
    "signs": lambda n: main_is("return " + "+" * n + "7"),
    "arrows": lambda n: "typ t = ^t var p : t\n" + main_is(f"p = ^p, p = p{'^' * n}, return 7"),
    "calls": lambda n: "typ t = () : t var v : t fun f() : t = return v\n"
    + main_is(f"v = f, v = f{'()' * n}, return 7"),
    "ifs": lambda n: main_is(nested("if true then ", "return 7", " end", n)),
    "lets": lambda n: main_is(nested("let var x : int in ", "return x + 7", " end", n)),
    "functions": lambda n: main_is(
        "let var x : int fun f() : int = "
        + nested("let fun f() : int = ", "return x", " in return (f)() end", n)
        + " in x = 7, return f() end"
    ),
    "pointer-type": lambda n: f"var p : {'^' * n}int\n" + SEVEN,
    "struct-type": lambda n: f"var s : {nested('<c:', 'int', '>', n)}\n" + SEVEN,
    "result-type": lambda n: f"var f : {'():' * n}int\n" + SEVEN,
    "parameter-type": lambda n: f"var f : {nested('(', 'int', '):int', n)}\n" + SEVEN,
    "unclosed": lambda n: main_is("if true then let var x : int in " * n),
    # Length without depth.
    "sum": lambda n: ZERO + main_is("return 7" + "+z" * (n - 1)),
    "statements": lambda n: ZERO + main_is(each("z = @,\n", n) + "return 7"),
    "fields": lambda n: f"var s : <{each('c@ : char', n, ',')}>\n"
    + main_is(each("s.c@ = 'x',\n", n) + "return 7"),
    "arguments": lambda n: f"fun f({each('p@ : int', n, ',')}) : int = return p7\n"
    + main_is(f"return {{f : ({each('int', n, ',')}) : int}}({each('@', n, ',')})"),
    "externals": lambda n: each("fun e@() : void\n", n)
    + main_is(f"if false then {each('e@()', n, ',')} end, return 7"),
    "long-string": lambda n: main_is(f'let var s : ^char in s = "{"x" * n}", return 7 end'),
    # Types that reach far, or reach the same type in many ways.
    "aliases": lambda n: twins("T", n) + MIX,
    "pointer-aliases": lambda n: twins("^T", n) + MIX,
    "linked-structs": lambda n: twins("<next : ^T>", n) + MIX,
    "nested-structs": lambda n: twins("<inner : T>", n) + "var v : a0\n" + MIX,
    "doubling-structs": lambda n: twins("<l : T, r : T>", n)
    + main_is(f"p = q, if p != null then p^{'.r' * n} = 1 end, return 7"),
    "doubling-variable": lambda n: twins("<l : T, r : T>", n)
    + main_is(f"let var v : a0 in p = ^v, v{'.r' * n} = 7, return {{v{'.r' * n} : int}} end"),
    "doubling-unions": lambda n: twins("{l : T, r : T}", n) + "var v : a0\n" + MIX,
    "doubling-pointers": lambda n: twins("<l : ^T, r : ^T>", n) + MIX,
    "doubling-functions": lambda n: twins("(T, T) : T", n) + MIX,
    "cycle": lambda n: each("typ t@ = <c : t$>\n", n) + f"typ t{n} = t0\n" + SEVEN,
}

if __name__ == "__main__":
    sys.stdout.write(SHAPES[sys.argv[1]](int(sys.argv[2])))
