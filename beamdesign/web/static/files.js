// New, Open, Save and the PDF.

import { ask, choices, post } from "./api.js";
import { askAboutColumn } from "./column-dialog.js";
import { $, button, dialog, download, html, labeled, menu, newId, notify } from "./dom.js";
import { inTurn, settled, withdrawEdits } from "./edits.js";
import { printing } from "./form.js";
import * as storage from "./storage.js";
import * as store from "./store.js";

const US_STANDARD = /^(AISC|NDS)/;

const SCHEDULE = /\.(csv|tsv|txt|xls[xm]?|ods)$/i;

const begin = (draft, isSaved = true) => store.replace(draft, { isNew: true, isSaved });
const beamCount = ({ mode, beam, project }) =>
  (mode === "project" ? beam : project).beams?.length ?? 0;

// Unsaved work is replaced only when the user says so. So too is any project by a schedule, since
// they may expect its beams to be added.
function beginIfAgreed(what, replace, { isSchedule = false } = {}) {
  const isSaved = store.isSaved();
  if (isSaved && !(isSchedule && store.draft() && beamCount(store.draft()))) return replace();
  const closing = (next) => () => {
    element.close();
    next?.();
  };
  const saveFirst = async () => (await save()) && store.isSaved() && replace();
  const state = isSaved ? "" : ", which has changes that are not saved";
  const element = dialog(
    "Replace the open job?",
    "question",
    html("p", {}, `${what} will take the place of "${jobName(store.draft())}"${state}.`),
    html(
      "div",
      { class: "adders" },
      !isSaved && button("Save, then replace", closing(saveFirst), { class: "primary" }),
      button("Replace", closing(replace)),
      button("Cancel", closing()),
    ),
  );
}

function load(work, failure) {
  withdrawEdits();
  return inTurn(work, failure);
}

const start = (query) =>
  load(async (signal) => {
    const draft = await ask("new", {}, { signal, query });
    beginIfAgreed("The new job", () => begin(draft));
  }, "It was not started:");

// The settings that the server may apply to a schedule which names no standard.
function fallbackQuery() {
  const { mode, beam, project, system } = store.draft() ?? {};
  const shared = mode === "project" ? beam.design : project?.design;
  if (shared) return { design: JSON.stringify(shared) };
  return { beam_design: JSON.stringify(beam?.design ?? {}), units: system };
}

// A file of settings opens as a project with no beams.
const settingsIn = (draft) => (draft?.mode === "project" && !beamCount(draft) ? draft.beam : null);

// One file; or a schedule, with its settings. `answers` say what its columns mean.
function open(files, answers = {}) {
  const file = files.find(({ name }) => SCHEDULE.test(name)) ?? files[0];
  const name = file.name ?? "The file";
  const [isSchedule, others] = [SCHEDULE.test(name), files.filter((each) => each !== file)];
  return load(async (signal) => {
    const read = (each, query) =>
      ask("open", each, { signal, query: { name: each.name, ...query } });
    const isPair = isSchedule && others.length === 1;
    const given = isPair ? settingsIn(await read(others[0])) : null;
    if (others.length && !given)
      throw new Error("Open one file at a time, or a schedule with its file of settings.");
    const { columns, ...settings } = given ?? settingsIn(store.draft()) ?? {};
    const reply = await read(
      file,
      isSchedule && {
        settings: JSON.stringify(settings),
        ...fallbackQuery(),
        columns: JSON.stringify({ ...columns, ...answers }),
      },
    );
    const { column } = reply;
    if (column)
      askAboutColumn(column, (meaning) => open(files, { ...answers, [column.heading]: meaning }));
    else beginIfAgreed(name, () => begin(reply), { isSchedule });
  }, `${name} was not opened:`);
}

export async function resume() {
  const picked = [...$("#file").files]; // before the page was ready for them
  const earlier = storage.earlierFile();
  await inTurn(async () => {
    const job = await storage.jobToResume();
    if (job) begin(job.draft, job.isSaved);
  }, "The last job was not opened:");
  if (picked.length) await open(picked);
  if (!store.draft() && earlier) await open([new Blob([JSON.stringify(earlier)])]);
  if (!store.draft()) await start({ units: navigator.language === "en-US" ? "US" : "SI" });
}

// What other tabs, open or closed, have not saved.
function unsavedJobs(close) {
  const line = (job) => {
    const name = jobName(job.draft);
    const take = () => {
      close();
      withdrawEdits();
      beginIfAgreed(`"${name}"`, () => storage.takeUp(job, () => begin(job.draft, false)));
    };
    const discard = async () => {
      if (!confirm(`Discard "${name}"? It has not been saved.`)) return;
      if (await storage.discard(job)) item.remove();
      else item.querySelector("small").textContent = "It is open in another tab, and is kept.";
    };
    const item = html(
      "li",
      {},
      button(name, take, { class: "link" }),
      html("small", {}, job.changed ? new Date(job.changed).toLocaleString() : ""),
      button("Discard", discard, { class: "quiet", "aria-label": `Discard ${name}` }),
    );
    return item;
  };
  const jobs = storage.unsavedElsewhere();
  return (
    jobs.length > 0 &&
    html(
      "section",
      { class: "unsaved" },
      html("h3", {}, "Unsaved work from other tabs"),
      html("ul", {}, jobs.map(line)),
    )
  );
}

function offerStarters() {
  let hasPickedUnits = false;
  const pick = (query) => {
    element.close();
    start(query);
  };
  const units = menu(
    [
      ["SI", "SI (m, kN)"],
      ["US", "US (ft, kip)"],
    ],
    store.draft().system,
    () => (hasPickedUnits = true),
  );
  const standard = menu([["", "The usual one"], ...choices.standards], "", (name) => {
    if (!hasPickedUnits && name && name !== "allowable")
      units.value = US_STANDARD.test(name) ? "US" : "SI";
  });
  const starter = ([name, label, about]) => {
    const words = html("small", { id: newId() }, about);
    const onclick = () => pick({ starter: name, units: units.value, standard: standard.value });
    const picture = html("img", { src: `starters.svg#${name}`, alt: "", width: 96, height: 44 });
    return html(
      "button",
      { type: "button", "aria-label": label, "aria-describedby": words.id, onclick },
      picture,
      html("b", {}, label),
      words,
    );
  };
  const examples = menu([["", "Choose…"], ...choices.examples], "", (example) =>
    pick({ example }),
  );
  const element = dialog(
    "Start a new job",
    "starters",
    html(
      "div",
      { class: "row" },
      labeled("Standard", standard, { class: "field long" }),
      labeled("Units", units, { class: "field long" }),
    ),
    html("div", { class: "cards" }, choices.starters.map(starter)),
    html("div", { class: "row" }, labeled("Examples", examples, { class: "field wide" })),
    unsavedJobs(() => element.close()),
  );
}

function jobName({ name, beam, project, mode }) {
  const isProject = mode === "project" || "beams" in project;
  const { title } = "beams" in project ? project : beam;
  return String(title || name || (isProject ? "Untitled project" : "Untitled beam"));
}

function fileName() {
  const { name, beam, project, mode } = store.draft();
  const title = String((store.isInProject() ? project.title : beam.title) ?? "");
  const fromTitle = title
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  return name || fromTitle || (mode === "project" || store.isInProject() ? "project" : "beam");
}

// Returns whether the file was handed over.
async function save() {
  await settled();
  try {
    const draft = store.draft();
    const [name, { text }] = [fileName(), await ask("save", draft)];
    download(new Blob([text], { type: "application/toml" }), `${name}.toml`);
    store.markSaved(draft);
    storage.keep();
    return true;
  } catch (error) {
    notify(`The file was not saved: ${error.message}`, true);
    return false;
  }
}

// A PDF is only ever handed over while it matches the form: if that changes, it is dropped.
let writing = null;

async function writePdf() {
  writing?.abort();
  const { signal } = (writing = new AbortController());
  $("#pdf").setAttribute("aria-busy", "true");
  try {
    await settled();
    if (signal.aborted) return;
    writing.hasBegun = true;
    const draft = store.draft();
    const pdf = await (await post("pdf", draft, { signal, query: printing })).blob();
    download(pdf, `${fileName()}.pdf`);
    notify(draft.beam.project?.logo ? "The logo is left out. The command line can open it." : "");
  } catch (error) {
    if (!signal.aborted) notify(`The PDF was not written: ${error.message}`, true);
  }
  if (!signal.aborted) stopWriting();
}

function stopWriting() {
  writing?.abort();
  writing = null;
  $("#pdf").removeAttribute("aria-busy");
}

store.subscribe(({ isNew }) => {
  if (!writing?.hasBegun) return;
  stopWriting();
  if (!isNew)
    queueMicrotask(() => notify("The form changed before its PDF was ready. Ask for it again."));
});

$("#new").addEventListener("click", offerStarters);
$("#open").addEventListener("click", () => $("#file").click());
$("#file").addEventListener("change", async ({ target }) => {
  if (target.files.length) await open([...target.files]);
  target.value = "";
});
$("#save").addEventListener("click", save);
$("#pdf").addEventListener("click", writePdf);
$("#stop").addEventListener("click", stopWriting);

document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  open([...event.dataTransfer.files]);
});
