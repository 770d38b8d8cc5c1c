"""Typefaces as outlines or pen strokes. Capitals are 1 high, the baseline is y = 0, and y runs down."""
import functools
import math
import random
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.ft2font import LOAD_NO_HINTING, FT2Font
from matplotlib.path import Path as Outline

from alphabet import CELL_RULE, CHARACTERISTICS, HOLE_SIGNS, MODIFIERS, TWINS

# Share of the samples, and the font files that make up each kind of lettering.
FAMILIES = [
    (13, 'routed-gothic'),
    (12, 'osifont'),
    (24, 'OSP-DIN|URWGothic|Carlito|OpenSans-[^E]|LiberationSans|NimbusSans|Roboto(?!.*(Black|Thin))|DejaVuSans|B612|Jura-[MR]'),
    (5, 'URWGothic-Book'),
    (10, 'ComicNeue|Humor|TomsonTalks|Rufscript|Klee|Yusei|dkg.ttf|SteveHand|BecauseWe(Build|Learn)|Breip.ttf'),
    (8, 'C059-.*Ita|P052-.*Ita|URWBookman-.*Ita|Z003|OldStandard-Italic|cmun(bi|ti).ttf'),
    (10, 'C059|OldStandard|NimbusRoman|URWBookman|P052|cmun(bi|ti|bx|rm|tt).ttf|NimbusMono|DejaVuSerif-'),
]
HERSHEY = ['futural', 'futural', 'rowmans', 'rowmans', 'rowmans', 'futuram', 'rowmand', 'timesi', 'timesr', 'timesib',
           'cursive', 'timesi']
HERSHEY_SHARE = 22
# What a typeface lacks is taken from the first of these that has it.
FALLBACKS = ['osifont', 'DejaVuSans.ttf', 'DroidSansFallback']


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


def bow(x: float, y: float, radius: float) -> str:
    turns = np.linspace(0, math.pi, 11)
    return ' '.join(f'{x + radius * math.cos(turn):.2f},{y + radius * math.sin(turn):.2f}' for turn in turns)


def dart(x: float, run: float, full: bool) -> str:
    """The arrow of a run-out tolerance."""
    tip, back = np.array([x + run, 10.5]), np.array([-run, -11]) / math.hypot(run, 11)
    barbs = [tip + 4.5 * back + side * np.array([back[1], -back[0]]) for side in (1.6, -1.6, 0.7, -0.7)]
    head = [barbs[0], tip, barbs[1]] + ([barbs[0], barbs[2], tip, barbs[3]] if full else [])
    return f'{x},-.5 {tip[0]},{tip[1]}|' + ' '.join(f'{a:.2f},{b:.2f}' for a, b in head)


# Forms that draughtsmen use and fonts lack.
HAND_FORMS = {char: [drawn(form) for form in forms] for char, forms in {
    '0': [ring(3, 5, 3, 5), ring(4, 5, 4, 5), '~2.5,10 0,10 0,5 0,0 5,0 5,5 5,10 2.5,10'],
    '1': ['0.5,0 0.5,10', '0,0 0,10', '0,6.5 3,10 3,0', '0,8 2,10 2,0|0,0 4,0', '0,8.6 2.6,10 2,0', '0,9 2.4,9.4 2.6,10 2,0',
          '0,9.4 2.8,10 1.6,0', '~0,7 2,8 3.6,10|3.6,10 2,0', '0,6 3.6,10 2.4,0|.8,0 4,0',
          '0,10 3,10|1.5,10 1.5,0|0,0 3,0', '0,8.6 2.8,9.6 1.6,0|0,0 3.2,0'],
    '2': ['~0,8 1,10 5,10 6,6 1,3 0,0|0,0 6,0', '~1.5,6 0,8 3,10.6 6,8 4,4 0,2 0,0|~0,1 2,1.6 4,-.5 6,1.5',
          '~0,8 1,10 5,10 5.5,7 4,5 0,0|0,0 5.5,0', '~.5,8 3,11 6,8 0,0|0,0 6,.4',
          '~2,7 0,7 1,10 6,10 6,6 1,3 0,0|~0,0 1,2 4,-1 6,0 6.5,3'],
    '3': ['0,10 5.5,10 2,6|~2,6 6,6 6,0 1,0 0,1.5', '~0,8.5 2,10.4 5.5,9.5 5,6 2,5.5|~2,5.5 6,5 6,0 1,0 0,2',
          '~1,9 5,11 6,7 2.5,6|~2.5,6 6.5,5 5,-1 0,-1 0,2 1,2', '.5,10 5,10 2.5,6.5|~2.5,6.5 6,5 4,-1.5 0,-1'],
    '4': ['2,10 0,3 6.5,3|4.5,6.5 4.5,0', '5,0 5,10 0,3 7,3', '.5,10 0,4 6,4|4.6,10 4.6,0', '~4,10 3,6 0,3|0,3 7,3|5,8 4.5,-1',
          '4,-1.5 5.5,10 0,2.5 7.5,2.8', '3,10 0,3.5 7,3.5|5,9 4,0', '5,0 5,10 0,3 7,3|3.4,0 6.6,0'],
    '5': ['5.5,10 1,10 .5,5.6|~.5,5.6 4,7 6.5,4 5,0 1,0 0,1.5', '~6,10.3 4,9.3 1.5,10|1.5,10 1,6|~1,6 6,6.5 6,0 1,0 0,2',
          '7,10 2,9.6 1.2,6|~1.2,6 5.5,6 5.5,0 0,-1 0,1'],
    '6': [f'{ring(3, 3, 3, 3)}|4,10 .4,4.5', f'{ring(3, 3.2, 3, 3.2)}|~5,10 1,9.5 0,5 0,3',
          '~5.5,10.5 1,8 -.5,1 3,-.6 6,2 5,6 1,4'],
    '7': ['0,10 6,10 2,0|1.5,5 6,5', '0,8 0,10 6,10 2,0|2,4.6 6,5', '~0,7 .5,10.5 3,8 6,10|~6,10 3,4 2,-2',
          '~0,10 .3,7 3,7 6,10|~6,10 3.5,4 2.5,-2.5', '0,10 6,10|~6,10 3,5 2.5,0',
          '~1,10.5 0,7 2,5.5 6,9.5|~6,10 3.5,4 2,-3', '0,7.5 1,10|~.7,9 3,7 6,10|6,10 2.5,0'],
    '8': [f'{ring(3, 7.8, 2.4, 2.2)}|{ring(3, 2.8, 3.1, 2.8)}', '~5,9 3,10.5 0,9 1,6 6,4 6,0 0,0 0,4 5,6.5 5,9',
          '~6,10 1,10 1,7 5.5,3 4,-.5 -.5,0 .5,4 6,9', f'{ring(3, 7.5, 2.5, 2.5)}|{ring(3, 2.5, 2.5, 2.5)}'],
    '9': [f'{ring(3, 7, 3, 3)}|5.6,5.5 2,0', f'{ring(3, 7.2, 3, 2.8)}|6,8 5.4,0', f'{ring(3, 6.8, 3, 3.2)}|~6,7 6,4 5,0 1,0',
          '~5.5,9 2,11 -.5,7 2,4.5 5.5,8|~5.7,10 5,3 3,-2 0,-1.5'],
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
    '⏤': ['0,5 12,5', '0,5 14,5'],
    '⏥': ['0,1 10,1 14,9 4,9 0,1', '0,0 10,0 15,10 5,10 0,0', '0,2 9,2 12,8 3,8 0,2'],
    '○': [ring(5, 5, 5, 5), ring(6, 5, 6, 6)],
    '⌭': [f'{ring(7, 5, 4, 4)}|0,1 5.8,11|8.2,-1 14,9', f'{ring(8, 5, 5, 5)}|0,1 7,13|9,-3 16,9',
          f'{ring(7, 5, 3.6, 3.6)}|0,0 5.6,10|8.4,0 14,10'],
    '⌒': [bow(7, 2, 7), bow(6, 2, 6), '~0,2 3,8 11,8 14,2'],
    '⌓': [f'{bow(7, 2, 7)} 14,2', f'{bow(6, 2, 6)} 12,2', f'{bow(9, 1, 9)} 18,1'],
    '∠': ['12,0 0,0 11,9', '14,1 0,1 13,8.5', '10,0 0,0 9,10'],
    '⊥': ['0,0 12,0|6,0 6,10', '0,-1 14,-1|7,-1 7,11', '0,0 9,0|4.5,0 4.5,10'],
    '∥': ['0,0 5,10|4,0 9,10', '0,-1 7,11|6,-1 13,11', '0,0 3,10|4,0 7,10'],
    '⌖': [f'{ring(6, 5, 3.8, 3.8)}|0,5 12,5|6,-1 6,11', f'{ring(7, 5, 4.8, 4.8)}|0,5 14,5|7,-2 7,12',
          f'{ring(6, 5, 3, 3)}|0,5 12,5|6,-1 6,11'],
    '◎': [f'{ring(5, 5, 5, 5)}|{ring(5, 5, 2.7, 2.7)}', f'{ring(6, 5, 6, 6)}|{ring(6, 5, 4, 4)}'],
    '⌯': ['0,5 14,5|3,8.5 11,8.5|3,1.5 11,1.5', '0,5 12,5|3,7.5 9,7.5|3,2.5 9,2.5'],
    '↗': [dart(0, 8, False), dart(0, 8, True), dart(0, 10, True), dart(0, 6, False)],
    '⌰': [f'{dart(0, run, full)}|{dart(gap, run, full)}|0,-.5 {gap},-.5'
          for run, gap in [(7, 7), (9, 8), (6, 6)] for full in (False, True)],
    '|': ['0,-5 0,15'],
    # The forms of GOST 2.304 and of running hands, where they differ from print.
    'т': ['0,7 5,7|2.5,7 2.5,0', '0,0 0,7 6,7 7,6 7,0|3.5,7 3.5,0', '0,0 0,7|~0,7 7,7 7,5 7,0|3.5,7 3.5,0'],
    'в': ['0,0 0,7|~0,7 4,7 4,3.7 0,3.7|~0,3.7 5,3.7 5,0 0,0', '~0,6 0,10 3.5,10 3.5,7 0,6|~0,6 0,0 4.5,0 4.5,6.5 0,6'],
    'б': [f'{ring(2.3, 3.3, 2.3, 3.3)}|~0,4 0,9 2,10 4.5,10', f'{ring(2.3, 3.3, 2.3, 3.3)}|~3.5,6 0,9 1,10 4.5,10'],
    'г': ['~0,6 1,7 4.5,7 4.5,4 0,3 0,0 3.5,0 4.5,1'],
    'д': [f'{ring(2.3, 3.4, 2.3, 3.4)}|~4.6,4 4.6,9 3,10 .5,10', f'{ring(2.3, 3.5, 2.3, 3.5)}|~4.6,7 4.6,-3 2,-3 .5,-3'],
    'и': ['~0,7 0,0 2,0 4.5,0|4.5,7 4.5,0'],
    'п': ['0,0 0,7|~0,7 4.5,7 4.5,5 4.5,0'],
    'л': ['~0,0 1.5,0 2,7 3,7|3,7 5,7 5,0', '0,0 2.7,7 5.4,0'],
    'ц': ['~0,7 0,0 2,0 4.5,0|4.5,7 4.5,0 5.6,0 5.6,-2'],
    'ш': ['~0,7 0,0 2,0 7,0|7,7 7,0|3.5,7 3.5,0'],
    'щ': ['~0,7 0,0 2,0 7,0|7,7 7,0 8,0 8,-2|3.5,7 3.5,0'],
    'Л': ['0,0 3.5,10 7,0', '0,0 4,10 6,10 6,0'],
    'Д': ['0,-1.5 0,0 7.5,0 7.5,-1.5|1,0 4,10 6.5,10 6.5,0'],
}.items()}


# Drawn above a letter, or below it, where its typeface has no such letter.
ACCENT_FORMS = {accent: drawn(form) for accent, form in {
    '\u0300': '0,3.5 2,1.5', '\u0301': '1,1.5 3,3.5', '\u0302': '0,1.5 1.7,3.3 3.4,1.5',
    '\u0303': '~0,1.8 1,3.5 3,1.3 4,3', '\u0306': '~0,3.2 .5,1.6 3,1.6 3.5,3.2', '\u0307': '1,2 1,2.6',
    '\u0308': '0,2 0,2.6|3,2 3,2.6', '\u030a': ring(1.2, 2.4, 1.2, 1.2), '\u030b': '0,1.5 1.3,3.5|2.4,1.5 3.7,3.5',
    '\u030c': '0,3.3 1.7,1.5 3.4,3.3', '\u0327': '~1.5,0 1,-1 3,-2 0,-3', '\u0328': '~3,0 1,-2 2,-3 4,-2.6',
}.items()}


def accented(base: Glyph, accent: str) -> Glyph:
    mark = ACCENT_FORMS[accent]
    (left, top), (right, _) = base.points.min(0), base.points.max(0)
    shift = [(left + right) / 2 - mark.points[:, 0].mean(), top if mark.points[:, 1].mean() < 0 else 0]
    strokes = [mark.points[part] + shift for part in mark.parts]
    if base.filled:
        strokes = [np.concatenate([path + [0.04, 0.035], path[::-1] - [0.04, 0.035]]) for path in strokes]
    return glyph([base.points[part] for part in base.parts] + strokes, base.advance, base.filled)


def circled(letter: str) -> Glyph:
    inner, radius = hershey_font('futural')[letter], random.uniform(6, 7.8)
    middle = (inner.points.min(0) + inner.points.max(0)) / 2
    size = radius * random.uniform(0.1, 0.13)
    paths = [(inner.points[part] - middle) * size + [radius / 10 + 0.1, -0.5] for part in inner.parts]
    return glyph(paths + [drawn(ring(radius, 5, radius, radius)).points], radius / 5 + 0.25)


@functools.cache
def open_font(file: Path) -> tuple[FT2Font, float]:
    """A font, and the height of its digits."""
    font = FT2Font(str(file))
    font.set_size(100, 72)
    if not font.get_char_index(ord('H')):
        return font, 88
    return font, float(np.median([font.load_char(ord(char), flags=LOAD_NO_HINTING).horiBearingY / 64
                                  for char in '2357H']))


@functools.cache
def outline_glyph(file: Path, char: str) -> Glyph | None:
    font, height = open_font(file)
    if not font.get_char_index(ord(char)):
        return None
    advance = font.load_char(ord(char), flags=LOAD_NO_HINTING).linearHoriAdvance / 65536
    points, codes = font.get_path()
    paths = Outline(points, codes).to_polygons() if len(points) else []
    if not paths and char != ' ':
        return None
    return glyph([path * [1 / height, -1 / height] for path in paths], advance / height, True)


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


class Font(dict):
    """A typeface, with some of its signs replaced by hand forms. Each glyph is chosen when it is first used."""

    def __init__(self, script: str = '') -> None:
        """`script` is a letter that the typeface should have."""
        super().__init__()
        patterns = [pattern for _, pattern in FAMILIES]
        pattern = random.choices([*patterns, ''], [share for share, _ in FAMILIES] + [HERSHEY_SHARE])[0]
        self.file = random.choice(font_files(pattern)) if pattern else None
        if script and not (self.file and outline_glyph(self.file, script)):
            self.file = font_files('osifont')[0]
        self.strokes = {} if self.file else hershey_font(random.choice(HERSHEY))
        self.hand = random.choice([0, 0, 0, 0, 0.3, 0.9] if pattern else [0, 0.4, 1, 1])
        if script and 'osifont' in str(self.file):
            self.hand = random.choice([0, 1])

    def own(self, char: str) -> Glyph | None:
        return outline_glyph(self.file, char) if self.file else self.strokes.get(char.translate(TWINS))

    def choose(self, char: str) -> Glyph:
        if char in MODIFIERS:
            return circled(unicodedata.normalize('NFKD', char))
        if char == '.' and random.random() < 0.4:
            radius = random.uniform(0.06, 0.12)
            return glyph([drawn(ring(0, 0, 10, 10)).points * radius + [0.15, -radius]], 0.33, True)
        own = None if char in HOLE_SIGNS + CHARACTERISTICS + CELL_RULE else self.own(char)
        by_hand = max(self.hand, {'Ø': 0.55, '"': 0.5, '°': 0.3, '±': 0.2}.get(char, 0))
        if char in HAND_FORMS and (own is None or random.random() < by_hand):
            return random.choice(HAND_FORMS[char])
        base, *accents = unicodedata.normalize('NFD', char)
        if accents and accents[0] in ACCENT_FORMS and (own is None or char in 'Ёё' or (char == 'й' and self.hand)):
            return accented(self[base], accents[0])
        others = (outline_glyph(font_files(name)[0], char) for name in FALLBACKS)
        return own or next(filter(None, others), None) or self['#']

    def __missing__(self, char: str) -> Glyph:
        self[char] = self.choose(char)
        return self[char]
