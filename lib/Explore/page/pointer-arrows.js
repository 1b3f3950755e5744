// Draws each pointer as an arrow from its dot to the variable or the heap block that it points at.

/** @import { Point } from "./arrows.js" */
import { HEAD_LENGTH, arrow, boundsIn } from "./arrows.js";

/**
 * The element for `key` or, if that part was not recorded, for the nearest whole around it.
 * @param {HTMLElement} picture
 * @param {string} key
 * @returns {Element | null}
 */
function findByKey(picture, key) {
  const found = picture.querySelector(`[data-key="${key}"]`);
  if (found || !key.includes("/")) return found;
  return findByKey(picture, key.slice(0, key.lastIndexOf("/")));
}

/**
 * Chooses the side of `target` at which an arrow from `start` arrives.
 * @param {Point} start
 * @param {DOMRect} target
 * @param {boolean} comesFromLeft
 * @returns {{tip: Point, direction: Point}}
 */
function approach(start, target, comesFromLeft) {
  const middle = target.left + Math.min(target.width / 2, 40);
  if (comesFromLeft)
    return { tip: { x: target.left, y: target.top + 9 }, direction: { x: 1, y: 0 } };
  if (start.y > target.top)
    return { tip: { x: middle, y: target.bottom }, direction: { x: 0, y: -1 } };
  return { tip: { x: middle, y: target.top }, direction: { x: 0, y: 1 } };
}

/**
 * A curve from `start` to the base of an arrow's head.
 * @param {Point} start
 * @param {Point} leaving The direction in which it starts.
 * @param {{tip: Point, direction: Point}} arrival
 */
function curveTo(start, leaving, { tip, direction }) {
  const end = { x: tip.x - direction.x * HEAD_LENGTH, y: tip.y - direction.y * HEAD_LENGTH };
  const bend = Math.min(Math.hypot(tip.x - start.x, tip.y - start.y) / 4 + 6, 40);
  return `C ${start.x + leaving.x * bend} ${start.y + leaving.y * bend}
    ${end.x - direction.x * bend} ${end.y - direction.y * bend} ${end.x} ${end.y}`;
}

/**
 * @param {HTMLElement} picture
 * @param {Element} dot
 * @param {Element} target
 */
function drawPointer(picture, dot, target) {
  const from = boundsIn(dot, picture);
  const start = { x: from.left + from.width / 2, y: from.top + from.height / 2 };
  const call = dot.closest("#stack .box");
  const entersHeap = call !== null && target.closest("#heap") !== null;
  const comesFromLeft = entersHeap && target.matches(".block, .tall > .part > *");
  const arrival = approach(start, boundsIn(target, picture), comesFromLeft);

  let path = `M ${start.x} ${start.y} `;
  if (entersHeap) {
    // The arrow leaves its call below the row of variables, so that it strikes none of them out.
    const exit = { x: boundsIn(call, picture).right, y: start.y + 10 };
    path += `Q ${start.x} ${exit.y} ${start.x + 10} ${exit.y} H ${exit.x} `;
    path += curveTo(exit, { x: 1, y: 0 }, arrival);
  } else {
    path += curveTo(start, { x: 0, y: arrival.tip.y > start.y ? 1 : -1 }, arrival);
  }
  const drawn = arrow(path, arrival.tip, arrival.direction, HEAD_LENGTH);
  drawn.classList.add("pointer-arrow");
  drawn.classList.toggle("waiting", dot.closest(".activation:not(.innermost)") !== null);
  return drawn;
}

/** @param {HTMLElement} picture */
export function drawPointers(picture) {
  const pointers = [...picture.querySelectorAll(".dot")].map((dot) => {
    const target = findByKey(picture, dot.parentElement?.dataset.pointee ?? "");
    // Without an arrow, it says in words where it points. That moves the boxes, so it comes first.
    dot.parentElement?.classList.toggle("has-no-arrow", !target);
    // Another call of the same function has variables of the same names.
    const call = target?.closest(".activation");
    if (call && !call.contains(dot))
      dot.nextElementSibling?.append(` of ${call.querySelector("code")?.textContent ?? ""}`);
    return { dot, target };
  });
  return pointers.flatMap(({ dot, target }) => (target ? [drawPointer(picture, dot, target)] : []));
}
