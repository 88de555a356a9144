"""Random beams."""

from fractions import Fraction

from hypothesis import strategies as st

from reference import stiffness_method as reference

_SIZES = st.integers(-40, 60).map(lambda kilo: 1000 * kilo)


@st.composite
def problems(draw, *, elastic=True, stepped=True, lengths=(3, 6, 10), hairline=False):
    """Any arrangement of supports and hinges, whether or not it stands."""
    length = Fraction(draw(st.sampled_from(lengths)))
    grid = [length * step / 20 for step in range(21)]
    if hairline:
        grid = [x + gap for x in grid[::5] for gap in (Fraction(-1, 1000), 0, Fraction(1, 1000))][
            1:-1
        ]
    anywhere, inside = st.sampled_from(grid), st.sampled_from(grid[1:-1])
    hinges = draw(st.lists(inside, max_size=2, unique=True))
    supports = []
    for x in draw(st.lists(anywhere, min_size=1, max_size=5, unique=True)):
        kinds = ["pin", "roller", *["spring"] * elastic, *["fixed"] * (x not in hinges)]
        kind = draw(st.sampled_from(kinds))
        k = draw(st.sampled_from([10**5, 5 * 10**6])) if kind == "spring" else 0
        can_turn = elastic and kind != "fixed" and x not in hinges
        turning = draw(st.sampled_from([0, 0, 0, 3 * 10**5 * length**2])) if can_turn else 0
        settlement = draw(st.sampled_from([0, 0, 0, length / 1000])) if elastic else 0
        supports.append((x, kind, k, turning, settlement))
    starts = sorted(draw(st.lists(inside, max_size=2 * stepped, unique=True)))
    # In step with the length, so that the springs stay of a like stiffness to the beam.
    stiffness = st.sampled_from([(length / 6) ** 3 * mega * 10**6 for mega in (5, 20, 90)])
    extent = st.lists(anywhere, min_size=2, max_size=2, unique=True).map(sorted)
    patches = draw(st.lists(st.tuples(extent, _SIZES, _SIZES, st.integers(1, 4)), max_size=3))
    couples = draw(st.lists(st.tuples(anywhere, _SIZES), max_size=2))
    return reference.Problem(
        length,
        tuple(supports),
        tuple(sorted(hinges)),
        tuple((start, draw(stiffness)) for start in [0, *starts]),
        tuple(draw(st.lists(st.tuples(anywhere, _SIZES), max_size=3))),
        tuple(each for each in couples if each[0] not in hinges),
        tuple((*ends, *rest) for ends, *rest in patches),
    )


def stable_problems(**options):
    return problems(**options).filter(lambda each: reference.solve(each.unloaded()) is not None)
