// Draws the heap. Each block stands below the first block that points at it, so that a list forms a
// column and a tree looks like one.

/** @import { BlockEntry } from "./data.js" */
/** @import { Moment } from "./recording.js" */
/** @import { ValuePainter } from "./values.js" */
import { element, withAttributes } from "./dom.js";
import { blocksAt, variablesIn } from "./recording.js";
import { counted } from "./text.js";
import { pointeesOf, wholeOf } from "./values.js";

/**
 * @param {Moment} moment
 * @param {ValuePainter} painter
 * @param {BlockEntry} block
 */
function drawBlock({ run, previous }, painter, { key, name, size, value }) {
  const earlier = previous && blocksAt(run, previous).entries.find((block) => block.key === key);
  const heading = element(
    "h2",
    "",
    element("b", "", name),
    element("span", "faint", counted(size, "byte")),
  );
  const box = withAttributes(element("div", "box block", heading), { "data-key": key });
  // A block has no type until something points at it.
  if (run.values[value] !== "") {
    const before = earlier && run.values[earlier.value];
    box.append(painter.draw(run.values[value], before === "" ? undefined : before, { key, name }));
  }
  return box;
}

/**
 * The values of all variables, from the globals inward, and the value that is being returned.
 * @param {Moment} moment
 */
function rootValues({ run, step }) {
  const lists = [step.globals, ...step.stack.map(([, list]) => list)];
  const values = lists.flatMap((list) =>
    variablesIn(run, list).entries.map((entry) => entry.value),
  );
  return step.result === null ? values : [...values, step.result];
}

/**
 * @param {Moment} moment
 * @param {ValuePainter} painter
 */
export function drawHeap(moment, painter) {
  const { run, step } = moment;
  const { entries, more } = blocksAt(run, step);
  const undrawn = new Map(entries.map((block) => [block.key, block]));
  /** @param {number} value */
  const blocksBehind = (value) => pointeesOf(run.values[value]).map(wholeOf);

  /**
   * @param {string[]} keys
   * @returns {HTMLElement}
   */
  const drawFamilies = (keys) => {
    // A block takes all its children before any of those can take a sibling.
    const blocks = [...new Set(keys)].flatMap((key) => undrawn.get(key) ?? []);
    for (const block of blocks) undrawn.delete(block.key);
    const families = element("div", "families");
    for (const block of blocks) {
      const family = element("div", "family", drawBlock(moment, painter, block));
      const children = drawFamilies(blocksBehind(block.value));
      if (children.hasChildNodes()) family.append(children);
      families.append(family);
    }
    return families;
  };

  /**
   * Each root takes what it can reach before the next one does, so that a list stays in one piece.
   * @param {string[]} keys
   */
  const drawRoots = (keys) =>
    element("div", "families", ...keys.flatMap((key) => [...drawFamilies([key]).children]));

  const title = more > 0 ? `Heap, without ${counted(more, "more block")}` : "Heap";
  const heap = element(
    "div",
    "",
    element("h3", "", title),
    drawRoots(rootValues(moment).flatMap(blocksBehind)),
  );
  if (undrawn.size > 0) {
    const oldestFirst = [...undrawn.keys()].sort((first, second) => Number(first) - Number(second));
    heap.append(
      element("h3", "strays", "No variable that is shown leads to these"),
      drawRoots(oldestFirst),
    );
  }
  return withAttributes(heap, { id: "heap" });
}
