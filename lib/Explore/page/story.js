// Says in words what a step does. All that the arrows and the colours show is said here too.

/** @import { Moment, OuterUse } from "./recording.js" */
/** @import { Change } from "./values.js" */
import { program } from "./data.js";
import { element } from "./dom.js";
import { fieldOf, nameOf } from "./names.js";
import { callName, innermostCall } from "./recording.js";
import { placeOf } from "./source.js";
import { counted } from "./text.js";
import { spellValue } from "./values.js";

const MOST_CHANGES = 4;

/** @param {Moment} moment */
function tellHeadline({ run, step }) {
  if (step.kind === "error") return `The program stops: ${run.errors.split("\n")[0]}`;
  const call = innermostCall(step);
  if (step.kind === "end" || call === undefined)
    return run.cut ? "No step was recorded." : `The program has ended, with status ${run.status}.`;
  const name = callName(run, call);
  if (step.kind === "statement")
    return `Next, ${name} runs the marked code on ${placeOf(step.span?.[0] ?? 0)}.`;
  if (step.kind === "return")
    return step.result === null
      ? `${name} returns.`
      : `${name} returns ${spellValue(run.values[step.result])}.`;
  const caller = step.stack.at(-2);
  return caller ? `${callName(run, caller[0])} calls ${name}.` : `${name} starts.`;
}

/**
 * The point that students miss: a static link need not lead to the caller.
 * @param {Moment} moment
 */
function tellNewLink({ run, step }) {
  const call = innermostCall(step);
  const link = call === undefined ? undefined : run.calls[call].link;
  if (step.kind !== "call" || call === undefined || link === undefined) return [];
  const inner = nameOf(run.calls[call].function);
  const outer = nameOf(run.calls[link].function);
  const relation =
    step.stack.at(-2)?.[0] === link ? "which is also its caller" : "and not at its caller";
  const text = `Its static link points at ${callName(run, link)}, ${relation}: ${inner} is declared in ${outer}.`;
  return [element("p", "link-note", text)];
}

/**
 * One sentence for each frame that the step reaches.
 * @param {Moment} moment
 * @param {OuterUse[]} uses
 */
function tellUses({ run }, uses) {
  const distances = [...new Set(uses.map((use) => use.calls.length))].sort(
    (first, second) => first - second,
  );
  return distances.map((distance) => {
    const here = uses.filter((use) => use.calls.length === distance);
    const names = here.map(
      ({ variable }) =>
        `${program.declarations[variable].name} (offset ${fieldOf(variable)?.offset ?? 0})`,
    );
    const path = here[0].calls.map((call) => callName(run, call)).join(" → ");
    return element(
      "p",
      "use",
      `${counted(distance - 1, "link")} up, ${path}: ${names.join(", ")}.`,
    );
  });
}

/** @param {Change[]} changes */
function tellChanges(changes) {
  if (changes.length === 0) return [];
  const told = changes
    .slice(0, MOST_CHANGES)
    .map(
      ({ name, before, after }) =>
        `${name} is now ${after}${before === undefined ? "" : ` (was ${before})`}`,
    );
  if (changes.length > MOST_CHANGES) told.push(`${changes.length - MOST_CHANGES} more`);
  return [element("p", "changes", `* Just changed: ${told.join("; ")}.`)];
}

/**
 * @param {Moment} moment
 * @param {OuterUse[]} uses
 * @param {Change[]} changes
 */
export function tellStory(moment, uses, changes) {
  const { run, step } = moment;
  const isCut = run.cut !== "" && step === run.steps.at(-1);
  return [
    ...(isCut ? [element("p", "cut", `The recording is cut here: ${run.cut}.`)] : []),
    element("p", step.kind === "error" ? "headline error" : "headline", tellHeadline(moment)),
    ...tellNewLink(moment),
    ...tellUses(moment, uses),
    ...tellChanges(changes),
  ];
}
