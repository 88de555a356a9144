"""The deflection that shear strain adds to that of bending."""

from itertools import pairwise

from beamdesign.analysis.piecewise import Piecewise
from beamdesign.analysis.polynomial import add, evaluate, integral
from beamdesign.analysis.response import Response
from beamdesign.analysis.solver import Solver


def with_shear_deformation(response: Response, solver: Solver, flexibility: float) -> Response:
    """`flexibility` is the shear strain under a unit force."""
    bending, sag = response.deflection, shear_sag(response, solver, flexibility)
    assert bending is not None
    pieces = [add(bending.pieces[index], piece) for index, piece in enumerate(sag.pieces)]
    both = Piecewise(sag.stations, pieces, bending.noise + sag.noise, vanishes_outside=False)
    r = response
    return Response(r.beam, r.loading, r.shear, r.moment, r.axial, r.slope, both)


def shear_sag(response: Response, solver: Solver, flexibility: float) -> Piecewise:
    """The shear strain is summed along the beam, which is then put back on its supports.

    That is exact for a determinate beam. For any other it is the unit-load method with the forces
    of bending alone, which shear strain would shift a little.
    """
    stations, strained, reached = response.shear.stations, [], [0.0]
    for index, (start, end) in enumerate(pairwise(stations)):
        strained.append(integral(response.shear.pieces[index], reached[-1], flexibility))
        reached.append(evaluate(strained[-1], end - start))
    index_of = response.beam.stations.index
    put_back = solver.respond_to_sinking(
        {x: -reached[index_of(x)] for x in response.beam.supports_at}
    )
    assert put_back.deflection is not None
    pieces = list(map(add, strained, put_back.deflection.pieces))
    return Piecewise(stations, pieces, 1e-12 * max(map(abs, reached)), vanishes_outside=False)
