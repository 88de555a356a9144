"""What restrains a member against buckling."""

from dataclasses import dataclass

from beamdesign.model.bracing import FLANGES, Bracing

CONTINUOUS = Bracing("continuous", "continuous")
"""Both flanges continuously braced, which rules out lateral-torsional buckling."""


@dataclass(frozen=True)
class Restraints:
    """The lateral bracing of a member, and the height at which its loads act."""

    bracing: Bracing | None = None
    """None where none is given, under a method that does not check lateral-torsional buckling."""
    load_height: str | None = None
    """"top", "center" or "bottom"; or None, which leaves it to the standard's rules."""

    @property
    def has_continuous_bracing(self) -> bool:
        """Whether either flange is continuously braced."""
        return self.bracing is not None and any(map(self.bracing.is_continuous, FLANGES))
