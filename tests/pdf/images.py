"""The pictures and ICC profiles that images.rs makes its files of."""

import io
import itertools
import struct

from PIL import Image, ImageOps


def quarters(mode, colors):
    picture = Image.new(mode, (64, 64))
    for (x, y), color in zip([(0, 0), (32, 0), (0, 32), (32, 32)], colors):
        picture.paste(color, (x, y, x + 32, y + 32))
    return picture


RGB = quarters("RGB", ["red", "lime", "blue", "yellow"])
CMYK = quarters("CMYK", [(0, 0, 0, 0), (255, 0, 0, 0), (0, 0, 255, 0), (0, 0, 0, 255)])


def faded(alpha):
    return quarters("RGBA", ["red", "lime", "blue", (255, 255, 0, alpha)])


def saved(picture, format, **options):
    file = io.BytesIO()
    picture.save(file, format, quality=95, **options)
    return file.getvalue()


def animated(picture, format):
    second = Image.new(picture.mode, picture.size, "black")
    return saved(picture, format, save_all=True, append_images=[second])


def ycck():
    """CMYK with its first three channels as YCbCr. Pillow inverts what it writes, so that is undone."""
    *inks, black = CMYK.split()
    channels = Image.merge("RGB", inks).convert("YCbCr").split()
    file = bytearray(saved(Image.merge("CMYK", [*map(ImageOps.invert, channels), black]), "JPEG"))
    transform = file.index(b"Adobe") + 11
    file[transform] = 2
    return file


def exif(orientation):
    data = Image.Exif()
    data[0x112] = orientation
    return data.tobytes()


def fixed(*numbers):
    return b"".join(struct.pack(">i", round(number * 65536)) for number in numbers)


def xyz(*numbers):
    return b"XYZ \0\0\0\0" + fixed(*numbers)


def gamma(exponent):
    return b"curv" + struct.pack(">IIH2x", 0, 1, round(exponent * 256))


def profile(kind, tags):
    """`kind` is the device class, the colour space and the connection space."""
    white = (0.9642, 1, 0.8249)
    tags = {b"wtpt": xyz(*white), **tags}
    start = 132 + 12 * len(tags)
    table = b""
    data = b""
    for name, value in tags.items():
        table += name + struct.pack(">II", start + len(data), len(value))
        data += value
    header = struct.pack(">I4xB3x12s12x4s28x", start + len(data), 2, kind, b"acsp") + fixed(*white)
    return header.ljust(128, b"\0") + struct.pack(">I", len(tags)) + table + data


def swapped(padding=0):
    """The primaries of sRGB, with red and blue exchanged."""
    tags = {
        b"rXYZ": xyz(0.14307, 0.06061, 0.71410),
        b"gXYZ": xyz(0.38515, 0.71687, 0.09708),
        b"bXYZ": xyz(0.43607, 0.22249, 0.01392),
        b"rTRC": gamma(2.2),
        b"gTRC": gamma(2.2),
        b"bTRC": gamma(2.2) + bytes(padding),
    }
    return profile(b"mntrRGB XYZ ", tags)


def only_cyan_is_black():
    corners = itertools.product([0, 1], repeat=4)
    grid = b"".join(bytes([0 if cyan else 255, 128, 128]) for cyan, *_ in corners)
    ramp = bytes(range(256))
    matrix = fixed(1, 0, 0, 0, 1, 0, 0, 0, 1)
    to_lab = b"mft1\0\0\0\0\4\3\2\0" + matrix + ramp * 4 + grid + ramp * 3
    # Poppler goes there and back to find the darkest colour.
    to_inks = b"mft1\0\0\0\0\3\4\2\0" + matrix + ramp * 3 + b"\xff\0\0\0" * 4 + bytes(16) + ramp * 4
    return profile(b"prtrCMYKLab ", {b"A2B0": to_lab, b"B2A0": to_inks})


SWAPPED = swapped()
LINEAR_GREY = profile(b"mntrGRAYXYZ ", {b"kTRC": gamma(1)})
ONLY_CYAN_IS_BLACK = only_cyan_is_black()
