// The bar at the bottom, which explains the name that the reader points at.

/** @import { Span } from "./data.js" */
/** @import { Content } from "./dom.js" */
import { program } from "./data.js";
import { button, byId, code, element } from "./dom.js";
import { fieldOf, frameOf, isVariable, nameOf, pathTo } from "./names.js";
import { chooseInSource } from "./source-pane.js";
import { placeOf } from "./source.js";
import { counted } from "./text.js";

/** @param {number[]} path */
function spellPath(path) {
  return `${counted(path.length - 1, "static link")} up (${path.map(nameOf).join(" → ")})`;
}

/**
 * @param {number} variable
 * @param {Span} use
 */
function explainVariable(variable, use) {
  const { owner, kind, isIndirect } = program.declarations[variable];
  if (owner === undefined)
    return kind === "parameter" ? "" : "A global: it has a fixed address, and no link is followed.";
  if (!frameOf(owner)) return "";
  const field = fieldOf(variable);
  const indirection =
    (field?.isIndirect ?? isIndirect) ? " What lies there is the address of its value." : "";
  if (!field) return `In a slot of its own, since no inner function uses it.${indirection}`;
  const path = pathTo(use, owner);
  const place = `the frame of ${nameOf(owner)}, at offset ${field.offset}`;
  if (path.length === 1) return `In ${place}, since an inner function uses it.${indirection}`;
  return `Reached ${spellPath(path)}: in ${place}.${indirection}`;
}

/**
 * @param {number} callee
 * @param {Span} use
 */
function explainFunction(callee, use) {
  const { owner, span } = program.declarations[callee];
  const frame = frameOf(callee);
  if (!frame) return program.frames ? "Its code is not part of this source: a library has it." : "";
  if (owner === undefined) return "A function at the top level takes no static link.";
  if (!frame.takesLink) return "It takes no static link, since it needs nothing from further out.";
  const link = `Its static link points at the frame of ${nameOf(owner)}`;
  if (span?.[0] === use[0]) return `${link}.`;
  const path = pathTo(use, owner);
  return path.length === 1
    ? `${link}: here, the caller's own frame.`
    : `${link}: here, ${spellPath(path)}.`;
}

/**
 * @param {number} number
 * @param {Span} use
 */
function explainAccess(number, use) {
  const declaration = program.declarations[number];
  if (isVariable(declaration)) return explainVariable(number, use);
  if (declaration.kind === "function") return explainFunction(number, use);
  return declaration.kind === "field" ? `At offset ${declaration.offset ?? 0} in its record.` : "";
}

/**
 * @param {number} number
 * @returns {Content[]}
 */
function introduce(number) {
  const { name, type, kind, owner, span } = program.declarations[number];
  const signature = element(
    "b",
    "",
    code(type ? `${name} ${kind === "type" ? "=" : ":"} ${type}` : name),
  );
  const role = owner === undefined ? kind : `${kind} of ${nameOf(owner)}`;
  if (!span) return [signature, ` is a ${role} that the language declares.`];
  const place = button(placeOf(span[0]), () => {
    chooseInSource(span);
  });
  return [signature, ` is a ${role}, declared on `, place, "."];
}

/**
 * @param {number} declaration
 * @param {Span} use
 */
export function explainName(declaration, use) {
  const access = explainAccess(declaration, use);
  byId("details").replaceChildren(
    element("p", "", ...introduce(declaration)),
    element("p", "", access),
  );
}

/** @param {string} hint */
export function showHint(hint) {
  byId("details").replaceChildren(element("p", "faint", hint));
}
