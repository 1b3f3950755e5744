"""Configures lit. Parameters: build=BUILD_FOLDER, llvm=FOLDER_OF_LLVM_TOOLS, scratch=FOLDER."""

import os
import platform
import sys
from pathlib import Path

import lit.formats

here = Path(__file__).resolve().parent
root = here.parent.parent
build = Path(lit_config.params.get("build", root / "build")).resolve()
llvm = lit_config.params.get("llvm", "/usr/lib/llvm-22/bin")

config.name = "pinsc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".pins", ".pins23", ".prev25", ".proteus", ".abba", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(here)
config.test_exec_root = lit_config.params.get("scratch", str(build / "test" / "lit"))
config.environment["PATH"] = os.pathsep.join([str(build / "bin"), llvm, os.environ["PATH"]])
config.environment["HOME"] = config.test_exec_root

cache = build / "CMakeCache.txt"
if cache.exists() and "PINS_SANITIZE:BOOL=ON" in cache.read_text():
    config.available_features.add("sanitizers")
    # LLVM's libraries share its allocator with our code, but are not instrumented.
    config.environment["ASAN_OPTIONS"] = "allow_user_poisoning=0:detect_container_overflow=0"

other = "x86_64" if platform.machine() == "aarch64" else "aarch64"
config.environment["PINS_OTHER_TARGET"] = f"{other}-linux-gnu"
config.substitutions += [
    ("%run-everywhere", f"{sys.executable} {here / 'run_everywhere.py'}"),
    ("%verify", f"{sys.executable} {here / 'verify.py'}"),
    ("%python", sys.executable),
    ("%other-target", f"{other}-linux-gnu"),
    ("%emulate", f"qemu-{other} -L /usr/{other}-linux-gnu"),
    ("%root", str(root)),
    ("%build", str(build)),
]
