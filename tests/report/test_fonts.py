from reportlab.pdfbase import pdfmetrics

from beamdesign.report.drawing.fonts import font_name, printable


def test_the_characters_kept_are_those_that_reportlab_can_draw():
    drawable = pdfmetrics.getFont(font_name("regular")).face.charToGlyph
    codes = [*range(0x80, 0xD800), *range(0xF900, 0x20000)]
    kept = {code for code in codes if printable(chr(code)) == chr(code)}
    assert kept == {code for code in codes if drawable.get(code)}
    assert ord("σ") in kept and ord("梁") not in kept
