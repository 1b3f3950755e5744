// The source files as lines and tokens, and arithmetic on their spans.

/** @import { Line, SourceFile, Span } from "./data.js" */
import { program } from "./data.js";
import { decodeBytes } from "./text.js";

/** @typedef {{file: SourceFile, number: number, span: Span}} SourceLine */

/** @param {SourceFile} file */
function splitIntoLines(file) {
  let begin = file.begin;
  const lines = file.bytes.split("\n");
  if (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines.map((bytes, index) => {
    const length = bytes.endsWith("\r") ? bytes.length - 1 : bytes.length;
    /** @type {SourceLine} */
    const line = { file, number: index + 1, span: [begin, begin + length] };
    begin += bytes.length + 1;
    return line;
  });
}

export const sourceLines = program.files.flatMap(splitIntoLines);

/**
 * Finds by bisection the first position at which `isReached` holds, or else the length.
 * @template Item
 * @param {Item[]} items
 * @param {(item: Item) => boolean} isReached Is false for some first items, and true for the rest.
 */
export function bisect(items, isReached) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isReached(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** @param {number} offset */
export function lineIndexAt(offset) {
  return Math.max(bisect(sourceLines, (line) => line.span[0] > offset) - 1, 0);
}

/** @param {number} offset */
export function lineAt(offset) {
  return sourceLines[lineIndexAt(offset)];
}

/**
 * The position of the token at `offset`, or else of the next one.
 * @param {number} offset
 */
export function tokenIndexAt(offset) {
  return bisect(program.tokens, ([, , end]) => end > offset);
}

/**
 * @param {Line} line
 * @returns {Span}
 */
export function spanOf([, begin, end]) {
  return [begin, end];
}

/** @param {Span} span */
export function textOf([begin, end]) {
  const { file } = lineAt(begin);
  return decodeBytes(file.bytes.slice(begin - file.begin, end - file.begin));
}

/** @param {SourceFile} file */
export function shortNameOf(file) {
  return file.name.slice(file.name.lastIndexOf("/") + 1);
}

/**
 * "line 12", with the file's name if there are several.
 * @param {number} offset
 */
export function placeOf(offset) {
  const { file, number } = lineAt(offset);
  return program.files.length > 1 ? `line ${number} of ${shortNameOf(file)}` : `line ${number}`;
}

/**
 * @param {Span} outer
 * @param {Span} inner
 */
export function contains(outer, inner) {
  return outer[0] <= inner[0] && inner[1] <= outer[1];
}

/**
 * @param {Span} first
 * @param {Span} second
 */
export function overlaps(first, second) {
  return first[0] < second[1] && second[0] < first[1];
}
