"""The command that lists and shows sections."""

from typing import Annotated

from typer import Argument, Option

import beamdesign as bd
from beamdesign.cli import console
from beamdesign.cli.options import Json, UnitSystem
from beamdesign.core.errors import ErrorCode
from beamdesign.core.fields import normalized_key
from beamdesign.job import read_system
from beamdesign.report.blocks import Heading
from beamdesign.report.content.section_tables import (
    families_overview,
    section_details,
    sections_table,
)
from beamdesign.sections import FAMILIES, family_sections, members_of, read_family
from beamdesign.sections.catalog.families import GROUPS
from beamdesign.units import Units
from beamdesign.version import SCHEMA


def sections(
    name: Annotated[
        list[str] | None, Argument(metavar="[NAME]", help="A section, however it is spelled.")
    ] = None,
    family: Annotated[
        list[str] | None, Option(metavar="F", help="List this family or group. Repeatable.")
    ] = None,
    as_json: Json = False,
    units: UnitSystem = None,
) -> None:
    """List or show sections.

    \b
    Examples:
      beamdesign sections
      beamdesign sections --family IPE
      beamdesign sections W18x50 --units SI
    """
    with console.exiting_on_refusal(as_json=as_json):
        typed, asked = " ".join(name or ()), family or []
        if typed and asked:
            raise ErrorCode.CONFLICT.error("give a section's name or --family, not both.")
        if normalized_key(typed) in map(normalized_key, [*FAMILIES, *GROUPS]):
            typed, asked = "", [typed]
        families = [each for text in asked for each in members_of(read_family(text, "--family"))]
        if typed and as_json:
            _show_json(bd.section(typed, units=units))
        elif typed:
            console.show(section_details(bd.section(typed, units=units)))
        elif families or as_json:
            _list(list(dict.fromkeys(families or FAMILIES)), units, as_json)
        else:
            console.show(families_overview())


def _list(families: list[str], units: str | None, as_json: bool) -> None:
    system = read_system(units)
    for family in families:
        members = family_sections(family)
        if as_json:
            for section in members:
                _show_json(section.shown_in(system or section.system))
        else:
            table = sections_table(members, Units(system or members[0].system))
            console.show([Heading(f"{family}: {FAMILIES[family].description}"), table])


def _show_json(section: bd.Section) -> None:
    console.show_json({"schema": SCHEMA, **section.to_dict()})
