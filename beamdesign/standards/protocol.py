"""What checking asks of a standard."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar, NamedTuple, Protocol

from beamdesign.analysis import ArrangementResult
from beamdesign.analysis.arrangements.bearing_points import BearingPoint
from beamdesign.core.formula import Symbol
from beamdesign.core.messages import with_keys
from beamdesign.materials.kinds import MaterialType
from beamdesign.model import Beam
from beamdesign.model.braced_beam import BracedBeam
from beamdesign.model.bracing import Bracing
from beamdesign.sections import MaterialChoice, Section
from beamdesign.sections.geometry.shapes import Notation
from beamdesign.sections.geometry.shear_stiffness import shear_ratio
from beamdesign.standards.common.limit_state import LimitState
from beamdesign.standards.common.rules import Rule
from beamdesign.standards.loading.load_codes import Factors, LoadCode
from beamdesign.units import Units

USE_ALLOWABLE = with_keys('Allowable stress can check it, with `standard = "allowable"`')
"""The way forward, for a shape that a standard has no rules for."""


class Member(NamedTuple):
    """A beam made of one section."""

    beam: Beam
    section: Section
    braced: BracedBeam
    """Held all along, under a standard that has no bracing."""
    bearing_points: Sequence[BearingPoint]

    @property
    def has_bearings(self) -> bool:
        """Whether any contact has a length or a stiffener, and so is to be checked."""
        return any(each.length or each.is_stiffened for each in self.bearing_points)


class MemberChecks(Protocol):
    """A standard's rules, applied to one member that it covers."""

    def rules(self) -> Iterable[Rule]:
        """Yield the strength checks. Of each check, the worst limit state is kept."""

    def unloaded_states(self) -> Iterable[LimitState]:
        """Checks that no arrangement of the loads affects."""
        return ()

    def deflection_remarks(self, purpose: str) -> tuple[str, ...]:
        """What a checker needs, to follow the "total" or the "live" deflection."""
        return ()

    def deflection_amplification(self, states: Iterable[ArrangementResult]) -> Symbol | None:
        """Return any factor on slope and deflection, at least 1, from the strength arrangements."""
        return None

    def cautions(self, states: Sequence[ArrangementResult], units: Units) -> list[str]:
        """What a reader must see beside the verdict, given every arrangement for strength."""

    def assumptions(self) -> list[str]: ...

    def omissions(self, units: Units) -> list[str]:
        """What it leaves unchecked."""


class Standard(Protocol):
    """A frozen value: a design standard with the user's choices under it, each a `key`."""

    name: ClassVar[str]
    """As the `standard` key of a beam file gives it."""
    notation: ClassVar[Notation]
    usual_deflection: ClassVar[Mapping[str, str]]
    edge: ClassVar[str]
    """What it calls the top or the bottom of a beam."""

    buckles_as_a_whole: ClassVar[bool]
    """Whether buckling is checked for the whole beam, and not segment by segment."""

    def __hash__(self) -> int: ...

    @property
    def title(self) -> str:
        """How a report names the method."""

    @property
    def material_type(self) -> MaterialType | None:
        """What its sections must be made of, if that is settled."""

    @property
    def families(self) -> tuple[str, ...]:
        """The families to search where the user names none."""

    @property
    def covered_families(self) -> tuple[str, ...]:
        """All that it has rules for."""

    @property
    def bracing(self) -> Bracing | None: ...

    @property
    def load_codes(self) -> Mapping[str, LoadCode]:
        """The combinations that go with it, by name. The first is the default."""

    @property
    def ply_counts(self) -> tuple[int, ...]: ...

    def with_creep(self, factors: Factors) -> Factors:
        """A combination in service, as it counts toward total deflection."""

    def shear_ratio(self, section: Section) -> float:
        """EI/(G·As) for slope and deflection, or zero where shear deformation is neglected."""

    def remedies(self, failure: LimitState, units: Units) -> Iterable[tuple[str, "Standard"]]:
        """Other choices that might mend a failure, each in words. They are yet to be checked."""

    def prepared(self, section: Section, choice: MaterialChoice) -> Section:
        """The section as it will be checked, in its material. Refuses a material that cannot be."""

    def greatest_forces(self, section: Section) -> tuple[float, float]:
        """A moment and a shear that no beam of this section passes above. Used to screen."""

    def not_covered(self, member: Member) -> str | None:
        """Why its clauses do not cover this member, if they cannot."""

    def checks_of(self, member: Member) -> MemberChecks: ...


class UsualRules:
    """What most standards answer."""

    edge: ClassVar[str] = "flange"

    @property
    def ply_counts(self) -> tuple[int, ...]:
        return (1,)

    def with_creep(self, factors: Factors) -> Factors:
        return factors

    def shear_ratio(self, section: Section) -> float:
        return shear_ratio(section)

    def remedies(self, failure: LimitState, units: Units) -> Iterable[tuple[str, Standard]]:
        return ()
