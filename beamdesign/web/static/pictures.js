// The beam and its diagrams, with the menu of combinations and the slider for a moving load.

import { $, html, labeled, markup, menu, refill, required, tick } from "./dom.js";
import { showHandles } from "./handles.js";
import { showReadings } from "./readings.js";

/** @import { Options, Pictures } from "./wire.js" */

const options = { loads: "", train: "", reversed: false, influence: "" };
let drawnWidth = 0;

const redraw = () => $("#results").dispatchEvent(new Event("redraw-pictures"));
const width = () => Math.round($("#beam").clientWidth);
/** @param {Element} label */
const checkboxOf = (label) => required(label.querySelector("input"));

export function pictureOptions() {
  drawnWidth = width();
  return { ...options, width: drawnWidth };
}

/** @param {Partial<typeof options>} changes */
function setOption(changes) {
  Object.assign(options, changes);
  redraw();
}

// These are built once, so that a drag or a word is not cut short by its own result.
const slider = html("input", {
  type: "range",
  min: 0,
  max: 100,
  step: 0.5,
  value: 50,
});
const trainPosition = () => String(slider.valueAsNumber / 100);
slider.addEventListener("input", () => setOption({ train: trainPosition() }));
const whereWords = html("output", {});
const envelope = tick("Envelope", true, (checked) =>
  setOption({ train: checked ? "" : trainPosition() }),
);
const reversed = tick("Reversed", false, (checked) => setOption({ reversed: checked }));
const influence = html("input", {
  type: "text",
  placeholder: "such as L/2",
});
influence.addEventListener("input", () => setOption({ influence: influence.value.trim() }));
const influenceUnit = html("span", { class: "unit" });
const influenceProblem = html("p", { class: "needed" });
$("#train").append(
  labeled("Moving load position", slider, { class: "field wide" }),
  whereWords,
  envelope,
  reversed,
);
$("#influence-at").append(
  labeled("Influence lines at", html("div", { class: "box" }, influence, influenceUnit)),
  influenceProblem,
);

export function resetPictures() {
  Object.assign(options, { loads: "", train: "", reversed: false, influence: "" });
  influence.value = "";
  checkboxOf(reversed).checked = false;
}

/** @param {Pictures} pictures */
function showChoices({ loads, train, influenceProblem: problem }) {
  /** @type {Options} */
  const listed = [["", "Envelope of them all"], ...loads.options];
  /** @param {string} name */
  const onpick = (name) => setOption(name ? { loads: name } : { loads: "", train: "" });
  refill(
    $("#picker"),
    loads.options.length > 0 &&
      labeled("Combination", menu(listed, loads.value, onpick, { "data-key": "loads" })),
  );
  $("#train").hidden = !train;
  checkboxOf(envelope).checked = !options.train;
  reversed.hidden = !(train?.mayTurn && options.train);
  whereWords.textContent = train?.words || "Slide to put it on the beam";
  slider.setAttribute("aria-valuetext", whereWords.textContent);
  influenceProblem.textContent = problem;
}

/**
 * Draws the beam and diagrams. A sketch shows the unfactored loads until the design is ready.
 * @param {Pictures} pictures
 * @param {string} asked
 */
export function showPictures(pictures, asked, isSketch = false) {
  for (const name of /** @type {const} */ (["beam", "diagrams", "influence"]))
    markup($(`#${name} .drawing`), pictures[name]);
  $("#caption").textContent = pictures.caption;
  influenceUnit.textContent = /^[\d.]*$/.test(influence.value) ? pictures.frame.unit : "";
  $("#influence-at").hidden = pictures.readings.length === 0;
  $("#pictures").classList.remove("stale");
  if (isSketch) refill($("#picker"));
  else showChoices(pictures);
  showHandles(pictures, asked);
  showReadings(pictures);
}

// Drawings are made for their width, so that their text stays the same size.
new ResizeObserver(
  () => drawnWidth && width() && Math.abs(width() - drawnWidth) > 24 && redraw(),
).observe($("#beam"));
