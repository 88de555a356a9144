// The beam's length, supports and loads.

import { choices } from "./api.js";
import { fold, group, item, items, remover, render, row, variantOf } from "./controls.js";
import { $$, button, html } from "./dom.js";
import { edit } from "./edits.js";
import { textField } from "./fields.js";
import { standsAtTheEnd } from "./handles.js";
import * as store from "./store.js";

const { fields } = choices.form;
const ADDED = {
  Area: "area",
  Uniform: "uniform",
  Point: "point",
  Varying: "varying",
  Couple: "couple",
  Moving: "moving",
};
const keptApart = new Set();

export const joinAreaLoads = () => keptApart.clear();
const adders = (...buttons) => html("div", { class: "adders" }, buttons);

// What stood at the right end when typing began stays at the right end.
function lengthField() {
  let followers = null;
  const write = (beam, value) => {
    const places = (list, key) => store.listAt([list]).map((_, index) => [list, index, key]);
    const isAtTheEnd = (path) =>
      store.get(path) !== undefined &&
      (store.get(path) === store.get(["length"]) || standsAtTheEnd(path));
    followers ??= [places("supports", "at"), places("loads", "at"), places("loads", "end")]
      .flat()
      .filter(isAtTheEnd);
    for (const path of followers) store.assign(beam, path, "L");
    beam.length = value;
  };
  const field = textField(fields.length, ["length"], { write });
  field.addEventListener("focusout", () => (followers = null));
  field.addEventListener("input", () => {
    const names = followers.map(store.fieldName);
    for (const input of $$("#form input")) if (names.includes(input.dataset.field)) input.refresh();
  });
  return field;
}

export function beamGroup() {
  const has = (key) => store.get([key]) !== undefined;
  const needsEI = has("EI") || store.draft().mode === "analysis";
  const isSpans = has("spans");
  return group(
    "Beam",
    "supports",
    row(isSpans && render(fields.spans, ["spans"]), (!isSpans || has("length")) && lengthField()),
    // The server keeps other beams' links on the supports that stay.
    items(fields.supports, ["supports"], {
      remove: store.isInProject() && ((index) => edit("remove-support", index)),
    }),
    has("hinges") && row(render(fields.hinges, ["hinges"])),
    adders(
      button(isSpans ? "+ Span" : "+ Support", () => edit("support")),
      button("+ Hinge", () => edit("hinge")),
      isSpans
        ? button("Edit the supports", () => edit("supports"), { class: "quiet" })
        : button("Enter as spans", () => edit("spans"), { class: "quiet" }),
    ),
    needsEI && fold("EI", "Stiffness, for deflection", has("EI"), () => render(fields.EI, ["EI"])),
  );
}

// A dead and a live pressure that are otherwise the same load.
function isAreaLoad(index) {
  const [dead, live] = store.listAt(["loads"]).slice(index, index + 2);
  const rest = ({ intensity, case: _, ...others }) => JSON.stringify(Object.entries(others).sort());
  const isPressure = (load) => variantOf(fields.loads.each, load)?.label === "pressure";
  if (keptApart.has(index) || !isPressure(dead) || !isPressure(live)) return false;
  const isPlain = Object.keys(dead).every((key) =>
    ["type", "intensity", "width", "case", "start", "end", "label"].includes(key),
  );
  return isPlain && dead.case === "dead" && live.case === "live" && rest(dead) === rest(live);
}

function areaLoad(index, redraw) {
  const own = variantOf(fields.loads.each, store.get(["loads", index])).control.fields;
  const both = (key) =>
    textField(own[key], ["loads", index, key], {
      twin: ["loads", index + 1, key],
      write: (beam, value) =>
        [index, index + 1].forEach((each) => store.assign(beam, ["loads", each, key], value)),
    });
  const pressure = (each, path) =>
    textField(each, path, { write: (beam, value) => store.assign(beam, path, value || "0") });
  const apart = () => {
    keptApart.add(index);
    redraw();
  };
  const rare = ["start", "end", "label"];
  const isUsed = rare.some((key) => key in store.get(["loads", index]));
  return item(
    "Area load",
    ["loads", index],
    remover(["loads", index], 2),
    choices.areaLoad.map((each, n) => pressure(each, ["loads", index + n, "intensity"])),
    both("width"),
    fold(`area ${index}`, "More", isUsed, () => [
      rare.map(both),
      button("Edit as two loads", apart, { class: "quiet" }),
    ]),
  );
}

// The other beams of the project, and the supports of the one that is picked.
function linkMenus(load) {
  const { project, index } = store.draft();
  const others = (project.beams ?? []).filter((_, n) => n !== index);
  const above = others.find((each) => each.mark === load.beam);
  const count = Array.isArray(above?.spans)
    ? above.spans.length + 1
    : (above?.supports?.length ?? 2);
  const own = variantOf(fields.loads.each, load).control.fields;
  const asMenu = (control, names) => ({
    ...control,
    kind: "menu",
    options: names.map((each) => [each, String(each)]),
  });
  return {
    beam: asMenu(
      own.beam,
      others.map((each) => each.mark),
    ),
    support: asMenu(own.support, [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].slice(0, count)),
  };
}

export function loadsGroup(redraw) {
  const loads = store.listAt(["loads"]);
  const mayLink = store.isInProject() && store.draft().project.beams.length > 1;
  const offers = (variant) => mayLink || variant.when.type !== "reaction";
  const rows = [];
  for (let index = 0; index < loads.length; index += 1) {
    const path = ["loads", index];
    if (isAreaLoad(index)) {
      rows.push(areaLoad(index++, redraw));
      continue;
    }
    const overrides = loads[index]?.type === "reaction" ? linkMenus(loads[index]) : {};
    const pick = (variant) => edit("kind", `${index} ${variant.label}`);
    rows.push(
      item(
        `Load ${index + 1}`,
        path,
        remover(path),
        render(fields.loads.each, path, { offers, overrides, pick }),
      ),
    );
  }
  const added = Object.entries(mayLink ? { ...ADDED, Reaction: "reaction" } : ADDED);
  return group(
    "Loads",
    "loads",
    rows,
    adders(added.map(([words, kind]) => button(`+ ${words}`, () => edit("load", kind)))),
  );
}

export function shearGroup() {
  const isNamed = store.get(["supports"]) !== undefined;
  const ends = [
    { type: "pin", at: "0" },
    { type: "roller", at: "L" },
  ];
  return [
    group("Shear diagram", "shear", render(fields.shear, ["shear"])),
    group(
      "Supports",
      "supports",
      isNamed
        ? items(fields.supports, ["supports"])
        : html("p", { class: "aside" }, "They are found from the diagram's upward jumps."),
      adders(
        isNamed &&
          button("+ Support", () =>
            store.set(["supports"], [...store.listAt(["supports"]), { type: "roller", at: "" }]),
          ),
        isNamed
          ? button("Find them from the diagram", () => store.set(["supports"], undefined), {
              class: "quiet",
            })
          : button("Give the supports", () => store.set(["supports"], ends), { class: "quiet" }),
        button("Edit the beam that is found", () => edit("inferred"), { class: "quiet" }),
      ),
    ),
  ];
}
