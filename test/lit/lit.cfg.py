"""Configures lit. Parameters: build=BUILD_FOLDER, llvm=FOLDER_OF_LLVM_TOOLS, scratch=FOLDER."""

import os
import platform
import shlex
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

instrumented_runtime = build / "runtime" / "instrumented.flags"
if instrumented_runtime.exists():
    config.available_features.add("instrumented")
    config.environment["PINS_INSTRUMENTED_RUNTIME"] = str(instrumented_runtime)
    config.environment["PATH"] = f"{here}/Inputs/instrumenting:{config.environment['PATH']}"
    if "-fsanitize" in instrumented_runtime.read_text():
        config.available_features.add("sanitizers")
        # By default a finding gives status 1, which a test of a faulty program takes for success.
        for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS"):
            config.environment[name] = "abort_on_error=1:" + os.environ.get(name, "")

other = "x86_64" if platform.machine() == "aarch64" else "aarch64"
config.environment["PINS_OTHER_TARGET"] = f"{other}-linux-gnu"

# `./dev update-test` puts scripts that rewrite expectations in the place of those that check them.
if "PINS_UPDATE_TEST" in os.environ:
    test = shlex.quote(os.environ["PINS_UPDATE_TEST"])
    config.substitutions += [
        ("%verify", f"{sys.executable} -B {here / 'update_diagnostics.py'} {test}"),
        (r"(?<!not )\bFileCheck\b", f"{sys.executable} {here / 'update_checks.py'} {test}"),
    ]

config.substitutions += [
    ("%run-everywhere", f"{sys.executable} {here / 'run_everywhere.py'}"),
    ("%verify", f"{sys.executable} {here / 'verify.py'}"),
    ("%python", sys.executable),
    ("%other-target", f"{other}-linux-gnu"),
    ("%emulate", f"qemu-{other} -L /usr/{other}-linux-gnu"),
    ("%root", str(root)),
    ("%build", str(build)),
]

# A very slow test runs only if a pattern selects it, as in `./dev test fetch-content`.
if os.environ.get("LIT_FILTER", ".") not in ("", "."):
    config.available_features.add("filtered")
