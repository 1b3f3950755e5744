"""Stands in for a student's compiler. The first word of the source says how it behaves.

Usage: mock_compiler.py [WORDS...] PINS SOURCE [FLAGS...]
"""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path


def main() -> None:
    arguments = sys.argv[1:]
    source = Path(arguments.pop(arguments.index("PINS") + 1)).read_bytes()
    match source.split():
        case [b"arguments"]:
            print("|".join(arguments))
        case [b"source", *_]:
            print(source)
        case [b"input"]:
            print(len(sys.stdin.read()))
        case [b"crlf"]:
            sys.stdout.buffer.write(b"one\r\ntwo\r\n")
        case [b"exit", status]:
            print("output")
            print("complaint", file=sys.stderr)
            sys.exit(int(status))
        case [b"crash"]:
            os.kill(os.getpid(), signal.SIGKILL)
        case [b"hang"]:
            helper = subprocess.Popen(["sleep", "60"])
            Path("helper.pid").write_text(str(helper.pid))
            time.sleep(60)
        case [b"flood"]:
            while True:
                print("x" * 65536)


if __name__ == "__main__":
    main()
