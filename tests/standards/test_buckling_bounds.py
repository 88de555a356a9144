"""Every standard's lateral-torsional capacity, against an eigenvalue solution written apart."""

import math
import random
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import beamdesign as bd
from beamdesign.analysis import solve
from helpers import couple, named, pdf_pages, point, simple, support, uniform
from reference.ritz_buckling import critical_factor

AS_GIVEN = {"combinations": "none", "self_weight": False, "deflection": {}}
LEVELS = {"top": 0.5, "center": 0.0, "bottom": -0.5}
AISC_MODULI = 199.95e9, 77.2e9


class Braced(NamedTuple):
    beam: dict
    bracing: dict


def bending(beam, standard, section, **criteria):
    return named(bd.check(bd.read(beam), standard, section, **AS_GIVEN, **criteria), "bending")


def random_beam(rng, kinds=("simple", "cantilever", "overhang", "overhangs", "continuous")):
    """Positions are on a grid of 1 m, so that no two braces are close."""
    kind = rng.choice(kinds)
    spans = [rng.randint(4, 9) for _ in range(2 if kind == "continuous" else 1)]
    left = rng.randint(1, 4) if kind == "overhangs" else 0
    supports = list(accumulate(spans, initial=left))
    length = supports[-1] + (rng.randint(1, 4) if kind.startswith("overhang") else 0)
    held = [support("pin", f"{x} m") for x in supports]
    if kind == "cantilever":
        supports, held = [0], [support("fixed", 0)]

    def load():
        size, at = rng.choice([1, 1, 1, -1]) * rng.randint(1, 9), f"{rng.randint(1, length)} m"
        kinds = uniform(f"{size / 3} kN/m"), point(f"{size} kN", at), couple(f"{size} kN*m", at)
        return rng.choices(kinds, [3, 3, 1])[0]

    places = [x for x in range(length + 1) if x not in supports]
    some = [f"{x} m" for x in sorted(rng.sample(places, rng.randint(1, 2)))]
    holds = [{}, {}, {"top": "continuous"}, {"bottom": "continuous"}, {"top": some}]
    bracing = rng.choice([*holds, {"bottom": some}, {"top": some, "bottom": some}])
    loads = [uniform("0.01 kN/m"), *(load() for _ in range(rng.randint(1, 3)))]
    return Braced({"length": f"{length} m", "supports": held, "loads": loads}, bracing)


def reference(braced, stiffness, levels, heights, wagner=0.0):
    """Return αcr. `levels` are those of the braces, and `heights` of loads down and up."""
    beam = bd.read(braced.beam).beam
    response, stations = solve(beam), list(beam.stations.positions)
    braces, all_along = [(x, level) for x in beam.supports_at for level in levels], None
    for flange, level in zip(("top", "bottom"), levels, strict=True):
        hold = braced.bracing.get(flange, [])
        if hold == "continuous":
            all_along = level
        else:
            braces += [(float(x.split()[0]), level) for x in hold]

    def raised(load):
        return load * heights[int(load < 0)]

    return critical_factor(
        stiffness,
        sorted({*stations, *map(float, range(0, int(beam.length), 2)), *(x for x, _ in braces)}),
        response.moment.at,
        braces,
        all_along=all_along,
        spread=lambda x: raised(response.load.at(x)),
        forces=list(zip(stations, map(raised, response.loading.transverse), strict=True)),
        built_in=[0.0] if len(beam.supports) == 1 else [],
        wagner=wagner,
    )


def of_symmetric(braced, section, moduli, down, up):
    section = bd.section(section)
    (E, G), own, d = moduli, section.torsion, section.shape.depth
    rigidities = E * section.minor.I, G * own.J, E * own.Cw
    lever = (d - getattr(section.shape, "flange", 0.0)) / 2
    return reference(braced, rigidities, (lever, -lever), (down * d, up * d))


def of_tee(braced, section, load_height):
    """β is that of a thin-walled tee, as in Trahair's Flexural-Torsional Buckling of Structures."""
    section = bd.section(section)
    (E, G), own, shape = AISC_MODULI, section.torsion, section.shape
    rigidities = E * section.minor.I, G * own.J, E * own.Cw
    b, tf, tw, h = shape.width, shape.flange, shape.web, shape.depth - shape.flange / 2
    y = tw * h**2 / 2 / (b * tf + tw * h)
    I = b * tf * y**2 + tw * h**3 / 12 + tw * h * (h / 2 - y) ** 2
    wagner = (tw * (h**4 / 4 - y * h**3 / 3) - y * tf * b**3 / 12) / I
    height = {"top": tf / 2, "center": 0.0, "bottom": -h}[load_height]
    return reference(braced, rigidities, (0, -h), [height] * 2, wagner)


def aisc_over_critical(braced, section, load_height):
    """Return the load at the nominal strength, over the load at which the beam buckles."""
    standard = bd.AISC(bracing=braced.bracing or "supports", load_height=load_height)
    if section.startswith("WT"):
        critical = of_tee(braced, section, load_height)
    else:
        critical = of_symmetric(braced, section, AISC_MODULI, *[LEVELS[load_height]] * 2)
    return 1 / (0.9 * bending(braced.beam, standard, section).utilization * critical)


def timber_over_critical(braced, standard):
    """Return the capacity, over that from the standard's curve at the true critical moment."""
    bracing = braced.bracing or "supports"
    up = 0.5 if braced.bracing.get("top") == "continuous" else 0.0
    if standard == "NDS":
        check = bending(braced.beam, bd.NDS(bracing=bracing), "2x12", material="DF-L No.2")
        fb, Emin, Fb_star = check.demand.m_as("psi"), 580_000, 900 * 0.9
        factor = of_symmetric(braced, "2x12", (1.6e6 * 6894.757, 1e5 * 6894.757), 0.5, up)
        # FbE is 1.20·Emin/RB² with le = 1.84·lu under uniform moment, and in step with Mcr.
        exact = math.pi / 4 * math.sqrt(1 - 0.63 * 1.5 / 11.25)
        a = 1.2 / 1.84 / exact * Emin / 1.6e6 * factor * fb / Fb_star
        CL = (1 + a) / 1.9 - math.sqrt(((1 + a) / 1.9) ** 2 - a / 0.95) if a < 1e6 else 1
        return fb / (CL * Fb_star) / check.utilization
    check = bending(braced.beam, bd.Eurocode5(bracing=bracing), "47x250", material="C24")
    stress = check.demand.m_as("MPa")
    ratio = 24 / (stress * of_symmetric(braced, "47x250", (7400e6, 7400e6 / 16), 0.5, up))
    k_crit = min(1, 1.56 - 0.75 * math.sqrt(ratio)) if ratio <= 1.96 else 1 / ratio
    return stress / (k_crit * 0.6 * 24 / 1.3) / check.utilization


seeds = st.integers(0, 10**6).map(random.Random)
AISC_SECTIONS = ["W12x14", "W16x26", "M12x10.8", "C10x15.3", "WT8x13", "WT6x7", "HSS12x2x3/16"]


@pytest.mark.slow
@settings(max_examples=40)
@given(seeds, st.sampled_from(AISC_SECTIONS), st.sampled_from(list(LEVELS)))
def test_aisc_is_never_five_percent_above_the_critical_moment(rng, section, load_height):
    assert aisc_over_critical(random_beam(rng), section, load_height) <= 1.05


@pytest.mark.slow
@settings(max_examples=15)
@given(seeds)
def test_eurocode_is_never_above_the_critical_moment(rng):
    braced = random_beam(rng)
    check = bending(braced.beam, bd.Eurocode(bracing=braced.bracing or "supports"), "IPE300")
    assert check.utilization * of_symmetric(braced, "IPE300", (210e9, 81e9), 0.5, 0) >= 0.99


@pytest.mark.slow
@pytest.mark.parametrize("standard", ["NDS", "EC5"])
@settings(max_examples=25)
@given(seeds)
def test_timber_is_never_five_percent_above_the_eigenvalue_solution(standard, rng):
    braced = random_beam(rng)
    if "continuous" in braced.bracing.values():  # the greatest moment may be on the braced edge
        braced = random_beam(rng, ["cantilever"])
        braced.beam["loads"][1:] = [point("1 kN", "L")]
    assert timber_over_critical(braced, standard) <= 1.05


@pytest.mark.slow
def test_overhangs_and_cantilevers_have_most_of_their_true_capacity():
    rng = random.Random(1)
    beams = [random_beam(rng, ["cantilever", "overhang"])._replace(bracing={}) for _ in range(11)]
    for height in ("top", "center"):
        assert median(aisc_over_critical(each, "W12x14", height) for each in beams) >= 0.97
    for standard in ("NDS", "EC5"):
        assert median(timber_over_critical(each, standard) for each in beams) >= 0.9


def test_the_report_says_when_the_cap_governs():
    """A central load between fixed ends has Cb = 1.92 by Eq. F1-1, and about 1.72 in fact."""
    loads = [point("8 kN", "7 m"), couple("-14 kN*m", 0), couple("14 kN*m", "14 m")]
    braced = Braced(simple("14 m", loads), {})
    assert aisc_over_critical(braced, "W14x22", "center") == approx(1.04, abs=0.002)
    result = bd.check(bd.read(braced.beam), bd.AISC(), "W14x22", **AS_GIVEN)
    assert "that cap governs" in result.calculation.member.checked.checks[0].remarks[-1]


def test_an_equal_angle_has_the_critical_moment_of_the_2010_specification():
    """Its Eq. F10-6 is exact for thin legs: 0.66·E·b⁴·t/L²·(√(1 + 0.78·(L·t/b²)²) ∓ 1)."""
    b, t, L = 0.2, 0.004, 4.0
    angle = {"shape": "angle", "depth": "202 mm", "width": "202 mm", "wall": "4 mm"}
    for sign in (1, -1):
        beam = simple("4 m", [couple(f"{sign} N*m", 0), couple(f"{-sign} N*m", "4 m")])
        result = bd.check(bd.read(beam), bd.AISC(load_height="top"), angle, **AS_GIVEN)
        root = math.sqrt(1 + 0.78 * (L * t / b**2) ** 2)
        expected = 0.66 * AISC_MODULI[0] * b**4 * t / L**2 * (root - sign)
        (state,) = result.calculation.member.checked.segments
        found = next(each.value for each in state.symbols() if each.name == "M_cr")
        assert found <= 1.02 * expected
        assert found >= 0.85 * expected


def seated(restraint, loads, length=6):
    ends = [support("pin", x, twist_restraint=restraint) for x in ("0", "L")]
    return {"length": f"{length} m", "supports": ends, "loads": loads}


@pytest.mark.parametrize(("restraint", "factor"), [("bolted", 1.0), ("seated", 1.2)])
@pytest.mark.parametrize("length", [2, 6, 15])
def test_twist_restraint_gives_the_effective_lengths_of_is_800(restraint, factor, length):
    section, L = bd.section("IPE330"), factor * length + 2 * 0.33
    Iy, (J, Cw) = section.minor.I, section.torsion
    euler = math.pi**2 * 210e9 * Iy / L**2
    expected = euler * math.sqrt(Cw / Iy + 81e9 * J / euler)
    beam = seated(restraint, [couple("1 kN*m", 0), couple("-1 kN*m", "L")], length)
    found = bending(beam, bd.Eurocode(), "IPE330").values["Mcr"].m_as("N*m")
    assert found == approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("standard", "section", "is_steel"),
    [
        (bd.Eurocode, "IPE330", True),
        (bd.AISC, "W12x26", True),
        (bd.NDS, "2x12", False),
        (bd.Eurocode5, "47x250", False),
    ],
)
def test_a_support_on_a_wall_is_seated_for_steel_alone(standard, section, is_steel):
    def used(kind="pin", bracing="supports", **keys):
        ends = [support(kind, x, **keys) for x in ("0", "L")]
        beam = {"length": "6 m", "supports": ends, "loads": [uniform("1 kN/m")]}
        return bending(beam, standard(bracing=bracing), section).utilization

    full, bolted, on_bearing = (used(twist_restraint=k) for k in ("full", "bolted", "seated"))
    assert used() == full == used("padstone", twist_restraint="full") < bolted < on_bearing
    assert used("padstone") == used("brick wall") == (on_bearing if is_steel else full)
    assert used("padstone", "continuous") == used("pin", "continuous")


STANDARDS = [
    (bd.AISC, "W14x22"),
    (bd.Eurocode, "IPE330"),
    (bd.NDS, "2x12"),
    (bd.Eurocode5, "47x250"),
]
EACH_STANDARD = pytest.mark.parametrize(("standard", "section"), STANDARDS)


@EACH_STANDARD
@settings(max_examples=10)
@given(st.booleans(), st.booleans(), st.integers(1, 19), st.sampled_from([1e-3, 0.03, 0.3, 3]))
def test_more_load_never_helps(standard, section, is_cantilever, is_spread, place, extra):
    beam = simple("5 m", [uniform("1 kN/m") if is_spread else point("3 kN", "2.5 m")])
    if is_cantilever:
        beam = {"length": "5 m", "supports": "cantilever", "loads": beam["loads"]}
    more = beam | {"loads": [*beam["loads"], point(f"{extra} kN", f"{place / 4} m")]}
    before, after = (bending(each, standard(), section).utilization for each in (beam, more))
    assert after >= before * (1 - 1e-3)


@EACH_STANDARD
@pytest.mark.parametrize("flanges", [("top", "bottom"), ("top",)])
def test_moving_a_brace_a_little_changes_little(standard, section, flanges):
    def used(x):
        bracing = {flange: [f"{x} m"] for flange in flanges}
        return bending(simple("8 m"), standard(bracing=bracing), section).utilization

    unbraced = bending(simple("8 m"), standard(), section).utilization
    found = [used(step / 100) for step in range(1, 90, 4)]
    assert 0.96 < found[0] / unbraced < 1.1
    assert all(after == approx(before, rel=0.05) for before, after in pairwise(found))


@EACH_STANDARD
@pytest.mark.parametrize(
    ("beam", "spacing", "flanges"),
    [
        (simple("7.3 m"), 3.3, ("top", "bottom")),
        (simple("8 m", [point("9 kN", "3 m")]), 3.7, ("top",)),
        (simple(loads=[uniform("3 kN/m")], spans=["5 m", "6.5 m"]), 2.9, ("top", "bottom")),
    ],
)
def test_a_spacing_is_as_severe_as_any_offset_of_it(standard, section, beam, spacing, flanges):
    def used(braces):
        return bending(beam, standard(bracing=dict.fromkeys(flanges, braces)), section).utilization

    length = bd.read(beam).beam.length
    offsets = (spacing * (step + 0.5) / 13 for step in range(13))
    rows = ([offset + n * spacing for n in range(5)] for offset in offsets)
    worst = max(used([f"{x} m" for x in row if x < length]) for row in rows)
    assert 0.995 * worst <= used([f"every {spacing} m"]) <= 1.25 * worst


def test_nds_prints_the_tables_factor_beside_its_own():
    """Table 3.3.3 has le = 1.84 × 16 ft, so RB = 42.0, FbE = 394 psi and CL = 0.466."""
    beam = {"spans": ["16 ft", "16 ft"], "loads": [uniform("50 plf")]}
    values = bending(beam, bd.NDS(bracing="continuous"), "2x12", material="DF-L No.2").values
    assert values["CL_table"] == approx(0.466, abs=0.002)
    assert values["CL"] > 0.9


@pytest.mark.parametrize("bracing", ["supports", "continuous"])
def test_an_eave_has_no_absurd_effective_length(bracing):
    supports = [support("pin", "18 in"), support("roller", "L")]
    beam = {"length": "11 ft", "supports": supports, "loads": [uniform("50 plf")]}
    result = bd.check(bd.read(beam), bd.NDS(bracing=bracing), "2x8", **AS_GIVEN)
    segments = result.calculation.member.checked.segments
    lengths = [each.value for state in segments for each in state.tabulated if each.name == "l_e"]
    assert 0 < max(lengths) < 2.06 * 11 * 0.3048


def test_the_braces_are_shown_where_they_were_checked():
    job = bd.read(simple() | {"standard": "AISC", "bracing": "4 m centres", "combinations": "none"})
    assert any(
        "this section: at 1 m and 5 m" in each for each in bd.check(job, None, "W12x14").cautions
    )


def test_a_spacing_that_passes_only_as_set_out_gets_a_caution():
    """Braced at midspan Cb is 1.30, and for a bay at midspan 1.06."""

    def cautions(load):
        job = bd.read(simple("8 m", [uniform(f"{load} kN/m")]))
        result = bd.check(
            job, bd.AISC(bracing="every 4 m", load_height="center"), "W12x14", **AS_GIVEN
        )
        assert result.ok
        return " ".join(result.cautions)

    assert "another offset" in cautions(3.0)
    assert not cautions(2.6)


@pytest.mark.parametrize("keys", [{"spans": ["6 m"]}, {"length": "6 m"}])
def test_supports_in_words_keep_their_wall(keys):
    beam = bd.read(keys | {"supports": ["padstone", "post"]}).beam
    assert [each.twist_restraint for each in beam.supports] == ["wall", "full"]


def test_a_schedule_gives_twist_restraint_to_every_support(tmp_path):
    table = tmp_path / "beams.csv"
    table.write_text("Mark,Span (m),Dead (kN/m),Standard,Twist restraint\nB1,6,5,AISC,seated\n")
    (row,) = bd.schedule(table).rows
    assert any("At A and B only the bearing" in each for each in row.result.best.assumptions)


@pytest.mark.parametrize("length", [2, 4, 10])
def test_load_on_top_of_a_seated_beam_is_near_the_destabilizing_length(length):
    """IS 800 Table 15 has 1.4L + 2D, with the load then taken at the shear center."""
    section, L = bd.section("IPE200"), 1.4 * length + 0.4
    Iy, (J, Cw) = section.minor.I, section.torsion
    euler = math.pi**2 * 210e9 * Iy / L**2
    expected = 1.127 * euler * math.sqrt(Cw / Iy + 81e9 * J / euler)
    found = bending(seated("seated", [uniform("1 kN/m")], length), bd.Eurocode(), "IPE200")
    assert 0.8 <= found.values["Mcr"].m_as("N*m") / expected <= 1.1


def cantilever(length, *loads):
    return {"length": f"{length} m", "supports": [support("fixed", 0)], "loads": list(loads)}


@EACH_STANDARD
@pytest.mark.parametrize(
    ("load", "bracing"),
    [(couple("-8 kN*m", "L"), "continuous"), (point("5 kN", "1 m"), {"bottom": "continuous"})],
)
def test_one_newton_changes_nothing_beside_a_braced_flange(standard, section, load, bracing):
    before, after = (
        bending(cantilever(5, load, *more), standard(bracing=bracing), section).utilization
        for more in ([], [point("-1 N", "L")])
    )
    assert after == approx(before, rel=5e-3)


@EACH_STANDARD
@pytest.mark.parametrize("has_back_span", [False, True])
def test_a_brace_at_the_tip_is_as_good_as_one_beside_it(standard, section, has_back_span):
    beam = cantilever(6.5, uniform("1 kN/m"))
    if has_back_span:
        ends = [support("pin", x, twist_restraint="seated") for x in ("0", "4 m")]
        beam |= {"supports": ends}
    at, beside = (bending(beam, standard(bracing=[x]), section) for x in ("6.5 m", "6.498 m"))
    assert at.utilization == approx(beside.utilization, rel=0.01)


def test_a_brace_that_is_listed_at_a_seated_support_holds_it():
    braced = bending(
        seated("seated", [uniform("2 kN/m")]), bd.AISC(bracing={"top": ["0", "L"]}), "W12x14"
    )
    assert (
        braced.utilization
        == bending(seated("full", [uniform("2 kN/m")]), bd.AISC(), "W12x14").utilization
    )


@pytest.mark.parametrize("supports", [("0", "12 ft"), ("1.5 ft", "13.5 ft")])
def test_the_tables_factor_at_an_eave_is_that_of_the_span(supports):
    """le = 1.84 × 12 ft, so RB = 33.0 and FbE = 562 psi. Fb* = 866 psi, and so CL = 0.603."""
    beam = {"length": "13.5 ft", "supports": [support("pin", x) for x in supports]}
    job = bd.read(beam | {"loads": [uniform("50 plf")]})
    result = bd.check(job, bd.NDS(bracing="continuous"), "2x10", material="SPF No.2", **AS_GIVEN)
    (state,) = result.calculation.member.checked.segments
    assert state.tabulated[-1].value == approx(0.603, abs=0.002)


def test_an_unloaded_overhang_is_no_part_of_the_length_for_cv():
    supports = [support("pin", 0), support("roller", "8.6 m")]
    beams = {"length": "12.2 m", "supports": supports}, {"spans": ["8.6 m"]}
    with_it, without = (
        bending(
            each | {"loads": [point("20 kN", "5.9 m")]}, bd.NDS(bracing="continuous"), "GL3-1/8x18"
        )
        for each in beams
    )
    assert with_it.utilization == approx(without.utilization)


def test_the_verdict_says_that_the_ends_are_seated(tmp_path):
    beam = simple(supports=["padstone", "padstone"])
    bd.write_report(
        bd.check(bd.read(beam), bd.Eurocode(), "IPE330", **AS_GIVEN), tmp_path / "b.pdf"
    )
    assert "only seated at A and B, where it can twist" in pdf_pages(tmp_path / "b.pdf")[0]


@EACH_STANDARD
@pytest.mark.parametrize("flange", ["top", "bottom"])
def test_a_load_just_beyond_a_brace_keeps_its_height(standard, section, flange):
    beam = cantilever(4, point("8 kN", "L"))
    at, inside = (
        bending(beam, standard(bracing={flange: [x]}), section) for x in ("4 m", "3.998 m")
    )
    assert inside.utilization == approx(at.utilization, rel=0.01)


@pytest.mark.parametrize(("first", "post"), [("0", "1 mm"), ("1 mm", "0"), ("100 mm", "0")])
def test_a_post_beside_a_seated_end_is_as_severe_as_one_on_it(first, post):
    def used(first, *posts):
        beam = seated("seated", [uniform("8 kN/m"), *(point("150 kN", x) for x in posts)])
        beam["supports"][0]["at"] = first
        return bending(beam, bd.Eurocode(), "IPE300").utilization

    assert used(first, post) == approx(used("0", "0"), rel=0.12 if first == "100 mm" else 0.01)
    assert used(first, post) > 1.5 * used("0")


@pytest.mark.parametrize(("post", "critical"), [(7.5, 0.71), (7.7, 0.72), (7.9, 0.70)])
def test_a_post_near_a_seated_inner_support_fails(post, critical):
    """`critical` is from a separate finite-element model with the same springs, and no credit."""
    beam = seated("seated", [uniform("3 kN/m"), point("200 kN", f"{post} m")], 11.3)
    beam["supports"].append(support("pin", "7.5 m", twist_restraint="seated"))
    check = bending(beam, bd.Eurocode(), "IPE300")
    assert critical <= check.values["alpha_cr"] <= 1.12 * critical
    assert not check.ok
