// Keeping work in the browser, so that it outlasts a reload or a closed tab.
//
// Each job has a key of its own in localStorage. A tab writes to a key, or removes it, only while
// it holds the lock of that name, which the browser frees when the tab closes. A tab that opens on
// a job which another holds works on a copy, under a new key.

import { notify } from "./dom.js";
import * as store from "./store.js";

/** @import { Draft } from "./wire.js" */

const PREFIX = "beamdesign.job.";
const THIS_TAB = "beamdesign.tab";
// Where earlier releases kept a draft, and before that a beam file.
const EARLIER_DRAFT = "beamdesign.draft.2";
const EARLIER_FILE = "beamdesign.document.1";
// Milliseconds. The page that a reload replaces takes a moment to free its lock.
const LOCK_PATIENCE = 300;

/**
 * @typedef {object} Job
 * @property {string} key
 * @property {Draft} draft
 * @property {boolean} isSaved
 * @property {number} changed The time of its last change.
 */

const newKey = () => PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");

/**
 * This tab's job, as it was last kept.
 * @type {Partial<Job> & { key: string }}
 */
let job = { key: newKey() };
/** @type {(() => void) | null} */
let release = null;
let hasWarned = false;

/**
 * Returns a stored job, or null if storage is off or holds something else.
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} key
 * @returns {Job | null}
 */
function read(storage, key) {
  try {
    const kept = JSON.parse(window[storage].getItem(key) ?? "null");
    if (store.isTable(kept?.beam)) return { key, draft: kept, isSaved: false, changed: 0 };
    return store.isTable(kept?.draft?.beam) ? { key, ...kept } : null;
  } catch {
    return null;
  }
}

function newestFirst() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX) || key === EARLIER_DRAFT)
      .flatMap((key) => read("localStorage", key) ?? [])
      .sort((a, b) => b.changed - a.changed);
  } catch {
    return [];
  }
}

/**
 * Resolves to the function that frees the lock, or to null if another tab holds it.
 * @param {string} key
 * @param {LockOptions} options
 * @returns {Promise<(() => void) | null>}
 */
const lock = (key, options = { signal: AbortSignal.timeout(LOCK_PATIENCE) }) =>
  new Promise((resolve) => {
    const hold = () => new Promise((free) => resolve(() => free(null)));
    if (navigator.locks) navigator.locks.request(key, options, hold).catch(() => resolve(null));
    else resolve(null);
  });

/**
 * Carries on under the job's own key if no other tab holds it or has changed it, or else as a copy.
 * @param {Job | undefined} found
 */
async function adopt(found) {
  const free = found?.key.startsWith(PREFIX) ? await lock(found.key) : null;
  const isFree = found && free && read("localStorage", found.key)?.changed === found.changed;
  if (free && !isFree) free();
  const key = isFree ? found.key : newKey();
  const held = isFree ? free : await lock(key, {});
  release?.();
  [job, release] = [{ ...found, key }, held];
}

// Returns this tab's own job after a reload, or for a new tab the latest job of any.
export async function jobToResume() {
  const own = read("sessionStorage", THIS_TAB) ?? read("sessionStorage", EARLIER_DRAFT);
  const found = own ?? newestFirst()[0];
  await adopt(found);
  return found;
}

/**
 * Puts another job in this tab, by calling `begin`. The one that it replaces is given up.
 * @param {Job} found
 * @param {() => void} begin
 */
export async function takeUp(found, begin) {
  localStorage.removeItem(job.key);
  await adopt(found);
  begin();
}

/**
 * Removes a job and returns true, unless another tab has it open or has changed it.
 * @param {Job} job
 */
export async function discard({ key, changed }) {
  const free = navigator.locks ? await lock(key) : () => {};
  const isFree = Boolean(free) && (read("localStorage", key)?.changed ?? changed) === changed;
  if (isFree) localStorage.removeItem(key);
  free?.();
  return isFree;
}

export const unsavedElsewhere = () =>
  newestFirst().filter(({ key, isSaved }) => !isSaved && key !== job.key);

export const earlierFile = () => read("localStorage", EARLIER_FILE)?.draft.beam;

export function keep() {
  const [draft, isSaved] = [store.draft(), store.isSaved()];
  // Only showing a job, as a reload does, must not make it the latest.
  const isChanged = draft !== job.draft || isSaved !== job.isSaved;
  job = { key: job.key, draft, isSaved, changed: draft === job.draft ? job.changed : Date.now() };
  const text = JSON.stringify(job);
  const writes = [() => sessionStorage.setItem(THIS_TAB, text)];
  if (isChanged) writes.push(() => localStorage.setItem(job.key, text));
  for (const write of writes) {
    try {
      write();
    } catch {
      if (!isSaved) warn();
    }
  }
}

function warn() {
  if (hasWarned) return;
  hasWarned = true;
  const words = "This browser's storage is off or full, so a reload may lose your work. Save it.";
  queueMicrotask(() => notify(words, true));
}

store.subscribe(keep);

// Saved work needs no copy here, except the latest, which a new tab opens on.
for (const each of newestFirst().slice(1)) if (each.isSaved) discard(each);
