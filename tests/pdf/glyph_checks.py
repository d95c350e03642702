"""Checks the fonts of a PDF against what PDF/A and PDF/UA ask, and prints each descriptor as JSON."""

import io
import json
import re
import sys

from fontTools.cffLib import CFFFontSet
from fontTools.pens.basePen import NullPen
from fontTools.ttLib import TTFont
from pypdf import PdfReader


def texts_of(font):
    texts = {}
    pattern = r"(\d+) beginbfchar(.*?)endbfchar"
    for count, block in re.findall(pattern, font["/ToUnicode"].get_data().decode(), re.S):
        pairs = re.findall(r"<(\w+)> <(\w*)>", block)
        assert len(pairs) == int(count) <= 100
        texts.update((int(code, 16), bytes.fromhex(text).decode("utf-16-be")) for code, text in pairs)
    assert all(text and not set(text) & set("\0\ufeff\ufffe") for text in texts.values())
    return texts


def truetype_widths(descendant, stream):
    """Returns the width of each code's glyph, and the number of glyphs."""
    program = TTFont(io.BytesIO(stream.get_data()), checkChecksums=2)
    names = program.getGlyphOrder()
    for name in names:
        program["glyf"][name].getCoordinates(program["glyf"])
    widths = [program["hmtx"][name][0] * 1000 / program["head"].unitsPerEm for name in names]
    glyph_map = descendant["/CIDToGIDMap"]
    if glyph_map == "/Identity":
        return widths, len(names)
    pairs = glyph_map.get_data()
    return [widths[high * 256 + low] for high, low in zip(pairs[::2], pairs[1::2])], len(names)


def cff_widths(stream):
    assert stream["/Subtype"] == "/CIDFontType0C"
    fonts = CFFFontSet()
    fonts.decompile(io.BytesIO(stream.get_data()), None)
    assert fonts[0].ROS == ("Adobe", "Identity", 0)
    glyphs = [fonts[0].CharStrings[name] for name in fonts[0].charset]
    for glyph in glyphs:
        glyph.draw(NullPen())
    return [glyph.width for glyph in glyphs], len(glyphs)


def check_outlines(font):
    descendant = font["/DescendantFonts"][0].get_object()
    descriptor = descendant["/FontDescriptor"]
    assert font["/BaseFont"] == descendant["/BaseFont"] == descriptor["/FontName"]
    assert descendant["/CIDSystemInfo"] == {"/Registry": "Adobe", "/Ordering": "Identity", "/Supplement": 0}
    assert "/CIDSet" not in descriptor
    if descendant["/Subtype"] == "/CIDFontType2":
        true_widths, count = truetype_widths(descendant, descriptor["/FontFile2"])
    else:
        true_widths, count = cff_widths(descriptor["/FontFile3"])
    widths = {}
    for first, run in zip(descendant["/W"][::2], descendant["/W"][1::2]):
        widths.update(enumerate(run, first))
    assert all(abs(width - true_widths[code]) <= 1 for code, width in widths.items())
    return widths, {**descriptor, "kind": descendant["/Subtype"], "glyphs": count}


def check_pictures(font):
    widths = dict(enumerate(font["/Widths"], font["/FirstChar"]))
    assert max(widths) == font["/LastChar"] <= 255
    for code, name in enumerate(font["/Encoding"]["/Differences"][1:]):
        assert font["/CharProcs"][name].get_data().startswith(b"%d 0 d0" % widths[code])
    return widths, {**font["/FontDescriptor"], "kind": "/Type3"}


reports = []
for page in PdfReader(sys.argv[1]).pages:
    fonts = {}
    for name, font in page["/Resources"]["/Font"].items():
        font = font.get_object()
        is_pictures = font["/Subtype"] == "/Type3"
        widths, report = check_pictures(font) if is_pictures else check_outlines(font)
        fonts[name] = (1 if is_pictures else 2, widths.keys() & texts_of(font).keys())
        if page.page_number == 0:
            reports.append(report)
    for operands, operator in page.get_contents().operations:
        if operator == b"Tf":
            length, known = fonts[operands[0]]
        elif operator == b"TJ":
            shown = b"".join(getattr(part, "original_bytes", b"") for part in operands[0])
            codes = {int.from_bytes(shown[at : at + length], "big") for at in range(0, len(shown), length)}
            assert codes <= known and 0 not in codes
print(json.dumps(reports, default=str))
