"""Drives headless Chromium as a reader would, through the pipe of its DevTools protocol."""

import base64
import json
import os
import select
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

PATIENCE_SECONDS = 120
FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--host-resolver-rules=MAP * ~NOTFOUND",
]
# Chromium reads commands from the first of these file descriptors, and answers on the second.
COMMANDS, ANSWERS = 3, 4
KEY_CODES = {"Tab": 9, "Enter": 13, "Escape": 27, "End": 35, "Home": 36}


class Browser:
    """One tab of 1280 by 720. An uncaught error in the page is an error here too."""

    def __init__(self) -> None:
        program = shutil.which("chromium") or sys.exit("chromium is not on the PATH")
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        flags = [*FLAGS, f"--user-data-dir={self.profile.name}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        # Popen can connect only the standard streams, so a shell moves them into place.
        script = f'exec "$@" {COMMANDS}<&0 {ANSWERS}>&1 </dev/null >/dev/null 2>&1'
        self.process = subprocess.Popen(
            ["sh", "-c", script, "sh", program, *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
        )
        self.received = b""
        self.last_id = 0
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Runtime.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)
        self.resize(1280, 720)

    def __enter__(self) -> "Browser":
        return self

    def __exit__(self, *_: object) -> None:
        # Chromium ends when its pipe does.
        self.process.communicate(timeout=PATIENCE_SECONDS)
        self.profile.cleanup()

    def call(self, method: str, **parameters: Any) -> Any:
        assert self.process.stdin
        self.last_id += 1
        message = {"id": self.last_id, "method": method, "params": parameters, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.last_id:
            if answer.get("method") == "Runtime.exceptionThrown":
                raise RuntimeError(f"the page has failed: {answer['params']}")
        if "error" in answer:
            raise RuntimeError(f"{method} has failed: {answer['error']}")
        return answer["result"]

    def receive(self) -> Any:
        answers = self.process.stdout
        assert answers
        while b"\0" not in self.received:
            is_ready = select.select([answers], [], [], PATIENCE_SECONDS)[0]
            chunk = answers.read(1 << 20) if is_ready else b""
            if not chunk:
                raise RuntimeError("Chromium does not answer")
            self.received += chunk
        message, self.received = self.received.split(b"\0", 1)
        return json.loads(message)

    def evaluate(self, expression: str) -> Any:
        answer = self.call(
            "Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True
        )
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{expression} has failed: {answer['exceptionDetails']}")
        return answer["result"].get("value")

    def wait_until(self, condition: str) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not self.evaluate(f"Boolean({condition})"):
            if time.monotonic() > deadline:
                raise RuntimeError(f"this never came true: {condition}")
            time.sleep(0.02)

    def settle(self) -> None:
        """Waits until the page has been drawn."""
        self.evaluate(
            "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
        )

    def open(self, page: Path, fragment: str = "") -> None:
        """Opens a page of `pinsc explore`, and waits until it shows a stage."""
        self.call("Page.navigate", url="about:blank")
        self.call("Page.navigate", url=f"{page.resolve(strict=True).as_uri()}#{fragment}")
        self.wait_until("document.querySelector('#stage .pane')")
        self.settle()

    def resize(self, width: int, height: int) -> None:
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width, height=height, deviceScaleFactor=1, mobile=False,
        )

    def prefer(self, theme: str) -> None:
        features = [{"name": "prefers-color-scheme", "value": theme}]
        self.call("Emulation.setEmulatedMedia", features=features)

    def point_at(self, x: float, y: float) -> None:
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        self.settle()

    def click_at(self, x: float, y: float) -> None:
        self.point_at(x, y)
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)
        self.settle()

    def press(self, key: str) -> None:
        """Takes the name of a key, such as "ArrowLeft" or "Shift+Tab"."""
        name = key.removeprefix("Shift+")
        shift = 8 if name != key else 0
        text = "\r" if name == "Enter" else ""
        for kind in ("keyDown", "keyUp"):
            self.call(
                "Input.dispatchKeyEvent",
                type=kind, key=name, text=text, modifiers=shift,
                windowsVirtualKeyCode=KEY_CODES.get(name, 0),
            )
        self.settle()

    def screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
