"""Makes the README's screenshot of `pinsc explore`.

Usage: make_picture.py PINSC PICTURE
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from browser import Browser

PROGRAM = Path(__file__).resolve().parents[2] / "examples" / "subsets.pins"
# The picture shows the first step that follows two static links.
IS_WANTED_STEP = "document.querySelectorAll('.static-link.followed').length === 2"
IS_LAST_STEP = "document.querySelector('#controls button + button').ariaDisabled === 'true'"


def main() -> None:
    pinsc, picture = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        page = Path(folder) / "page.html"
        subprocess.run(
            [pinsc, "explore", PROGRAM, "-o", page],
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True,
        )
        browser.prefer("light")
        browser.open(page)
        while not browser.evaluate(IS_WANTED_STEP):
            if browser.evaluate(IS_LAST_STEP):
                sys.exit(f"no step of {PROGRAM} follows two static links")
            browser.press("ArrowRight")
        browser.screenshot(Path(picture))


if __name__ == "__main__":
    main()
