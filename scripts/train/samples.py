"""Training samples: crops of one line for the recogniser, and patches of a sheet for the detector."""
import math
from random import choice, choices, gauss, randint, random, uniform

import cv2
import numpy as np

import linework
import phrases
from alphabet import CELL_RULE, CHARACTERISTICS, DENOMINATORS, NUMERATORS, SMALL_DEVIATIONS, spelling
from linework import sign
from pen import SUBPIXEL_BITS, Hand, Pen, age

# In pixels of the networks' input. src/ocr/recogniser.ts and src/ocr/detector.ts hold the same figures.
CROP_HEIGHT, CROP_LETTER = 40, 16
PATCH, PATCH_LETTER = 160, 12
# The detector marks the core of a line: this share of its height, stopping this many heights short of its ends.
CORE_HEIGHT, CORE_INSET = 0.5, 0.1
OVERSAMPLING = 2


def half_height(text, hand):
    return hand.fraction_size + 0.15 if any(char in NUMERATORS for char in text) else 0.5


def neighbours(pen, hand, length):
    """Other lettering that reaches into a crop."""
    kind = random()
    if kind < 0.22:
        for side in choice([[-1], [1], [-1, 1]]):
            placed, other = hand.set(phrases.number().replace('"', '')[:5].translate({ord(c): '8' for c in NUMERATORS + DENOMINATORS}))
            pitch = uniform(1.12, 1.7)
            pen.at(sign() * (length - other) / 2, side * pitch).write(placed, hand)
            if pitch > 1.3 and random() < 0.3:
                pen.line((-length / 2 - uniform(0, 3), side * pitch / 2), (length / 2 + uniform(0, 3), side * pitch / 2))
    if kind < 0.05 or kind > 0.94:
        side, size = sign(), choice([1, uniform(0.55, 0.8)])
        for level in choice([[-1], [1], [-1, 1]]):
            placed, other = hand.set(choice([phrases.deviation(), choice(phrases.AFTER), phrases.small()]))
            pen.at(side * (length / 2 + uniform(0.2, 0.6) + other * size / 2), level * uniform(0.55, 0.75), 0, size).write(placed, hand)


def small_deviations(hand):
    """Rows as (glyphs, length, y), and their size."""
    size = uniform(0.4, 0.75)
    lower = choice([0.5 - size / 2, 0.65 * size])
    levels = choice([[lower, lower - size * uniform(1.25, 1.6)]] * 4 + [[-0.55]])
    return [(*hand.set(phrases.deviation()), y) for y in levels], size


def with_deviations(placed, length, hand):
    rows, size = small_deviations(hand)
    start = length / 2 + uniform(0.1, 0.6)
    end = start + size * max(long for _, long, _ in rows)
    for glyphs, long, y in rows:
        placed = placed + [(shape, points * size + np.float32([start + long * size / 2, y])) for shape, points in glyphs]
    return [(shape, points - np.float32([(end - length / 2) / 2, 0])) for shape, points in placed], end + length / 2


def frame(cells: list[str], hand: Hand) -> tuple[list, float, list[float]]:
    """Sets cells in a row about the origin. Gives the glyphs, their length, and where the rules stand."""
    placed, rules, margins = [], [0.0], []
    for cell in cells:
        glyphs, long = hand.set(cell)
        width = max(long + 2 * uniform(0.2, 0.6), uniform(1.6, 2.1))
        placed += [(shape, points + np.float32([rules[-1] + width / 2, 0])) for shape, points in glyphs]
        rules.append(rules[-1] + width)
        margins.append((width - long) / 2)
    middle = (margins[0] + rules[-1] - margins[-1]) / 2
    centred = [(shape, points - np.float32([middle, 0])) for shape, points in placed]
    return centred, 2 * (middle - margins[0]), [rule - middle for rule in rules]


def rule_frame(pen: Pen, rules: list[float]) -> None:
    tall, more = uniform(0.78, 1.15), [choice([0, uniform(0, 4)]) for _ in range(2)]
    for side in (-1, 1):
        pen.line((rules[0] - more[0], side * tall), (rules[-1] + more[1], side * tall))
    for x in rules:
        pen.line((x, -tall * choice([1, 1, 1, 3])), (x, tall * choice([1, 1, 1, 3])))


def subject() -> tuple[str, Hand, str]:
    """A kind of lettering, a hand for it, and its text."""
    kind = choices(['callout', 'freehand', 'prose', 'european', 'russian', 'foreign', 'frame', 'blank'],
                   [29, 24, 16, 5, 12, 1.5, 8, 4.5])[0]
    hand = Hand('Ж' if kind == 'russian' else '', kind == 'freehand' or (kind != 'frame' and random() < 0.06))
    if kind == 'frame':
        cells = phrases.frame_cells()
        hand.slant *= random() < 0.3
        return kind, hand, CELL_RULE.join(choice([cells[:1]] * 4 + [cells[1:2], cells[1:2], cells[-1:], cells[:3]]))
    write = {'callout': phrases.callout, 'freehand': phrases.hand_value, 'prose': phrases.prose,
             'european': phrases.european, 'russian': phrases.russian, 'foreign': phrases.foreign,
             'blank': phrases.number}[kind]
    return kind, hand, write()[:18 if kind == 'callout' else 14].strip()


def crop():
    """Returns a picture, its text, and whether it is upside down. A crop of bare line work has no text."""
    kind, hand, text = subject()
    blank = kind == 'blank'
    placed, length, rules = frame(text.split(CELL_RULE), hand) if kind == 'frame' else (*hand.set(text), [])
    if kind == 'callout' and text[-1] in '0123456789' and length < 5 and random() < 0.08:
        text, (placed, length), hand.pen = text + SMALL_DEVIATIONS, with_deviations(placed, length, hand), min(hand.pen, 0.09)
    size = OVERSAMPLING * CROP_LETTER * math.exp(gauss(0, 0.14 if kind in ('freehand', 'frame') else 0.11)) / max(1, half_height(text, hand) / 1.05)
    if text.islower():
        # The detector has no capitals to measure such a line by.
        size *= uniform(1, 1.3)
    left, right = (choice([uniform(0.2, 0.95)] * 5 + [uniform(0.9, 1.6)]) for _ in range(2))
    width = min(400, 4 * math.ceil(max(length + left + right, 1.3) * size / OVERSAMPLING / 4))
    image = np.zeros((CROP_HEIGHT * OVERSAMPLING, width * OVERSAMPLING), np.uint8)
    origin = (image.shape[1] / 2 + (left - right) * size / 2, image.shape[0] / 2 + gauss(0, 0.09) * size)
    pen = Pen(image, origin, gauss(0, 0.1 / max(length, 1.6)), size, uniform(0.045, 0.13))
    if blank:
        linework.feature(pen.at(uniform(-1, 1), uniform(-1, 1), choice([0, math.pi / 2, uniform(0, 6.3)])))
    elif rules:
        rule_frame(pen, rules)
        pen.write(placed, hand)
    else:
        if random() < 0.04 and length < 5:
            linework.hatch(pen, length / 2 + 2, 2)
            if random() < 0.4:
                pen.fill(linework.rectangle(length / 2 + 0.15, 0.7), 0)
        if random() < 0.04:
            pen.line(*linework.rectangle(length / 2 + uniform(0.15, 0.5), half_height(text, hand) + uniform(0.2, 0.5)))
        linework.surround(pen, length / 2, half_height(text, hand), kind == 'freehand')
        if kind == 'freehand' and random() < 0.1:
            pen.line((-9, -hand.bar), (9, -hand.bar))
        neighbours(pen, hand, length)
        pen.write(placed, hand)
    linework.specks(pen, length / 2 + 1, 1.3, choice([0, 0, 0, 0, 1, 3]))
    ink = age(image, size, (width, CROP_HEIGHT))
    ink /= max(0.3, ink[CROP_HEIGHT // 4:-CROP_HEIGHT // 4].max())
    flipped = not blank and not rules and random() < 0.06
    return np.minimum(ink[::-1, ::-1] if flipped else ink, 1), '' if blank else spelling(text), flipped


def block(hand, freehand):
    """Lines that belong together, each as (glyphs, length, x, y, size), and half the height of the first."""
    kind = random()
    text = phrases.callout() if kind < 0.8 else choice([phrases.prose(4)] * 3 + [phrases.russian(), phrases.foreign()])
    if kind < 0.24:
        text = choice([phrases.fraction(True), phrases.fraction(True), phrases.whole(), phrases.digits(1), phrases.digits(1) + '"', choice('ABCDEFXYZ'),
                       choice(['0,8', '1,6', '3.2', '6,3', '32', '63', '125'])])
    if freehand and random() < 0.85:
        kind, text = 0, phrases.hand_value()
    if 0.52 < kind < 0.66:
        text = choice(['', '', str(randint(1, 99))]) + '.' + phrases.digits(randint(2, 3))
    placed, length = hand.set(text)
    lines, half = [(placed, length, 0, 0, 1)], half_height(text, hand)

    def add(words, x, y, size=1):
        glyphs, long = hand.set(words)
        lines.append((glyphs, long, x + long * size / 2, y, size))

    if kind < 0.52 or half > 0.5:
        return lines, half
    pitch = uniform(1.15, 1.7)
    if kind < 0.66:
        add(text[:-2] + phrases.digits(2), -length / 2, pitch)
        if random() < 0.45:
            add(choice(phrases.AFTER + ['X 45°'] * 4), length / 2 + uniform(0.25, 0.8), pitch / 2)
        if random() < 0.3:
            add(f'{randint(2, 20)} PLACES', -length / 2, pitch + uniform(1.3, 1.9))
    elif kind < 0.74:
        (rows, size), x = small_deviations(hand), length / 2 + uniform(0.15, 0.7)
        lines += [(glyphs, long, x + long * size / 2, y, size) for glyphs, long, y in rows]
    else:
        for row in range(1, randint(1, 3) + (kind < 0.8)):
            add(phrases.prose(3), -length / 2 + choice([0, uniform(-1, 2)]), row * (pitch + 0.2))
    return lines, half


def dress(pen, lines, half, freehand):
    """Draws the lines around a block. Returns whether it is boxed, and whether it belongs to a symbol."""
    length, kind = lines[0][1], 0.5 if freehand else random()
    if len(lines) == 1 and kind < 0.06:
        pen.line(*linework.rectangle(length / 2 + uniform(0.15, 0.6), half + uniform(0.2, 0.5)))
        return True, False
    if len(lines) == 1 and kind < 0.1:
        tall, wide, cell = half + uniform(0.2, 0.5), length / 2 + uniform(0.15, 0.5), uniform(0.8, 1.1)
        pen.line(*linework.rectangle(wide, tall))
        pen.at(-wide - cell, 0).line(*linework.rectangle(cell, tall))
        hand = Hand()
        pen.at(-wide - cell, 0).write(hand.set(choice(CHARACTERISTICS))[0], hand)
        return False, True
    if len(lines) == 1 and 1 < length < 2.6 and half == 0.5 and kind < 0.35:
        depth, top, side = uniform(0.7, 1.6), half + uniform(0, 0.4), choice([1, 1, -1])
        tick = pen.at(side * uniform(-0.2, 0.2 + length / 4), side * top, (side < 0) * math.pi)
        tick.line((-0.58 * depth, 0), (0, depth), *[(0.58 * depth * k, depth * (1 - k)) for k in [choice([1, 1.2, 2, 2.3])]])
        if random() < 0.5:
            tick.line((-0.58 * depth, 0), (0.58 * depth, 0))
        tick.line((-uniform(1, 5), depth), (uniform(1, 5), depth), weight=choice([1, 2]))
        return False, True
    if len(lines) == 1 and length < 1.8 and half == 0.5 and kind > 0.93:
        pen.line(*linework.arc(0, 0, max(length / 2, half) + uniform(0.4, 0.8)))
        return False, True
    left, right = min(x - l * s / 2 for _, l, x, _, s in lines), max(x + l * s / 2 for _, l, x, _, s in lines)
    top, bottom = min(-half, *(y - s / 2 for *_, y, s in lines)), max(half, *(y + s / 2 for *_, y, s in lines))
    linework.surround(pen.at((left + right) / 2, (top + bottom) / 2), (right - left) / 2, (bottom - top) / 2, freehand)
    if len(lines) > 1 and lines[1][3] > 1.3 and lines[1][4] == 1 and random() < 0.3:
        pen.line((left - uniform(0, 4), lines[1][3] / 2), (length / 2 + uniform(0, 4) * (len(lines) == 2), lines[1][3] / 2))
    return False, False


def paint(target, pen, half_width, half_tall, value, stride):
    """Fills a rectangle of `pen` in a map with one cell for `stride` pixels of the patch."""
    corners = (np.float32(linework.rectangle(half_width, half_tall)) @ pen.axes + pen.origin) / (OVERSAMPLING * stride) - 0.5
    cv2.fillConvexPoly(target, (corners * 2**SUBPIXEL_BITS).astype(np.int32), value, cv2.LINE_8, SUBPIXEL_BITS)


def sheet_patch():
    """Returns a picture, the cores of its lines at half size, and at quarter size cos 2θ, sin 2θ, log height, boxed, symbol, weight."""
    side = PATCH * OVERSAMPLING
    image, taken, core = (np.zeros((n, n), np.uint8) for n in (side, PATCH // 2, side))
    owner, traits = np.zeros((PATCH // 4, PATCH // 4), np.uint8), [[0] * 6]
    size = OVERSAMPLING * PATCH_LETTER * math.exp(choice([gauss(0, 0.15), gauss(0, 0.15), uniform(-0.6, 0.8)]))
    freehand = random() < 0.45
    skew, thin, hand, blocks = gauss(0, 0.025), uniform(0.045, 0.14), Hand(freehand=freehand), []
    place = lambda turn, scale=1: Pen(image, (uniform(0, side), uniform(0, side)), skew + turn, size * scale, thin / scale)
    for _ in range(choice([0, 2, 4, 6, 9])):
        linework.feature(place(choice([0, 1, 2, 3, 0, 1, uniform(0, 4)]) * math.pi / 2))
    for _ in range(choice([1, 5, 8, 12])):
        turn = choices([0, -math.pi / 2, math.pi, math.pi / 2, uniform(-2, 1.6)], [40, 23, 4, 5, 28])[0]
        pen = place(turn, max(choice([1] * 5 + [uniform(0.55, 1.5)]), 12 / size))
        lines, half = block(hand, freehand)
        room = np.zeros_like(taken)
        for _, length, x, y, scale in lines:
            paint(room, pen.at(x, y, 0, scale), length / 2 + 0.6, half + 0.15, 1, 2)
        if not (room & taken).any():
            taken |= room
            if random() < 0.85:
                for _, length, x, y, scale in lines:
                    pen.at(x, y, 0, scale).fill(linework.rectangle(length / 2 + uniform(0.1, 0.6), half + uniform(0.1, 0.4)), 0)
            if random() < 0.05:
                linework.hatch(pen, lines[0][1] / 2 + uniform(0.3, 2), half + uniform(0.3, 2))
            blocks.append((pen, lines, dress(pen, lines, half, freehand)))
    for pen, lines, marks in blocks:
        for placed, length, x, y, scale in lines:
            line = pen.at(x, y, 0, scale)
            line.write(placed, hand)
            traits.append([math.cos(2 * line.angle), math.sin(2 * line.angle), math.log(line.size / OVERSAMPLING / PATCH_LETTER), *marks,
                           # A lone digit matters as much as a long note, but has few cells.
                           min(4, 0.6 + 3.5 / length)])
            paint(core, line, max(length / 2 - CORE_INSET, 0.25), CORE_HEIGHT / 2, 255, 1 / OVERSAMPLING)
            paint(owner, line, length / 2, CORE_HEIGHT / 2, len(traits) - 1, 4)
    linework.specks(Pen(image, (side / 2, side / 2), 0, size, thin * 1.5), side / size / 2, side / size / 2, choice([0, 0, 5, 30]))
    ink = age(image, min(size, OVERSAMPLING * PATCH_LETTER), (PATCH, PATCH)) * uniform(0.7, 1)
    cores = cv2.resize(core, (PATCH // 2, PATCH // 2), interpolation=cv2.INTER_AREA).astype(np.float32) / 255
    return ink, cores, np.float32(traits)[owner].transpose(2, 0, 1)
