"""The adjustment factors. Each symbol's meaning is the reason for its value."""

from bisect import bisect_left
from collections.abc import Iterable

from beamdesign.core.formula import Symbol, Term, constant, lesser, sqrt
from beamdesign.materials.kinds import THINNEST_TIMBERS, Timber, TimberValues
from beamdesign.sections import Section
from beamdesign.units import INCH, PSI, Kind

_REFERENCE_DEPTH = Symbol("d_ref", 12 * INCH, Kind.DIMENSION)

# Table 2.3.2. It has no entry for rain, which is taken as lasting as long as live load.
_DURATIONS = {"dead": 0.9, "live": 1.0, "rain": 1.0, "snow": 1.15, "roof_live": 1.25, "wind": 1.6}
GREATEST_CD = max(_DURATIONS.values())

# By the kind of timber: its table in the Supplement, and its factors on Fb, Fv, Fc⊥ and E.
_WET = {
    "lumber": ("4A", {"F_b": 0.85, "F_v": 0.97, "F_c⊥": 0.67, "E": 0.9}),
    "timbers": ("4D", {"F_b": 1.0, "F_v": 1.0, "F_c⊥": 0.67, "E": 1.0}),
    "glulam": ("5A", {"F_b": 0.8, "F_v": 0.875, "F_c⊥": 0.53, "E": 0.833}),
}
_INCISED = {"F_b": 0.8, "F_v": 0.8, "E": 0.95}

_NOMINAL_DEPTHS = (4, 5, 6, 8, 10, 12, 14)
_DRESSED_DEPTHS = (3.5, 4.5, 5.5, 7.25, 9.25, 11.25)
_SIZE_FACTORS = {
    "2 or 3": (1.5, 1.4, 1.3, 1.2, 1.1, 1.0, 0.9),
    "4": (1.5, 1.4, 1.3, 1.3, 1.2, 1.1, 1.0),
}


def load_duration(cases: Iterable[str]) -> Symbol:
    """Return CD for the load of shortest duration."""
    shortest = max(cases, key=_DURATIONS.__getitem__, default="dead")
    reason = f"the shortest load is {shortest.replace('_', ' ')}"
    return Symbol("C_D", _DURATIONS[shortest], None, reason, clause="2.3.2")


def kind_of(timber: Timber, section: Section) -> str:
    """Return the product class: "lumber", "timbers", "glulam" or "composite"."""
    if timber.product != "sawn":
        return timber.product
    return "timbers" if section.shape.width / section.plies >= THINNEST_TIMBERS else "lumber"


def wet_service(of: str, kind: str, *, is_wet: bool, sized_Fb: float = 0.0) -> Symbol:
    """Return CM on the design value named `of`. `sized_Fb` is Fb·CF."""
    name = _name("C_M", of)
    if not is_wet or kind not in _WET:
        return Symbol(name, 1.0, None, "dry service")
    if of == "F_b" and kind == "lumber" and sized_Fb <= 1150 * PSI * (1 + 1e-9):
        return Symbol(name, 1.0, None, "wet, but Fb·CF is at most 1150 psi", clause="Table 4A")
    table, wet = _WET[kind]
    return Symbol(name, wet[of], None, "wet service", clause=f"Table {table}")


def incising(of: str, kind: str, is_incised: bool) -> Symbol | None:
    """Return Ci, if it applies. Table 4.3.8 is for dimension lumber; timbers take it too."""
    if not (is_incised and kind in ("lumber", "timbers") and of in _INCISED):
        return None
    return Symbol(_name("C_i", of), _INCISED[of], None, "incised", clause="Table 4.3.8")


def _name(factor: str, of: str) -> str:
    return factor if of == "F_b" else f"{factor},{of.removeprefix('F_')}"


def depth_class(depth: float) -> int:
    """Return the index, in the tables, of the least nominal depth that is at least this one."""
    return bisect_left(_DRESSED_DEPTHS, depth / INCH - 0.04)  # 38 × 235 mm is a 2x10


def size(values: TimberValues, thickness: float, depth: float, *, is_tabulated: bool) -> Symbol:
    """Return CF of dimension lumber. It exceeds 1 only for values known to be from Table 4A."""
    column = depth_class(depth)
    nominal = f"{_NOMINAL_DEPTHS[column]} in nominal depth"
    if column == len(_DRESSED_DEPTHS):
        nominal += " or more"
    if values.Fb_by_depth:
        if column == len(_DRESSED_DEPTHS):
            return Symbol("C_F", 0.9, None, "Southern Pine over 12 in deep", clause="Table 4B")
        return Symbol("C_F", 1.0, None, "Southern Pine values already include size")
    row = "4" if thickness / INCH >= 3.5 - 1e-6 else "2 or 3"
    factor = _SIZE_FACTORS[row][column]
    if factor > 1 and not is_tabulated:
        return Symbol("C_F", 1.0, None, "no increase on your own values without a size factor")
    return Symbol("C_F", factor, None, f"{row} in thick, {nominal}", clause="4.3.6")


def size_of_timbers(d: Symbol) -> Symbol:
    if d.value <= 12 * INCH * (1 + 1e-9):
        return Symbol("C_F", 1.0, None, "a timber at most 12 in deep", clause="4.3.6.2")
    formula = (_REFERENCE_DEPTH / d) ** round(1 / 9, 4)
    return Symbol("C_F", formula, None, "a timber over 12 in deep", clause="4.3.6.2")


def composite_depth(d: Symbol, exponent: float) -> Symbol:
    depth = d if d.value >= 3.5 * INCH else Symbol("d_min", 3.5 * INCH, Kind.DIMENSION)
    formula = (_REFERENCE_DEPTH / depth) ** exponent
    return Symbol("C_V", formula, None, "depth, with the maker's exponent", clause="8.3.6")


def repetitive(kind: str, is_repetitive: bool) -> Symbol:
    if not is_repetitive:
        return Symbol("C_r", 1.0, None, "not a repetitive member")
    if kind == "timbers":
        return Symbol("C_r", 1.0, None, "not for timbers 5 in and thicker", clause="4.3.9")
    factor, clause = (1.04, "8.3.7") if kind == "composite" else (1.15, "4.3.9")
    return Symbol("C_r", factor, None, "three or more members at most 24 in apart", clause=clause)


def critical_stress(slenderness: Symbol, Emin: Symbol) -> Symbol:
    return Symbol("F_bE", 1.20 * Emin / slenderness**2, Kind.STRESS, clause="3.3.3.8")


def beam_stability(slenderness: Symbol, Emin: Symbol, Fb_star: Symbol) -> Symbol:
    a = Symbol("α", critical_stress(slenderness, Emin) / Fb_star, None)
    return Symbol("C_L", _stability(a), None, "beam stability", clause="Eq. 3.3-6")


def _stability(a: Symbol) -> Term:
    half = (1 + a) / 1.9
    return half - sqrt(half**2 - a / 0.95)


def beam_stability_at(ratio: float) -> float:
    """Return CL, where FbE is `ratio` times Fb*."""
    return _stability(Symbol("α", ratio, None)).value


def volume(length: float, b: Symbol, d: Symbol, exponent: float) -> Symbol:
    """Return CV of glulam, for a length between points of zero moment."""
    L = Symbol("L_0", length, Kind.LENGTH, "between points of zero moment")
    reference = (
        Symbol("L_ref", 21 * 12 * INCH, Kind.LENGTH),
        _REFERENCE_DEPTH,
        Symbol("b_ref", 5.125 * INCH, Kind.DIMENSION),
    )
    ratio = (reference[0] / L) * (reference[1] / d) * (reference[2] / b)
    return Symbol(
        "C_V", lesser(ratio ** (exponent or 0.1), constant(1)), None, "volume", clause="Eq. 5.3-1"
    )


def bearing_area(length: Symbol, from_end: float) -> Symbol:
    """Return Cb, for a bearing whose center is `from_end` from the end of the member."""
    if length.value >= 6 * INCH * (1 - 1e-9) or from_end - length.value / 2 < 3 * INCH * (1 - 1e-9):
        return Symbol(
            "C_b", 1.0, None, "6 in or longer, or within 3 in of the end", clause="3.10.4"
        )
    spread = Symbol("l_0", 0.375 * INCH, Kind.DIMENSION)
    return Symbol("C_b", (length + spread) / length, None, "bearing area", clause="Eq. 3.10-2")
