// Putting each fault beside its field.

import { $, $$, html, isControl, newId, required } from "./dom.js";

/** @import { Fault } from "./wire.js" */

const LAST_STEP = /(?:^|\.)[^.[]*$|\[\d+\]$/;

/**
 * Returns a field's control, or else the nearest element of the form that holds it.
 * @param {string} field
 */
export function placeOf(field) {
  for (let name = field; name; name = LAST_STEP.test(name) ? name.replace(LAST_STEP, "") : "") {
    const found = $$(
      `#form :is([data-field="${CSS.escape(name)}"], [data-twin="${CSS.escape(name)}"])`,
    );
    const inputs = found.filter(isControl);
    // A whole load or table has a menu for its type, but the fault is not that menu's.
    if (found.length)
      return found.length > inputs.length ? found.find((each) => !isControl(each)) : inputs.at(-1);
  }
  return null;
}

/**
 * Returns the faults under the form's labels. The two loads of an area load may share one.
 * @param {Fault[]} faults
 */
export function asLabeled(faults) {
  const labeled = faults.map((fault) => {
    const place = placeOf(fault.field);
    const isInAreaLoad = place?.closest(".item[aria-label='Area load']");
    const label = isInAreaLoad && isControl(place) && place.labels?.[0]?.textContent;
    return label ? { ...fault, where: `Area load, ${label}` } : fault;
  });
  return [...new Map(labeled.map((each) => [`${each.where} ${each.problem}`, each])).values()];
}

/** @param {Fault[]} faults */
export function placeFaults(faults) {
  for (const each of $$("#form .error, #form .needed")) each.remove();
  for (const each of $$("#form [aria-describedby]"))
    for (const name of ["aria-invalid", "aria-describedby"]) each.removeAttribute(name);
  for (const { field, problem, isBlank } of asLabeled(faults)) {
    const place = placeOf(field);
    if (!place) continue;
    const message = html("p", { class: isBlank ? "needed" : "error", id: newId() }, problem);
    if (!isControl(place)) {
      place.append(message);
      continue;
    }
    if (!isBlank) place.setAttribute("aria-invalid", "true");
    place.setAttribute("aria-describedby", message.id);
    // The message goes after the whole line of fields, so that they do not move.
    const own = /** @type {HTMLElement} */ (place.closest(".field, .tick"));
    const line = [...required(own.parentElement).children].filter(
      (each) =>
        each instanceof HTMLElement &&
        each.matches(".field, .tick") &&
        each.offsetTop < own.offsetTop + own.offsetHeight,
    );
    (line.at(-1) ?? own).after(message);
    if (place === document.activeElement) message.scrollIntoView({ block: "nearest" });
  }
}

/** @param {string} field */
export function reveal(field) {
  const place = placeOf(field) ?? $("#form");
  place.scrollIntoView({ block: "center" });
  [place, ...place.querySelectorAll("input, select")].find(isControl)?.focus();
}
