// Looks things up in the recorded run.

/** @import { BlockList, Run, Step, VariableList } from "./data.js" */
import { program } from "./data.js";
import { nameOf } from "./names.js";

/**
 * One step, and the step before it, from which it has changed.
 * @typedef {{run: Run, step: Step, previous: Step | undefined}} Moment
 */

/**
 * "fib #3" is the third call of fib.
 * @param {Run} run
 * @param {number} call
 */
export function callName(run, call) {
  const { function: callee, ordinal } = run.calls[call];
  const isProgram = program.declarations[callee].kind === "program";
  return isProgram ? nameOf(callee) : `${nameOf(callee)} #${ordinal}`;
}

/** @param {Step} step */
export function innermostCall(step) {
  return step.stack.at(-1)?.[0];
}

/**
 * @param {Run} run
 * @param {number} list
 */
export function variablesIn(run, list) {
  return /** @type {VariableList} */ (run.lists[list]);
}

/**
 * @param {Run} run
 * @param {Step} step
 */
export function blocksAt(run, step) {
  return /** @type {BlockList} */ (run.lists[step.heap]);
}

/**
 * A call, and all that its static links lead to, from the inside outward.
 * @param {Run} run
 * @param {number | undefined} first
 */
export function staticChain(run, first) {
  const calls = [];
  for (let call = first; call !== undefined; call = run.calls[call].link) calls.push(call);
  return calls;
}

/**
 * The calls whose static links a step follows, up to the one that it needs. It needs either a
 * variable of that call, or its frame as the link for a new call.
 * @typedef {{variable?: number, calls: number[]}} OuterUse
 */

/**
 * @param {Moment} moment
 * @returns {OuterUse[]}
 */
export function outerUsesAt({ run, step }) {
  const current = innermostCall(step);
  if (step.kind === "call" && current !== undefined) {
    const callers = staticChain(run, step.stack.at(-2)?.[0]);
    const end = callers.findIndex((call) => call === run.calls[current].link);
    return end < 0 ? [] : [{ calls: callers.slice(0, end + 1) }];
  }
  const chain = staticChain(run, current);
  return step.uses.flatMap((variable) => {
    const { owner } = program.declarations[variable];
    const end = chain.findIndex((call) => run.calls[call].function === owner);
    return end < 0 ? [] : [{ variable, calls: chain.slice(0, end + 1) }];
  });
}
