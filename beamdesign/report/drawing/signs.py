"""The sign convention, drawn."""

from beamdesign.core.markup import variable
from beamdesign.report.drawing import scene as ink
from beamdesign.report.drawing.scene import Scene, Spot, arc


def draw_signs() -> Scene:
    scene = Scene("The positive sense of each load and force")
    captions = ("load, deflection", "couple", "reaction", "shear", "moment", "axial force")
    symbols = ("", "", "", " " + variable("V"), " " + variable("M"), " " + variable("N"))
    centers = [ink.WIDTH * (index + 0.5) / len(captions) for index in range(len(captions))]
    for x, caption, symbol in zip(centers, captions, symbols, strict=True):
        scene.polygon([(x - 12, -4), (x + 12, -4), (x + 12, 4), (x - 12, 4)], ink.PALE_GRAY)
        scene.write(f"+ {caption}{symbol}", Spot(x, -19, up=1), color=ink.MUTED)
    load, couple, reaction, shear, moment, axial_force = centers
    scene.arrow((load, 17), (load, 4), color=ink.RED)
    scene.arrow(*arc((couple, 0), 11, 215, -35), color=ink.RED)
    scene.arrow((reaction, -17), (reaction, -4), color=ink.GREEN)
    for side in (-1, 1):
        scene.arrow((shear + 17 * side, 9 * side), (shear + 17 * side, -9 * side), color=ink.BLUE)
        sweep = (-60, 60) if side > 0 else (240, 120)
        scene.arrow(*arc((moment + 9 * side, 0), 11, *sweep), color=ink.RED)
        scene.arrow((axial_force + 12 * side, 0), (axial_force + 27 * side, 0))
    return scene
