// The data that pinsc has put into the page, and its types. lib/Explore writes it.

/**
 * Byte offsets, from the first up to but not including the second. All files share one range of
 * offsets, which starts at 1.
 * @typedef {[number, number]} Span
 */

/**
 * Text, and the offsets of the source that it belongs to. They are 0 if there is none.
 * @typedef {[string, number, number]} Line
 */

/**
 * @typedef {object} Declaration
 * @property {string} name
 * @property {"variable" | "parameter" | "constant" | "function" | "program" | "type" | "field" | "module"} kind
 * @property {string | null} type
 * @property {Span | null} span Of its name. What the language itself declares has none.
 * @property {number} [owner] The function that it is declared in.
 * @property {number} [size] Of a variable's value.
 * @property {boolean} [isIndirect] The variable holds only the address of its value.
 * @property {number} [offset] Of a field.
 */

/**
 * @typedef {{variable: number, offset: number, size: number, isIndirect: boolean}} FrameField
 * @typedef {object} Frame
 * @property {number} function
 * @property {Span | null} span
 * @property {number} depth 1 at the top level.
 * @property {boolean} takesLink
 * @property {boolean} holdsLink
 * @property {number} size 0 if the function needs no frame.
 * @property {FrameField[]} fields
 */

/**
 * @typedef {object} Diagnostic
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {Span | null} span
 * @property {Line[]} notes
 * @property {string[]} helps
 */

/**
 * A key names a variable or a heap block, or a part of one, as in "12/3/0".
 * @typedef {{kind: "pointer", key: string, text: string}} Pointer
 * @typedef {{kind: "dangling", text: string}} Dangling
 * @typedef {object} Compound
 * @property {"array" | "record" | "union" | "map" | "stack"} kind
 * @property {[string, Value][]} parts Each with its index, name or key.
 * @property {number} more How many parts were not recorded.
 * @typedef {string | Pointer | Dangling | Compound} Value
 */

/**
 * A variable without a key only refers to another one.
 * @typedef {{variable: number, value: number, key?: string}} VariableEntry
 * @typedef {{name: string, size: number, value: number, key: string}} BlockEntry
 * @typedef {{entries: VariableEntry[], more: number}} VariableList
 * @typedef {{entries: BlockEntry[], more: number}} BlockList
 */

/**
 * @typedef {object} Call
 * @property {number} function
 * @property {number} ordinal Counts the calls of this function, from 1.
 * @property {number} depth Its position in the stack, from 1.
 * @property {Span | null} site The statement that made the call.
 * @property {number} [link] The call whose frame the static link points at.
 */

/**
 * @typedef {object} Step
 * @property {"call" | "statement" | "return" | "end" | "error"} kind
 * @property {Span | null} span
 * @property {[number, number][]} stack Each recorded call with its list of variables, outermost first.
 * @property {number} globals
 * @property {number} heap
 * @property {number | null} result
 * @property {number} outputSize
 * @property {number[]} uses The variables that it reaches through static links.
 */

/**
 * Steps refer to calls, lists and values by their positions here.
 * @typedef {object} Run
 * @property {Step[]} steps
 * @property {Call[]} calls
 * @property {(VariableList | BlockList)[]} lists
 * @property {Value[]} values
 * @property {string} output One character for each byte.
 * @property {string} errors
 * @property {number} status
 * @property {string} cut Why the recording ends early; otherwise empty.
 */

/**
 * @typedef {{name: string, begin: number, bytes: string}} SourceFile
 * @typedef {{ir: Line[], assembly: Line[]}} Code
 * @typedef {object} Program
 * @property {string} language
 * @property {string} target
 * @property {boolean} hasChecks
 * @property {SourceFile[]} files
 * @property {Line[]} tokens The text is the token's category.
 * @property {Line[]} tree
 * @property {Declaration[]} declarations
 * @property {[number, number, number][]} names The span of each name, and its declaration.
 * @property {Diagnostic[]} diagnostics
 * @property {Frame[]} [frames]
 * @property {Code} [unoptimized]
 * @property {Code} [optimized]
 * @property {Run} [run]
 * @property {string} [whyNoRun]
 */

import { byId } from "./dom.js";
import { toBytes } from "./text.js";

async function loadProgram() {
  const text = atob(byId("data").textContent);
  let stream = new Blob([toBytes(text)]).stream();
  if (!text.startsWith("{")) stream = stream.pipeThrough(new DecompressionStream("deflate"));
  /** @type {unknown} */
  const data = await new Response(stream).json();
  return /** @type {Program} */ (data);
}

export const program = await loadProgram();
