"""Prints a part of the data in a page of `pinsc explore`, for FileCheck.

Usage: page_data.py PAGE steps | ending | LEVEL.LISTING

A step is printed with its source text, its calls and their variables, the globals and the heap.
"""

import base64
import json
import re
import sys
import zlib
from pathlib import Path
from typing import Any


def read_data(page: Path) -> Any:
    encoded = re.findall(r'<script id="data"[^>]*>([^<]*)', page.read_text())[0]
    return json.loads(zlib.decompress(base64.b64decode(encoded)))


def spell(value: Any) -> str:
    if isinstance(value, str):
        return value
    if "parts" not in value:
        return f"{value['kind']}({value['text']})"
    parts = [f"{label}:{spell(part)}" for label, part in value["parts"]]
    return "{" + " ".join(parts + [f"+{value['more']}"] * bool(value["more"])) + "}"


class Recording:
    def __init__(self, data: Any) -> None:
        self.data = data
        self.run = data["run"]

    def name(self, declaration: int) -> str:
        return str(self.data["declarations"][declaration]["name"])

    def call_name(self, number: int) -> str:
        call = self.run["calls"][number]
        return f"{self.name(call['function'])}#{call['ordinal']}"

    def text(self, span: Any) -> str:
        if not span:
            return ""
        file = [file for file in self.data["files"] if file["begin"] <= span[0]][-1]
        return " ".join(file["bytes"][span[0] - file["begin"]:span[1] - file["begin"]].split())

    def entries(self, number: int) -> str:
        listed = self.run["lists"][number]
        spelt = [
            f"{entry.get('name') or self.name(entry['variable'])}="
            + spell(self.run["values"][entry["value"]])
            for entry in listed["entries"]
        ]
        return ", ".join(spelt + [f"+{listed['more']}"] * bool(listed["more"]))

    def activation(self, call: int, variables: int) -> str:
        link = self.run["calls"][call].get("link")
        arrow = "" if link is None else f"->{self.call_name(link)}"
        return f"{self.call_name(call)}{arrow}({self.entries(variables)})"

    def step(self, step: Any) -> str:
        result = step["result"]
        parts = {
            "result": "" if result is None else spell(self.run["values"][result]),
            "uses": " ".join(self.name(variable) for variable in step["uses"]),
            "stack": " ".join(self.activation(*entry) for entry in step["stack"]),
            "globals": self.entries(step["globals"]),
            "heap": self.entries(step["heap"]),
            "output": repr(self.run["output"][:step["outputSize"]]) if step["outputSize"] else "",
        }
        details = [f"{title} {text}" for title, text in parts.items() if text]
        return " | ".join([f"{step['kind']} `{self.text(step['span'])}`", *details])


def print_ending(data: Any) -> None:
    if "run" not in data:
        print("no run:", data["whyNoRun"])
        return
    run = data["run"]
    print("steps:", len(run["steps"]))
    print("cut:" if run["cut"] else "status:", run["cut"] or run["status"])
    print("errors:", run["errors"])
    print("last:", Recording(data).step(run["steps"][-1])[:3000])


def main() -> None:
    data = read_data(Path(sys.argv[1]))
    if sys.argv[2] == "steps":
        for step in data["run"]["steps"]:
            print(Recording(data).step(step))
    elif sys.argv[2] == "ending":
        print_ending(data)
    else:
        level, listing = sys.argv[2].split(".")
        for text, _, _ in data[level][listing]:
            print(text)


if __name__ == "__main__":
    main()
