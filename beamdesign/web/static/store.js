// The draft being edited, with its history. Its `beam` is a file, kept whole.

import { required } from "./dom.js";

/** @import { Draft, Entries, Path } from "./wire.js" */

/**
 * @typedef {object} Change
 * @property {string | null} [edit] Consecutive changes with the same name are undone together.
 * @property {boolean} [isSaved]
 * @property {boolean} [isTyping] The form is not redrawn, and the calculation waits for a pause.
 * @property {boolean} [isNew] It is another job.
 */

const MOST_UNDOS = 200;

/** @type {Draft | null} */
let current = null;
/** @type {string | null} */
let lastEdit = null;
/** @type {Draft[]} */
const past = [];
/** @type {Draft[]} */
const future = [];
/** @type {((change: Change) => unknown)[]} */
const listeners = [];
/**
 * The drafts that hold nothing more than a file or a starter does.
 * @type {WeakSet<Draft>}
 */
const saved = new WeakSet();

export const draft = () => required(current);
export const draftIfAny = () => current;
/**
 * Returns a value of the file, which may hold anything that its author wrote.
 * @param {Path} path
 * @returns {any}
 */
export const get = (path) => path.reduce((value, key) => value?.[key], draft().beam);
/**
 * @param {Path} path
 * @returns {any[]}
 */
export const listAt = (path) => (Array.isArray(get(path)) ? get(path) : []);
/**
 * @param {unknown} value
 * @returns {value is Entries}
 */
export const isTable = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isInProject = () => "beams" in draft().project;
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const isSaved = () => !current || saved.has(current);
/** @param {(change: Change) => unknown} listener */
export const subscribe = (listener) => listeners.push(listener);

/**
 * Returns a field's name as the server gives it in a fault. Lists count from 1.
 * @param {Path} path
 */
export const fieldName = (path) =>
  path
    .map((key) => (typeof key === "number" ? `[${key + 1}]` : `.${key}`))
    .join("")
    .slice(1);

// Returns, as JSON, all that a result depends on. That excludes the title and title block.
export function engineering() {
  const { beam, mode, system, project, index } = draft();
  const { title: _title, project: _titleBlock, ...rest } = beam;
  return JSON.stringify({ beam: rest, mode, system, project, index });
}

/** @param {Change} options */
function announce(options = {}) {
  for (const listener of listeners) listener(options);
}

/**
 * @param {Draft} next
 * @param {Change} options
 */
export function replace(next, { edit = null, isSaved = false, ...options } = {}) {
  if (isSaved) saved.add(next);
  if (current && (edit === null || edit !== lastEdit)) past.push(current);
  if (past.length > MOST_UNDOS) past.shift();
  future.length = 0;
  [current, lastEdit] = [next, edit];
  announce(options);
}

/**
 * @param {(beam: Entries) => unknown} mutate
 * @param {Change} [options]
 */
export function change(mutate, options) {
  const beam = structuredClone(draft().beam);
  mutate(beam);
  replace({ ...draft(), beam }, options);
}

/**
 * Sets a value in a file. An undefined value removes the key.
 * @param {Entries} beam
 * @param {Path} path
 * @param {unknown} value
 */
export function assign(beam, path, value) {
  const parent = path.slice(0, -1).reduce((table, key) => {
    if (typeof table[key] !== "object" || table[key] === null) table[key] = {};
    return table[key];
  }, beam);
  const key = required(path.at(-1));
  if (value === undefined && !Array.isArray(parent)) delete parent[key];
  else Object.assign(parent, { [key]: value ?? "" });
}

/**
 * @param {Path} path
 * @param {unknown} value
 * @param {Change} [options]
 */
export const set = (path, value, options) => change((beam) => assign(beam, path, value), options);

/**
 * @param {Draft[]} from
 * @param {Draft[]} to
 */
function travel(from, to) {
  const next = from.pop();
  if (!next) return;
  to.push(draft());
  [current, lastEdit] = [next, null];
  announce();
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/** @param {Draft} draft */
export function markSaved(draft) {
  saved.add(draft);
  lastEdit = null;
}
