"""The values that the checks start from, gathered in one table."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from beamdesign.core.formula import Factor, Symbol
from beamdesign.report.blocks import Block, Table
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.standards import LimitState
from beamdesign.units import Kind, Units

_PROPERTIES = (Kind.STRESS, Kind.ELASTICITY, Kind.AREA, Kind.MODULUS, Kind.INERTIA, Kind.WARPING)


def gathered(symbols: SectionSymbols, checks: Sequence[LimitState]) -> list[Symbol]:
    """Return the given values of the section and material, and any factor that checks share.

    A value that only one check uses, or that differs between checks, is left to that check.
    """
    own = [each for each in symbols.listed if each.formula is None]
    used = [each for check in checks for each in check.symbols() if each.formula is None]
    if checks and all(each.printed != symbols.Z.printed for each in used):
        own = [each for each in own if each is not symbols.Z]
    values = defaultdict(set)
    for each in (*own, *used):
        values[each.printed].add(each.value)
    uses = Counter(each.printed for each in used)
    demands = {check.demand.printed for check in checks}

    def is_shared(symbol: Symbol) -> bool:
        name = symbol.printed
        if isinstance(symbol, Factor) or name in demands or len(values[name]) > 1:
            return False
        is_of_section = symbol.kind in _PROPERTIES or (
            symbol.kind is Kind.DIMENSION and symbol.name in symbols.LENGTHS
        )
        return is_of_section or (symbol.kind is None and uses[name] > 1)

    found: dict[str, Symbol] = {}
    for each in (*own, *sorted(filter(is_shared, used), key=_place)):
        found.setdefault(each.printed, each)
    return list(found.values())


def givens_table(symbols: Iterable[Symbol], units: Units) -> list[Block]:
    """Return a table of given values, listed down its left half and then down its right."""
    cells = [[each.in_symbols(), each.result(units, trim=True), each.remark] for each in symbols]
    half = (len(cells) + 1) // 2
    pairs = zip_longest(cells[:half], cells[half:], fillvalue=["", "", ""])
    rows = [[*left, *right] for left, right in pairs]
    return [Table(["Given", "Value", ""] * 2, rows, "<" * 6)] if rows else []


def _place(symbol: Symbol) -> int:
    """Return a sort key that puts the section first, then the material, then the factors."""
    if symbol.kind is None:
        return 2
    return 1 if symbol.kind in (Kind.STRESS, Kind.ELASTICITY) else 0
