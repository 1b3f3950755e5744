"""Runs a program, and fails unless it prints "?" while it is still running.

Usage: converse.py pipe|terminal PROGRAM
"""

import os
import select
import subprocess
import sys

reader, writer = os.openpty() if sys.argv[1] == "terminal" else os.pipe()
with subprocess.Popen(sys.argv[2], stdin=subprocess.PIPE, stdout=writer) as program:
    has_spoken = bool(select.select([reader], [], [], 60)[0]) and os.read(reader, 1) == b"?"
    is_running = program.poll() is None
    program.kill()
sys.exit(0 if has_spoken and is_running else "the output was held back")
