"""A beam: its length, supports, hinges, stiffness and loads."""

from beamdesign.model.layout import Layout
from beamdesign.model.placing import place_parts
from beamdesign.model.validity import validate


class Beam(Layout):
    """A straight beam with its supports and loads. One that is a mechanism is refused.

    Args:
        length: The overall length, such as "6 m".
        supports: `Pin`, `Roller`, `Fixed` and `Spring` supports.
        loads: `Point`, `Couple`, `Distributed` and `Moving` loads.
        hinges: The positions of internal hinges.
        EI: The flexural stiffness: one value, or a list of `{start, end, value}`.

    Example:
        >>> beam = bd.Beam("6 m", [bd.Pin("0 m"), bd.Roller("6 m")], [bd.Distributed("10 kN/m")])
        >>> bd.analyze(beam).shear.peak
        <Extreme: 30.00 kN at 0 m>
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        place_parts(self)
        validate(self)
