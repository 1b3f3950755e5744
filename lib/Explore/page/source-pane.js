// The source pane: what is lit in it, and how the reader moves through it.

/** @import { Span } from "./data.js" */
/** @import { Focus } from "./focus.js" */
import { program } from "./data.js";
import { byId, closestTo, isShortcut } from "./dom.js";
import { choose, chosenFocus, followPointer } from "./focus.js";
import { declarationAt } from "./names.js";
import { Rows } from "./rows.js";
import { makeSourceRow, sourceRows, spanOfPiece } from "./source-rows.js";
import { bisect, lineAt, overlaps, spanOf, tokenIndexAt } from "./source.js";

/**
 * @typedef {object} Marks
 * @property {Span | null} lit What belongs to the focus.
 * @property {Span | null} current The step of the run.
 * @property {Span | null} waiting The statement that has called the current function.
 */

/** @type {Marks} */
const marks = { lit: null, current: null, waiting: null };
/** @type {number | undefined} */
let litDeclaration;

/**
 * @param {HTMLElement} row
 * @param {number} index
 */
function paintSourceRow(row, index) {
  const { line, text } = sourceRows[index];
  if (text !== undefined) return;
  const pieces = [...row.querySelectorAll("span")].filter((span) => span.dataset.from);
  for (const [name, mark] of Object.entries(marks)) {
    row.classList.toggle(`has-${name}`, mark !== null && overlaps(mark, line.span));
    for (const piece of pieces)
      piece.classList.toggle(name, mark !== null && overlaps(mark, spanOfPiece(piece)));
  }
  const declared = litDeclaration === undefined ? null : program.declarations[litDeclaration].span;
  for (const piece of pieces) {
    const span = spanOfPiece(piece);
    const isSameName = litDeclaration !== undefined && declarationAt(span) === litDeclaration;
    piece.classList.toggle("same-name", isSameName);
    piece.classList.toggle("declaration", isSameName && span[0] === declared?.[0]);
  }
}

const sourceList = new Rows("Source", {
  count: sourceRows.length,
  make: makeSourceRow,
  paint: paintSourceRow,
});

/** @param {number} offset */
function sourceRowAt(offset) {
  const line = lineAt(offset);
  const first = bisect(sourceRows, (row) => row.line.span[0] >= line.span[0]);
  return sourceRows[first].text === undefined ? first : first + 1;
}

/** @param {Span} span */
export function revealInSource(span) {
  sourceList.reveal(sourceRowAt(span[0]));
  const { pane } = sourceList;
  const piece = pane.querySelector(`[data-from="${span[0]}"]`);
  if (!(piece instanceof HTMLElement)) return;
  const isInReach = piece.offsetLeft + piece.offsetWidth < pane.clientWidth;
  pane.scrollLeft = isInReach ? 0 : piece.offsetLeft - pane.clientWidth / 2;
}

/**
 * @param {Span | null} span
 * @param {number | undefined} declaration
 */
export function lightSource(span, declaration) {
  marks.lit = span;
  litDeclaration = declaration;
  sourceList.repaint();
}

/**
 * @param {Span | null} current
 * @param {Span | null} waiting
 */
export function markStepInSource(current, waiting) {
  marks.current = current;
  marks.waiting = waiting;
  if (current) revealInSource(current);
  sourceList.repaint();
}

/**
 * @param {Span} span
 * @param {Focus["from"]} from
 */
export function chooseInSource(span, from = "token") {
  revealInSource(span);
  choose({ span, from });
}

/**
 * @param {PointerEvent} event
 * @returns {Focus | null}
 */
function focusInSource(event) {
  const piece = closestTo(event, ".piece:not(.comment)");
  if (piece) return { span: spanOfPiece(piece), from: "token" };
  const index = sourceList.indexAt(event);
  return index === undefined ? null : { span: sourceRows[index].line.span, from: "line" };
}

/**
 * @param {Focus | null} focus
 * @param {number} direction 1 or -1.
 */
function chooseNextToken(focus, direction) {
  const index = tokenIndexAt(focus ? focus.span[0] : 0);
  const startsHere = direction > 0 && focus?.from !== "token";
  const token = program.tokens.at(Math.max(startsHere ? index : index + direction, 0));
  if (token) chooseInSource(spanOf(token));
}

/**
 * @param {KeyboardEvent} event
 * @param {Focus | null} focus
 */
function chooseNextLine(event, focus) {
  const start = focus?.span ?? marks.current;
  const current = start ? sourceRowAt(start[0]) : -1;
  let index = sourceList.indexAfter(event, current);
  if (index === undefined) return;
  const direction = index < current ? -1 : 1;
  while (sourceRows[index].text !== undefined && index + direction in sourceRows)
    index += direction;
  chooseInSource(sourceRows[index].line.span, "line");
}

/** @param {KeyboardEvent} event */
function handleSourceKey(event) {
  if (event.defaultPrevented || isShortcut(event)) return;
  const focus = chosenFocus();
  if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
    event.preventDefault();
    chooseNextToken(focus, event.key === "ArrowLeft" ? -1 : 1);
  } else if (event.key === "Enter" && focus) {
    const declaration = declarationAt(focus.span);
    const declared = declaration === undefined ? null : program.declarations[declaration].span;
    if (declared) chooseInSource(declared);
  } else {
    chooseNextLine(event, focus);
  }
}

byId("source").append(sourceList.pane);
followPointer(sourceList.pane, focusInSource);
sourceList.pane.addEventListener("keydown", handleSourceKey);
