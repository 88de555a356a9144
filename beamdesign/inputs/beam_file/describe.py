"""Writing a job back as the keys of a beam file that reads as the same job."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from beamdesign.core.keys import declared_keys
from beamdesign.job import Job
from beamdesign.model import Load, Step, Support
from beamdesign.model.bracing import Bracing
from beamdesign.model.deflection_limits import DeflectionLimit
from beamdesign.sections import MaterialChoice, Section
from beamdesign.sections.catalog.stock import Catalog
from beamdesign.units import Measure, is_quantity


def describe(job: Job) -> dict[str, Any]:
    if job.typed is not None:
        return dict(as_written(job.typed))
    beam, standard = job.beam, job.standard
    design = _given(job.criteria)
    if standard is not None:
        design = {"standard": standard.name, **_given(standard), **design}
    entries = {
        "title": job.title,
        "units": job.units,
        **{
            key: as_written(getattr(beam, key))
            for key in ("length", "supports", "hinges", "EI", "loads")
        },
        "section": as_written(job.section and job.section.shown_in(job.system)),
        "design": design,
        "project": dict(job.project),
    }
    return {key: value for key, value in entries.items() if value}


def _given(part: object) -> dict[str, Any]:
    """Return the keys of a part that differ from their defaults."""
    kind: type = type(part)
    keys = declared_keys(kind).values()
    values = ((key, as_written(getattr(part, key.argument))) for key in keys)
    return {key.name: value for key, value in values if key.is_given(value)}


def as_written(value: Any) -> Any:
    if isinstance(value, Measure | DeflectionLimit):
        return value.text
    if is_quantity(value):
        return f"{value:~C}"
    if isinstance(value, date):
        return str(value)
    if isinstance(value, Catalog):
        return value.name
    if isinstance(value, MaterialChoice):
        return value.typed if value.grade else as_written(value.properties) or None
    if isinstance(value, Section):
        return as_written(value.typed) if value.typed else value.name
    if isinstance(value, Mapping):
        return {key: as_written(entry) for key, entry in value.items()}
    if isinstance(value, tuple) and hasattr(value, "_asdict"):  # a named tuple is a table
        return as_written(value._asdict())
    if isinstance(value, tuple | list):
        return [as_written(item) for item in value]
    if isinstance(value, Load | Support):
        return {"type": value.type, **_given(value)}
    if isinstance(value, Bracing):
        return as_written({"top": value.top, "bottom": value.bottom})
    if isinstance(value, Step):
        return as_written(vars(value))
    return value
