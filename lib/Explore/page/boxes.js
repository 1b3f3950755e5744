// A stage that is made of boxes, some of which belong to a declaration or a mistake in the source.

/** @import { Span } from "./data.js" */
/** @import { Focus } from "./focus.js" */
import { program } from "./data.js";
import { closestTo, isShortcut, withAttributes } from "./dom.js";
import { choose, followPointer } from "./focus.js";
import { declarationAt } from "./names.js";
import { overlaps } from "./source.js";

/**
 * @template {HTMLElement} Box
 * @param {Box} box
 * @param {Span | null} span
 */
export function linkedTo(box, span) {
  return span ? withAttributes(box, { "data-begin": span[0], "data-end": span[1] }) : box;
}

/**
 * Even an empty span takes up one byte here, so that something can be lit.
 * @param {HTMLElement} box
 * @returns {Span}
 */
function spanOfBox(box) {
  const begin = Number(box.dataset.begin);
  const end = Number(box.dataset.end);
  return [Math.min(begin, end - 1), end];
}

/** @param {HTMLElement} pane */
function linkedBoxesOf(pane) {
  return [...pane.querySelectorAll("[data-begin]")].filter((box) => box instanceof HTMLElement);
}

/**
 * Lets the reader point at the linked boxes in `pane`, and go through them with the keys.
 * @param {HTMLElement} pane
 * @param {string} label
 */
export function makeBoxesChoosable(pane, label) {
  withAttributes(pane, { tabindex: 0, role: "group", "aria-label": label });
  followPointer(pane, (event) => {
    const box = closestTo(event, "[data-begin]");
    return box && { span: spanOfBox(box), from: "stage" };
  });
  let cursor = -1;
  pane.addEventListener("keydown", (event) => {
    if ((event.key !== "ArrowUp" && event.key !== "ArrowDown") || isShortcut(event)) return;
    const boxes = linkedBoxesOf(pane);
    if (boxes.length === 0) return;
    event.preventDefault();
    if (!boxes.at(cursor)?.classList.contains("lit"))
      cursor = boxes.findIndex((box) => box.classList.contains("lit"));
    cursor = Math.min(Math.max(cursor + (event.key === "ArrowUp" ? -1 : 1), 0), boxes.length - 1);
    boxes[cursor].scrollIntoView({ block: "nearest" });
    choose({ span: spanOfBox(boxes[cursor]), from: "stage" });
  });
}

/**
 * Lights the boxes that belong to the focus or, for a name, to its declaration. Returns the source
 * text that they stand for, if there are any.
 * @param {HTMLElement} pane
 * @param {Focus | null} focus
 * @param {boolean} mayScroll
 */
export function lightBoxes(pane, focus, mayScroll) {
  const declaration = focus ? declarationAt(focus.span) : undefined;
  const declared = declaration === undefined ? null : program.declarations[declaration].span;
  const wanted = [focus?.span, declared].filter((span) => !!span);
  const lit = linkedBoxesOf(pane).filter((box) => {
    const isLit = wanted.some((span) => overlaps(span, spanOfBox(box)));
    return box.classList.toggle("lit", isLit);
  });
  if (mayScroll) lit.at(-1)?.scrollIntoView({ block: "nearest" });
  return focus && lit.length > 0 ? focus.span : null;
}
