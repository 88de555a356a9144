"""The printed working is evaluated as text, and set against the solution."""

import re
from itertools import pairwise

import pytest
from hypothesis import given
from pytest import approx

import beamdesign as bd
import printed
from helpers import EXAMPLES, cases, each_case, pdf_pages, point, run, saved, simple, uniform
from strategies import stable_problems

BEAMS = {case["id"]: case["beam"] for case in cases("textbook")}
METHODS = ["sections", "areas", "singularity"]


class Worked:
    def __init__(self, entries):
        self.job = bd.read(entries)
        self.result = bd.analyze(self.job)
        self.length, self.force = (
            self.result.shear.peak.at.units,
            self.result.shear.peak.value.units,
        )

    def lines(self, method):
        return bd.explain(self.job, method).lines

    def assert_equal(self, text, name, x, scale=1, power=0):
        diagram, unit = getattr(self.result, name), self.force * self.length**power
        allowed = 2e-4 * (scale * diagram.peak.value).m_as(unit) + 1e-9
        exact = (scale * diagram(x * self.length)).m_as(unit)
        assert printed.evaluate(text, x=x) == approx(exact, abs=allowed), (text, x)

    def samples(self):
        stations = self.result.to_frame().iloc[:, 0].unique()
        return [a + share * (b - a) for a, b in pairwise(stations) for share in (0.1, 0.55, 0.9)]


def assert_sections(worked):
    found = list(printed.segments(worked.lines("sections")))
    for x in worked.samples():
        here = [(symbol, text) for start, end, symbol, text in found if start < x < end]
        assert {symbol for symbol, _ in here} == {"V", "M"}
        for symbol, text in here:
            worked.assert_equal(text, {"V": "shear", "M": "moment"}[symbol], x, power=symbol == "M")


def assert_singularity(worked):
    lines, step = worked.lines("singularity"), 1e-4
    load, shear = printed.function(lines, "w"), printed.function(lines, "V")
    for x in worked.samples():
        worked.assert_equal(shear, "shear", x)
        worked.assert_equal(printed.function(lines, "M"), "moment", x, power=1)
        ahead, behind = (
            worked.result.shear((x + s) * worked.length).magnitude for s in (step, -step)
        )
        allowed = 2e-3 * printed.terms_size(re.sub(r"\(x − |⟨x − ", "⟨x - ", load), x=x) + 1e-4
        assert printed.evaluate(load, x=x) == approx((behind - ahead) / (2 * step), abs=allowed)
        if worked.job.beam.EI and not worked.job.beam.is_stepped:
            EI = worked.job.beam.EI
            EI = float(EI[0].value if isinstance(EI, tuple) else EI)
            EI = type(worked.result.shear.peak.value)(EI, "N*m^2")
            worked.assert_equal(printed.function(lines, "EI·θ"), "slope", x, EI, 2)
            worked.assert_equal(printed.function(lines, "EI·δ"), "deflection", x, EI, 3)


def assert_areas(worked):
    lines = worked.lines("areas")
    lines = lines[lines.index("Method of areas") :]
    reached = {"V": 0.0, "M": 0.0}
    peaks = {
        "V": worked.result.shear.peak.value.magnitude,
        "M": worked.result.moment.peak.value.magnitude,
    }
    for line in lines:
        name, *sides = line.split(" = ")
        if len(sides) == 2 and "∫" not in line:
            size = printed.terms_size(sides[0])
            assert printed.evaluate(sides[0]) == approx(
                printed.quantity(sides[1]), abs=2e-3 * size + 1e-9
            ), line
        if step := re.fullmatch(r"([VM])\((.*?)[⁻⁺]?\)", name):
            before = printed.evaluate(re.split(" [+−] ", sides[0])[0])
            assert before == approx(reached[step[1]], abs=1e-3 * peaks[step[1]]), line
            reached[step[1]] = printed.quantity(sides[1])
    assert reached == {"V": 0, "M": 0}


def assert_reactions(worked):
    lines = worked.lines("none")
    answers = {
        name: printed.quantity(value)
        for line in lines
        for name, value in re.findall(r"\b([RMVH]_?[A-Z0-9]+) = (\S+ \S+?)(?:,| and|$)", line)
    }
    for letter, reaction in zip("ABCDE", worked.result.reactions, strict=False):
        assert answers[f"R_{letter}"] == approx(reaction.force.magnitude, rel=6e-4)
        assert answers.get(f"M_{letter}", 0) == approx(reaction.moment.magnitude, rel=6e-4)
    sums = [match[1] for line in lines if (match := re.match("Σ.*?: (.*?) = 0", line))]
    assert len(sums) >= 2
    for total in sums:
        size = printed.terms_size(total, **{name: abs(value) for name, value in answers.items()})
        assert printed.evaluate(total, **answers) == approx(0, abs=1.5e-3 * size + 1e-9), total
    assert sum(line.startswith(("δ_", "θ_")) for line in lines) == worked.job.beam.redundancy


CHECKS = pytest.mark.parametrize(
    "check", [assert_reactions, assert_sections, assert_areas, assert_singularity]
)


@CHECKS
@each_case("textbook", "pitfalls", where=lambda case: case["expected"])
def test_textbook_beams(check, case):
    check(Worked(case["beam"]))


def test_singularity_functions_include_shear_deformation():
    couple = {"type": "couple", "moment": "9 kN*m", "at": "1.5 m", "direction": "clockwise"}
    beam = {"spans": ["2 m", "1 m"], "loads": [uniform("10 kN/m"), point("8 kN", "2.4 m"), couple]}
    beam["section"] = {"shape": "rectangle", "width": "120 mm", "depth": "500 mm"}
    worked = Worked(beam | {"design": {"material": {"E": "8 GPa", "G": "0.5 GPa"}}})
    EI = type(worked.result.shear.peak.value)(8e9 * 0.12 * 0.5**3 / 12, "N*m^2")
    lines = worked.lines("singularity")
    for x in worked.samples():
        worked.assert_equal(printed.function(lines, "EI·θ"), "slope", x, EI, 2)
        worked.assert_equal(printed.function(lines, "EI·δ"), "deflection", x, EI, 3)
    assert any("EI/(G·A_s) = 0.4 m²" in line for line in lines)


@pytest.mark.slow
@CHECKS
@given(stable_problems())
def test_random_beams(check, problem):
    check(Worked(problem.as_file()))


def test_the_textbook_form_of_each_method():
    lines = bd.explain(BEAMS["overhang-couple"], METHODS).lines
    for expected in (
        "For 4 < x < 6 m",
        "M = −12x² + 144x − 432",
        "A3 = 48 × 2 / 2 = 48 kN·m",
        "M(x) = −28⟨x − 0⟩¹ + 64⟨x − 2⟩⁰ + 76⟨x − 4⟩¹ − 12⟨x − 4⟩²",
    ):
        assert expected in lines


def test_where_the_shear_is_zero_the_moment_is_given():
    assert (
        "V = 0 at x = 3.5 m, where M = 18.25 kN·m" in bd.explain(BEAMS["from-shear-diagram"]).lines
    )


def test_a_partial_load_is_switched_off():
    lines = bd.explain(BEAMS["cantilever-rising-part"], "singularity").lines
    assert "w(x) = 4⟨x − 0⟩¹ − 12⟨x − 3⟩⁰ − 4⟨x − 3⟩¹" in lines


def test_a_hinged_beam_is_taken_part_by_part_and_an_indeterminate_one_by_degree():
    hinged = bd.explain(BEAMS["hinged-three-supports"]).lines
    assert [line for line in hinged if line.startswith("The part")] == [
        "The part from 0 m to 2.4 m",
        "The part from 2.4 m to 6 m",
    ]
    fixed = str(bd.explain(BEAMS["fixed-both-ends"]))
    assert "indeterminate to degree 2" in fixed
    assert "θ_A = 0\nθ_B = 0" in fixed


@pytest.mark.parametrize(
    ("loads", "options", "headings"),
    [
        (1, [], {"Method of sections"}),
        (
            1,
            ["--method", "areas", "--method", "Singularity"],
            {"Method of areas", "Singularity functions"},
        ),
        (1, ["--method", "none"], set()),
        (12, [], set()),
    ],
)
def test_which_working_a_report_holds(tmp_path, loads, options, headings):
    entries = simple(
        "13 m",
        [point("1 kN", f"{x + 1} m") for x in range(loads)],
        design={"allowable_bending": "160 MPa"},
    )
    run("design", saved(tmp_path, entries), "--report", tmp_path / "b.pdf", *options)
    text = " ".join(pdf_pages(tmp_path / "b.pdf"))
    assert set(re.findall(r"\d (Method of \w+|Singularity functions)", text)) == headings


def test_the_working_in_a_design_includes_self_weight(tmp_path):
    entries = simple(
        "20 ft", [uniform("1 klf")], section="W18x50", design={"allowable_bending": "24 ksi"}
    )
    bd.write_report(bd.check(bd.read(entries)), tmp_path / "b.pdf")
    assert "M = −0.525x² + 10.5x" in " ".join(pdf_pages(tmp_path / "b.pdf"))


def test_explain_on_the_command_line():
    assert "M = −12x² + 144x − 432" in run("explain", EXAMPLES / "overhang.toml").stdout
    assert (
        "singularity" in run("explain", EXAMPLES / "overhang.toml", "--method", "singular").stderr
    )
