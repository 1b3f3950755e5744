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
MAX_BYTES = 8192
# The line with which a lit test starts each file that it holds.
PART = re.compile(rb"^#--- (\S+)\n", re.MULTILINE)
IMPORT_FILE_HEADING = re.compile(rb'(extern (?:"C" )?module )\w+')


def project_files() -> Iterator[tuple[str, bytes]]:
    for path in [*(ROOT / "test/lit").rglob("*"), *(ROOT / "examples").rglob("*")]:
        if path.is_file():
            content = path.read_bytes()
            yield path.name, content
            pieces = PART.split(content)
            for name, part in zip(pieces[1::2], pieces[2::2]):
                yield name.decode(errors="replace"), part


def write_seeds(reader: str, folder: Path) -> None:
    (folder / "seeds").mkdir(parents=True, exist_ok=True)
    for name, content in project_files():
        if not name.endswith(SUFFIXES[reader]):
            continue
        if reader == "abbadef":
            # The fuzzer imports its input as Sample, and finds what that uses in its own folder.
            if name != "Sample.abbadef":
                (folder / Path(name).name).write_bytes(content)
            content = IMPORT_FILE_HEADING.sub(rb"\1Sample", content)
        (folder / "seeds" / hashlib.sha1(content).hexdigest()).write_bytes(content)


def run_round(reader: str, build: Path, seconds: int, keeps_only_valid: bool) -> bool:
    """New inputs go into the first folder that libFuzzer is given."""
    folder = build / "fuzz" / reader
    command = [str(build / "bin/pins-fuzzer"), f"-max_total_time={seconds}",
               f"-max_len={MAX_BYTES}", "-timeout=20", "-print_final_stats=1"]
    environment = {**os.environ, "PINS_FUZZ_READER": reader}
    if keeps_only_valid:
        name = "valid"
        command += ["-mutate_depth=1", "valid", "seeds"]
        environment["PINS_FUZZ_KEEP_ONLY_VALID"] = "1"
    else:
        name = "any"
        command += ["any", "valid", "seeds"]

    (folder / name).mkdir(exist_ok=True)
    log = folder / f"{name}.log"
    with log.open("w") as stream:
        status = subprocess.run(command, cwd=folder, env=environment, stderr=stream).returncode
    inputs = re.search(r"number_of_executed_units: (\d+)", log.read_text(errors="replace"))
    verdict = "clean" if status == 0 else f"FAILED, see {log}"
    print(f"{reader}, keeping {name} input: {inputs[1] if inputs else 0} tried, {verdict}",
          flush=True)
    return status == 0


def fuzz(reader: str, build: Path, seconds: int) -> bool:
    """Faulty inputs soon crowd out the others, so the first half builds on valid ones alone."""
    write_seeds(reader, build / "fuzz" / reader)
    print(f"{reader}: fuzzing for {seconds} s", flush=True)
    half = max(1, seconds // 2)  # To libFuzzer, 0 would mean for ever.
    return (run_round(reader, build, half, keeps_only_valid=True)
            and run_round(reader, build, half, keeps_only_valid=False))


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
