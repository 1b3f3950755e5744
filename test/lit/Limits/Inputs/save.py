"""Saves a UTF-8 file again in many ways, each as a file of its own in a new folder.

Usage: save.py SOURCE FOLDER
"""

import sys
from pathlib import Path

text = Path(sys.argv[1]).read_text(encoding="utf-8")
folder = Path(sys.argv[2])
folder.mkdir()
ENCODINGS = [(name, "") for name in ("utf-8", "cp1250", "iso8859-2", "utf-16-le")]
ENCODINGS += [(name, "\ufeff") for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le")]

for encoding, mark in ENCODINGS:
    for name, end in {"lf": "\n", "crlf": "\r\n", "cr": "\r"}.items():
        for last in ("", end):
            saved = mark + text.rstrip("\n").replace("\n", end) + last
            path = folder / f"{encoding}-{len(mark)}-{name}-{len(last)}.pins"
            path.write_bytes(saved.encode(encoding))
