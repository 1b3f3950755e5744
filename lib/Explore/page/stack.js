// Draws the globals, and the stack of calls with their variables.

/** @import { Moment, OuterUse } from "./recording.js" */
/** @import { ValuePainter } from "./values.js" */
import { linkedTo } from "./boxes.js";
import { program } from "./data.js";
import { code, element, withAttributes } from "./dom.js";
import { fieldOf, frameOf } from "./names.js";
import { callName, innermostCall, staticChain, variablesIn } from "./recording.js";
import { placeOf } from "./source.js";
import { counted } from "./text.js";
import { pointeesOf, wholeOf } from "./values.js";

/**
 * @param {Moment} moment
 * @param {ValuePainter} painter
 * @param {{list: number, earlierList: number | undefined, used: number[]}} variables
 */
function drawVariables({ run }, painter, { list, earlierList, used }) {
  const { entries, more } = variablesIn(run, list);
  const earlierEntries = earlierList === undefined ? [] : variablesIn(run, earlierList).entries;
  const drawn = element("div", "variables");
  for (const { variable, value, key } of entries) {
    const { name, type, span } = program.declarations[variable];
    const earlier = earlierEntries.find((entry) => entry.variable === variable);
    const content = painter.draw(run.values[value], earlier && run.values[earlier.value], {
      key,
      name,
    });
    const box = element("span", "variable", element("span", "name", name), content);
    box.classList.toggle("in-frame", fieldOf(variable) !== undefined);
    box.classList.toggle("used", used.includes(variable));
    box.title = `${name} : ${type ?? ""}`;
    drawn.append(linkedTo(box, span));
    // Its arrow then has the rest of the row to itself.
    if (pointeesOf(run.values[value]).length > 0) drawn.append(element("span", "row-end"));
  }
  if (more > 0) drawn.append(element("span", "more", `… ${counted(more, "more variable")}`));
  return drawn;
}

/**
 * @param {Moment} moment
 * @param {number} call
 */
function describeLink({ run }, call) {
  const { function: callee, link } = run.calls[call];
  if (link !== undefined)
    return element("span", "link-note", `static link → ${callName(run, link)}`);
  if (frameOf(callee)?.takesLink)
    return element("span", "link-note", "static link → no live frame");
  const isNested = program.declarations[callee].owner !== undefined;
  return element("span", "link-note faint", isNested ? "needs no static link" : "");
}

/**
 * @param {Moment} moment
 * @param {ValuePainter} painter
 * @param {OuterUse[]} uses
 * @param {[number, number]} activation
 */
function drawActivation(moment, painter, uses, [call, list]) {
  const { run, step, previous } = moment;
  const name = linkedTo(
    code(callName(run, call)),
    program.declarations[run.calls[call].function].span,
  );
  const earlierList = previous?.stack.find(([other]) => other === call)?.[1];
  const used = uses.filter((use) => use.calls.at(-1) === call).flatMap((use) => use.variable ?? []);
  const variables = drawVariables(moment, painter, { list, earlierList, used });

  const isInnermost = call === innermostCall(step);
  if (isInnermost && step.result !== null) {
    const result = painter.draw(run.values[step.result], undefined, { key: undefined, name: "" });
    variables.append(element("span", "variable result", element("b", "", "returns"), result));
  }
  const box = element(
    "div",
    "box activation",
    element("h2", "", name, describeLink(moment, call)),
    variables,
  );
  box.classList.toggle("innermost", isInnermost);
  box.classList.toggle(
    "on-path",
    uses.some((use) => use.calls.at(-1) === call),
  );
  return withAttributes(box, { "data-call": call });
}

/**
 * What stands between a call and the one above it in the picture.
 * @param {Moment} moment
 * @param {number} outer
 * @param {number} inner
 */
function drawCallOrder({ run, step }, outer, inner) {
  const { depth, site } = run.calls[inner];
  const between = depth - run.calls[outer].depth - 1;
  if (between === 0)
    return element("div", "call-order", site ? `↓ calls, on ${placeOf(site[0])}` : "↓ calls");
  const unrecorded = between - step.stack.filter(([call]) => outer < call && call < inner).length;
  const gap = element("div", "call-order gap", `⋮ ${counted(between, "more call")}`);
  if (unrecorded > 0)
    gap.append(unrecorded === between ? ", not recorded" : `, ${unrecorded} of them not recorded`);
  return gap;
}

/**
 * What a folded stack keeps: the first call and the newest ones, any that has just changed or that
 * the current call points into, and all that their static links lead to.
 * @param {Moment} moment
 * @param {OuterUse[]} uses
 * @param {number} newest How many of the newest calls.
 */
function fold({ run, step, previous }, uses, newest) {
  const earlierLists = new Map(previous?.stack);
  const current = step.stack.slice(-1).flatMap(([, list]) => variablesIn(run, list).entries);
  const pointees = current.flatMap(({ value }) => pointeesOf(run.values[value])).map(wholeOf);
  const kept = new Set(uses.flatMap((use) => use.calls));
  step.stack.forEach(([call, list], position) => {
    const isAtEnd = position === 0 || position >= step.stack.length - newest;
    const hasChanged = (earlierLists.get(call) ?? list) !== list;
    const isPointedAt = variablesIn(run, list).entries.some(
      ({ key }) => key && pointees.includes(key),
    );
    if (isAtEnd || hasChanged || isPointedAt)
      for (const linked of staticChain(run, call)) kept.add(linked);
  });
  return step.stack.filter(([call]) => kept.has(call));
}

/**
 * @param {Moment} moment
 * @param {ValuePainter} painter
 * @param {OuterUse[]} uses
 * @param {number} newest How many of the newest calls are shown even if nothing else needs them.
 */
export function drawStack(moment, painter, uses, newest) {
  const { run, step, previous } = moment;
  const stack = withAttributes(element("div"), { id: "stack" });
  if (variablesIn(run, step.globals).entries.length > 0) {
    const globals = drawVariables(moment, painter, {
      list: step.globals,
      earlierList: previous?.globals,
      used: [],
    });
    const box = element("div", "box", element("h2", "faint", "Globals"), globals);
    stack.append(withAttributes(box, { id: "globals" }));
  }
  stack.append(
    element(
      "h3",
      "",
      step.stack.length > 0 ? "Stack, with the newest call last" : "The stack is empty.",
    ),
  );
  const shown = fold(moment, uses, newest);
  shown.forEach((activation, position) => {
    if (position > 0) stack.append(drawCallOrder(moment, shown[position - 1][0], activation[0]));
    stack.append(drawActivation(moment, painter, uses, activation));
  });
  return stack;
}
