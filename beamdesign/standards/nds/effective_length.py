"""The effective length of an unbraced segment, from Table 3.3.3."""

from beamdesign.analysis import Response
from beamdesign.formula import Symbol, Term
from beamdesign.model.bracing import Segment
from beamdesign.standards.classic_loadings import (
    CANTILEVER_TIP,
    CANTILEVER_UNIFORM,
    OTHER,
    SIMPLE_CENTRAL,
    SIMPLE_UNIFORM,
    loading_of,
)
from beamdesign.units import Kind

UNIFORM_MOMENT = 1.84
"""le over lu."""

# The factor on lu where lu/d < 7; and otherwise that on lu, to which 3d is added.
_ROWS = {
    SIMPLE_UNIFORM: (2.06, 1.63),
    SIMPLE_CENTRAL: (1.80, 1.37),
    CANTILEVER_UNIFORM: (1.33, 0.90),
    CANTILEVER_TIP: (1.87, 1.44),
    OTHER: (2.06, 1.63),
}


def effective_length(response: Response, segment: Segment, d: Symbol) -> tuple[Symbol, Symbol]:
    """The unbraced length, and the effective one."""
    return _of_row(loading_of(response, segment), segment, d)


def of_any_loading(segment: Segment, d: Symbol) -> tuple[Symbol, Symbol]:
    """No other row of the table is longer."""
    return _of_row(OTHER, segment, d)


def _of_row(row: str, segment: Segment, d: Symbol) -> tuple[Symbol, Symbol]:
    lu = Symbol("l_u", segment.length, Kind.LENGTH, "unbraced length")
    ratio = segment.length / d.value
    formula: Term = _ROWS[row][0] * lu if ratio < 7 else _ROWS[row][1] * lu + 3 * d
    if row == OTHER and ratio > 14.3:
        formula = UNIFORM_MOMENT * lu
    return lu, Symbol("l_e", formula, Kind.LENGTH, row, clause="Table 3.3.3")
