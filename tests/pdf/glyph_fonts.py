"""Prints a small font, named Trial, in hexadecimal. Its kind is the first argument.

Each capital is one em wide, and the square that it may fill stands on the baseline.
"""

import io
import struct
import sys
import zlib

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.S_V_G_ import SVGDocument
from fontTools.ttLib.tables.sbixGlyph import Glyph
from fontTools.ttLib.tables.sbixStrike import Strike

KIND = sys.argv[1]
LETTERS = "ABCDEFGHIJKLMNOP"
BOXES = {
    ".notdef": (100, 0, 500, 700),
    "square": (0, 0, 1000, 1000),
    "left": (0, 0, 500, 1000),
    "low": (0, 0, 1000, 500),
    "acute": (-600, 800, -400, 1000),
}
NAMES = [*BOXES, "space", *LETTERS]
RED, BLUE, GREEN, TEXT = 0, 1, 2, 0xFFFF


def draw(name, pen):
    if name in BOXES:
        left, bottom, right, top = BOXES[name]
        pen.moveTo((left, bottom))
        for corner in [(left, top), (right, top), (right, bottom)]:
            pen.lineTo(corner)
        pen.closePath()
    elif name == "O" and KIND == "cff":
        # A disc of radius 300 around (500, 300).
        pen.moveTo((800, 300))
        pen.curveTo((800, 466), (666, 600), (500, 600))
        pen.curveTo((334, 600), (200, 466), (200, 300))
        pen.curveTo((200, 134), (334, 0), (500, 0))
        pen.curveTo((666, 0), (800, 134), (800, 300))
        pen.closePath()
    return pen


def solid(color, alpha=1.0):
    return {"Format": 2, "PaletteIndex": color, "Alpha": alpha}


def inside(glyph, paint):
    return {"Format": 10, "Glyph": glyph, "Paint": paint}


def layers(*paints):
    return {"Format": 1, "Layers": list(paints)}


def gradient(kind, extend="pad", end=(BLUE, 1.0), **geometry):
    line = {"Extend": extend, "ColorStop": [(0, RED), (1, *end)]}
    return inside("square", {"Format": kind, "ColorLine": line, **geometry})


def linear(length, **options):
    return gradient(4, x0=0, y0=0, x1=length, y1=0, x2=0, y2=100, **options)


def composite(mode, source=solid(RED), backdrop=solid(BLUE)):
    return {
        "Format": 32,
        "CompositeMode": mode,
        "SourcePaint": inside("left", source),
        "BackdropPaint": inside("low", backdrop),
    }


def png(width, pixels):
    def chunk(tag, data):
        return struct.pack(">I", len(data)) + tag + data + struct.pack(">I", zlib.crc32(tag + data))

    header = struct.pack(">IIBBBBB", width, width, 8, 6, 0, 0, 0)
    rows = zlib.compress((b"\0" + bytes(pixels)) * width)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


def advance(name):
    return 0 if name == "acute" else 1000


builder = FontBuilder(1000, isTTF=KIND != "cff")
builder.setupGlyphOrder(NAMES)
# Two characters share the square.
characters = {" ": "space", "#": "square", "=": "square", "\u0301": "acute"}
characters.update(zip(LETTERS, LETTERS))
builder.setupCharacterMap({ord(character): name for character, name in characters.items()})
if KIND == "cff":
    strings = {name: draw(name, T2CharStringPen(advance(name), None)).getCharString() for name in NAMES}
    builder.setupCFF("Trial", {}, strings, {})
else:
    builder.setupGlyf({name: draw(name, TTGlyphPen(None)).glyph() for name in NAMES})
builder.setupHorizontalMetrics({name: (advance(name), BOXES.get(name, [0])[0]) for name in NAMES})
builder.setupHorizontalHeader(ascent=1000, descent=-250)
builder.setupNameTable({"familyName": "Trial", "styleName": "Regular", "psName": "Trial"})
builder.setupOS2(version=4, fsType=int(sys.argv[2], 16) if KIND == "licence" else 0, sCapHeight=650)
builder.setupPost()

if KIND == "colr0":
    builder.setupCOLR({"A": [("square", RED), ("left", BLUE)], "B": [("square", GREEN), ("left", TEXT)]})
elif KIND == "colr1":
    moved = {"Format": 14, "dx": 500, "dy": 0, "Paint": inside("left", solid(GREEN))}
    glyphs = {
        "A": linear(1000),
        "B": linear(500, extend="repeat"),
        "C": linear(500, extend="reflect"),
        "D": linear(1000, end=(RED, 0.0)),
        "E": gradient(6, x0=250, y0=250, r0=0, x1=250, y1=250, r1=1000),
        "F": gradient(8, centerX=500, centerY=500, startAngle=0, endAngle=360),
        "G": layers(inside("low", solid(TEXT)), moved),
        "H": composite("src_in"),
        "I": composite("dest_out"),
        "J": composite("multiply"),
        "K": composite("xor"),
        "L": {"Format": 11, "Glyph": "G"},
        "M": composite("src_atop", source=solid(RED, 0.5)),
    }
    builder.setupCOLR(glyphs)
elif KIND == "endless":
    # Each letter has the next one 20 times.
    pairs = zip(LETTERS, LETTERS[1:])
    glyphs = {one: layers(*[{"Format": 11, "Glyph": other}] * 20) for one, other in pairs}
    builder.setupCOLR({**glyphs, LETTERS[-1]: inside("square", solid(RED))})
elif KIND == "sbix":
    table = builder.font["sbix"] = newTable("sbix")
    for size, color in [(8, [0, 0, 255, 255]), (64, [255, 0, 0, 255])]:
        image = png(size, color * (size // 2) + [0] * 4 * (size // 2))
        table.strikes[size] = Strike(ppem=size)
        table.strikes[size].glyphs["A"] = Glyph(glyphName="A", graphicType="png ", imageData=image)
elif KIND == "svg":
    index = NAMES.index("A")
    drawing = f'<svg xmlns="http://www.w3.org/2000/svg"><rect id="glyph{index}" width="9" height="9"/></svg>'
    builder.font["SVG "] = newTable("SVG ")
    builder.font["SVG "].docList = [SVGDocument(drawing, index, index)]
if "COLR" in builder.font:
    builder.setupCPAL([[(1, 0, 0, 1), (0, 0, 1, 1), (0, 1, 0, 1)]])

file = io.BytesIO()
builder.save(file)
print(file.getvalue().hex(), end="")
