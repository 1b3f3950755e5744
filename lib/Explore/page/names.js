// What a name stands for, and how the code reaches it from where it is used.

/** @import { Declaration, Span } from "./data.js" */
import { program } from "./data.js";
import { bisect, contains } from "./source.js";

const frames = program.frames ?? [];
const framesByFunction = new Map(frames.map((frame) => [frame.function, frame]));
const fieldsByVariable = new Map(
  frames.flatMap((frame) => frame.fields).map((field) => [field.variable, field]),
);

/**
 * There is none for a function that is defined outside the program, or if the program has errors.
 * @param {number | undefined} declaration
 */
export function frameOf(declaration) {
  return declaration === undefined ? undefined : framesByFunction.get(declaration);
}

/**
 * Only a variable that an inner function uses is a field of a frame.
 * @param {number} variable
 */
export function fieldOf(variable) {
  return fieldsByVariable.get(variable);
}

/** @param {number} declaration */
export function nameOf(declaration) {
  const { name, kind } = program.declarations[declaration];
  return kind === "program" && name === "" ? "the program" : name;
}

/** @param {Declaration} declaration */
export function isVariable({ kind }) {
  return kind === "variable" || kind === "parameter" || kind === "constant";
}

/**
 * The declaration of the name that `span` lies in, if it lies in one.
 * @param {Span} span
 */
export function declarationAt(span) {
  const name = program.names.at(bisect(program.names, ([, end]) => end > span[0]));
  return name && contains([name[0], name[1]], span) ? name[2] : undefined;
}

/**
 * The functions that a static link leads through, from the one around `span` out to `owner`. The
 * number of links is one less than their number.
 * @param {Span} span
 * @param {number} owner
 */
export function pathTo(span, owner) {
  // Parents come first, so the last function around the span is the innermost.
  let current = frames.findLast((frame) => frame.span && contains(frame.span, span))?.function;
  const path = [];
  while (current !== undefined) {
    path.push(current);
    if (current === owner) return path;
    current = program.declarations[current].owner;
  }
  return [owner];
}
