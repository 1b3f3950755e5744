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
 * An outer variable that a step uses, and the calls whose static links lead to it. The first is the
 * current call, and the last is the one that owns the variable.
 * @typedef {{variable: number, calls: number[]}} OuterUse
 */

/**
 * @param {Moment} moment
 * @returns {OuterUse[]}
 */
export function outerUsesAt({ run, step }) {
  return step.uses.flatMap((variable) => {
    const calls = [];
    for (let call = innermostCall(step); call !== undefined; call = run.calls[call].link) {
      calls.push(call);
      if (run.calls[call].function === program.declarations[variable].owner)
        return [{ variable, calls }];
    }
    return [];
  });
}
