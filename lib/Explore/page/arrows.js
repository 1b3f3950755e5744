// The shapes that arrows are made of. They lie over the picture of the stack and the heap.

import { withAttributes } from "./dom.js";

/** @typedef {{x: number, y: number}} Point */

export const HEAD_LENGTH = 8;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  return withAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
}

/**
 * @param {string} path
 * @param {Point} tip
 * @param {Point} direction A unit vector.
 * @param {number} size
 */
export function arrow(path, tip, direction, size) {
  const angle = (Math.atan2(direction.y, direction.x) * 180) / Math.PI;
  const head = shape("path", {
    class: "head",
    d: `M 0 0 L ${-size} ${-size / 2} v ${size} z`,
    transform: `translate(${tip.x} ${tip.y}) rotate(${angle})`,
  });
  const group = shape("g", {});
  group.append(shape("path", { class: "line", d: path }), head);
  return group;
}

/**
 * The bounds of `box`, measured from the corner of `picture`.
 * @param {Element} box
 * @param {Element} picture
 */
export function boundsIn(box, picture) {
  const { x, y, width, height } = box.getBoundingClientRect();
  const origin = picture.getBoundingClientRect();
  return new DOMRect(x - origin.x, y - origin.y, width, height);
}
