// Starts the page, and keeps the source, the stage and the bar of details in step.

/** @import { Focus } from "./focus.js" */
/** @import { Pane, Stage } from "./stages.js" */
import { readAddress, setAddress } from "./address.js";
import { program } from "./data.js";
import { explainName, showHint } from "./details.js";
import { button, byId, element, isShortcut } from "./dom.js";
import { choose, currentFocus, onFocus } from "./focus.js";
import { declarationAt } from "./names.js";
import { RunPane } from "./run-pane.js";
import { lightSource, markStepInSource, revealInSource } from "./source-pane.js";
import { shortNameOf } from "./source.js";
import { stages } from "./stages.js";

const GENERAL_HINT =
  "Point at anything, on either side, to light up what belongs to it. A click keeps it lit. A name also shows how it is reached.";

/**
 * A pane is made when it is first shown.
 * @type {Map<Stage, Pane>}
 */
const panes = new Map();
const stageButtons = stages.map((stage) =>
  button(stage.label, () => {
    showStage(stage);
  }),
);
let shownStage = stages[0];

/**
 * The pane that the reader is in never scrolls by itself.
 * @param {Focus | null} focus
 * @param {boolean} isNewStage
 */
function lightBothPanes(focus, isNewStage = false) {
  const isFromStage = focus?.from === "stage";
  const extent = panes.get(shownStage)?.light(focus, isNewStage || !isFromStage) ?? null;
  const declaration = focus && focus.from !== "line" ? declarationAt(focus.span) : undefined;
  // During the run, the source stays with the current statement.
  if (isFromStage && !isNewStage && shownStage.id !== "run") revealInSource(focus.span);
  lightSource(extent ?? focus?.span ?? null, declaration);
  if (focus && declaration !== undefined) explainName(declaration, focus.span);
  else showHint((focus && !extent ? shownStage.hintIfUnlit : undefined) ?? GENERAL_HINT);
}

/**
 * @param {Stage} stage
 * @param {number} [step] Counts from 1.
 */
function showStage(stage, step) {
  const pane = panes.get(stage) ?? stage.makePane();
  if (!panes.has(stage)) byId("stage").append(pane.element);
  panes.set(stage, pane);
  shownStage = stage;
  for (const other of panes.values()) other.element.hidden = other !== pane;
  stageButtons.forEach((tab, index) => (tab.ariaPressed = String(stages[index] === stage)));
  byId("caption").textContent = stage.caption;
  byId("caption").hidden = stage.caption === "";
  setAddress("stage", stage.id);
  if (pane instanceof RunPane) pane.goTo(step === undefined ? undefined : step - 1);
  else markStepInSource(null, null);
  lightBothPanes(currentFocus(), true);
}

function followAddress() {
  const { stage, step } = readAddress();
  const firstError = program.diagnostics.find((diagnostic) => diagnostic.severity === "error");
  const usual = program.run ? "run" : "ir";
  const find = (/** @type {string | null} */ id) => stages.find((candidate) => candidate.id === id);
  showStage(find(stage) ?? find(firstError ? "messages" : usual) ?? stages[0], step);
  if (firstError?.span) revealInSource(firstError.span);
}

/** @param {KeyboardEvent} event */
function handlePageKey(event) {
  if (isShortcut(event) || document.querySelector("dialog[open]")) return;
  if (event.key === "Escape") choose(null);
  const stage = /^[1-9]$/.test(event.key) ? stages.at(Number(event.key) - 1) : undefined;
  if (!stage) return;
  const wasInStage = byId("stage").contains(document.activeElement);
  showStage(stage);
  const pane = panes.get(stage)?.element;
  if (wasInStage) (stage.id === "run" ? document.getElementById("state") : pane)?.focus();
}

function setUpTheme() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  const followSystem = () => (dataset.theme = prefersDark.matches ? "dark" : "light");
  followSystem();
  prefersDark.addEventListener("change", followSystem);
  byId("theme").addEventListener(
    "click",
    () => (dataset.theme = dataset.theme === "dark" ? "light" : "dark"),
  );
}

function setUpHeader() {
  const name = shortNameOf(program.files[0]);
  document.title = `${name} · pinsc explore`;
  const facts = program.hasChecks ? `${program.language}, with --checks` : program.language;
  byId("title").replaceChildren(name, element("span", "faint", facts));
  stageButtons.forEach((tab, index) =>
    tab.classList.toggle("is-missing", !!stages[index].isMissing),
  );
  byId("stages").append(...stageButtons);
  byId("show-keys").addEventListener("click", () => {
    document.querySelector("dialog")?.showModal();
  });
}

setUpTheme();
setUpHeader();
onFocus(lightBothPanes);
document.addEventListener("keydown", handlePageKey);
addEventListener("hashchange", followAddress);
followAddress();
