"""Rewrites unoptimised IR of PINS'21 so that integers and heap blocks do not start as zero."""

import re
import sys

DIRT = 85


def dirty_global(line: str) -> str:
    if array := re.fullmatch(r"(@.* global \[(\d+) x i64\]) zeroinitializer", line):
        return f"{array[1]} [{', '.join([f'i64 {DIRT}'] * int(array[2]))}]"
    return re.sub(r"^(@.* global i64) 0$", rf"\1 {DIRT}", line)


def main() -> None:
    # The first store to a function's own variable is the compiler's, not the program's.
    unset: set[str] = set()
    for line in sys.stdin.read().splitlines():
        if line.startswith("define "):
            unset.clear()
        if slot := re.match(r"  (%\S+\.addr) = (alloca |getelementptr .* ptr %frame,)", line):
            unset.add(slot[1])
        if (store := re.match(r"  store .*, ptr (%\S+),", line)) and store[1] in unset:
            unset.remove(store[1])
            line = line.replace("store i64 0,", f"store i64 {DIRT},")
        if "call void @llvm.memset" in line:
            line = line.replace("i8 0,", f"i8 {DIRT},")
        print(dirty_global(line))
        if block := re.match(r"  (%\S+) = call ptr @__pins_new\((i64 \d+)", line):
            print(f"  call void @llvm.memset.p0.i64(ptr {block[1]}, i8 {DIRT}, {block[2]}, i1 0)")


main()
