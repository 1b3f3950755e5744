"""Runs libFuzzer on each reader of input, seeded with the project's own tests and examples."""

import argparse
import hashlib
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
SUFFIXES = {
    "pins21": (".pins",),
    "pins23": (".pins23", ".pins"),
    "prev25": (".prev25", ".prev"),
    "proteus": (".proteus",),
    "abba": (".abba",),
    "abbadef": (".abbadef",),
    "tst": (".tst",),
}
MAX_BYTES = 4096
# The line with which a lit test starts each file that it holds.
PART = re.compile(rb"^#--- (\S+)\n", re.MULTILINE)
# LLVM's libraries share its allocator with our code, but are not instrumented.
SANITIZER_OPTIONS = "allow_user_poisoning=0:detect_container_overflow=0"


def project_files() -> Iterator[tuple[str, bytes]]:
    for path in [*(ROOT / "test/lit").rglob("*"), *(ROOT / "examples").rglob("*")]:
        if path.is_file():
            content = path.read_bytes()
            yield path.name, content
            pieces = PART.split(content)
            for name, part in zip(pieces[1::2], pieces[2::2]):
                yield name.decode(errors="replace"), part


def write_seeds(reader: str, corpus: Path) -> None:
    corpus.mkdir(parents=True, exist_ok=True)
    for name, content in project_files():
        if name.endswith(SUFFIXES[reader]):
            (corpus / hashlib.sha1(content).hexdigest()).write_bytes(content)


def fuzz(reader: str, build: Path, seconds: int) -> bool:
    folder = build / "fuzz" / reader
    write_seeds(reader, folder / "corpus")
    command = [str(build / "bin/pins-fuzzer"), "corpus", f"-max_total_time={seconds}",
               f"-max_len={MAX_BYTES}", "-timeout=20", "-print_final_stats=1"]
    environment = {**os.environ, "PINS_FUZZ_READER": reader, "ASAN_OPTIONS": SANITIZER_OPTIONS}
    log = folder / "log"
    print(f"{reader}: fuzzing for {seconds} s", flush=True)
    with log.open("w") as stream:
        status = subprocess.run(command, cwd=folder, env=environment, stderr=stream).returncode
    inputs = re.search(r"number_of_executed_units: (\d+)", log.read_text(errors="replace"))
    verdict = "clean" if status == 0 else f"FAILED, see {log}"
    print(f"{reader}: {inputs[1] if inputs else 0} inputs, {verdict}", flush=True)
    return status == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build-sanitize")
    parser.add_argument("--seconds", type=int, default=600, help="for each reader")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--reader", action="append", choices=SUFFIXES, help="default: all")
    options = parser.parse_args()
    build = options.build.resolve()
    if not (build / "bin/pins-fuzzer").exists():
        parser.error(f"there is no pins-fuzzer in {build}; build the preset 'sanitize' first")
    with ThreadPoolExecutor(options.jobs) as pool:
        runs = [pool.submit(fuzz, reader, build, options.seconds)
                for reader in options.reader or SUFFIXES]
    return 0 if all(run.result() for run in runs) else 1


if __name__ == "__main__":
    sys.exit(main())
