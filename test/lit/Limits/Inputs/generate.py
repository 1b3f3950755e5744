"""Writes a large program of one shape to standard output.

Usage: generate.py SHAPE SIZE

The size counts levels of nesting, terms or declarations. A valid program's main gives 7.
"""

import sys
from collections.abc import Callable


def main_is(body: str) -> str:
    return f"fun main() : int = {body};\n"


def each(template: str, count: int, separator: str = "") -> str:
    """Repeats the template, with @ for the number of the round and $ for that of the next."""
    rounds = (template.replace("@", str(i)).replace("$", str(i + 1)) for i in range(count))
    return separator.join(rounds)


def nested(opening: str, core: str, closing: str, depth: int) -> str:
    return opening * depth + core + closing * depth


ZERO = "var z : int;\n"
SEVEN = main_is("7")

SHAPES: dict[str, Callable[[int], str]] = {
    # Nesting.
    "parentheses": lambda n: main_is(nested("(", "7", ")", n)),
    "blocks": lambda n: main_is(nested("{", "7", ";}", n)),
    "casts": lambda n: main_is(nested("(", "7", ":int)", n)),
    "signs": lambda n: main_is("+" * n + "7"),
    "calls": lambda n: "fun f(x : int) : int = x;\n" + main_is(nested("f(", "7", ")", n)),
    "indices": lambda n: "var a : [1]int;\n" + main_is("7+" + nested("a[", "0", "]", n)),
    "arrows": lambda n: "typ t = ^t; var p : t;\n" + main_is(f"{{ p = ^p; p{'^' * n}; 7; }}"),
    "ifs": lambda n: ZERO + main_is(f"{{ {nested('if 1 then ', 'z = 7;', ' end;', n)} z; }}"),
    "whiles": lambda n: ZERO + main_is("{" + nested("while z<7 do ", "z = 7;", "end;", n) + "z;}"),
    "wheres": lambda n: main_is(nested("(", "7 + x", " where var x : int;)", n)),
    "functions": lambda n: main_is(
        f"({{ x = 7; f(); }} where var x : int; fun f() : int = "
        f"{nested('(f() where fun f() : int = ', 'x', ';)', n)};)"
    ),
    "pointer-type": lambda n: f"var p : {'^' * n}int;\n" + SEVEN,
    "array-type": lambda n: f"var a : {'[1]' * n}int;\n" + SEVEN,
    "array-aliases": lambda n: each("typ t$ = [1]t@;\n", n)
    + f"typ t0 = int; var a : t{n};"
    + SEVEN,
    "unclosed": lambda n: main_is("({" * n),
    # Chains.
    "sum": lambda n: ZERO + main_is("7" + " + z" * (n - 1)),
    "constant-sum": lambda n: main_is("7" + " - 0" * (n - 1)),
    "conjunction": lambda n: ZERO + main_is("7 + (z" + " & z" * (n - 1) + ")"),
    "quotient": lambda n: ZERO + main_is("{ z = 1; 7" + " / z" * (n - 1) + "; }"),
    # Length without depth.
    "aliases": lambda n: each("typ t@ = t$;\n", n)
    + f"typ t{n} = int; var v : t0;"
    + main_is("v + 7"),
    "pointer-aliases": lambda n: each("typ a@ = ^a$; typ b@ = ^b$;\n", n)
    + f"typ a{n} = int; typ b{n} = int; var p : a0; var q : b0;"
    + main_is("{ p = q; 7; }"),
    "rings": lambda n: each("typ a@ = ^a$; typ b@ = ^b$;\n", n)
    + f"typ a{n} = a0; typ b{n} = ^b0; var p : a0; var q : b0;"
    + main_is("{ p = q; 7; }"),
    "statements": lambda n: ZERO + main_is("{" + each("z = z * 3 + @;\n", n) + "7; }"),
    "branches": lambda n: ZERO + main_is("{" + each("if z == $ then z = @; end;\n", n) + "7; }"),
    "globals": lambda n: each("var v@ : int;\n", n) + main_is("{" + each("v@ = @;", n) + "7; }"),
    "locals": lambda n: main_is(
        "({" + each("v@ = @;", n) + "7; } where " + each("var v@ : int;", n) + ")"
    ),
    "siblings": lambda n: main_is(
        "({ x = 7; f0(); } where var x : int;\n"
        + each("fun f@() : int = f$();\n", n)
        + f"fun f{n}() : int = x;)"
    ),
    "parameters": lambda n: f"fun f({each('p@ : int', n, ',')}) : int = p7;\n"
    + main_is(f"f({each('@', n, ',')})"),
    "long-name": lambda n: f"var {'v' * n} : int;\n" + main_is(f"7 + {'v' * n}"),
    "comment-openers": lambda n: "#{ open\n" * n + SEVEN,
    "nested-comments": lambda n: nested("#{", " ", "}#", n) + "\n" + SEVEN,
    # Mistakes in bulk.
    "undeclared": lambda n: each("var known@ : int;\n", n)
    + main_is("{" + each("knwn@;\n", n) + "}"),
    "duplicates": lambda n: "var v : int;\n" * n + SEVEN,
    "strays": lambda n: "? " * n + SEVEN,
}

if __name__ == "__main__":
    sys.stdout.write(SHAPES[sys.argv[1]](int(sys.argv[2])))
