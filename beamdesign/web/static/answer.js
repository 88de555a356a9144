// The verdict, with its cautions, its checks and the change that would help most.

import { $, $$, bar, button, html, refill } from "./dom.js";
import { edit } from "./edits.js";
import { asLabeled, reveal } from "./faults.js";
import * as store from "./store.js";

/** @import { Child } from "./dom.js" */
/** @import { Answer, Check, Fault, State } from "./wire.js" */

let section = "";
const isCurrent = () => !$("#answer").classList.contains("stale");

// The label of the section in the result, or "" if the form has changed since.
export const shownSection = () => (isCurrent() ? section : "");
export const lastSection = () => section;

/**
 * @param {State} state
 * @param {string} headline
 * @param {...Child} details
 */
function announce(state, headline, ...details) {
  refill(
    $("#verdict"),
    html("div", { class: `banner ${state}` }, html("h2", {}, headline), details),
  );
  refill($("#glance"), html("span", {}, headline), html("small"));
  $("#glance").className = state;
  refill($("#checks"));
  refill($("#advice"));
}

/** @param {string} words */
const caution = (words) => html("p", { class: "caution" }, html("b", {}, "Caution: "), words);

/** @param {Check[]} checks */
function checksTable(checks) {
  /** @param {Check} check */
  const line = ({ name, demand, capacity, utilization, share, ok }) =>
    html(
      "tr",
      { class: !ok && "over" },
      html("th", { scope: "row" }, name, html("small", {}, `${demand} of ${capacity}`)),
      html("td", {}, bar(share, ok)),
      html("td", { class: "right" }, utilization, html("small", {}, ok ? "pass" : "FAIL")),
    );
  return html(
    "table",
    { class: "checks", "aria-label": "Checks, with the utilization of each" },
    html("tbody", {}, checks.map(line)),
  );
}

/** @param {[string, string][]} figures */
function figuresTable(figures) {
  /** @param {[string, string]} entry */
  const line = ([name, text]) =>
    html("tr", {}, html("th", { scope: "row" }, name), html("td", { class: "right" }, text));
  return html(
    "table",
    { class: "checks", "aria-label": "Reactions and peaks" },
    html("tbody", {}, figures.map(line)),
  );
}

/** @param {Answer} answer */
export function showAnswer({
  state,
  headline,
  detail,
  cautions = [],
  checks = [],
  figures,
  advice,
  isChosen,
  section: label,
}) {
  section = label ?? "";
  const useBest =
    isChosen && button("Use the best section", () => store.set(["section"], undefined));
  const take = () => advice && isCurrent() && edit("advice", JSON.stringify(advice.edits));
  announce(state, headline, html("p", {}, detail), useBest);
  $("#verdict").append(...cautions.map(caution));
  countCautions();
  refill($("#checks"), checks.length > 0 && checksTable(checks), figures && figuresTable(figures));
  refill(
    $("#advice"),
    advice && [
      advice.edits.length > 0 && button(advice.button, take, { class: "primary" }),
      html("p", {}, advice.words),
    ],
  );
}

/**
 * Lists the faults in place of a verdict. A field that is only empty is no error yet.
 * @param {Fault[]} faults
 */
export function showRefusal(faults) {
  section = "";
  const areBlank = faults.every((each) => each.isBlank);
  /** @param {Fault} fault */
  const line = ({ field, where, problem }) =>
    html("li", {}, where && [button(where, () => reveal(field), { class: "link" }), ": "], problem);
  announce(
    areBlank ? "plain" : "fail",
    areBlank ? "Waiting for a value" : "No result: correct the input",
    html("ul", {}, asLabeled(faults).map(line)),
  );
}

/**
 * @param {string} headline
 * @param {string} words
 * @param {() => unknown} again
 */
export function showFailure(headline, words, again) {
  section = "";
  announce("plain", headline, html("p", {}, words), button("Calculate again", again));
}

// Returns the cautions on how a file was read, and on links. Its PDF has them until dismissed.
function readingNotes() {
  const { notes, project, index } = store.draft();
  if (!store.isInProject()) return notes;
  return notes.filter(([mark]) => !mark || mark === String(project.beams[index].mark));
}

function countCautions() {
  const count = $$("#verdict .caution, #notes .caution").length;
  $$("#glance small")[0]?.replaceChildren(
    count ? `${count} caution${count > 1 ? "s" : ""} · ` : "",
  );
}

export function showNotes() {
  const notes = readingNotes();
  const dismiss = () =>
    store.replace({
      ...store.draft(),
      notes: store
        .draft()
        .notes.filter((each) => !notes.some((note) => String(note) === String(each))),
    });
  $("#notes").hidden = notes.length === 0;
  refill(
    $("#notes"),
    html("h2", {}, "To be checked"),
    notes.map(([mark, words]) => caution([mark, words].filter(Boolean).join(": "))),
    button("I have checked these", dismiss, { class: "quiet" }),
  );
  countCautions();
}

/**
 * On a phone the bar along the bottom leads to the results, and from them back to the form.
 * @param {IntersectionObserverEntry[]} entries
 */
const pointGlance = (entries) =>
  $("#glance").setAttribute("href", entries.at(-1)?.isIntersecting ? "#form" : "#answer");
new IntersectionObserver(pointGlance, { rootMargin: "0px 0px -50% 0px" }).observe($("#results"));
