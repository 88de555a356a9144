"""The drawings of a calculation."""

from beamdesign.analysis import SIDES
from beamdesign.member_design.record import MemberRecord
from beamdesign.member_design.record.influence_lines import lines_at
from beamdesign.member_design.record.responses import Responses
from beamdesign.report.drawing.elevation import draw_beam
from beamdesign.report.drawing.influence_plot import draw_influence_line
from beamdesign.report.drawing.plots import draw_diagram
from beamdesign.report.drawing.scene import Scene
from beamdesign.report.drawing.section_view import draw_section
from beamdesign.sections.geometry.stresses import regions_of
from beamdesign.sections.section_symbols import SectionSymbols
from beamdesign.units import Units


def beam_and_diagrams(responses: Responses, height: float = 1.0) -> list[Scene]:
    """Return the elevation and the diagrams, whose usual height is multiplied by `height`."""
    beam, units = responses.job.beam, responses.job.shown_in
    names = ["shear", "moment", "axial", "deflection"]
    if not responses.has_axial_force:
        names.remove("axial")
    scenes = [
        draw_beam(
            beam, units, responses.reactions, responses.self_weight, _reactions_are(responses)
        )
    ]
    for name in filter(responses.envelopes.__contains__, names):
        zeros, remark = responses.contraflexure if name == "moment" else [], ""
        if responses.is_envelope:
            is_in_service = name == "deflection" and responses.is_factored
            zeros, remark = [], "service envelope" if is_in_service else "envelope"
        scenes.append(draw_diagram(beam, responses.envelopes[name], units, zeros, remark, height))
    return scenes


def influence_lines(responses: Responses) -> list[Scene]:
    """Return the influence lines asked for, or else that of a moving load's greatest moment."""
    beam, lines = responses.job.beam, responses.influence_lines
    if beam.moving_loads and not lines:
        x = responses.envelopes["moment"].peak.x
        lines = [next(lines_at(beam, responses.EI, [x], responses.shear_ratio))]
    return [draw_influence_line(beam, each, responses.job.shown_in) for each in lines]


def section_under_stress(member: MemberRecord, units: Units) -> tuple[Scene, float]:
    """Return a drawing of the section's stress where bending is critical, and that position."""
    assert member.worst_bending is not None
    section, (x, loaded) = member.checked.section, member.worst_bending
    response = loaded.response
    fibers = [fiber for region in regions_of(section) for fiber in region.fibers]
    forces = max(
        (response.forces_at(x, side) for side in SIDES),
        key=lambda each: max(abs(fiber.stress(each.M, each.N)) for fiber in fibers),
    )
    symbols = SectionSymbols(section, member.standard.notation)
    return draw_section(symbols, forces.M, forces.N, units), x


def _reactions_are(responses: Responses) -> str:
    if responses.is_factored and responses.is_envelope:
        return "unfactored loads; greatest reactions of any combination"
    return "greatest reactions" if responses.is_envelope else ""
