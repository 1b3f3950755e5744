// Says in words what a step does. All that the arrows and the colours show is said here too.

/** @import { Run } from "./data.js" */
/** @import { Moment, OuterUse } from "./recording.js" */
/** @import { Change } from "./values.js" */
import { element } from "./dom.js";
import { nameOf } from "./names.js";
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
    return `${name} is about to run the marked code on ${placeOf(step.span?.[0] ?? 0)}.`;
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
 * @param {OuterUse[]} uses
 */
function tellNewLink({ run, step }, uses) {
  const call = innermostCall(step);
  const link = call === undefined ? undefined : run.calls[call].link;
  if (call === undefined || link === undefined) return [];
  const [inner, outer] = [call, link].map((each) => nameOf(run.calls[each].function));
  const reason = `${inner} is declared in ${outer}, so the static link of ${callName(run, call)} points at ${callName(run, link)}`;
  const path = uses.at(0)?.calls ?? [];
  if (path.length === 1) return [element("p", "link-note", `${reason}, which is also its caller.`)];
  const told = [element("p", "link-note", `${reason}, and not at its caller.`)];
  if (path.length > 1)
    told.push(element("p", "use", `The caller finds that frame ${spellHops(run, path)}.`));
  return told;
}

/**
 * @param {Run} run
 * @param {number[]} calls
 */
function spellHops(run, calls) {
  return `${counted(calls.length - 1, "link")} up (${calls.map((call) => callName(run, call)).join(" → ")})`;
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
    const names = here
      .flatMap((use) => use.variable ?? [])
      .map((variable) => `'${nameOf(variable)}'`);
    return element(
      "p",
      "use",
      `It goes ${spellHops(run, here[0].calls)} to reach ${names.join(", ")}.`,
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
    ...(step.kind === "error"
      ? [element("p", "faint", "The values are those of the step before.")]
      : []),
    ...(step.kind === "call" ? tellNewLink(moment, uses) : tellUses(moment, uses)),
    ...tellChanges(changes),
  ];
}
