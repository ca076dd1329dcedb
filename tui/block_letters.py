"""Large letters from half blocks, for the projector. A glyph is five rows of pixels."""

_GLYPHS = """
0 ### #.# #.# #.# ###   1 .#. ##. .#. .#. ###   2 ### ..# ### #.. ###   3 ### ..# .## ..# ###
4 #.# #.# ### ..# ..#   5 ### #.. ### ..# ###   6 ### #.. ### #.# ###   7 ### ..# ..# .#. .#.
8 ### #.# ### #.# ###   9 ### #.# ### ..# ###   A .#. #.# ### #.# #.#   B ##. #.# ##. #.# ##.
C .## #.. #.. #.. .##   D ##. #.# #.# #.# ##.   E ### #.. ##. #.. ###   F ### #.. ##. #.. #..
G .### #... #.## #..# .##.   H #.# #.# ### #.# #.#   I ### .#. .#. .#. ###   J ..# ..# ..# #.# .#.
K #..# #.#. ##.. #.#. #..#   L #.. #.. #.. #.. ###   M #...# ##.## #.#.# #...# #...#
N #..# ##.# #.## #..# #..#   O .##. #..# #..# #..# .##.   P ##. #.# ##. #.. #..   Q .##. #..# #..# #.#. .#.#
R ##. #.# ##. #.# #.#   S .## #.. .#. ..# ##.   T ### .#. .#. .#. .#.   U #.# #.# #.# #.# ###
V #.# #.# #.# #.# .#.   W #...# #...# #.#.# ##.## #...#   X #.# #.# .#. #.# #.#   Y #.# #.# .#. .#. .#.
Z ### ..# .#. #.. ###   b #.. #.. ### #.# ###   e ... .## ### #.. .##   r ... #.# ##. #.. #..
a ... .## #.# #.# .##   t .#. ### .#. .#. .##   z ... ##. .#. .#. .##   . . . . . #   , .. .. .. .# #.
: . # . # .   + ... .#. ### .#. ...   - ... ... ### ... ...   / ..# ..# .#. #.. #..   * #.# .#. #.# ... ...
? ##. ..# .#. ... .#.
"""
_PARTS = _GLYPHS.split()
GLYPHS = {_PARTS[start]: _PARTS[start + 1 : start + 6] for start in range(0, len(_PARTS), 6)} | {
    " ": ["."] * 5
}
HEIGHTS = {1: 3, 2: 5}
"""Lines, by scale."""


def block_letters(text: str, scale: int = 1) -> list[str]:
    glyphs = [GLYPHS.get(letter) or GLYPHS.get(letter.upper(), GLYPHS["?"]) for letter in text]
    pixels = [".".join(glyph[row] for glyph in glyphs) for row in range(5)]
    if scale > 1:
        return [row.replace("#", "██").replace(".", "  ") for row in pixels]
    pairs = zip(pixels[::2], [*pixels[1::2], "." * len(pixels[0])], strict=True)
    return [
        "".join(" ▄▀█"[2 * (up == "#") + (down == "#")] for up, down in zip(*pair, strict=True))
        for pair in pairs
    ]
