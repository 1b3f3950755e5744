// A scrolling list of rows, of which only those in view exist. It stays quick at any length.

import { closestTo, element, isShortcut, withAttributes } from "./dom.js";

const ROW_HEIGHT = 20;
/** So many rows exist above and below those in view. */
const SPARE_ROWS = 20;

/**
 * @typedef {object} RowMaker
 * @property {number} count
 * @property {(index: number) => HTMLElement} make
 * @property {(row: HTMLElement, index: number) => void} paint Lights up a row, or a part of it.
 */

export class Rows {
  /** @type {Map<number, HTMLElement>} */
  #shown = new Map();
  #content = element("div");
  #maker;

  /**
   * @param {string} label
   * @param {RowMaker} maker
   */
  constructor(label, maker) {
    this.#maker = maker;
    this.#content.style.height = `${maker.count * ROW_HEIGHT}px`;
    this.#content.style.lineHeight = `${ROW_HEIGHT}px`;
    this.pane = element("div", "pane lines", this.#content);
    withAttributes(this.pane, { tabindex: 0, role: "group", "aria-label": label });
    const update = () => {
      this.#update();
    };
    this.pane.addEventListener("scroll", update);
    new ResizeObserver(update).observe(this.pane);
  }

  repaint() {
    for (const [index, row] of this.#shown) this.#maker.paint(row, index);
  }

  /** @param {number} index */
  isInView(index) {
    const top = index * ROW_HEIGHT - this.pane.scrollTop;
    return top >= 0 && top + ROW_HEIGHT <= this.pane.clientHeight;
  }

  /** @param {number} index */
  reveal(index) {
    if (!this.isInView(index))
      this.pane.scrollTop = index * ROW_HEIGHT - this.pane.clientHeight / 3;
    this.#update();
  }

  /** @param {Event} event */
  indexAt(event) {
    const row = closestTo(event, ".row");
    return row ? Number(row.dataset.index) : undefined;
  }

  /**
   * The row that a key moves to from `current`, if it is a key that moves.
   * @param {KeyboardEvent} event
   * @param {number} current
   */
  indexAfter(event, current) {
    const page = Math.floor(this.pane.clientHeight / ROW_HEIGHT);
    const { count } = this.#maker;
    const distance = new Map([
      ["ArrowUp", -1],
      ["ArrowDown", 1],
      ["PageUp", -page],
      ["PageDown", page],
      ["Home", -count],
      ["End", count],
    ]).get(event.key);
    if (distance === undefined || count === 0 || isShortcut(event)) return undefined;
    event.preventDefault();
    return Math.min(Math.max(current + distance, 0), count - 1);
  }

  #update() {
    const { scrollTop, clientHeight } = this.pane;
    const first = Math.max(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const end = Math.min((scrollTop + clientHeight) / ROW_HEIGHT + SPARE_ROWS, this.#maker.count);
    for (const [index, row] of this.#shown) {
      if (index >= first && index < end) continue;
      row.remove();
      this.#shown.delete(index);
    }
    // The rows stay in order, for copying and for screen readers.
    let previous = null;
    for (let index = first; index < end; ++index) {
      let row = this.#shown.get(index);
      if (!row) {
        row = this.#makeRow(index);
        this.#content.insertBefore(row, previous ? previous.nextSibling : this.#content.firstChild);
      }
      previous = row;
    }
  }

  /** @param {number} index */
  #makeRow(index) {
    const row = this.#maker.make(index);
    row.classList.add("row");
    row.dataset.index = String(index);
    row.style.top = `${index * ROW_HEIGHT}px`;
    this.#maker.paint(row, index);
    this.#shown.set(index, row);
    return row;
  }
}
