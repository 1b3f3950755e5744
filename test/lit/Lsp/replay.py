"""Plays the SEND lines of a test to pins-lsp, and prints each answer on one line.

    SEND: open FILE [LANGUAGE]                   didOpen, with the text of the file
    SEND: edit FILE L:C-L:C "TEXT"               didChange; without a range, of the whole text
    SEND: close FILE
    SEND: save FILE
    SEND: METHOD FILE [L:C | L:C-L:C] [{...}]    a request textDocument/METHOD, with more params
    SEND: raw TEXT                               TEXT as the body of a message

Lines and columns are the protocol's: from 0, in UTF-16. Files are in the working directory; for
another URI than the usual one, write FILE=URI, with $FOLDER for that directory. The client has all
capabilities, or none if a second argument says "plain".
Semantic tokens are also spelled out, with the text of the saved file, a line for each of its lines.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

Json = dict[str, Any]
FOLDER = Path.cwd().as_uri() + "/"
COMMAND = re.compile(r"(\S+) (\S+) ?(\d+:\d+)?-?(\d+:\d+)? ?(.*)")
TOKENS = "semanticTokens/full"
CAPABILITIES = {
    "codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": True},
    "completion": {"completionItemKind": {"valueSet": list(range(1, 26))}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    "hover": {"contentFormat": ["markdown", "plaintext"]},
    "publishDiagnostics": {"relatedInformation": True},
    "rename": {"prepareSupport": True},
    "signatureHelp": {
        "signatureInformation": {"parameterInformation": {"labelOffsetSupport": True}}
    },
}


def position(text: str) -> Json:
    line, character = map(int, text.split(":"))
    return {"line": line, "character": character}


def body(method: str, params: Json, **more: Any) -> str:
    return json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more})


def encode(line: str) -> str:
    """A request has its method as its id, so that the answer shows what was asked."""
    if line.startswith("raw "):
        return line.removeprefix("raw ")
    match = COMMAND.fullmatch(line)
    if not match:
        sys.exit(f"cannot read: {line}")
    verb, file, start, end, rest = match.groups()
    file, _, uri = file.partition("=")
    document: Json = {"uri": uri.replace("$FOLDER", str(Path.cwd())) or FOLDER + file, "version": 1}
    params: Json = {"textDocument": document}
    place: Json = {}
    if end:
        place = {"range": {"start": position(start), "end": position(end)}}
    elif start:
        place = {"position": position(start)}

    if verb == "open":
        document |= {"languageId": rest, "text": Path(file).read_bytes().decode()}
    elif verb == "edit":
        params["contentChanges"] = [{**place, "text": json.loads(rest)}]
        verb = "change"
    elif verb not in ("close", "save"):
        return body(f"textDocument/{verb}", params | place | json.loads(rest or "{}"), id=verb)
    return body(f"textDocument/did{verb.title()}", params)


def shorten(value: Json) -> Any:
    """Writes positions, ranges and locations as people do."""
    if value.keys() == {"line", "character"}:
        return f"{value['line']}:{value['character']}"
    if value.keys() == {"start", "end"}:
        return f"{value['start']}-{value['end']}"
    if value.keys() == {"uri", "range"}:
        return f"{value['uri']}:{value['range']}"
    return value


def show(message: Json) -> str:
    if "error" in message:
        return f"{message['id']} error {message['error']['code']}: {message['error']['message']}"
    if "method" in message:
        label, value = message["params"]["uri"], message["params"]["diagnostics"]
    else:
        label, value = message["id"], message["result"]
    if label == "completion":
        value = [item.get("detail", item["label"]) for item in value]
    return f"{label}: {json.dumps(value, ensure_ascii=False)}"


def spell_tokens(data: list[int], legend: Json, file: str) -> str:
    """Gives each token as TEXT/COLOUR+MODIFIER, after the number of its line."""
    lines = Path(file).read_bytes().splitlines()
    spelled = ""
    line = column = 0
    for start in range(0, len(data), 5):
        down, right, length, colour, bits = data[start:start + 5]
        line, column = line + down, right if down else column + right
        units = lines[line].decode().encode("utf-16-le")[2 * column:2 * (column + length)]
        names = [name for bit, name in enumerate(legend["tokenModifiers"]) if bits >> bit & 1]
        if down or not spelled:
            spelled += f"\n{line}:"
        spelled += f" {units.decode('utf-16-le')}/{legend['tokenTypes'][colour]}"
        spelled += "".join(f"+{name}" for name in names)
    return spelled.lstrip()


def main() -> None:
    lines = re.findall(r"^SEND: (.*)", Path(sys.argv[1]).read_text(), re.MULTILINE)
    capabilities = {} if sys.argv[2:] == ["plain"] else {"textDocument": CAPABILITIES}
    bodies = [body("initialize", {"capabilities": capabilities}, id="initialize"),
              *map(encode, lines),
              body("shutdown", {}, id="shutdown"), body("exit", {})]
    stream = "".join(f"Content-Length: {len(text.encode())}\r\n\r\n{text}" for text in bodies)
    server = subprocess.run(["pins-lsp"], input=stream.encode(), stdout=subprocess.PIPE, check=True)
    messages = [json.loads(text, object_hook=shorten)
                for text in re.split(rb"Content-Length: \d+\r\n\r\n", server.stdout)[1:]]
    legend = messages[0]["result"]["capabilities"]["semanticTokensProvider"]["legend"]
    painted = (line.split()[1] for line in lines if line.startswith(TOKENS))
    for message in messages:
        print(show(message).replace(FOLDER, ""))
        if message.get("id") == TOKENS:
            file = next(painted)
            if message.get("result"):
                print(spell_tokens(message["result"]["data"], legend, file))


if __name__ == "__main__":
    main()
