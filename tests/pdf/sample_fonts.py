"""Writes tiny fonts to the folder in argv[1]. Every glyph is a bar, and its advance tells which one it is."""

import sys
from pathlib import Path

from fontTools import varLib
from fontTools.designspaceLib import DesignSpaceDocument
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection

FOLDER = Path(sys.argv[1])


def font(family, letters, alternates=None, *, style="Regular", shear=0, is_cff=False, **os2):
    """`letters` and `alternates` give advances. A bar is 700 units high, and 100 narrower than its advance."""
    names = {ord(letter): letter if letter.isascii() and letter.isalpha() else f"u{ord(letter):04X}" for letter in letters}
    advances = {".notdef": 500, "space": 250}
    advances.update({names[ord(letter)]: advance for letter, advance in letters.items()})
    advances.update(alternates or {})
    builder = FontBuilder(1000, isTTF=not is_cff)
    builder.setupGlyphOrder(list(advances))
    builder.setupCharacterMap({32: "space", **names})
    glyphs = {}
    for name, advance in advances.items():
        pen = T2CharStringPen(advance, None) if is_cff else TTGlyphPen(None)
        if name != "space":
            pen.moveTo((0, 0))
            pen.lineTo((shear, 700))
            pen.lineTo((shear + advance - 100, 700))
            pen.lineTo((advance - 100, 0))
            pen.closePath()
        glyphs[name] = pen.getCharString(optimize=False) if is_cff else pen.glyph()
    postscript = f"{family.replace(' ', '')}-{style}"
    if is_cff:
        builder.setupCFF(postscript, {}, glyphs, {})
    else:
        builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (advance, 0) for name, advance in advances.items()})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": family, "styleName": style, "psName": postscript})
    builder.setupOS2(**{"fsType": 0, "sxHeight": 500, "sCapHeight": 700, **os2})
    builder.setupPost()
    return builder


def variable(file, is_cff):
    """The bar of `I` is as wide as the weight. The least width takes 50 from it, and the greatest size adds 400."""
    space = DesignSpaceDocument()
    axes = {"wght": (100, 100, 900), "wdth": (50, 100, 100), "slnt": (-10, 0, 0), "opsz": (200, 200, 400)}
    for tag, (least, default, most) in axes.items():
        space.addAxisDescriptor(name=tag, tag=tag, minimum=least, default=default, maximum=most)
    defaults = {tag: default for tag, (_, default, _) in axes.items()}
    masters = [
        ({}, 200, 0, 500),
        ({"wght": 900}, 1000, 0, 900),
        ({"wdth": 50}, 150, 0, 500),
        ({"slnt": -10}, 200, 300, 500),
        ({"opsz": 400}, 600, 0, 500),
    ]
    for location, advance, shear, x_height in masters:
        master = font("Bars", {"I": advance}, style="Thin", shear=shear, is_cff=is_cff, usWeightClass=100, sxHeight=x_height)
        space.addSourceDescriptor(font=master.font, location={**defaults, **location})
    varLib.build(space)[0].save(FOLDER / file)


def features():
    letters = {"a": 500, "b": 500, "f": 300, "i": 200, "A": 800, "B": 900, "V": 800, "İ": 400, "I": 300, "1": 300}
    builder = font("Features", letters, {f"w{advance}": advance for advance in range(610, 720, 10)})
    builder.addOpenTypeFeatures("""
        languagesystem DFLT dflt; languagesystem latn dflt; languagesystem latn ROM;
        feature locl { script latn; language ROM; sub b by w690; } locl;
        feature smcp { sub a by w610; } smcp;
        feature c2sc { sub A by w620; } c2sc;
        feature tnum { sub u0031 by w630; } tnum;
        feature sups { sub u0031 by w640; } sups;
        feature liga { sub f i by w650; } liga;
        feature dlig { sub a b by w660; } dlig;
        feature ss01 { sub a by w670; } ss01;
        feature fwid { sub u0031 by w680; } fwid;
        feature hist { sub f by w700; } hist;
        feature salt { sub V from [w700 w710]; } salt;
        feature kern { pos A V -100; } kern;
    """)
    builder.save(FOLDER / "features.ttf")


def regions():
    collection = TTCollection()
    letters = {letter: 1000 for letter in "一直あ가"}
    collection.fonts = [font(f"Han {region}", letters).font for region in ["JP", "KR", "SC", "TC", "HK"]]
    collection.fonts.append(font("Han SC", letters, style="Bold", usWeightClass=700).font)
    collection.fonts.append(font("Han Mono JP", letters).font)
    collection.save(FOLDER / "regions.ttc")


def emoji():
    letters = "😀❤👍🏽🇩🇪1\u20e3"
    font("Plain Symbols", {letter: 600 for letter in letters}).save(FOLDER / "plain.ttf")
    builder = font("Bright Symbols", {letter: 1200 for letter in letters}, {"layer": 1200})
    builder.setupCOLR({name: [("layer", 0)] for name in builder.font.getGlyphOrder() if name.startswith("u")})
    builder.setupCPAL([[(1, 0, 0, 1)]])
    builder.save(FOLDER / "bright.ttf")


variable("variable.ttf", is_cff=False)
variable("variable.otf", is_cff=True)
features()
regions()
emoji()
