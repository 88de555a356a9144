// The draft being edited, with its history. Its `beam` is a file, kept whole.

const MOST_UNDOS = 200;

let current = null;
let lastEdit = null;
const past = [];
const future = [];
const listeners = [];
// The drafts that hold nothing more than a file or a starter does.
const saved = new WeakSet();

export const draft = () => current;
export const get = (path) => path.reduce((value, key) => value?.[key], current.beam);
export const listAt = (path) => (Array.isArray(get(path)) ? get(path) : []);
export const isTable = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isInProject = () => "beams" in current.project;
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
export const isSaved = () => !current || saved.has(current);
export const subscribe = (listener) => listeners.push(listener);

// As the server names a field in a fault: lists count from 1.
export const fieldName = (path) =>
  path
    .map((key) => (typeof key === "number" ? `[${key + 1}]` : `.${key}`))
    .join("")
    .slice(1);

// All that a result depends on. The title and the title block are only for print.
export function engineering() {
  const { beam, mode, system, project, index } = current;
  const { title, project: block, ...rest } = beam;
  return JSON.stringify({ beam: rest, mode, system, project, index });
}

function announce(options = {}) {
  for (const listener of listeners) listener(options);
}

// Changes in a row with the same `edit`, such as the keys of one word, are undone together.
export function replace(next, { edit = null, isSaved = false, ...options } = {}) {
  if (isSaved) saved.add(next);
  if (current && (edit === null || edit !== lastEdit)) past.push(current);
  if (past.length > MOST_UNDOS) past.shift();
  future.length = 0;
  [current, lastEdit] = [next, edit];
  announce(options);
}

export function change(mutate, options) {
  const beam = structuredClone(current.beam);
  mutate(beam);
  replace({ ...current, beam }, options);
}

// An undefined value removes the key.
export function assign(beam, path, value) {
  const parent = path.slice(0, -1).reduce((table, key) => {
    if (typeof table[key] !== "object" || table[key] === null) table[key] = {};
    return table[key];
  }, beam);
  const key = path.at(-1);
  if (value === undefined && !Array.isArray(parent)) delete parent[key];
  else parent[key] = value ?? "";
}

export const set = (path, value, options) => change((beam) => assign(beam, path, value), options);

function travel(from, to) {
  if (from.length === 0) return;
  to.push(current);
  [current, lastEdit] = [from.pop(), null];
  announce();
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

export function markSaved(draft) {
  saved.add(draft);
  lastEdit = null;
}
