// Reading values off the diagrams, by pointer or by arrow keys. The server has worded each one.

import { $, html, refill } from "./dom.js";
import { leftOf, shareAt } from "./handles.js";

/** @import { Pictures, Reading } from "./wire.js" */

/** @type {Record<string, number>} */
const KEY_STEPS = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageUp: 20,
  PageDown: -20,
  Home: -Infinity,
  End: Infinity,
};

/** @type {Reading[]} */
let readings = [];
let position = 0;

/** @param {number} index */
function show(index) {
  position = Math.min(Math.max(index, 0), readings.length - 1);
  const reading = readings[position];
  if (!reading) return;
  const cursor = $("#diagrams .cursor");
  cursor.hidden = false;
  cursor.style.left = leftOf(reading.share);
  refill(
    $("#reading"),
    reading.parts.map((part) => html("span", {}, part)),
  );
}

/** @param {Pictures} pictures */
export function showReadings(pictures) {
  readings = pictures.readings;
  $("#diagrams .cursor").hidden = true;
  $("#reading").hidden = readings.length === 0;
  const hints = [
    pictures.handles.length > 0 && "Drag a ring to move it. ",
    "Point at a diagram to read its values.",
  ];
  refill($("#reading"), html("small", {}, hints));
}

for (const type of /** @type {const} */ (["pointermove", "pointerdown"])) {
  $("#diagrams").addEventListener(type, (event) => {
    const share = shareAt(event.clientX, $("#diagrams"));
    const gaps = readings.map((each) => Math.abs(each.share - share));
    show(gaps.indexOf(Math.min(...gaps)));
  });
}

$("#diagrams").addEventListener("keydown", (event) => {
  const steps = KEY_STEPS[event.key];
  if (!steps) return;
  event.preventDefault();
  show(position + steps);
});
