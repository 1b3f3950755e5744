// The stages that the reader can choose from.

/** @import { Line, Span } from "./data.js" */
/** @import { Focus } from "./focus.js" */
import { assemblyColours, coloured, irColours, treeColours } from "./colours.js";
import { program } from "./data.js";
import { element } from "./dom.js";
import { makeFramesPane } from "./frames-pane.js";
import { ListingPane } from "./listing-pane.js";
import { makeMessagesPane } from "./messages-pane.js";
import { RunPane } from "./run-pane.js";
import { lineAt, textOf } from "./source.js";

/**
 * @typedef {object} Pane
 * @property {HTMLElement} element
 * @property {(focus: Focus | null, mayScroll: boolean) => Span | null} light Lights up what belongs
 *   to the focus. Returns the source text that this stands for, or null if there is nothing.
 */

/**
 * @typedef {object} Stage
 * @property {string} id As in the page's address.
 * @property {string} label
 * @property {string} caption
 * @property {() => Pane} makePane
 * @property {boolean} [isMissing] The pane only says why there is nothing to show.
 * @property {string} [hintIfUnlit] Is shown if nothing here belongs to the focus.
 */

const LONGEST_TOKEN = 200;

/**
 * @param {string} text
 * @returns {Pane}
 */
function makeNotice(text) {
  return { element: element("p", "pane notice", text), light: () => null };
}

function makeNoticeOfErrors() {
  return makeNotice("The compiler does not get this far, since the program has errors.");
}

/** @param {Line} token */
function showToken([category, begin, end]) {
  const text = textOf([begin, Math.min(end, begin + LONGEST_TOKEN)]).replaceAll("\n", " ");
  const place = `line ${lineAt(begin).number}`.padEnd(12);
  return [element("span", "faint", place + category.padEnd(11)), element("span", category, text)];
}

/** @param {Line} node */
function showNode([text]) {
  const guided = text.replace(/^ +/, (indent) => "│ ".repeat(indent.length / 2));
  return coloured(guided, treeColours);
}

/**
 * @param {Omit<Stage, "makePane">} stage
 * @param {Line[] | undefined} lines
 * @param {RegExp} colours
 * @returns {Stage}
 */
function codeStage(stage, lines, colours) {
  const style = { show: (/** @type {Line} */ [text]) => coloured(text, colours), isCode: true };
  return {
    ...stage,
    isMissing: !lines,
    makePane: () => (lines ? new ListingPane(stage.label, lines, style) : makeNoticeOfErrors()),
  };
}

const noCode = "No code comes from this line.";
const noOptimizedCode =
  "No code is marked with this line. The optimiser may have removed it, or merged it with other code.";

/** @type {Stage[]} */
export const stages = [
  {
    id: "tokens",
    label: "Tokens",
    caption: "The lexer cuts the text into tokens, and drops white space and comments.",
    makePane: () => new ListingPane("Tokens", program.tokens, { show: showToken, isCode: false }),
  },
  {
    id: "tree",
    label: "Tree",
    caption: "The parser builds a tree. The checker adds each type, and what each name means (->).",
    makePane: () => new ListingPane("Tree", program.tree, { show: showNode, isCode: false }),
  },
  {
    id: "frames",
    isMissing: !program.frames,
    label: "Frames",
    caption:
      "Every call has its variables on the stack. pinsc gathers only those that inner functions use " +
      "into one record, the frame. An inner function gets the address of its parent's frame: the static link.",
    makePane: () => (program.frames ? makeFramesPane(program.frames) : makeNoticeOfErrors()),
  },
  codeStage(
    {
      id: "ir",
      label: "IR -O0",
      caption:
        "LLVM IR as pinsc makes it. %link is the static link, and %frame the function's own frame. " +
        "Links to frames further out are loaded once, at the top of the function.",
      hintIfUnlit: noCode,
    },
    program.unoptimized?.ir,
    irColours,
  ),
  codeStage(
    {
      id: "optimized-ir",
      label: "IR -O2",
      caption:
        "After optimisation, many functions are inlined, and many variables live in registers.",
      hintIfUnlit: noOptimizedCode,
    },
    program.optimized?.ir,
    irColours,
  ),
  codeStage(
    {
      id: "assembly",
      label: "Assembly -O0",
      caption: `Unoptimised code for ${program.target}, without the assembler's own directives.`,
      hintIfUnlit: noCode,
    },
    program.unoptimized?.assembly,
    assemblyColours,
  ),
  codeStage(
    {
      id: "optimized-assembly",
      label: "Assembly -O2",
      caption: `Optimised code for ${program.target}, without the assembler's own directives.`,
      hintIfUnlit: noOptimizedCode,
    },
    program.optimized?.assembly,
    assemblyColours,
  ),
  {
    id: "run",
    isMissing: !program.run,
    label: "Run",
    caption: "",
    makePane: () =>
      program.run
        ? new RunPane(program.run)
        : makeNotice(`There is no run: ${program.whyNoRun ?? ""}.`),
  },
];

if (program.diagnostics.length > 0)
  stages.push({
    id: "messages",
    label: `Messages (${program.diagnostics.length})`,
    caption: "What the compiler has to say about the program.",
    makePane: makeMessagesPane,
  });
