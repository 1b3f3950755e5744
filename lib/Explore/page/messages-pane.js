// The compiler's errors and warnings, each with its notes and its help.

/** @import { Diagnostic } from "./data.js" */
/** @import { Pane } from "./stages.js" */
import { lightBoxes, linkedTo, makeBoxesChoosable } from "./boxes.js";
import { program } from "./data.js";
import { element } from "./dom.js";
import { placeOf, spanOf } from "./source.js";

/** @param {Diagnostic} diagnostic */
function diagnosticBox({ severity, message, span, notes, helps }) {
  const where = span ? ` on ${placeOf(span[0])}` : "";
  const headline = element("p", "", element("b", severity, `${severity}${where}: `), message);
  const box = element("div", "box diagnostic", linkedTo(headline, span));
  for (const note of notes) {
    const line = element(
      "p",
      "",
      element("span", "faint", `note on ${placeOf(note[1])}: `),
      note[0],
    );
    box.append(linkedTo(line, spanOf(note)));
  }
  for (const help of helps) box.append(element("p", "", element("span", "faint", "help: "), help));
  return box;
}

/** @returns {Pane} */
export function makeMessagesPane() {
  const pane = element("div", "pane boxes");
  for (const diagnostic of program.diagnostics) pane.append(diagnosticBox(diagnostic));
  makeBoxesChoosable(pane, "Messages");
  return { element: pane, light: (focus, mayScroll) => lightBoxes(pane, focus, mayScroll) };
}
