"""Typefaces as outlines or pen strokes. Capitals are 1 high, the baseline is y = 0, and y runs down."""
import functools
import math
import random
import re
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.ft2font import LOAD_NO_HINTING, FT2Font
from matplotlib.path import Path as Outline

NUMERATORS, DENOMINATORS = '⁰¹²³⁴⁵⁶⁷⁸⁹', '₀₁₂₃₄₅₆₇₈₉'
CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
PRINTED = ' 0123456789' + CAPITALS + CAPITALS.lower() + '.,:/-+=()"\'#@&%*_°±ØÄÖÜäöüßтв□↧⌴⌵⌖'
# Stands for deviations in small print after a value, which are read in a crop of their own.
SMALL_DEVIATIONS = '‡'
# The recogniser's classes, after the CTC blank. Stacked fractions are spelt with raised and lowered digits.
ALPHABET = PRINTED + NUMERATORS + DENOMINATORS + SMALL_DEVIATIONS

# Share of the samples, and the font files that make up each kind of lettering.
FAMILIES = [
    (17, 'routed-gothic'),
    (12, 'osifont'),
    (24, 'OSP-DIN|URWGothic|Carlito|OpenSans-[^E]|LiberationSans|NimbusSans|Roboto(?!.*(Black|Thin))|DejaVuSans|B612|Jura-[MR]'),
    (5, 'URWGothic-Book'),
    (10, 'ComicNeue|Humor|TomsonTalks|Rufscript|Klee|Yusei|dkg.ttf|SteveHand|BecauseWe(Build|Learn)|Breip.ttf'),
    (5, 'C059-.*Ita|OldStandard-Italic|cmun(bi|ti).ttf'),
    (10, 'C059|OldStandard|NimbusRoman|URWBookman|P052|cmun(bi|ti|bx|rm|tt).ttf|NimbusMono|DejaVuSerif-'),
]
HERSHEY = ['futural', 'futural', 'rowmans', 'rowmans', 'rowmans', 'futuram', 'rowmand', 'timesi', 'timesr', 'timesib']
HERSHEY_SHARE = 18


class Glyph(NamedTuple):
    points: np.ndarray
    parts: list
    advance: float
    filled: bool


def glyph(paths, advance, filled=False):
    ends = np.cumsum([0] + [len(path) for path in paths])
    points = np.concatenate(paths).astype(np.float32) if paths else np.zeros((0, 2), np.float32)
    return Glyph(points, [slice(a, b) for a, b in zip(ends, ends[1:])], advance, filled)


def drawn(description):
    """Strokes on a grid 10 high, y up, parted by `|`. A stroke that starts with `~` is rounded."""
    paths = []
    for stroke in description.split('|'):
        points = np.array([pair.split(',') for pair in stroke.strip('~ ').split()], float) * [0.1, -0.1]
        for _ in range(2 * stroke.startswith('~')):
            cut = np.stack([0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]], 1)
            points = np.concatenate([points[:1], cut.reshape(-1, 2), points[-1:]])
        paths.append(points + [0.1, 0])
    return glyph(paths, max(path[:, 0].max() for path in paths) + 0.12)


def ring(x, y, rx, ry):
    return ' '.join(f'{x + rx * math.cos(k * math.pi / 8):.2f},{y + ry * math.sin(k * math.pi / 8):.2f}' for k in range(17))


# Forms that draughtsmen use and fonts lack.
HAND_FORMS = {char: [drawn(form) for form in forms] for char, forms in {
    '0': [ring(3, 5, 3, 5), ring(4, 5, 4, 5), '~2.5,10 0,10 0,5 0,0 5,0 5,5 5,10 2.5,10'],
    '1': ['0.5,0 0.5,10', '0,0 0,10', '0,6.5 3,10 3,0', '0,8 2,10 2,0|0,0 4,0', '0,8.6 2.6,10 2,0', '0,9 2.4,9.4 2.6,10 2,0',
          '0,9.4 2.8,10 1.6,0', '0,8.6 2.8,9.6 1.6,0|0,0 3.2,0'],
    '2': ['~0,8 1,10 5,10 6,6 1,3 0,0|0,0 6,0', '~1.5,6 0,8 3,10.6 6,8 4,4 0,2 0,0|~0,1 2,1.6 4,-.5 6,1.5',
          '~0,8 1,10 5,10 5.5,7 4,5 0,0|0,0 5.5,0'],
    '3': ['0,10 5.5,10 2,6|~2,6 6,6 6,0 1,0 0,1.5', '~0,8.5 2,10.4 5.5,9.5 5,6 2,5.5|~2,5.5 6,5 6,0 1,0 0,2'],
    '4': ['2,10 0,3 6.5,3|4.5,6.5 4.5,0', '5,0 5,10 0,3 7,3', '.5,10 0,4 6,4|4.6,10 4.6,0', '~4,10 3,6 0,3|0,3 7,3|5,8 4.5,-1'],
    '5': ['5.5,10 1,10 .5,5.6|~.5,5.6 4,7 6.5,4 5,0 1,0 0,1.5', '~6,10.3 4,9.3 1.5,10|1.5,10 1,6|~1,6 6,6.5 6,0 1,0 0,2'],
    '6': [f'{ring(3, 3, 3, 3)}|4,10 .4,4.5', f'{ring(3, 3.2, 3, 3.2)}|~5,10 1,9.5 0,5 0,3'],
    '7': ['0,10 6,10 2,0|1.5,5 6,5', '0,8 0,10 6,10 2,0|2,4.6 6,5', '~0,7 .5,10.5 3,8 6,10|~6,10 3,4 2,-2',
          '~0,10 .3,7 3,7 6,10|~6,10 3.5,4 2.5,-2.5', '0,10 6,10|~6,10 3,5 2.5,0',
          '~1,10.5 0,7 2,5.5 6,9.5|~6,10 3.5,4 2,-3', '0,7.5 1,10|~.7,9 3,7 6,10|6,10 2.5,0'],
    '8': [f'{ring(3, 7.8, 2.4, 2.2)}|{ring(3, 2.8, 3.1, 2.8)}', '~5,9 3,10.5 0,9 1,6 6,4 6,0 0,0 0,4 5,6.5 5,9'],
    '9': [f'{ring(3, 7, 3, 3)}|5.6,5.5 2,0', f'{ring(3, 7.2, 3, 2.8)}|6,8 5.4,0', f'{ring(3, 6.8, 3, 3.2)}|~6,7 6,4 5,0 1,0'],
    'Ø': [f'{ring(4.5, 5, 4.5, 4.5)}|1,-1 8,11', f'{ring(5, 5, 5, 5)}|2,-2 8,12', f'{ring(3.5, 5, 3.5, 3.5)}|1.5,0 5.5,10',
          f'{ring(3, 4, 3, 3.2)}|3,-2 3,10', f'{ring(4, 5, 4, 3)}|4,-.5 4,10.5', f'{ring(5, 5, 4.2, 4.2)}|0,0 10,10',
          f'{ring(3, 5, 3, 5)}|0,-1 6,11', f'{ring(2.6, 3.4, 2.6, 3.4)}|2.6,-3 2.6,10.5', f'{ring(3, 3.5, 3, 3.3)}|0,-1 6,8'],
    '°': [ring(1.7, 8.3, 1.7, 1.7), ring(1, 10, 1, 1), ring(2, 9, 2, 2)],
    '±': ['0,6 6,6|3,3 3,9|0,.5 6,.5', '0,5 5,5|2.5,2.5 2.5,7.5|0,1.5 5,1.5'],
    '"': ['0,8.5 .5,12|2.2,8.5 2.7,12', '0,7 0,10|2,7 2,10', '0,10 1.2,13|2.4,10 3.6,13', '0,10 0,13.5|2.5,10 2.5,13.5'],
    "'": ['0,8.5 1,12', '0,7 0,10'],
    '.': ['0,.2 0,.7 .4,.7 .4,.2', '0,0 0,.5', '0,-.4 0,.8', '0,1.4 .3,1.8 .3,1.4'],
    ',': ['.8,.8 0,-2'],
    'x': ['0,1 6,7|0,7 6,1', '0,2 5,7|0,7 5,2'],
    '□': ['0,0 8,0 8,8 0,8 0,0', '0,1 6,1 6,7 0,7 0,1', '0,0 10,0 10,10 0,10 0,0'],
    '↧': ['0,10 8,10|4,10 4,0|1,4 4,0 7,4', '0,10 6,10|3,10 3,0|0,4 3,0 6,4 0,4'],
    '⌴': ['0,8 0,0 16,0 16,8', '0,7 0,0 10,0 10,7'],
    '⌵': ['0,8 6,0 12,8'],
    # One class stands for every symbol of a geometric tolerance.
    '⌖': [f'{ring(6, 5, 3.8, 3.8)}|0,5 12,5|6,-1 6,11', f'{ring(6, 5, 4, 4)}|0,5 12,5|6,-1 6,11', '0,0 12,0|6,0 6,10',
          '0,0 5,10|4,0 9,10', '0,1 10,1 14,9 4,9 0,1', f'{ring(5, 5, 5, 5)}|{ring(5, 5, 2.7, 2.7)}', '0,0 7,10 3,7 5.6,5.5 7,10'],
    'т': ['0,7 5,7|2.5,7 2.5,0', '0,0 0,7 7,7 7,0|3.5,7 3.5,0'],
    'в': ['0,0 0,7|~0,7 4,7 4,3.7 0,3.7|~0,3.7 5,3.7 5,0 0,0'],
}.items()}


@functools.cache
def outline_font(file):
    font = FT2Font(str(file))
    font.set_size(100, 72)
    shapes = {}
    for char in PRINTED:
        if font.get_char_index(ord(char)) and char not in '□↧⌴⌵⌖':
            advance = font.load_char(ord(char), flags=LOAD_NO_HINTING).linearHoriAdvance / 65536
            points, codes = font.get_path()
            shapes[char] = (Outline(points, codes).to_polygons() if len(points) else [], advance)
    height = np.median([max(path[:, 1].max() for path in shapes[char][0]) for char in '2357H'])
    return {char: glyph([path * [1 / height, -1 / height] for path in paths], advance / height, True)
            for char, (paths, advance) in shapes.items() if paths or char == ' '}


@functools.cache
def hershey_font(name):
    font = {}
    for code, row in enumerate(Path(f'/usr/share/hershey-fonts/{name}.jhf').read_text().splitlines(), 32):
        left, right = (ord(letter) - ord('R') for letter in row[8:10])
        pairs = [re.findall('..', stroke) for stroke in row[10:].split(' R') if stroke]
        paths = [(np.array([[ord(x), ord(y)] for x, y in stroke]) - ord('R') - [left, 9]) / 21 for stroke in pairs]
        font[chr(code)] = glyph(paths, (right - left) / 21)
    return font


@functools.cache
def font_files(pattern):
    files = sorted(file for file in Path('/usr/share/fonts').rglob('*.[ot]tf') if re.match(pattern, file.name))
    if not files:
        raise SystemExit(f'No font matches {pattern}: install the packages listed in docs/lettering.md')
    return files


def random_font():
    """A typeface, with some of its signs replaced by hand forms."""
    pattern = random.choices([pattern for _, pattern in FAMILIES] + [None], [share for share, _ in FAMILIES] + [HERSHEY_SHARE])[0]
    font = outline_font(random.choice(font_files(pattern))) if pattern else hershey_font(random.choice(HERSHEY))
    font = {**outline_font(font_files('osifont')[0]), **font}
    hand = random.choice([0, 0, 0, 0, 0.3, 0.9] if pattern else [0, 0.4, 1])
    for char, forms in HAND_FORMS.items():
        if char not in font or random.random() < max(hand, {'Ø': 0.55, '"': 0.5, '°': 0.3, '±': 0.2}.get(char, 0)):
            font[char] = random.choice(forms)
    if random.random() < 0.4:
        radius = random.uniform(0.06, 0.12)
        font['.'] = glyph([drawn(ring(0, 0, 10, 10)).points * radius + [0.15, -radius]], 0.33, True)
    return font
