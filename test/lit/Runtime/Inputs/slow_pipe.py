"""Runs a program whose output is a small pipe that does not block, and passes the output on.

Usage: slow_pipe.py PROGRAM
"""

import fcntl
import os
import subprocess
import sys

reader, writer = os.pipe()
fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
os.set_blocking(writer, False)
with subprocess.Popen(sys.argv[1], stdout=writer) as program:
    os.close(writer)
    while chunk := os.read(reader, 16):
        sys.stdout.buffer.write(chunk)
sys.exit(program.returncode)
