"""Writes a large abba program of one shape to standard output.

Usage: abba_shapes.py SHAPE SIZE

A valid program prints 7.
"""

import sys
from collections.abc import Callable


def each(pattern: str, count: int) -> str:
    """Repeats the pattern, with its number for each @ and the next number for each $."""
    return "".join(pattern.replace("@", str(n)).replace("$", str(n + 1)) for n in range(count))


def module(body: str, declarations: str = "") -> str:
    return f"module Main is z : int; s : string;\n{declarations}\nbegin {body} end Main.\n"


def around(opening: str, closing: str, count: int) -> str:
    return module(opening * count + "println(7);" + closing * count)


def show(value: str, declarations: str = "") -> str:
    return module(f"println({value});", declarations)


def twins(link: str, count: int) -> str:
    """Assigns between two equal families of types, each type made from the one before."""
    types = "".join(
        f"type {name}0 is string;\n"
        + each(f"type {name}$ is {link.replace('T', name + '@')};\n", count)
        for name in "ab"
    )
    return module("x <- y; println(7);", f"{types} x : a{count}; y : b{count};")


SHAPES: dict[str, Callable[[int], str]] = {
    # Nesting.
    "parentheses": lambda n: show("(" * n + "7" + ")" * n),
    "calls": lambda n: show("ord(chr(" * (n // 2) + "7" + "))" * (n // 2)),
    "subscripts": lambda n: show(
        "7 + " + "m[" * n + "0" + "]" * n, "type M is map of int, int; m : M;"
    ),
    "fields": lambda n: module(
        f"r.r <- &r; r.n <- 7; println(r{'.r' * n}.n);",
        "type R is record r : R pointer; n : int end; r : R;",
    ),
    "dimensions": lambda n: show("7", f"type V is vector [0...0{', 0...0' * n}] of int; v : V;"),
    "ifs": lambda n: around("if z = 0 then with t : string; do ", " end if;", n),
    "loops": lambda n: around("loop ", " exit; end loop;", n),
    # Length without depth.
    "sum": lambda n: show("7" + "+z" * (n - 1)),
    "joins": lambda n: module(f"s <- s{' ++ s' * (n - 1)}; println(len(s) / {n} + 3);"),
    "elsifs": lambda n: module(
        f"if z < 0 then z <- 0; {each('elsif z = $ then z <- @;', n)} else println(7); end if;"
    ),
    "list": lambda n: show("c[7]", f"const c is [{each('@, ', n)}0];"),
    "routines": lambda n: module(
        "p0(s); println(7);",
        each("procedure p@(in t : string) := p$(s); end;\n", n)
        + f'procedure p{n}(in t : string) := s <- ""; end;',
    ),
    "arguments": lambda n: module(
        f"p({'s, ' * n}shorten());",
        f"""procedure p(in {each('a@, ', n - 1)}last : string; k : int) :=
              println(len(last) + k); end;
            function shorten returns int := s <- ""; return 3; end;""",
    ),
    "large-vector": lambda n: show("7 + v[1]", f"type V is vector [1...{n}] of int; v : V;"),
    # Types that share their parts.
    "stacks": lambda n: twins("stack of T", n),
    "doubling-records": lambda n: twins("record l : T; r : T end", n),
    "doubling-pointers": lambda n: twins("record l : T pointer; r : T pointer end", n),
}

if __name__ == "__main__":
    sys.stdout.write(SHAPES[sys.argv[1]](int(sys.argv[2])))
