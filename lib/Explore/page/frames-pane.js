// The stage of frames: a box for each function, inside the box of the function that declares it.

/** @import { Frame } from "./data.js" */
/** @import { Focus } from "./focus.js" */
/** @import { Pane } from "./stages.js" */
import { lightBoxes, linkedTo, makeBoxesChoosable } from "./boxes.js";
import { program } from "./data.js";
import { code, element, withAttributes } from "./dom.js";
import { declarationAt, fieldOf, frameOf, isVariable, nameOf, pathTo } from "./names.js";
import { counted } from "./text.js";

const POINTER_BYTES = 8;

/** @param {(string | number)[]} cells */
function tableRow(...cells) {
  const made = cells.map((cell) =>
    element("td", typeof cell === "number" ? "number" : "", String(cell)),
  );
  return element("tr", "", ...made);
}

/**
 * @param {string} classes
 * @param {string} caption
 * @param {string[]} headings
 * @param {HTMLElement[]} rows
 */
function table(classes, caption, headings, rows) {
  const head = element("tr", "", ...headings.map((heading) => element("th", "", heading)));
  const made = element("table", classes, element("caption", "", caption), head);
  for (const row of rows) made.append(row);
  return made;
}

/**
 * @param {number} variable
 * @param {boolean | undefined} isIndirect
 */
function typeOfStorage(variable, isIndirect) {
  return (isIndirect ? "address of " : "") + (program.declarations[variable].type ?? "");
}

/** @param {Frame} frame */
function frameTable(frame) {
  const rows = frame.fields.map(({ variable, offset, size, isIndirect }) => {
    const row = tableRow(offset, nameOf(variable), typeOfStorage(variable, isIndirect), size);
    return linkedTo(row, program.declarations[variable].span);
  });
  const parent = program.declarations[frame.function].owner;
  if (frame.holdsLink && parent !== undefined) {
    const row = tableRow(0, "static link", `→ frame of ${nameOf(parent)}`, POINTER_BYTES);
    rows.unshift(withAttributes(row, { class: "link-field", "data-link-of": frame.function }));
  }
  return table(
    "frame",
    `Frame, ${counted(frame.size, "byte")}`,
    ["offset", "field", "type", "size"],
    rows,
  );
}

/**
 * @param {string} caption
 * @param {number[]} variables
 */
function slotTable(caption, variables) {
  const rows = variables.map((variable) => {
    const { name, isIndirect, size = 0, span } = program.declarations[variable];
    const row = tableRow(
      name,
      typeOfStorage(variable, isIndirect),
      isIndirect ? POINTER_BYTES : size,
    );
    return linkedTo(row, span);
  });
  return table("slots", caption, ["name", "type", "size"], rows);
}

/** @param {Frame} frame */
function linkNote(frame) {
  const parent = program.declarations[frame.function].owner;
  if (parent === undefined) return [];
  if (!frame.takesLink)
    return [element("p", "faint", "Takes no static link: it needs nothing from further out.")];
  const note = element(
    "p",
    "link-note",
    "↑ Takes a static link to the frame of ",
    code(nameOf(parent)),
    ".",
  );
  return [withAttributes(note, { "data-link-of": frame.function })];
}

/**
 * @param {Frame} frame
 * @param {number[]} slots
 */
function functionBox(frame, slots) {
  const { type, span, kind } = program.declarations[frame.function];
  const facts = [kind === "program" ? "top-level code" : (type ?? ""), `depth ${frame.depth}`];
  if (frame.size === 0) facts.push("needs no frame");
  const heading = element(
    "h2",
    "",
    code(nameOf(frame.function)),
    element("span", "faint", ` ${facts.join(" · ")}`),
  );
  const storage = element("div", "storage");
  if (frame.size > 0) storage.append(frameTable(frame));
  if (slots.length > 0) storage.append(slotTable("Slots of their own", slots));
  return element(
    "div",
    `box function level-${frame.depth % 2}`,
    linkedTo(heading, span),
    ...linkNote(frame),
    storage,
  );
}

/** The variables that are in no frame, by their function. That of a global is undefined. */
function slotsByOwner() {
  /** @type {Map<number | undefined, number[]>} */
  const slots = new Map();
  program.declarations.forEach((declaration, number) => {
    const isStray = declaration.kind === "parameter" && declaration.owner === undefined;
    if (!isVariable(declaration) || !declaration.span || isStray || fieldOf(number)) return;
    if (!slots.has(declaration.owner)) slots.set(declaration.owner, []);
    slots.get(declaration.owner)?.push(number);
  });
  return slots;
}

/**
 * Marks the links that the code follows to reach the variable that the focus names, or to find the
 * link for the function that it calls.
 * @param {HTMLElement} pane
 * @param {Focus | null} focus
 */
function markLinks(pane, focus) {
  for (const link of pane.querySelectorAll(".on-path")) link.classList.remove("on-path");
  const named = focus ? declarationAt(focus.span) : undefined;
  if (!focus || named === undefined || !(fieldOf(named) ?? frameOf(named)?.takesLink)) return;
  const { owner } = program.declarations[named];
  const path = owner === undefined ? [] : pathTo(focus.span, owner);
  path.slice(0, -1).forEach((inner, position) => {
    // The first link is an argument. Each further one is loaded from a frame.
    const holder = position === 0 ? ".link-note" : ".link-field";
    pane.querySelector(`${holder}[data-link-of="${inner}"]`)?.classList.add("on-path");
  });
}

/**
 * @param {Frame[]} frames
 * @returns {Pane}
 */
export function makeFramesPane(frames) {
  const pane = element("div", "pane boxes");
  const slots = slotsByOwner();
  const globals = slots.get(undefined);
  if (globals)
    pane.append(element("div", "box storage", slotTable("Globals, at fixed addresses", globals)));

  /** @type {Map<number | undefined, HTMLElement>} */
  const boxes = new Map();
  for (const frame of frames) {
    const box = functionBox(frame, slots.get(frame.function) ?? []);
    boxes.set(frame.function, box);
    (boxes.get(program.declarations[frame.function].owner) ?? pane).append(box);
  }
  makeBoxesChoosable(pane, "Frames");
  return {
    element: pane,
    light(focus, mayScroll) {
      markLinks(pane, focus);
      return lightBoxes(pane, focus, mayScroll);
    },
  };
}
