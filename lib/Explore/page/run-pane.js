// The stage of the run: its controls, and the picture of one step.

/** @import { Run } from "./data.js" */
/** @import { Focus } from "./focus.js" */
/** @import { Moment, OuterUse } from "./recording.js" */
/** @import { Pane } from "./stages.js" */
import { setAddress } from "./address.js";
import { shape } from "./arrows.js";
import { lightBoxes, makeBoxesChoosable } from "./boxes.js";
import { button, byId, element, isShortcut, withAttributes } from "./dom.js";
import { currentFocus } from "./focus.js";
import { drawHeap } from "./heap.js";
import { drawLinks } from "./link-arrows.js";
import { drawPointers } from "./pointer-arrows.js";
import { blocksAt, innermostCall, outerUsesAt, staticChain } from "./recording.js";
import { markStepInSource } from "./source-pane.js";
import { drawStack } from "./stack.js";
import { tellStory } from "./story.js";
import { decodeBytes } from "./text.js";
import { ValuePainter } from "./values.js";

/** A stack that is too tall is folded further and further, down to so many of its newest calls. */
const NEWEST_CALLS = [Infinity, 4, 2, 1];

function makeLegend() {
  const items = [
    ["link-note", "→", "static link"],
    ["use", "1 ━▶", "link followed, in order"],
    ["global", "●→", "pointer"],
    ["link-note", "◆", "used by inner functions"],
    ["warning", "*", "just changed"],
    ["warning", "▷", "waits for its call"],
    ["", "f #3", "third call of f"],
    ["", "← →", "keys to step"],
  ].map(([colour, sign, meaning]) => element("li", "", element("b", colour, sign), meaning));
  return withAttributes(element("ul", "", ...items), { id: "legend" });
}

/** @implements {Pane} */
export class RunPane {
  /** Counts from 0, though the reader sees it counted from 1. */
  #position = 0;
  #run;
  #slider = withAttributes(element("input"), { type: "range", min: 1, "aria-label": "Step" });
  #back = button("◀ Back", () => {
    this.goTo(this.#position - 1);
  });
  #forward = button("Forward ▶", () => {
    this.goTo(this.#position + 1);
  });
  #showsAllCalls = false;
  #unfold = button("All calls", () => {
    this.#showsAllCalls = !this.#showsAllCalls;
    this.goTo();
  });
  #link = withAttributes(element("a"), { id: "step-link", title: "A link to this step" });
  #story = withAttributes(element("div"), { id: "story", "aria-live": "polite" });
  #picture = withAttributes(element("div"), { id: "picture" });
  #state = withAttributes(element("div", "", this.#picture), { id: "state" });
  #output = withAttributes(element("pre"), { id: "output", tabindex: 0, "aria-label": "Output" });

  /** @param {Run} run */
  constructor(run) {
    this.#run = run;
    const controls = element(
      "div",
      "",
      this.#back,
      this.#forward,
      this.#slider,
      this.#unfold,
      this.#link,
    );
    const below = withAttributes(element("div", "", this.#output, makeLegend()), { id: "below" });
    this.element = element(
      "div",
      "pane run",
      withAttributes(controls, { id: "controls" }),
      this.#story,
      this.#state,
      below,
    );
    const hasLinks = run.calls.some((call) => call.link !== undefined);
    this.#picture.classList.toggle("has-links", hasLinks);
    this.#slider.max = String(run.steps.length);
    this.#slider.addEventListener("input", () => {
      this.goTo(this.#slider.valueAsNumber - 1);
    });
    makeBoxesChoosable(this.#state, "Stack and heap");
    // The run takes its keys before the source pane does.
    document.addEventListener("keydown", this.#handleKey.bind(this), { capture: true });
    // The arrows must be drawn again whenever the boxes move.
    new ResizeObserver(() => {
      if (!this.element.hidden) this.goTo(this.#position);
    }).observe(this.element);
  }

  /**
   * @param {Focus | null} focus
   * @param {boolean} mayScroll
   */
  light(focus, mayScroll) {
    const extent = lightBoxes(this.#state, focus, false);
    // Several calls may have the variable. The one that counts is pointed at, or else is the one that
    // the current call reaches.
    const copies = [...this.#picture.querySelectorAll(".activation .variable.lit")];
    const chain = staticChain(this.#run, innermostCall(this.#run.steps[this.#position]));
    const isReached = (/** @type {Element} */ copy) =>
      chain.some((call) => copy.closest(`[data-call="${call}"]`));
    const meant =
      copies.find((copy) => copy.matches(":hover")) ??
      (focus?.from === "stage" ? undefined : copies.find(isReached));
    if (meant) for (const copy of copies) copy.classList.toggle("lit", copy === meant);
    if (mayScroll) this.#picture.querySelector(".lit")?.scrollIntoView({ block: "nearest" });
    return extent;
  }

  /** @param {number} [position] By default, the step that was shown last. */
  goTo(position = this.#position) {
    const run = this.#run;
    this.#position = Math.min(Math.max(position, 0), run.steps.length - 1);
    const step = run.steps[this.#position];
    const moment = {
      run,
      step,
      previous: this.#position > 0 ? run.steps[this.#position - 1] : undefined,
    };
    this.#showPosition();
    this.#showState(moment);
    this.#showOutput(moment);
    const call = innermostCall(step);
    byId("source").classList.toggle("has-failed", step.kind === "error");
    markStepInSource(step.span, call === undefined ? null : run.calls[call].site);
  }

  #showPosition() {
    const { steps, cut } = this.#run;
    const number = this.#position + 1;
    this.#slider.value = String(number);
    this.#link.textContent = `Step ${number} of ${steps.length}${cut ? " (cut)" : ""}`;
    this.#link.href = `#step=${number}`;
    this.#unfold.ariaPressed = String(this.#showsAllCalls);
    this.#back.ariaDisabled = String(number === 1);
    this.#forward.ariaDisabled = String(number === steps.length);
    setAddress("step", String(number));
  }

  /**
   * Returns what has changed in the values that it draws.
   * @param {Moment} moment
   * @param {OuterUse[]} uses
   * @param {number} newest
   */
  #drawBoxes(moment, uses, newest) {
    const painter = new ValuePainter();
    this.#picture.replaceChildren(drawStack(moment, painter, uses, newest));
    if (blocksAt(moment.run, moment.step).entries.length > 0)
      this.#picture.append(drawHeap(moment, painter));
    return painter.changes;
  }

  /** @param {Moment} moment */
  #showState(moment) {
    const uses = outerUsesAt(moment);
    let changes = this.#drawBoxes(moment, uses, NEWEST_CALLS[0]);
    const isTooTall = () => byId("stack").offsetHeight > this.#state.clientHeight;
    this.#unfold.ariaDisabled = String(!isTooTall());
    for (const newest of this.#showsAllCalls ? [] : NEWEST_CALLS.slice(1))
      if (isTooTall()) changes = this.#drawBoxes(moment, uses, newest);

    const arrows = shape("svg", { id: "arrows", "aria-hidden": "true" });
    arrows.append(...drawPointers(this.#picture), ...drawLinks(this.#picture, moment, uses));
    this.#picture.append(arrows);
    this.#story.replaceChildren(...tellStory(moment, uses, changes));
    this.light(currentFocus(), false);
    // If not all of these fit, the later ones win.
    for (const selector of [".changed", ".activation.on-path", ".innermost"])
      this.#picture.querySelector(selector)?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Moment} moment */
  #showOutput({ run, step, previous }) {
    const earlierSize = previous?.outputSize ?? 0;
    const earlier = decodeBytes(run.output.slice(0, earlierSize));
    const fresh = decodeBytes(run.output.slice(earlierSize, step.outputSize));
    const isLast = step === run.steps.at(-1);
    const separator = step.outputSize > 0 && run.output[step.outputSize - 1] !== "\n" ? "\n" : "";
    const errors = isLast && run.errors ? separator + run.errors : "";
    const errorText = element("span", "error", errors);
    this.#output.replaceChildren(earlier, element("span", "fresh", fresh), errorText);
    this.#output.classList.toggle("is-empty", this.#output.textContent === "");
    this.#output.scrollTop = errors
      ? errorText.offsetTop - this.#output.offsetTop
      : this.#output.scrollHeight;
  }

  /** @param {KeyboardEvent} event */
  #handleKey(event) {
    const target = new Map([
      ["ArrowLeft", this.#position - 1],
      ["ArrowRight", this.#position + 1],
      ["Home", 0],
      ["End", Infinity],
    ]).get(event.key);
    if (document.querySelector("dialog[open]")) return;
    if (target === undefined || this.element.hidden || event.shiftKey || isShortcut(event)) return;
    event.preventDefault();
    this.goTo(target);
  }
}
