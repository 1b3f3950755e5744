// A stage that is a list of lines, each of which may belong to some source text.

/** @import { Line, Span } from "./data.js" */
/** @import { Content } from "./dom.js" */
/** @import { Focus } from "./focus.js" */
/** @import { Pane } from "./stages.js" */
import { element } from "./dom.js";
import { choose, followPointer } from "./focus.js";
import { Rows } from "./rows.js";
import { contains, lineAt, spanOf } from "./source.js";

/**
 * @typedef {object} ListingStyle
 * @property {(line: Line, index: number) => Content[]} show
 * @property {boolean} isCode Not every token has a line of code that it belongs to.
 */

/** @param {Line} line */
function hasSource([, begin]) {
  return begin !== 0;
}

/** @implements {Pane} */
export class ListingPane {
  /**
   * The source text whose lines are lit.
   * @type {Span | null}
   */
  #extent = null;
  #isWholeLine = false;
  /** The row that the keys move from. */
  #cursor = -1;
  #lines;
  #style;
  #rows;

  /**
   * @param {string} label
   * @param {Line[]} lines
   * @param {ListingStyle} style
   */
  constructor(label, lines, style) {
    this.#lines = lines;
    this.#style = style;
    this.#rows = new Rows(label, {
      count: lines.length,
      make: (index) => {
        const gutter = element("span", "gutter", String(index + 1));
        return element("div", "", gutter, ...style.show(lines[index], index));
      },
      paint: (row, index) => {
        const light = this.#lightOf(lines[index]);
        row.classList.toggle("lit", light === "lit");
        row.classList.toggle("near", light === "near");
      },
    });
    this.element = this.#rows.pane;
    followPointer(this.element, (event) => this.#moveCursorTo(this.#rows.indexAt(event)));
    this.element.addEventListener("keydown", (event) => {
      this.#handleKey(event);
    });
  }

  /**
   * @param {Focus | null} focus
   * @param {boolean} mayScroll
   */
  light(focus, mayScroll) {
    const construct = focus?.from === "token" ? this.#smallestAround(focus.span) : null;
    this.#isWholeLine = focus !== null && focus.from !== "stage" && !construct;
    this.#extent =
      focus && (this.#isWholeLine ? lineAt(focus.span[0]).span : (construct ?? focus.span));
    const lit = this.#lines.flatMap((line, index) =>
      this.#lightOf(line) === "lit" ? [index] : [],
    );
    if (mayScroll && lit.length > 0) {
      this.#cursor = lit.find((index) => this.#rows.isInView(index)) ?? lit[0];
      this.#rows.reveal(this.#cursor);
    }
    this.#rows.repaint();
    return lit.length > 0 ? this.#extent : null;
  }

  /**
   * A line is lit if it belongs to the extent itself, and near if it belongs to a part of it.
   * @param {Line} line
   */
  #lightOf([, begin, end]) {
    const extent = this.#extent;
    if (!extent || begin < extent[0] || begin >= extent[1]) return "";
    if (this.#isWholeLine || (begin === extent[0] && end === extent[1])) return "lit";
    return end <= extent[1] ? "near" : "";
  }

  /**
   * The smallest construct around `token` that has a line here. Code for a construct of several
   * lines, such as the jump of a loop, belongs only to its first token.
   * @param {Span} token
   */
  #smallestAround(token) {
    const tokenLine = lineAt(token[0]).span;
    /** @type {Span | null} */
    let smallest = null;
    for (const line of this.#lines) {
      const span = spanOf(line);
      const isClose = !this.#style.isCode || span[0] === token[0] || contains(tokenLine, span);
      if (isClose && contains(span, token) && (!smallest || contains(smallest, span)))
        smallest = span;
    }
    return smallest;
  }

  /**
   * @param {number | undefined} index
   * @returns {Focus | null}
   */
  #moveCursorTo(index) {
    if (index === undefined || !hasSource(this.#lines[index])) return null;
    this.#cursor = index;
    return { span: spanOf(this.#lines[index]), from: "stage" };
  }

  /** @param {KeyboardEvent} event */
  #handleKey(event) {
    const target = this.#rows.indexAfter(event, this.#cursor);
    if (target === undefined) return;
    // Lines that belong to no source text are passed over.
    const direction = target < this.#cursor || target === this.#lines.length - 1 ? -1 : 1;
    let index = target;
    while (index in this.#lines && !hasSource(this.#lines[index])) index += direction;
    const exists = index in this.#lines;
    this.#rows.reveal(exists && event.key.startsWith("Arrow") ? index : target);
    if (exists) choose(this.#moveCursorTo(index));
  }
}
