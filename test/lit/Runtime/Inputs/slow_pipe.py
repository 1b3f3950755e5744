"""Runs a command between two small pipes that do not block, and passes input and output on.

Usage: slow_pipe.py COMMAND... [< INPUT]

The input comes late, and the output is taken a few bytes at a time.
"""

import fcntl
import os
import subprocess
import sys
import time

its_input, to_it = os.pipe()
from_it, its_output = os.pipe()
fcntl.fcntl(its_output, fcntl.F_SETPIPE_SZ, 4096)
os.set_blocking(its_input, False)
os.set_blocking(its_output, False)
with subprocess.Popen(sys.argv[1:], stdin=its_input, stdout=its_output) as program:
    os.close(its_output)
    time.sleep(0.3)
    os.write(to_it, sys.stdin.buffer.read())
    os.close(to_it)
    while chunk := os.read(from_it, 16):
        sys.stdout.buffer.write(chunk)
if os.get_blocking(its_input):
    sys.exit("the program has changed the flags of a pipe that it shares")
sys.exit(program.returncode)
