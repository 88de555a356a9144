"""Scenes as one SVG picture, stacked from the top down."""

import re
from collections.abc import Iterator, Sequence
from html import escape

from beamdesign.report.drawing.scene import Label, Path, Scene, full_width

MARGIN = 8.0

_FACES = {"regular": "", "bold": ' font-weight="bold"', "italic": ' font-style="italic"'}


def render_svg(scenes: Sequence[Scene], *, is_cropped: bool = False) -> str:
    """Return the scenes as SVG. If `is_cropped`, it is only as wide as what is drawn."""
    left, right = 0.0, full_width()
    if is_cropped:
        xs = [x for scene in scenes for path in scene.paths for x, _ in path.points]
        xs += [x for scene in scenes for label in scene.labels for x in label.box[::2]]
        left, right = min(xs), max(xs)
    groups, y = [], MARGIN
    for scene in scenes:
        bottom, top = scene.extent
        parts = [
            *map(_path, scene.paths),
            *(part for each in scene.labels for part in _label(each)),
        ]
        groups.append(
            f'<g transform="translate({MARGIN - left:g} {y + top:.2f})">'
            f"<title>{escape(scene.description)}</title>\n" + "\n".join(parts) + "\n</g>"
        )
        y += top - bottom + MARGIN
    width = right - left + 2 * MARGIN
    described = escape("; ".join(scene.description for scene in scenes))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {width:g} {y:.2f}" '
        f'width="{width * 1.5:g}" height="{y * 1.5:.2f}" stroke-linejoin="round" '
        f'aria-label="{described}" '
        'font-family="DejaVu Sans, Verdana, sans-serif">\n'
        '<rect width="100%" height="100%" fill="#ffffff"/>\n' + "\n".join(groups) + "\n</svg>\n"
    )


def _path(path: Path) -> str:
    points = " ".join(f"{x:.2f},{0.0 - y:.2f}" for x, y in path.points)
    dashes = ' stroke-dasharray="3 2"' * path.dashed
    return (
        f'<{"polygon" if path.fill else "polyline"} points="{points}" fill="{path.fill or "none"}" '
        f'stroke="{path.stroke or "none"}" stroke-width="{path.width:g}"{dashes}/>'
    )


def _label(label: Label) -> Iterator[str]:
    turn = " rotate(-90)" * label.upright
    yield f'<g transform="translate({label.x:.2f} {-label.y:.2f}){turn}" fill="{label.color}">'
    for run in label.line.runs:
        taller = "" if run.stretch == 1 else f' transform="scale(1 {run.stretch:.3f})"'
        yield (
            f'<text x="{run.x:.2f}" y="{0.0 - run.y / run.stretch:.2f}" font-size="{run.size:.2f}"'
            f"{_FACES[run.face]}{taller}>{_kept_spaces(run.text)}</text>"
        )
    for x, y, width in label.line.rules:
        yield f'<rect x="{x:.2f}" y="{-y - 0.25:.2f}" width="{width:.2f}" height="0.5"/>'
    yield "</g>"


def _kept_spaces(text: str) -> str:
    """Return escaped text. A leading space becomes a no-break one, which SVG does not drop."""
    return re.sub("^ ", "\u00a0", escape(text))
