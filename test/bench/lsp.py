"""Times pins-lsp on a large PINS'21 program, from each message to the whole of its answer."""

import argparse
import itertools
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import large

Json = dict[str, Any]
TARGET_MS = 50


class Server:
    def __init__(self, executable: Path) -> None:
        self.process = subprocess.Popen([executable], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.answer: Json = {}

    def exchange(self, method: str, params: Json, **more: Any) -> float:
        """Sends a message, waits for one back, and returns the milliseconds that this took."""
        assert self.process.stdin and self.process.stdout
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        start = time.perf_counter()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()
        length = int(self.process.stdout.readline().split()[1])
        self.process.stdout.readline()
        answer = self.process.stdout.read(length)
        elapsed = time.perf_counter() - start
        self.answer = json.loads(answer)
        if "error" in self.answer:
            sys.exit(f"bench: {method}: {self.answer['error']['message']}")
        return 1000 * elapsed


def time_edit(server: Server, uri: str, line: int, version: int, makes_mistake: bool) -> float:
    """Types a stray word at the start of a line, or takes it away again."""
    start = {"line": line, "character": 0}
    end = {"line": line, "character": 0 if makes_mistake else 2}
    change = {"range": {"start": start, "end": end}, "text": "y " if makes_mistake else ""}
    milliseconds = server.exchange("textDocument/didChange", {
        "textDocument": {"uri": uri, "version": version}, "contentChanges": [change]})
    if bool(server.answer["params"]["diagnostics"]) != makes_mistake:
        sys.exit("bench: the diagnostics do not follow the text")
    return milliseconds


def report(label: str, times: list[float]) -> None:
    print(f"{label:32}{statistics.median(times):7.1f} ms{max(times):7.1f} ms")


def measure(server: Server, source: Path, rounds: int) -> None:
    text, uri = source.read_text(), source.as_uri()
    line = text[:text.index("    total =", len(text) // 2)].count("\n")
    server.exchange("initialize", {"capabilities": {}}, id=0)
    server.exchange("textDocument/didOpen", {
        "textDocument": {"uri": uri, "languageId": "", "version": 0, "text": text}})

    versions = itertools.count(1)
    faulty, correct = [], []
    for _ in range(rounds):
        faulty.append(time_edit(server, uri, line, next(versions), makes_mistake=True))
        correct.append(time_edit(server, uri, line, next(versions), makes_mistake=False))
    print(f"{'':32}{'median':>10}{'worst':>10}   (target for diagnostics: {TARGET_MS} ms)")
    report("diagnostics, correct program", correct)
    report("diagnostics, with a mistake", faulty)

    params = {"textDocument": {"uri": uri}, "position": {"line": line, "character": 5}}
    for request in ("hover", "completion", "semanticTokens/full"):
        method = f"textDocument/{request}"
        report(request, [server.exchange(method, params, id=0) for _ in range(rounds)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--server", type=Path,
                        default=Path(__file__).resolve().parents[2] / "build/bin/pins-lsp")
    parser.add_argument("--lines", type=int, default=10_000)
    parser.add_argument("--rounds", type=int, default=20)
    options = parser.parse_args()

    server = Server(options.server)
    with server.process, tempfile.TemporaryDirectory() as folder:
        measure(server, large.write_program(Path(folder), options.lines), options.rounds)


if __name__ == "__main__":
    main()
