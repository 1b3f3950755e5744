"""Uses pages of `pinsc explore` in Chromium as a reader would, and prints what the reader sees.

Usage: read_page.py SCRIPT

Each line of the script is one of these commands, and is printed before what it finds.

  open PAGE[#FRAGMENT]
  point TEXT IN SELECTOR   moves the mouse to the first element that has the text
  click TEXT IN SELECTOR
  press KEY...
  prefer light|dark
  show SELECTOR            prints the text of each such element that is not hidden
  arrows                   prints what lies at both ends of each arrow
  evaluate EXPRESSION
"""

import json
import sys
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "tools"))
from browser import Browser  # noqa: E402

VISIBLE = "[...document.querySelectorAll({})].filter(found => found.checkVisibility())"

# This goes by the pixels alone, and so does not trust what the page believes its arrows connect.
ENDS_OF_ARROWS = """
[...document.querySelectorAll('#arrows g')].map(arrow => {
  const touching = (point, selector) => [...document.querySelectorAll(selector)].findLast(box => {
    const { left, right, top, bottom } = box.getBoundingClientRect();
    return point.x > left - 1 && point.x < right + 1 && point.y > top - 1 && point.y < bottom + 1;
  });
  const [start, tip] = [...arrow.querySelectorAll('path')].map(path =>
    path.getPointAtLength(0).matrixTransform(path.getScreenCTM()));
  const isLink = arrow.matches('.static-link');
  const describe = point => {
    const box = touching(point, '#picture .box')?.querySelector('h2 code, h2 b, h2.faint');
    const variable = isLink ? null : touching(point, '.variable')?.querySelector('.name');
    const part = isLink ? null : touching(point, '.part > .cell')?.previousSibling;
    return [box, variable, part].filter(found => found).map(found => found.textContent).join(' ');
  };
  const kind = arrow.matches('.followed') ? `followed link ${arrow.textContent}`
    : isLink ? 'link' : 'pointer';
  return `${kind}: ${describe(start)} => ${describe(tip)}`;
})
"""


def middle_of(browser: Browser, description: str) -> Any:
    text, selector = map(json.dumps, description.split(" IN "))
    return browser.evaluate(f"""{{
      const found = {VISIBLE.format(selector)}.find(found => found.textContent.includes({text}));
      found.scrollIntoView({{ block: 'nearest' }});
      const {{ x, y, width, height }} = found.getBoundingClientRect();
      [x + Math.min(width / 2, 150), y + height / 2];
    }}""")


def perform(browser: Browser, command: str, argument: str) -> list[str]:
    """Returns the lines to print."""
    if command == "open":
        page, _, fragment = argument.partition("#")
        browser.point_at(0, 0)
        browser.open(Path(page), fragment)
    elif command == "point":
        browser.point_at(*middle_of(browser, argument))
    elif command == "click":
        browser.click_at(*middle_of(browser, argument))
    elif command == "press":
        for key in argument.split():
            browser.press(key)
    elif command == "prefer":
        browser.prefer(argument)
        browser.settle()
    elif command == "show":
        found = VISIBLE.format(json.dumps(argument))
        return list(browser.evaluate(f"{found}.map(found => found.textContent)"))
    elif command == "arrows":
        return list(browser.evaluate(ENDS_OF_ARROWS))
    elif command == "evaluate":
        return [json.dumps(browser.evaluate(argument), ensure_ascii=False)]
    else:
        sys.exit(f"unknown command '{command}'")
    return []


def main() -> None:
    with Browser() as browser:
        for line in Path(sys.argv[1]).read_text().splitlines():
            command, _, argument = line.partition(" ")
            if command in ("", "#"):
                continue
            print(">", line)
            for found in perform(browser, command, argument):
                print(found)


if __name__ == "__main__":
    main()
