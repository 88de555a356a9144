// Building elements. Children are added as text, so nothing a user writes is ever markup.

/** @import { Options } from "./wire.js" */

/** @typedef {Node | string | number | false | null | undefined | Children} Child */
/** @typedef {Child[]} Children */
/** @typedef {string | number | boolean | null | undefined | ((event: any) => unknown)} Attribute */
/** @typedef {Record<string, Attribute>} Attributes A function listens for the event `on…`. */

/**
 * Returns a value that the page's own structure guarantees, and fails loudly if it is absent.
 * @template T
 * @param {T | null | undefined} value
 */
export function required(value) {
  if (value === null || value === undefined) throw new Error("A part of the page is missing.");
  return value;
}

/** @param {string} selector */
export const $ = (selector) => required($$(selector)[0]);
/** @param {string} selector */
export const $$ = (selector) =>
  /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);

/** @param {unknown} element */
export const isControl = (element) =>
  element instanceof HTMLInputElement || element instanceof HTMLSelectElement;

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Flattens children, and drops those that are empty or false.
 * @param {Child} child
 * @returns {(Node | string)[]}
 */
function present(child) {
  if (Array.isArray(child)) return child.flatMap(present);
  if (typeof child === "number") return [String(child)];
  return child ? [child] : [];
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Children} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined || value === null) continue;
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * @param {string} words
 * @param {(() => unknown) | null} onclick
 * @param {Attributes} attributes
 */
export const button = (words, onclick, attributes = {}) =>
  html("button", { type: "button", "data-key": words, onclick, ...attributes }, words);

let ids = 0;
export const newId = () => `id${++ids}`;

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {Attributes} attributes
 * @param {...Child} after
 */
export function labeled(label, control, attributes = {}, ...after) {
  const input = isControl(control) ? control : required(control.querySelector("input, select"));
  input.id ||= newId();
  return html(
    "div",
    { class: "field", ...attributes },
    html("label", { for: input.id }, label),
    control,
    after,
  );
}

/**
 * @param {Options} options
 * @param {string} value
 * @param {(value: string) => unknown} onpick
 * @param {Attributes} attributes
 */
export function menu(options, value, onpick, attributes = {}) {
  const items = options.map(([each, words]) =>
    html("option", { value: each, selected: each === value }, words),
  );
  const select = html("select", attributes, items);
  select.addEventListener("change", () => onpick(required(options[select.selectedIndex])[0]));
  return select;
}

/**
 * @param {string} words
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} onpick
 * @param {Attributes} attributes
 */
export function tick(words, checked, onpick, attributes = {}) {
  const box = html("input", {
    type: "checkbox",
    checked,
    "data-key": words,
    ...attributes,
  });
  box.addEventListener("change", () => onpick(box.checked));
  return html("label", { class: "tick" }, box, words);
}

/**
 * @param {number} share
 * @param {boolean} ok
 */
export const bar = (share, ok) =>
  html(
    "span",
    { class: ok ? "bar" : "bar over" },
    html("span", { style: `width: ${100 * share}%` }),
  );

/**
 * Replaces a container's children, and gives the focus back to the control that had it.
 * @param {Element} container
 * @param {...Child} children
 */
export function refill(container, ...children) {
  const active = document.activeElement;
  const focused = container.contains(active) && active?.getAttribute("data-key");
  container.replaceChildren(...present(children));
  const again = focused && container.querySelector(`[data-key="${CSS.escape(focused)}"]`);
  if (!(again instanceof HTMLElement)) return;
  again.focus({ preventScroll: true });
  if (again instanceof HTMLInputElement && again.type === "text")
    again.setSelectionRange(again.value.length, again.value.length);
}

/**
 * Fills a container with the server's markup, in which all of the user's text is escaped.
 * @param {HTMLElement} container
 * @param {string} text
 */
export function markup(container, text) {
  container.innerHTML = text;
  return container;
}

/**
 * Opens a modal dialog, which leaves the page when it closes.
 * @param {string} title
 * @param {string} kind
 * @param {...Child} children
 * @returns {HTMLDialogElement}
 */
export function dialog(title, kind, ...children) {
  const heading = html("h2", { id: newId() }, title);
  const top = html(
    "div",
    { class: "top" },
    heading,
    button("Close", () => element.close()),
  );
  /** @type {HTMLDialogElement} */
  const element = html("dialog", { class: kind, "aria-labelledby": heading.id }, top, children);
  element.addEventListener("close", () => element.remove());
  document.body.append(element);
  element.showModal();
  return element;
}

/** @param {string} words */
export function notify(words, isFailure = false) {
  const dismiss = button("×", () => notify(""), { class: "remove", "aria-label": "Dismiss" });
  refill(
    $("#notice"),
    words && html("p", { class: isFailure && "failure" }, html("span", {}, words), dismiss),
  );
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const link = html("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
