"""Writes a large PROTEUS program of one shape to standard output.

Usage: proteus_shapes.py SHAPE SIZE

A valid program prints 7.
"""

import sys
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "Limits" / "Inputs"))
from generate import each, nested  # noqa: E402


def show(value: str, declarations: str = "") -> str:
    return f"putInt(({value})) where var z : int;\n{declarations}\n"


def twins(link: str, count: int, last: str = "int") -> str:
    """Two equal families of types, a0 ... and b0 ..."""
    families = [each(f"typ {name}@ : {link.replace('T', name + '$')};\n", count) for name in "ab"]
    return "".join(families) + f"typ a{count} : {last}; typ b{count} : {last};\n"


def copied(types: str) -> str:
    """Assigns, passes and returns values of the types a0 and b0."""
    users = "var x : a0; var y : b0; fun f(v : a0) : b0 = ({w = v}, w) where var w : a0;;"
    return show("{x = y}, {y = f(x)}, 7", types + users)


SHAPES: dict[str, Callable[[int], str]] = {
    # Nesting.
    "parentheses": lambda n: show(nested("(", "7", ")", n)),
    "assignments": lambda n: show(nested("{z = ", "7", "}", n)),
    "addresses": lambda n: show("{z = 7}, " + "*&" * (n // 2) + "z"),
    "ifs": lambda n: show(nested("{if z == 0 then ", "7", " else 0}", n)),
    "fors": lambda n: show(nested("{for z = 0, 0 : ", "0", "}", n) + ", 7"),
    "wheres": lambda n: show("7" + " where var x : int;" * n),
    "functions": lambda n: show(
        "{z = 7}, f(0)",
        f"fun f(n : int) : int = {nested('f(n) where fun f(m : int) : int = ', 'z', ';', n)};",
    ),
    "pointer-type": lambda n: show("7", f"var p : {'*' * n}int;"),
    "record-type": lambda n: show("7", f"var r : {nested('rec(c : ', 'int', ')', n)};"),
    "length-type": lambda n: show("7", f"var a : arr[{nested('(', '1', ')', n)}] int;"),
    "unclosed": lambda n: "{if true then (" * n,
    # Length without depth.
    "sum": lambda n: show("7" + "+z" * (n - 1)),
    "length-sum": lambda n: show("7", f"var a : arr[1{'+0' * (n - 1)}] int;"),
    "sequence": lambda n: show(each("{z = @},\n", n) + "7"),
    "top-sequence": lambda n: each("@,\n", n) + "putInt(7)",
    "small-scopes": lambda n: show(each("{x = @} where var x : int;,\n", n) + "7"),
    "fields": lambda n: show(
        each("r.c@,\n", n) + "7", f"var r : rec({each('c@ : int', n, ',')});"
    ),
    "long-string": lambda n: show(f'{{if "{"x" * n}" > "x" then 7 else 0}}'),
    # Values that are copied.
    "large-array": lambda n: copied(twins("T", 1, f"arr[{n}] int")),
    "many-copies": lambda n: show(
        each("f(a),\n", n) + "7", "var a : arr[1000000] int; fun f(v : arr[1000000] int) : {} = {};"
    ),
    "aliases": lambda n: copied(twins("T", n)),
    "pointer-aliases": lambda n: copied(twins("*T", n)),
    "linked-records": lambda n: copied(twins("rec(next : *T)", n)),
    "nested-records": lambda n: copied(twins("rec(inner : T)", n)),
    "doubling-records": lambda n: copied(twins("rec(l : T, r : T)", n)),
    "doubling-pointers": lambda n: copied(twins("rec(l : *T, r : *T)", n)),
    "doubling-nothing": lambda n: copied(twins("rec(l : T, r : T)", n, "{}")),
    "arrays-of-nothing": lambda n: copied(twins("arr[2147483647] T", n, "{}")),
    "cycle": lambda n: show("7", each("typ t@ : rec(c : t$);\n", n) + f"typ t{n} : t0;"),
}

if __name__ == "__main__":
    sys.stdout.write(SHAPES[sys.argv[1]](int(sys.argv[2])))
