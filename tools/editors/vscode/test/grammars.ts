// Holds each grammar against pinsc's own lexer, character by character.
//
// Usage: PINSC=PATH npm test -- FILE...
// The files in test/samples are always checked too.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

type Kind = "comment" | "string" | "number" | "keyword" | "other";

interface Character {
  text: string;
  kind: Kind;
  line: number;
}

interface Contributions {
  languages: { id: string; extensions: string[] }[];
  grammars: { language: string; scopeName: string; path: string }[];
}

const { contributes } = JSON.parse(readFileSync("package.json", "utf8")) as {
  contributes: Contributions;
};

const kindsOfCategories: Partial<Record<string, Kind>> = {
  character: "string",
  string: "string",
  integer: "number",
  real: "number",
  keyword: "keyword",
};

/** pinsc prints a line end inside a string as U+FFFD, so that goes with the white space. */
function charactersOf(text: string, kind: Kind, line: number): Character[] {
  return Array.from(text.replace(/[\s\uFFFD]/g, ""), (each) => ({ text: each, kind, line }));
}

function lexWithCompiler(file: string): Character[] {
  const tokens = execFileSync(process.env.PINSC ?? "pinsc", ["-w", "--emit=tokens", file]);
  return [...tokens.toString().matchAll(/^(\d+):\d+ (\w+) (.*)$/gm)].flatMap(
    ([, line, category, text]) =>
      charactersOf(text, kindsOfCategories[category] ?? "other", Number(line)),
  );
}

/** The first scope is that of the file, and a third is that of an escape within a string. */
function kindOfScopes([, scope = ""]: string[]): Kind {
  if (scope.startsWith("comment")) return "comment";
  if (scope.startsWith("string")) return "string";
  if (scope === "constant.numeric") return "number";
  return scope === "" ? "other" : "keyword";
}

function lexWithGrammar(file: string, grammar: textmate.IGrammar): Character[] {
  let state = textmate.INITIAL;
  const lines = readFileSync(file, "utf8").split("\n");
  const characters = lines.flatMap((line, index) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
      charactersOf(line.slice(startIndex, endIndex), kindOfScopes(scopes), index + 1),
    );
  });
  return characters.filter(({ kind }) => kind !== "comment");
}

async function loadRegistry(): Promise<textmate.Registry> {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  return new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: (scope) => {
      const path = contributes.grammars.find(({ scopeName }) => scopeName === scope)?.path;
      const grammar = path ? textmate.parseRawGrammar(readFileSync(path, "utf8"), path) : null;
      return Promise.resolve(grammar);
    },
  });
}

/** Returns the first difference, if there is one. */
async function compare(file: string, registry: textmate.Registry): Promise<string | undefined> {
  const language = contributes.languages.find(({ extensions }) => extensions.includes(extname(file)));
  const entry = contributes.grammars.find((grammar) => grammar.language === language?.id);
  const grammar = entry && (await registry.loadGrammar(entry.scopeName));
  if (!grammar) return `${file}: there is no grammar for this extension`;

  const expected = lexWithCompiler(file);
  const found = lexWithGrammar(file, grammar);
  const spell = (each?: Character) => (each ? `'${each.text}' as ${each.kind}` : "the end");
  for (let index = 0; index < Math.max(expected.length, found.length); ++index) {
    const [wanted, seen] = [spell(expected.at(index)), spell(found.at(index))];
    const line = String((expected.at(index) ?? found[index]).line);
    if (wanted !== seen) return `${file}:${line}: pinsc has ${wanted}, but the grammar ${seen}`;
  }
  return undefined;
}

async function main(): Promise<void> {
  const samples = readdirSync("test/samples").map((name) => join("test/samples", name));
  const files = [...samples, ...process.argv.slice(2)];
  const registry = await loadRegistry();
  let failures = 0;
  for (const file of files) {
    const difference = await compare(file, registry);
    if (difference === undefined) continue;
    console.log(difference);
    ++failures;
  }
  console.log(`grammars: ${String(files.length - failures)} passed, ${String(failures)} failed`);
  process.exitCode = failures === 0 ? 0 : 1;
}

void main();
