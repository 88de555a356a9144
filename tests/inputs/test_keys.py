"""A key is declared once, and everything else follows from that."""

import dataclasses

import pytest

import beamdesign as bd
from beamdesign.core.keys import Flag, Given, declared_keys, key
from beamdesign.criteria import Criteria
from beamdesign.inputs.beam_file.describe import describe
from beamdesign.inputs.beam_file.reader import design_keys
from beamdesign.inputs.schedule.column_names import key_of
from beamdesign.standards import STANDARDS
from beamdesign.web.choices import form_choices
from helpers import refusal, simple, uniform

DECLARED = [
    pytest.param(each, id=f"{kind.__name__}.{name}")
    for kind in (*STANDARDS.values(), Criteria)
    for name, each in declared_keys(kind).items()
]


@pytest.mark.parametrize("declared", DECLARED)
def test_every_design_key_has_words_for_a_form_and_is_a_schedule_heading(declared):
    assert declared.label
    assert declared.help.endswith(".")
    for spelling in (declared.name, *declared.also):
        assert (key_of(spelling) is not None) == declared.fits_a_row


@pytest.fixture
def with_a_new_key(monkeypatch):
    @dataclasses.dataclass(frozen=True, kw_only=True)
    class Painted(bd.NDS):
        painted: Given[bool] = key(Flag(), "Painted", "Or bare.", default=False, also=("coated",))

    monkeypatch.setitem(STANDARDS, "NDS 2018", Painted)
    design_keys.cache_clear()
    yield
    design_keys.cache_clear()


def beam(**design):
    loads = [uniform("1 kN/m", case="dead")]
    return simple("4 m", loads) | {"design": {"standard": "NDS 2018", **design}}


@pytest.mark.usefixtures("with_a_new_key")
def test_a_new_key_reaches_the_reader_the_writer_and_the_page():
    job = bd.read(beam(coated=True))
    assert job.standard.painted is True
    assert describe(job)["design"]["painted"] is True
    assert "painted" not in describe(bd.read(beam()))["design"]
    assert "design.painted" in refusal(bd.read, beam(painted="often"))
    assert "'label': 'Painted'" in str(form_choices())
