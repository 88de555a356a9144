// Laying out any control that the server describes: menus, tables and lists of the single ones.

import { button, html } from "./dom.js";
import { flagField, folded, menuField, picksField, strayField, textField } from "./fields.js";
import * as store from "./store.js";

const BRIEF = ["supports", "shear"];
const unfolded = new Set();

const shapeOf = (value) =>
  value === undefined
    ? "none"
    : Array.isArray(value)
      ? "list"
      : store.isTable(value)
        ? "table"
        : "text";

function matches(value, when) {
  if (typeof when === "string") return when.split(" ").includes(shapeOf(value));
  const fits = ([key, wanted]) =>
    value[key] === wanted || wanted.split(" ").includes(shapeOf(value[key]));
  return store.isTable(value) && Object.entries(when).every(fits);
}

export const variantOf = (control, value) =>
  control.variants?.find((each) => matches(value, each.when));
const inUnits = (start) => structuredClone(start?.[store.draft().system] ?? undefined);

export const row = (...children) => html("div", { class: "row" }, children);

export const group = (title, field, ...children) =>
  html("fieldset", { "data-field": field }, html("legend", {}, title), children);

// What most beams do without. It is built when it is opened, and starts open if it is in use.
export function fold(key, words, isUsed, build) {
  const details = html("details", {}, html("summary", { "data-key": `${key} fold` }, words));
  const fill = () => details.children.length > 1 || details.append(row(build()));
  details.addEventListener("toggle", () =>
    details.open ? unfolded.add(key) : unfolded.delete(key),
  );
  details.firstChild.addEventListener("click", fill);
  if (isUsed || unfolded.has(key)) fill();
  details.open = details.children.length > 1;
  return details;
}

export const foldAll = () => unfolded.clear();

export function render(control, path, options = {}) {
  switch (control.kind) {
    case "flag":
      return flagField(control, path, options);
    case "picks":
      return picksField(control, path);
    case "menu":
      return withVariants(control, path, options);
    case "table":
      return subtable(control, path, options);
    case "list":
      return list(control, path);
    case "pair":
      return Object.values(control.fields).map((each, index) => textField(each, [...path, index]));
    default:
      return textField(control, path, options);
  }
}

// A table that has a heading is optional, and goes from the file once it is empty.
function subtable(control, path, options) {
  if (!control.label) return tableFields(control, path, options);
  const write = (inner) => (beam, value) => {
    store.assign(beam, inner, value === "" ? undefined : value);
    for (
      let holder = inner.slice(0, -1);
      holder.length >= (options.root ?? path).length;
      holder.pop()
    ) {
      if (Object.keys(holder.reduce((table, key) => table[key], beam)).length) break;
      store.assign(beam, holder, undefined);
    }
  };
  const fields = tableFields(control, path, { writer: write, root: options.root ?? path });
  const attributes = {
    class: "subtable",
    role: "group",
    "aria-label": control.label,
    "data-field": store.fieldName(path),
  };
  return html(
    "div",
    attributes,
    html("p", {}, html("b", {}, control.label), " ", control.help),
    row(fields),
  );
}

// A key that the file has and the table does not know is shown too, so that it can be cleared.
export function tableFields(
  control,
  path,
  { known = [], unused = [], writer, root, overrides = {}, more = "More" } = {},
) {
  const given = store.isTable(store.get(path)) ? store.get(path) : {};
  const strays = Object.keys(given).filter(
    (key) => !(key in control.fields) && !known.includes(key),
  );
  const field = ([key, each]) =>
    render(overrides[key] ?? each, [...path, key], { write: writer?.([...path, key]), root });
  const used = Object.entries(control.fields).filter(([key]) => !unused.includes(key));
  const [common, rare] = [false, true].map((isRare) =>
    used.filter(([, each]) => Boolean(each.isRare) === isRare),
  );
  return [
    common.map(field),
    strays.map((key) => strayField([...path, key])),
    rare.length > 0 &&
      fold(
        store.fieldName(path),
        more,
        rare.some(([key]) => key in given),
        () => rare.map(field),
      ),
  ];
}

// What the two variants have in common, such as a support's position, is kept.
function switched(value, from, to) {
  const start = inUnits(to.start);
  if (!store.isTable(value) || !store.isTable(start) || "shape" in start) return start;
  for (const [key, field] of Object.entries(to.control.fields ?? {})) {
    const old = from?.control.fields?.[key];
    const isAlike = old && ["kind", "measure", "label"].every((each) => old[each] === field[each]);
    if (key in value && isAlike) start[key] = value[key];
  }
  return start;
}

// `pick` takes the place of setting a variant's start, and `offers` says which are listed.
function withVariants(
  control,
  path,
  { write, pick, offers = () => true, overrides, unused, more },
) {
  const value = store.get(path);
  const variant = variantOf(control, value);
  const put = (next) =>
    store.change((beam) => (write ? write(beam, next) : store.assign(beam, path, next)));
  const options = (control.options ?? []).filter(
    ([option]) => offers(option) || option === (value ?? null),
  );
  const entries = options.map(([option, words]) => [words, () => put(option ?? undefined), option]);
  for (const each of control.variants ?? []) {
    if (entries.some(([words]) => words === each.label) || !(offers(each) || each === variant))
      continue;
    entries.push([
      each.label,
      () => pick?.(each) ?? put(switched(value, variant, each)),
      each.start.SI?.standard,
    ]);
  }
  const now = value ?? control.usual;
  let index = variant
    ? entries.findIndex(([words]) => words === variant.label)
    : options.findIndex(([option]) => folded(option) === folded(now));
  // What a file says in other words stays as it is.
  if (index < 0)
    index =
      entries.push([
        String(
          value?.standard ??
            value?.type ??
            value?.shape ??
            (typeof value === "object" ? JSON.stringify(value) : value),
        ),
        () => {},
      ]) - 1;
  const known = Object.keys(variant && typeof variant.when === "object" ? variant.when : {}).filter(
    (key) => ["type", "shape", "standard"].includes(key),
  );
  return [
    menuField(control, path, entries, index),
    variant && render(variant.control, path, { known, overrides, unused, more }),
  ];
}

export function item(name, path, remove, ...fields) {
  const cross = button("×", remove, {
    class: "remove",
    "aria-label": `Remove ${name.toLowerCase()}`,
    "data-key": `remove ${path[0]}`,
  });
  const attributes = {
    class: BRIEF.includes(path[0]) ? "item brief" : "item",
    role: "group",
    "aria-label": name,
    "data-field": store.fieldName(path),
  };
  return html(
    "div",
    attributes,
    html("span", { class: "name", "data-number": path.at(-1) + 1 }, name),
    cross,
    row(fields),
  );
}

export const remover =
  (path, count = 1) =>
  () =>
    store.set(path.slice(0, -1), store.listAt(path.slice(0, -1)).toSpliced(path.at(-1), count));

export const items = (control, path, { remove, ...options } = {}) =>
  store.listAt(path).map((_, index) => {
    const own = [...path, index];
    return item(
      `${control.label} ${index + 1}`,
      own,
      remove ? () => remove(index) : remover(own),
      render(control.each, own, options),
    );
  });

// A list may be added to by the server, which knows where there is room.
export const adders = {};

function list(control, path) {
  const blank = inUnits(control.start) ?? (control.each.kind === "table" ? {} : "");
  const add = adders[path.at(-1)] ?? (() => store.set(path, [...store.listAt(path), blank]));
  const attributes = { class: "list", "data-field": store.fieldName(path) };
  return html(
    "div",
    attributes,
    items(control, path),
    html("div", { class: "adders" }, button(`+ ${control.label}`, add)),
  );
}
