"""Prints LLVM IR with one function for each operation that pinsc or the optimiser can make."""

import itertools

INTEGERS = ["i1", "i8", "i32", "i33", "i64", "i65", "i128", "i256", "<4 x i64>", "<2 x i128>"]
REALS = ["double", "<4 x double>"]
INTEGER_OPERATORS = "add sub mul sdiv udiv srem urem shl lshr ashr".split()
INTEGER_INTRINSICS = "smin umax uadd.sat ssub.sat".split()
REAL_OPERATORS = "fadd fsub fmul fdiv frem".split()
numbers = itertools.count()


def define(operand: str, result: str, operation: str) -> None:
    # With optsize, as under -Os, LLVM prefers a call to a long expansion.
    for attributes in ("", "optsize"):
        print(f"define {result} @f{next(numbers)}({operand} %a, {operand} %b) {attributes} {{")
        print(f"  %result = {operation}\n  ret {result} %result\n}}")


for t in INTEGERS:
    for operator in INTEGER_OPERATORS:
        define(t, t, f"{operator} {t} %a, %b")
    for name in INTEGER_INTRINSICS:
        define(t, t, f"call {t} @llvm.{name}({t} %a, {t} %b)")
    for name in ("ctlz", "cttz", "abs"):
        define(t, t, f"call {t} @llvm.{name}({t} %a, i1 false)")
    define(t, t, f"call {t} @llvm.ctpop({t} %a)")
    define(t, t, f"call {t} @llvm.fshl({t} %a, {t} %a, {t} %b)")
    if t.startswith("<"):
        continue
    for sign in "su":
        pair = f"{{{t}, i1}}"
        define(t, pair, f"call {pair} @llvm.{sign}mul.with.overflow({t} %a, {t} %b)")
        # Only the counting of a loop's rounds goes beyond 128 bits.
        if t != "i256":
            define(t, "double", f"{sign}itofp {t} %a to double")
            define("double", t, f"fpto{sign}i double %a to {t}")

for t in REALS:
    for operator in REAL_OPERATORS:
        define(t, t, f"{operator} {t} %a, %b")
    define(t, t, f"call {t} @llvm.fabs({t} %a)")
    for name in ("copysign", "minnum", "maxnum"):
        define(t, t, f"call {t} @llvm.{name}({t} %a, {t} %b)")
