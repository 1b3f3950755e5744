// Keeps the stage or the step in the page's address, as in "prog.html#step=12".

/** Some browsers refuse to change the address many times a second. */
const DELAY_MILLISECONDS = 150;

let addressTimer = 0;

/**
 * @param {"stage" | "step"} name
 * @param {string} value
 */
export function setAddress(name, value) {
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    history.replaceState(null, "", `#${name}=${value}`);
  }, DELAY_MILLISECONDS);
}

export function readAddress() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const step = Number.parseInt(parameters.get("step") ?? "", 10);
  return Number.isNaN(step) ? { stage: parameters.get("stage") } : { stage: "run", step };
}
