// Draws a value, and marks the parts of it that the last step has changed.

/** @import { Compound, Dangling, Pointer, Value } from "./data.js" */
import { element } from "./dom.js";

/**
 * @typedef {object} Place Where a value lies.
 * @property {string | undefined} key By which pointers refer to it.
 * @property {string} name As in "points[3].x".
 */

/** @typedef {{name: string, before: string | undefined, after: string}} Change */

/**
 * What a place held a step earlier. It is null if the place is new in a map or a stack, and
 * undefined if there is nothing to compare with.
 * @typedef {Value | null | undefined} Earlier
 */

/**
 * @param {Earlier} value
 * @returns {value is Compound}
 */
function isCompound(value) {
  return typeof value === "object" && value !== null && "parts" in value;
}

/**
 * @param {Value} value
 * @returns {string}
 */
export function spellValue(value) {
  if (typeof value === "string") return value;
  if (isCompound(value)) {
    const parts = value.parts.map(([, part]) => spellValue(part));
    return `(${[...parts, ...(value.more > 0 ? ["…"] : [])].join(", ")})`;
  }
  return value.kind === "pointer"
    ? `a pointer to ${value.text}`
    : `dangling: ${value.text} is gone`;
}

/**
 * The keys of all that the pointers in `value` point at.
 * @param {Value} value
 * @returns {string[]}
 */
export function pointeesOf(value) {
  if (isCompound(value)) return value.parts.flatMap(([, part]) => pointeesOf(part));
  return typeof value !== "string" && value.kind === "pointer" ? [value.key] : [];
}

/**
 * The key of the variable or heap block that `key` names a part of.
 * @param {string} key
 */
export function wholeOf(key) {
  return key.split("/")[0];
}

/**
 * @param {Compound} value
 * @param {number} position
 * @param {Earlier} earlier
 * @returns {Earlier}
 */
function earlierPart(value, position, earlier) {
  if (!isCompound(earlier)) return earlier === null ? null : undefined;
  if (value.kind === "map") {
    const entry = earlier.parts.find(([key]) => key === value.parts[position][0]);
    return entry?.[1] ?? (earlier.more > 0 ? undefined : null);
  }
  // A stack is listed from its top, so a push moves every item along.
  const growth = value.parts.length + value.more - earlier.parts.length - earlier.more;
  const index = value.kind === "stack" ? position - growth : position;
  return index < 0 ? null : earlier.parts.at(index)?.[1];
}

/**
 * @param {Compound} value
 * @param {string} label
 */
function spellSelector({ kind }, label) {
  if (kind === "stack") return label ? ` (${label})` : "";
  return kind === "record" || kind === "union" ? `.${label}` : `[${label}]`;
}

export class ValuePainter {
  /**
   * All that has changed in the values drawn so far.
   * @type {Change[]}
   */
  changes = [];

  /**
   * @param {Value} value
   * @param {Earlier} earlier
   * @param {Place} place
   * @returns {HTMLElement}
   */
  draw(value, earlier, place) {
    const drawn = isCompound(value)
      ? this.#drawCompound(value, earlier, place)
      : this.#drawCell(value, earlier, place);
    if (place.key !== undefined) drawn.dataset.key = place.key;
    return drawn;
  }

  /**
   * @param {string | Pointer | Dangling} value
   * @param {Earlier} earlier
   * @param {Place} place
   */
  #drawCell(value, earlier, { name }) {
    const after = spellValue(value);
    const cell = element("span", typeof value === "string" ? "cell" : `cell ${value.kind}`, after);
    if (typeof value !== "string" && value.kind === "dangling") {
      cell.textContent = "dangling";
      cell.title = after;
    } else if (typeof value !== "string") {
      cell.replaceChildren(element("span", "dot"), element("span", "pointee", value.text));
      cell.dataset.pointee = value.key;
      cell.title = after;
    }
    const before = earlier === null || earlier === undefined ? undefined : spellValue(earlier);
    if (earlier !== undefined && JSON.stringify(earlier) !== JSON.stringify(value)) {
      cell.classList.add("changed");
      this.changes.push({ name, before, after });
    }
    return cell;
  }

  /**
   * @param {Compound} value
   * @param {Earlier} earlier
   * @param {Place} place
   */
  #drawCompound(value, earlier, { key, name }) {
    const hasRows = value.parts.some(([, part]) => isCompound(part) && part.kind === "array");
    const isTall = hasRows || (value.kind !== "array" && value.kind !== "stack");
    const drawn = element("span", isTall ? "compound tall" : "compound");
    drawn.classList.toggle("matrix", hasRows && value.kind === "array");
    if (value.kind === "union") drawn.append(element("span", "more", "one of these:"));
    value.parts.forEach(([label, part], position) => {
      const place = { key: key && `${key}/${position}`, name: name + spellSelector(value, label) };
      const content = this.draw(part, earlierPart(value, position, earlier), place);
      drawn.append(element("span", "part", element("span", "key", label), content));
    });
    if (value.more > 0)
      drawn.append(element("span", "more", `… ${value.more.toLocaleString("en")} more`));
    else if (value.parts.length === 0) drawn.append(element("span", "more", `empty ${value.kind}`));
    return drawn;
  }
}
