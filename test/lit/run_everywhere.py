"""Compiles and runs a program at -O0 and -O2, for this machine and for the other target.

Usage: run_everywhere.py PINSC_ARGUMENTS... [< INPUT]

Fails unless all four runs behave alike. Prints what they printed, then each line of their
standard error after "stderr: ", then "status: N". An instrumented build adds a fifth run, which
is linked with the C library and so with the instrumented runtime.
"""

import os
import subprocess
import sys
import tempfile

Outcome = tuple[bytes, bytes, int]


def run_once(flags: list[str], emulator: list[str], given: bytes) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        program = os.path.join(folder, "program")
        if subprocess.call(["pinsc", "-w", "--verify-ir", *flags, "-o", program]) != 0:
            sys.exit(f"did not compile with {' '.join(flags)}")
        done = subprocess.run([*emulator, program], input=given, capture_output=True, timeout=120)
    return done.stdout, done.stderr, done.returncode


def main() -> None:
    given = b"" if sys.stdin.isatty() else sys.stdin.buffer.read()
    other = os.environ["PINS_OTHER_TARGET"]
    qemu = [f"qemu-{other.split('-')[0]}", "-L", f"/usr/{other}"]
    outcomes = {}
    for level in ("-O0", "-O2"):
        outcomes[level] = run_once([level, *sys.argv[1:]], [], given)
        cross_flags = [level, f"--target={other}", *sys.argv[1:]]
        outcomes[f"{level} {other}"] = run_once(cross_flags, qemu, given)

    if "PINS_INSTRUMENTED_RUNTIME" in os.environ:
        outcomes["instrumented"] = run_once(["-O0", *sys.argv[1:], "-lm"], [], given)

    if len(set(outcomes.values())) > 1:
        lines = [f"  {name}: {str(outcome)[:1000]}" for name, outcome in outcomes.items()]
        sys.exit("the runs differ:\n" + "\n".join(lines))

    output, errors, status = outcomes["-O0"]
    if output and not output.endswith(b"\n"):
        output += b"\n"
    output += b"".join(b"stderr: " + line + b"\n" for line in errors.splitlines())
    sys.stdout.buffer.write(output + f"status: {status}\n".encode())


if __name__ == "__main__":
    main()
