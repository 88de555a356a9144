"""Elastic lateral-torsional buckling of a doubly symmetric beam, by finite elements.

The sideways movement v and the twist φ are cubic in each element. Buckling is where the energy

    ½∫(EIz·v″² + GIt·φ′² + EIw·φ″²)dx

equals the work of the loads, λ·(−∫M·v″·φ dx + ½∫w·zg·φ² dx + ½ΣP·zg·φ²), for the least λ > 0.
At a hinge v and φ are unbroken, but v′ and φ′ are free: it carries no sideways bending or warping.

With v measured in the distance from the shear center to a flange's brace, none of these integrals
depends on the section. So a `Frame` holds them for all sections, and a `BucklingModel` scales them.
"""

import math
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from beamdesign.analysis.banded import Band
from beamdesign.analysis.mesh import Mesh
from beamdesign.analysis.one_thread import ONE_THREAD
from beamdesign.analysis.piecewise import Array
from beamdesign.analysis.response import Response
from beamdesign.caching import cached_property


class Stiffness(NamedTuple):
    EIz: float
    GIt: float
    EIw: float


class LoadHeight(NamedTuple):
    """Where loads of each sense act, above the shear center."""

    downward: float = 0.0
    upward: float = 0.0

    def times(self, loads: Array) -> Array:
        return np.where(loads > 0, self.downward, self.upward) * loads


class Restraints(NamedTuple):
    """A flange is 1 for the top and −1 for the bottom. Held on both, a point cannot twist."""

    points: tuple[tuple[float, tuple[int, ...]], ...]
    """Each position, with the flanges that are held there."""
    all_along: int | None = None
    """A flange that is held everywhere."""
    against_turning: tuple[float, ...] = ()
    """Positions where the beam cannot turn on plan."""
    against_warping: tuple[float, ...] = ()


class Frame:
    """The movements that a mesh's restraints allow, and the energy and work of each."""

    def __init__(self, mesh: Mesh, restraints: Restraints) -> None:
        self.mesh = mesh
        freedoms, self._sway, self._twist = map(
            np.array, zip(*_free_movements(mesh, restraints), strict=True)
        )
        self._entries = freedoms[:, None] * mesh.size + freedoms
        self._sway_by_twist = np.outer(self._sway, self._twist)
        self._twist_by_twist = np.outer(self._twist, self._twist)
        curvature = mesh.energy(2).take(self._entries)
        self.bending = curvature * np.outer(self._sway, self._sway)
        self.torsion = mesh.energy(1).take(self._entries) * self._twist_by_twist
        self.warping = curvature * self._twist_by_twist

    @cached_property
    def coupled(self) -> NDArray[np.intp]:
        """The entries of a matrix that can be other than zero: movements of one element."""
        mesh = self.mesh
        shares_an_element = np.zeros((mesh.size, mesh.size), dtype=bool)
        shares_an_element[mesh.freedoms[:, :, None], mesh.freedoms[:, None, :]] = True
        return np.flatnonzero(shares_an_element.take(self._entries))

    @cached_property
    def band(self) -> Band:
        return Band(len(self._entries), self.coupled)

    def work_of_moment(self, response: Response) -> Array:
        rule = self.mesh.between(response.beam.stations.positions)
        half: Array = -rule.of_moment(response).take(self._entries) * self._sway_by_twist
        return half + half.T

    def work_of_loads(self, response: Response, height: LoadHeight, less: float = 0.0) -> Array:
        """With `less` taken off the distributed load."""
        rule = self.mesh.between(response.beam.stations.positions)
        intensities, forces = rule.loads(response)
        work = rule.of_loads(height.times(intensities - less), height.times(forces))
        found: Array = work.take(self._entries) * self._twist_by_twist
        return found


class BucklingModel:
    """One section on a frame. `lever` is from the shear center to where a flange is held."""

    def __init__(self, frame: Frame, stiffness: Stiffness, lever: float) -> None:
        self.frame, self.lever = frame, lever
        EIz, GIt, EIw = stiffness
        self.stiffness = EIz * lever**2 * frame.bending + GIt * frame.torsion + EIw * frame.warping

    def critical_factor(
        self, response: Response, height: LoadHeight, self_weight: float = 0.0
    ) -> float:
        """The factor on the loads at which the beam buckles; infinite if it never does.

        Self-weight is taken with the other loads, unless they hang below and so steady the beam.
        """
        work = self.lever * self.frame.work_of_moment(response)
        if any(height):
            less = self_weight if height.downward < 0 else 0.0
            work += self.frame.work_of_loads(response, height, less)
        return self.factor_on(work)

    def factor_on(self, work: Array) -> float:
        with ONE_THREAD:
            eigenvalues = np.linalg.eigvalsh(self._basis @ work @ self._basis.T)
        is_stable = eigenvalues[-1] <= 1e-9 * abs(eigenvalues[0])
        return math.inf if is_stable else 1 / float(eigenvalues[-1])

    @cached_property
    def _basis(self) -> Array:
        """Coordinates whose stiffness is the identity, where the eigenproblem is a standard one."""
        return np.asarray(np.linalg.inv(np.linalg.cholesky(self.stiffness)), dtype=float)


def _free_movements(mesh: Mesh, restraints: Restraints) -> list[tuple[int, float, float]]:
    """Each is of one freedom, with its amounts of sway and of twist. They run left to right."""
    everywhere = set() if restraints.all_along is None else {restraints.all_along}
    held, movements = dict(restraints.points), []
    for index, x in enumerate(mesh.nodes):
        movements += [
            (2 * index, *each) for each in _turning_about({*everywhere, *held.get(x, ())})
        ]
        slopes = _turning_about(everywhere)
        if x in restraints.against_turning:
            slopes = [(sway, twist) for sway, twist in slopes if not sway]
        if x in restraints.against_warping:
            slopes = [(sway, twist) for sway, twist in slopes if not twist]
        movements += [(2 * index + 1, *each) for each in slopes]
        if index < len(mesh.freedoms) and (beyond := int(mesh.freedoms[index, 1])) > 2 * index + 1:
            movements += [(beyond, *each) for each in _turning_about(everywhere)]  # of a hinge
    return movements


def _turning_about(flanges: Collection[int]) -> list[tuple[float, float]]:
    """The pairs of sway and twist that leave these flanges where they are."""
    if not flanges:
        return [(1.0, 0.0), (0.0, 1.0)]
    return [(-float(flange), 1.0) for flange in flanges] if len(flanges) == 1 else []
