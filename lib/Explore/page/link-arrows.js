// Draws each static link as an arrow from a call to the frame that it points at.

/** @import { Moment, OuterUse } from "./recording.js" */
import { HEAD_LENGTH, arrow, boundsIn, shape } from "./arrows.js";

/** The static links run up the margin on the left of the stack, in lanes. */
const LANE_WIDTH = 11;
const FIRST_LANE = 20;
const MOST_LANES = 4;
const CORNER = 6;

/**
 * All links to one frame share a lane. Shorter links get the inner lanes, so that few cross.
 * @param {[number, number][]} links From a call to an earlier one.
 */
function assignLanes(links) {
  /** The last call that links to each frame. */
  const lastSources = new Map(links.map(([source, target]) => [target, source]));
  /** @type {Map<number, number>} */
  const lanes = new Map();
  for (const [target, last] of [...lastSources].sort(([first], [second]) => second - first)) {
    const taken = [...lanes].filter(([other]) => other < last).map(([, lane]) => lane);
    lanes.set(target, Math.min(Math.max(-1, ...taken) + 1, MOST_LANES - 1));
  }
  return lanes;
}

/**
 * A link leaves a call near the top of its box, and arrives lower down, so the two never meet.
 * @param {DOMRect} source
 * @param {DOMRect} target
 * @param {number} lane
 * @param {number | undefined} hop Its place on the path that the current step follows, from 1.
 */
function drawLink(source, target, lane, hop) {
  const start = { x: source.left, y: source.top + 8 };
  const tip = { x: target.left, y: target.top + Math.min(target.height - 6, 24) };
  const x = source.left - FIRST_LANE - lane * LANE_WIDTH;
  const size = hop ? 1.5 * HEAD_LENGTH : HEAD_LENGTH;
  const path = `M ${start.x} ${start.y} H ${x + CORNER} q ${-CORNER} 0 ${-CORNER} ${-CORNER}
    V ${tip.y + CORNER} q 0 ${-CORNER} ${CORNER} ${-CORNER} H ${tip.x - size}`;
  const drawn = arrow(path, tip, { x: 1, y: 0 }, size);
  drawn.classList.add("static-link");
  if (hop) {
    const label = shape("text", { x: x - 13, y: start.y - 4 });
    label.append(String(hop));
    drawn.append(label);
    drawn.classList.add("followed");
  }
  return drawn;
}

/**
 * @param {HTMLElement} picture
 * @param {Moment} moment
 * @param {OuterUse[]} uses
 */
export function drawLinks(picture, { run, step }, uses) {
  /** @type {[number, number][]} */
  const links = [];
  for (const [call] of step.stack) {
    const target = run.calls[call].link;
    if (target !== undefined) links.push([call, target]);
  }
  const lanes = assignLanes(links);
  const hops = new Map(
    uses.flatMap((use) => use.calls.slice(0, -1).map((call, index) => [call, index + 1])),
  );
  const drawn = links.flatMap(([call, target]) => {
    const [from, to] = [call, target].map((end) => picture.querySelector(`[data-call="${end}"]`));
    if (!from || !to) return [];
    return [
      drawLink(
        boundsIn(from, picture),
        boundsIn(to, picture),
        lanes.get(target) ?? 0,
        hops.get(call),
      ),
    ];
  });
  // The links that are followed come last, and so lie on top.
  const isFollowed = (/** @type {Element} */ link) => Number(link.classList.contains("followed"));
  return drawn.sort((first, second) => isFollowed(first) - isFollowed(second));
}
