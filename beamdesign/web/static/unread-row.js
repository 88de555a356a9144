// The row of a schedule that a beam came from, for as long as one of its cells cannot be read.

import { group, row } from "./controls.js";
import { button, html, labeled } from "./dom.js";
import { edit } from "./edits.js";
import * as store from "./store.js";

/** @import { Entries } from "./wire.js" */

const readAgain = () => edit("row");

/**
 * @param {Entries} cell
 * @param {number} index
 */
function cellField(cell, index) {
  const path = ["unread", "cells", index];
  const name = store.fieldName(path);
  const input = html("input", {
    type: "text",
    value: cell.correction ?? cell.text,
    title: "Write it as in the schedule. A number alone takes the unit of its column.",
    "data-field": name,
    "data-key": name,
  });
  input.addEventListener("input", () =>
    store.set([...path, "correction"], input.value, { edit: name, isTyping: true }),
  );
  input.addEventListener("keydown", ({ key }) => key === "Enter" && readAgain());
  const label = [cell.group, cell.heading].filter(Boolean).join(" ") || "No heading";
  return labeled(label, html("div", { class: "box" }, input), { class: "field long" });
}

export function unreadRowGroup() {
  if (store.get(["unread"]) === undefined || store.get(["unread", "waiting"])) return null;
  /** @param {unknown} cell */
  const isShown = (cell) => store.isTable(cell) && (cell.heading || cell.text || cell.problem);
  const words =
    "Correct the row here. Until it is read, the rest of this form shows only part of it.";
  return group(
    `Row ${store.get(["unread", "row"]) ?? ""} of the schedule`,
    "unread",
    html("p", { class: "aside" }, words),
    row(store.listAt(["unread", "cells"]).map((cell, n) => isShown(cell) && cellField(cell, n))),
    html("div", { class: "adders" }, button("Read the row again", readAgain, { class: "primary" })),
  );
}
