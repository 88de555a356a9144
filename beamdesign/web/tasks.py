"""What a worker can be asked to do, by the name of its route."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import beamdesign as bd
from beamdesign.core import fields
from beamdesign.core.text_files import decoded
from beamdesign.inputs.syntax import Contents, parse
from beamdesign.job import read_system
from beamdesign.member_design.record import USUAL_TOP
from beamdesign.results import Result
from beamdesign.web import documents
from beamdesign.web.choices import form_choices
from beamdesign.web.draft import Draft
from beamdesign.web.editing.dropped_schedule import UnclearColumn
from beamdesign.web.editing.edits import edited
from beamdesign.web.editing.file_opening import opened
from beamdesign.web.editing.starters import started
from beamdesign.web.messages import Call, Reply
from beamdesign.web.showing import section_browser, view
from beamdesign.web.showing.draft_report import draft_pdf
from beamdesign.writing import report_bytes

STREAM = "application/x-ndjson"


def _entries(call: Call) -> dict[str, Any]:
    return parse(decoded(call.body).content, is_json=True)


def _job(call: Call) -> bd.Job:
    job = bd.read(Contents(_entries(call), may_open_files=False))
    return replace(job, output_units=read_system(call.query.get("units")))


def _top(call: Call) -> int:
    return int(fields.number(call.query.get("top", USUAL_TOP), "top", least=0, greatest=10_000))


def _result(job: bd.Job, chosen: str | None) -> Result:
    """A check if the job has a section, a design if it has a standard, and else an analysis."""
    if not job.has_limits:
        return bd.analyze(job)
    if job.section is not None:
        return bd.check(job)
    ranking = bd.design(job)
    return ranking if chosen is None else ranking.candidate(chosen)


def _report(call: Call) -> bytes:
    result, query = _result(_job(call), call.query.get("section")), call.query
    return report_bytes(
        result, paper=query.get("paper"), top=_top(call), method=query.get("method")
    )


def _draft(call: Call) -> Draft:
    return Draft.read(_entries(call))


def _open(call: Call) -> dict[str, Any]:
    """A draft, or a question about a schedule."""
    try:
        return opened(call.body, call.query).entries()
    except UnclearColumn as unclear:
        return {"column": unclear.question()}


TASKS: dict[str, Callable[[Call], bytes | Mapping[str, Any] | Iterator[Any]]] = {
    "design": lambda call: bd.design(_job(call)).to_dict(_top(call)),
    "check": lambda call: bd.check(_job(call), section=call.query.get("section")).to_dict(),
    "analyze": lambda call: bd.analyze(_job(call)).to_dict(),
    "report": _report,
    # The rest serve the page alone, and may change with it.
    "page/choices": lambda _: form_choices(),
    "page/new": lambda call: started(call.query).entries(),
    "page/open": _open,
    "page/save": lambda call: {"text": documents.saved(_draft(call))},
    "page/edit": lambda call: edited(_draft(call), call.query),
    "page/view": lambda call: view.stages(_draft(call), call.query),
    "page/passing": lambda call: view.passing_points(_draft(call)),
    "page/pdf": lambda call: draft_pdf(_draft(call), call.query),
    "page/sections": lambda call: section_browser.browsed(call.query),
}


def replies(call: Call) -> Iterator[Reply]:
    answer = TASKS[call.task](call)
    if isinstance(answer, bytes):
        yield Reply(answer, "application/pdf")
    elif isinstance(answer, Mapping):
        yield Reply(json.dumps(answer, allow_nan=False).encode(), "application/json")
    else:
        yield from (Reply(json.dumps(each, allow_nan=False).encode(), STREAM) for each in answer)


def warm_up() -> Iterator[object]:
    """Loads the tables and fonts that a first answer would wait for, a step at a time."""
    return view.stages(started({}), {})
