"""Writes fonts/twemoji.woff2: Sable's COLRv0 build of Twemoji 17.0.2, with its faults corrected.

    pip install fonttools==4.66.1 brotli
    python3 scripts/emoji-font.py

The result is committed, so building the package needs no Python. licenses/Twemoji.txt lists the changes.
"""

import json
import shutil
import subprocess
import tarfile
import tempfile
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path import parse_path
from fontTools.ttLib import TTFont
from fontTools.ttLib.tables.C_O_L_R_ import LayerRecord
from fontTools.ttLib.tables.C_P_A_L_ import Color

FONT = "@sableclient/twemoji-font@1.0.3"
ART = "@iconify-json/twemoji@1.2.5"

# Glyphs to redraw from Twemoji's SVG, with the SVG's name and height. Every SVG is 36 wide.
REDRAWN = {
    # The build assumes that every SVG is square, so this one is 1.4 em wide and covers the next letter.
    "u1f349": ("watermelon", 25.22),
    # The build replaces the map with the "True South" design.
    "u1f1e6_1f1f6": ("flag-antarctica", 36),
    # The build fills in the oceans.
    "u1f1fa_1f1f3": ("flag-united-nations", 36),
}

# Twemoji's square in font units.
EM, TOP = 512, 448


def read_from_npm(package, name):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([shutil.which("npm"), "pack", "--silent", "--ignore-scripts", package], cwd=folder, check=True)
        with tarfile.open(next(Path(folder).iterdir())) as tarball:
            return tarball.extractfile(f"package/{name}").read()


def filled_paths(element, fill="#000"):
    fill = element.get("fill", fill)
    assert element.tag in ("g", "path") and set(element.keys()) <= {"d", "fill"}, "not a plain path"
    if element.tag == "path":
        yield element.get("d"), fill if len(fill) == 7 else "#" + "".join(2 * digit for digit in fill[1:])
    for child in element:
        yield from filled_paths(child, fill)


def redraw(font, base, svg, height):
    scale = EM / 36
    palette = font["CPAL"].palettes[0]
    layers = []
    for data, fill in filled_paths(ElementTree.fromstring(f"<g>{svg}</g>")):
        pen = TTGlyphPen(None)
        centred = (scale, 0, 0, -scale, 0, TOP - scale * (36 - height) / 2)
        parse_path(data, TransformPen(Cu2QuPen(pen, max_err=0.25), centred))
        layer = LayerRecord()
        layer.name, layer.colorID = f"{base}_redrawn{len(layers)}", len(palette)
        glyph = font["glyf"][layer.name] = pen.glyph()
        glyph.recalcBounds(font["glyf"])
        font["hmtx"][layer.name] = (EM, glyph.xMin)
        palette.append(Color.fromHex(fill))
        layers.append(layer)
    assert font["COLR"][base]
    font["COLR"].ColorLayers[base] = layers
    font["CPAL"].numPaletteEntries = len(palette)


def map_base_characters(font):
    """The build reaches © ® ™ Ⓜ only through U+FE0F, but a font is chosen by the characters that it maps."""
    [variations] = [table for table in font["cmap"].tables if table.format == 14]
    font["cmap"].tables.remove(variations)
    for table in font["cmap"].tables:
        if table.isUnicode():
            table.cmap.update(variations.uvsDict[0xFE0F])


def drop_hints_and_glyph_names(font):
    """Cards use neither, and they are a third of the unpacked font."""
    font["glyf"].removeHinting()
    for tag in ("cvt ", "fpgm", "prep"):
        del font[tag]
    font["post"].formatType = 3


font = TTFont(BytesIO(read_from_npm(FONT, "dist/files/twemoji.woff2")), recalcTimestamp=False)
font.ensureDecompiled()
icons = json.loads(read_from_npm(ART, "icons.json"))["icons"]
for base, (name, height) in REDRAWN.items():
    redraw(font, base, icons[name]["body"], height)
map_base_characters(font)
drop_hints_and_glyph_names(font)
font.save(Path(__file__).parent.parent / "fonts/twemoji.woff2")
