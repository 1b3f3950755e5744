// The rows of the source pane: its lines, cut into pieces, with each diagnostic below its line.

/** @import { Diagnostic, Span } from "./data.js" */
/** @import { SourceLine } from "./source.js" */
import { program } from "./data.js";
import { element, withAttributes } from "./dom.js";
import { lineAt, overlaps, shortNameOf, sourceLines, textOf, tokenIndexAt } from "./source.js";

/** The rest of a longer line is left out. */
const LONGEST_LINE = 2000;

/**
 * A row is a line of the source, or else a heading or a message that belongs to that line.
 * @typedef {{line: SourceLine, text?: string, classes?: string}} SourceRow
 */

/** @type {Map<SourceLine, Diagnostic[]>} */
const diagnosticsByLine = new Map();
for (const diagnostic of program.diagnostics) {
  if (!diagnostic.span) continue;
  const line = lineAt(diagnostic.span[0]);
  diagnosticsByLine.set(line, [...(diagnosticsByLine.get(line) ?? []), diagnostic]);
}

/** @param {SourceLine} line */
function rowsOf(line) {
  /** @type {SourceRow[]} */
  const rows = [{ line }];
  if (line.number === 1 && program.files.length > 1)
    rows.unshift({ line, text: shortNameOf(line.file), classes: "file" });
  const said = new Set();
  for (const { severity, message, helps } of diagnosticsByLine.get(line) ?? []) {
    if (said.has(message)) continue;
    said.add(message);
    const text = `▲ ${severity}: ${message.replaceAll("\n", " ")}`;
    rows.push({ line, text, classes: `message ${severity}` });
    for (const help of helps) rows.push({ line, text: `  help: ${help}`, classes: "message" });
  }
  return rows;
}

export const sourceRows = sourceLines.flatMap(rowsOf);

/**
 * A diagnostic about something missing has an empty span. The token before it is marked then.
 * @param {Span} piece
 * @param {SourceLine} line
 */
function diagnosticOn(piece, line) {
  return diagnosticsByLine
    .get(line)
    ?.find(
      ({ span }) => span && overlaps(piece, span[0] === span[1] ? [span[0] - 1, span[1]] : span),
    );
}

/**
 * Cuts a line into its tokens and what lies between them, which is white space and comments.
 * @param {SourceLine} line
 */
function piecesOf(line) {
  const end = Math.min(line.span[1], line.span[0] + LONGEST_LINE);
  const pieces = [];
  let index = tokenIndexAt(line.span[0]);
  for (let begin = line.span[0]; begin < end; ) {
    const [category, tokenBegin, tokenEnd] = program.tokens.at(index) ?? ["", end, end];
    const isToken = tokenBegin <= begin;
    /** @type {Span} */
    const span = [begin, Math.min(isToken ? tokenEnd : tokenBegin, end)];
    const piece = element("span", `piece ${isToken ? category : "comment"}`, textOf(span));
    const diagnostic = diagnosticOn(span, line);
    if (diagnostic) piece.classList.add("mistake", `is-${diagnostic.severity}`);
    pieces.push(withAttributes(piece, { "data-from": span[0], "data-to": span[1] }));
    if (isToken) ++index;
    begin = span[1];
  }
  if (end < line.span[1]) pieces.push(element("span", "faint", " … (the line goes on)"));
  return pieces;
}

/** @param {number} index */
export function makeSourceRow(index) {
  const { line, text, classes } = sourceRows[index];
  if (text !== undefined) return element("div", classes, text);
  return element("div", "", element("span", "gutter", String(line.number)), ...piecesOf(line));
}

/**
 * @param {HTMLElement} piece
 * @returns {Span}
 */
export function spanOfPiece(piece) {
  return [Number(piece.dataset.from), Number(piece.dataset.to)];
}
