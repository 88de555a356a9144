"""Scenes and typeset mathematics, painted as vectors."""

from collections.abc import Sequence

from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from beamdesign.core import markup
from beamdesign.report.blocks import Equation
from beamdesign.report.drawing.fonts import font_name
from beamdesign.report.drawing.scene import INK, MUTED, WIDTH, Path, Scene
from beamdesign.report.drawing.typeset import Line, typeset

_EQUATION_SIZE, _REMARK_SIZE = 8.0, 7.0
_INDENT, _LINE_GAP = 10.0, 3.0
_OPENINGS = tuple(bracket + markup.variable("x") for bracket in "(⟨")
_SCENE_GAP, _TALLEST = 5.0, 600.0


def paint_line(canvas: Canvas, line: Line, x: float, y: float, color: str = INK) -> None:
    canvas.setFillColor(HexColor(color))
    text, font = canvas.beginText(), None
    for run in line.runs:
        if font != (run.face, run.size):
            font = (run.face, run.size)
            text.setFont(font_name(run.face), run.size)
        text.setTextTransform(1, 0, 0, run.stretch, x + run.x, y + run.y)
        text.textOut(run.text)
    canvas.drawText(text)
    for rule in line.rules:
        canvas.rect(x + rule.x, y + rule.y - 0.25, rule.width, 0.5, stroke=0, fill=1)


class Picture(Flowable):
    """Scenes one under another. They shrink a little rather than leave the page they belong on."""

    def __init__(self, scenes: Sequence[Scene], scale: float) -> None:
        super().__init__()
        self._scenes, self._usual_scale = scenes, scale
        heights = [top - bottom for bottom, top in (scene.extent for scene in scenes)]
        self._full_height = sum(heights) + _SCENE_GAP * (len(scenes) - 1)
        self._least_scale = min(0.8 if len(scenes) > 1 else scale, _TALLEST / self._full_height)
        self.spaceAfter = 6

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self._scale = max(self._least_scale, min(self._usual_scale, (aH - 0.1) / self._full_height))
        self.width, self.height = aW, self._scale * self._full_height
        return self.width, self.height

    def draw(self) -> None:
        canvas = self.canv
        canvas.translate((self.width - WIDTH * self._scale) / 2, self.height)
        canvas.scale(self._scale, self._scale)
        canvas.setLineJoin(1)
        for scene in self._scenes:
            bottom, top = scene.extent
            canvas.translate(0, -top)
            self._draw_scene(scene)
            canvas.translate(0, bottom - _SCENE_GAP)

    def _draw_scene(self, scene: Scene) -> None:
        canvas = self.canv
        for path in scene.paths:
            self._paint(path)
        for label in scene.labels:
            canvas.saveState()
            canvas.translate(label.x, label.y)
            canvas.rotate(90 * label.upright)
            paint_line(canvas, label.line, 0, 0, label.color)
            canvas.restoreState()

    def _paint(self, path: Path) -> None:
        canvas = self.canv
        outline = canvas.beginPath()
        outline.moveTo(*path.points[0])
        for point in path.points[1:]:
            outline.lineTo(*point)
        if path.fill:
            outline.close()
            canvas.setFillColor(HexColor(path.fill))
        if path.stroke:
            canvas.setStrokeColor(HexColor(path.stroke))
            canvas.setLineWidth(path.width)
            canvas.setDash([3, 2] if path.dashed else [])
        canvas.drawPath(outline, stroke=bool(path.stroke), fill=bool(path.fill))


class EquationLine(Flowable):
    """One line of an equation, with any remark set at the right margin."""

    def __init__(self, line: Line, remark: Line | None, width: float) -> None:
        super().__init__()
        self._line, self._remark = line, remark
        self.width, self.height = width, max(line.ascent, 6.0) + line.descent + _LINE_GAP

    def draw(self) -> None:
        baseline = self._line.descent + _LINE_GAP
        paint_line(self.canv, self._line, 0, baseline)
        if self._remark:
            color = INK if self._remark.runs[0].face == "bold" else MUTED
            paint_line(self.canv, self._remark, self.width - self._remark.width, baseline, color)


def equation_lines(equation: Equation, width: float) -> list[Flowable]:
    """Broken before a part where that is enough, and otherwise before a + or − within it."""
    room = width - 3 * _INDENT
    lines, x = [Line()], _INDENT
    for part in equation.parts:
        whole = typeset(part, _EQUATION_SIZE)
        pieces = [whole] if whole.width <= room else [_fitted(each, room) for each in _terms(part)]
        for piece in pieces:
            if x + piece.width > width:
                lines.append(Line())
                x = 3 * _INDENT
            lines[-1].put(piece, x)
            x += piece.width + 0.32 * _EQUATION_SIZE
    remark = None
    if equation.remark:
        if equation.is_outcome:
            remark = typeset(equation.remark, _REMARK_SIZE + 1, "bold")
        else:
            remark = typeset(equation.remark, _REMARK_SIZE, "regular")
        if lines[-1].width + remark.width + _INDENT > width:
            lines.append(Line())
    return [EquationLine(line, remark if line is lines[-1] else None, width) for line in lines]


def _terms(text: str) -> list[str]:
    """The text cut before each operator, but not inside a fraction, a root or (x − 2)."""
    terms, depth = [""], 0
    for word in text.split(" "):
        if depth == 0 and word in ("+", "−", "×") and not terms[-1].endswith(_OPENINGS):
            terms.append("")
        terms[-1] = f"{terms[-1]} {word}".lstrip()
        depth += word.count(markup.NUMERATOR) - word.count(markup.END_FRACTION)
        depth += word.count(markup.ROOT) - word.count(markup.END_ROOT)
    return list(filter(None, terms))


def _fitted(text: str, room: float) -> Line:
    line = typeset(text, _EQUATION_SIZE)
    return line if line.width <= room else typeset(text, _EQUATION_SIZE * room / line.width)
