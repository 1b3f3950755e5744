"""Prints the gist of a JSON report and a JUnit report, and so shows that both are well formed."""

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

report = json.loads(Path(sys.argv[1]).read_text())
print("status", report["status"])
for finding in report["findings"]:
    print("finding", *(ascii(finding[key]) for key in ("valid", "program", "expected", "actual")))
for case in ElementTree.parse(sys.argv[2]).iter("testcase"):
    for problem in case:
        print(problem.tag, case.get("classname"), case.get("name"))
