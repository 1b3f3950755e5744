// What the reader points at or has chosen. Pointing wins for as long as it lasts.

/** @import { Span } from "./data.js" */

/**
 * @typedef {object} Focus
 * @property {Span} span
 * @property {"token" | "line" | "stage"} from A token or a line of the source, or the other pane.
 */

/** @type {Focus | null} */
let pointed = null;
/** @type {Focus | null} */
let chosen = null;
/** @type {(focus: Focus | null) => void} */
let showFocus = () => undefined;

/** @param {(focus: Focus | null) => void} listener */
export function onFocus(listener) {
  showFocus = listener;
}

export function currentFocus() {
  return pointed ?? chosen;
}

export function chosenFocus() {
  return chosen;
}

/** @param {Focus | null} focus */
export function pointAt(focus) {
  if (JSON.stringify(focus) === JSON.stringify(pointed)) return;
  pointed = focus;
  showFocus(currentFocus());
}

/** @param {Focus | null} focus */
export function choose(focus) {
  chosen = focus;
  pointed = null;
  showFocus(focus);
}

/**
 * Lets the mouse point at and choose the things in `pane`.
 * @param {HTMLElement} pane
 * @param {(event: PointerEvent) => Focus | null} focusOf
 */
export function followPointer(pane, focusOf) {
  pane.addEventListener("pointermove", (event) => {
    pointAt(focusOf(event));
  });
  pane.addEventListener("pointerleave", () => {
    pointAt(null);
  });
  pane.addEventListener("pointerdown", (event) => {
    // A press on the pane itself is one on its scroll bar.
    if (event.target !== pane) choose(focusOf(event));
  });
}
