// A project's list of beams, each with its verdict.

import { $, bar, button, html, refill, required } from "./dom.js";
import { edit } from "./edits.js";
import * as store from "./store.js";

/** @import { Entries, ProjectRow } from "./wire.js" */

/** @type {Map<number, ProjectRow>} */
const rows = new Map();

/**
 * @param {Entries} beam
 * @param {number} index
 */
function line(beam, index) {
  const { state = "waiting", status = "…", result, carries, own, problem } = rows.get(index) ?? {};
  const mark = String(beam.mark ?? "") || `Beam ${index + 1}`;
  const remove = () => store.set(["beams"], store.listAt(["beams"]).toSpliced(index, 1));
  const about = [
    beam.title,
    beam.group && `group ${beam.group}`,
    carries && `carries ${carries}`,
    own && `has its own ${own}`,
  ]
    .filter(Boolean)
    .join(" · ");
  return html(
    "tr",
    { "data-index": index },
    html(
      "th",
      { scope: "row" },
      button(mark, () => edit("open", index), { class: "link", title: "Open this beam" }),
      html("small", {}, about),
    ),
    problem
      ? html("td", { colspan: 2, class: "problem" }, problem)
      : [
          html("td", {}, result?.section, html("small", {}, result?.governing)),
          html(
            "td",
            {},
            result?.utilization,
            result?.utilization && bar(result.share, state !== "fail"),
          ),
        ],
    html("td", {}, html("span", { class: `badge ${state}` }, status)),
    html(
      "td",
      { class: "right actions" },
      button("Copy", () => edit("copy", index), {
        class: "quiet",
        "aria-label": `Copy ${mark}`,
        "data-key": `copy ${index}`,
      }),
      button("×", remove, { class: "remove", "aria-label": `Remove ${mark}` }),
    ),
  );
}

export function drawProject() {
  const isProject = store.draft().mode === "project";
  $("#beams").hidden = !isProject;
  if (!isProject) {
    refill($("#beams"));
    return;
  }
  const beams = store.listAt(["beams"]);
  const headings = ["Mark", "Section", "Utilization", "Result"].map((each) =>
    html("th", { scope: "col" }, each),
  );
  refill(
    $("#beams"),
    html("h2", {}, "Beams ", html("small", {}, "Pick a mark to edit its beam")),
    beams.length > 0 &&
      html(
        "table",
        { "aria-label": "Beams" },
        html("thead", {}, html("tr", {}, headings, html("td"))),
        html("tbody", {}, beams.map(line)),
      ),
    html(
      "div",
      { class: "adders" },
      button("+ Beam", () => edit("beam")),
    ),
    html(
      "p",
      { class: "drop" },
      "Drop a schedule here, as CSV, XLSX, XLS or ODS, or ",
      button("choose a file", () => $("#file").click(), { class: "link" }),
      ".",
    ),
  );
}

export function forgetRows() {
  rows.clear();
  drawProject();
}

/** @param {ProjectRow} row */
export function showRow(row) {
  rows.set(row.index, row);
  const old = $(`#beams tr[data-index="${row.index}"]`);
  // Its first cell stays, so that a click on its mark is not lost.
  const fresh = line(store.get(["beams", row.index]), row.index);
  old.querySelector("small")?.replaceWith(required(fresh.querySelector("small")));
  for (const cell of [...old.children].slice(1, -1)) cell.remove();
  old.firstChild?.after(...[...fresh.children].slice(1, -1));
}
