"""Everything on a drawing that is no lettering: what the detector must pass over and the recogniser must ignore."""
import math
from random import choice, gauss, randint, random, uniform

import numpy as np


def sign():
    return choice([-1, 1])


def arc(x, y, radius, start=0, sweep=2 * math.pi, squash=1):
    angles = start + np.linspace(0, sweep, 40)
    return np.stack([x + radius * np.cos(angles), y + squash * radius * np.sin(angles)], 1)


def dashed(pen, points, weight=1, pattern=None):
    points = np.asarray(points, float)
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    space = uniform(0.2, 0.55)
    pattern = pattern or choice([[uniform(0.3, 1.2), space], [uniform(1.5, 5), space, uniform(0.1, 0.7), space]])
    marks = np.concatenate([[0], np.cumsum(pattern * (int(along[-1] / sum(pattern)) + 1))])[:-1].clip(0, along[-1])
    pen.lines(np.stack([np.interp(marks, along, points[:, axis]) for axis in (0, 1)], 1).reshape(-1, 2, 2), weight)


def any_line(pen, points):
    if random() < 0.3:
        dashed(pen, points, choice([1, 1, 1.5]))
    else:
        pen.line(*points, weight=choice([1, 1, 2]))


def terminator(pen):
    """At the origin, pointing along +x."""
    kind, length = random(), uniform(0.6, 1.4)
    half = length * uniform(0.12, 0.3)
    if kind < 0.6:
        pen.fill([(0, 0), (-length, half), (-length * choice([1, 1, 0.8]), 0), (-length, -half)])
    elif kind < 0.88:
        half = max(half, uniform(0.1, 0.35))
        pen.line((-0.7 * length, half), (0, 0), (-0.7 * length, -half), *[(-0.7 * length, half)] * (random() < 0.2))
    elif kind < 0.94:
        pen.line((-0.35, 0.35), (0.35, -0.35), weight=1.6)
    else:
        pen.fill(arc(0, 0, uniform(0.12, 0.25)))


def dimension_arm(pen, start, end, broken):
    """Half a dimension line, along +x, with its terminator and its extension line."""
    if broken:
        dashed(pen, [(start, 0), (end, 0)], uniform(1, 2), [uniform(0.15, 0.7), uniform(0.2, 0.5)])
    else:
        pen.line((start, 0), (end, 0))
    if end - start > 0.9:
        terminator(pen.at(end, 0))
    else:
        pen.line((end, 0), (end + 2.2, 0))
        terminator(pen.at(end, 0, math.pi))
    side = sign()
    pen.line((end, -side * uniform(0.3, 1.5)), (end, side * uniform(1, 8)))


def hatch(pen, width, height):
    pitch, lean = uniform(0.22, 1), sign() * choice([1, 1, uniform(0.6, 1.6)])
    for slope in [lean] + [-lean] * (random() < 0.1):
        middles = np.arange(-width - height * 1.6, width + height * 1.6, pitch * 1.4)
        ends = np.stack([middles - slope * height, middles + slope * height], 1).clip(-width, width)
        ends, middles = ends[ends[:, 0] != ends[:, 1]], middles[ends[:, 0] != ends[:, 1]]
        pen.lines(np.stack([ends, (ends - middles[:, None]) / slope], 2), uniform(0.5, 1))


def rectangle(half_width, half_height):
    return [(x * half_width, y * half_height) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]


def tight_gap(pen, half_width, half_height):
    """A value in the gap of a chain, between extension lines and arrowheads that all but touch it."""
    level = choice([0, 0, uniform(-0.3, 0.3), half_height + uniform(0.1, 0.4)])
    for turn in (0, math.pi):
        arm, end = pen.at(0, level, turn), half_width + choice([uniform(0.05, 0.4), uniform(0.3, 1.2)])
        arm.line((end, -uniform(0.5, 4)), (end, uniform(0.5, 4)), weight=choice([1, 1, 2]))
        arm.line((end if random() < 0.5 else half_width, 0), (end + uniform(1, 3), 0))
        if end > half_width + 0.45:
            terminator(arm.at(end, 0, 0, min(1, end - half_width + 0.1)))
        if random() < 0.8:
            terminator(arm.at(end, 0, math.pi, uniform(0.6, 1)))


def surround(pen, half_width, half_height, freehand=False):
    """The lines that go with dimension text of this size at the origin."""
    kind, broken = random(), random() < 0.3
    if half_width < 1.5 and random() < (0.3 if freehand else 0.12):
        kind = 1
        tight_gap(pen, half_width, half_height)
    elif freehand and random() < 0.5:
        kind = 0.4
    if freehand and random() < 0.25:
        # A centre line runs through the middle of a diameter's value.
        any_line(pen.at(gauss(0, 0.4) * half_width, gauss(0, 0.1), choice([0, 1, 1]) * math.pi / 2), [(-9, 0), (9, 0)])
    reach = lambda: choice([uniform(0.1, 1.2), uniform(1, 7)])
    if kind < 0.28:
        below = half_height + choice([uniform(0.05, 0.3), uniform(0.2, 0.7)])
        for turn in (0, math.pi):
            dimension_arm(pen.at(0, below, turn), 0, half_width + 0.15 + reach(), False)
    elif kind < 0.56:
        level = choice([0, uniform(-0.25, 0.25), uniform(0, 0.5)])
        for turn in (0, math.pi):
            start = half_width + choice([uniform(0, 0.25), uniform(0.15, 0.7)])
            dimension_arm(pen.at(0, level, turn), start, start + reach(), broken)
    elif kind < 0.68:
        across = uniform(-0.7, 0.7) * half_width
        for turn in (-math.pi / 2, math.pi / 2):
            start = half_height + uniform(0.1, 0.6)
            dimension_arm(pen.at(across, 0, turn), start, start + reach(), broken)
    elif kind < 0.84:
        side, under = sign(), random() < 0.5
        y, knee = (half_height + uniform(0.1, 0.45)) * under, side * (half_width + uniform(0.5, 1.6))
        pen.line((-side * half_width if under else side * (half_width + uniform(0.05, 0.4)), y), (knee, y))
        leader, length = pen.at(knee, y, (side < 0) * math.pi + uniform(-1.4, 1.4)), uniform(2, 7)
        leader.line((0, 0), (length, 0))
        terminator(leader.at(length, 0))
    elif kind < 0.9:
        for side in (-1, 1):
            pen.line((-20, side * (half_height + uniform(0.15, 1.2))), (20, side * (half_height + uniform(0.4, 0.6))))
        x = sign() * (half_width + uniform(0.2, 1))
        pen.line((x, -4), (x, 4))
    for _ in range(choice([0] * 7 + [1, 1, 2])):
        through = pen.at(uniform(-1, 1) * (half_width + 0.4), uniform(-1, 1) * (half_height + 0.3),
                         choice([math.pi / 2, math.pi / 2, 0, uniform(0, math.pi)]))
        if random() < 0.3:
            through.line((-9, 0), (9, 0), weight=uniform(1, 3), ink=randint(50, 150))
        else:
            radius = uniform(3, 15)
            any_line(through, choice([[(-uniform(2, 9), 0), (9, 0)]] * 3 + [arc(0, radius, radius, -2.6, 2)]))


def specks(pen, half_width, half_height, count):
    for _ in range(count):
        x, y = uniform(-half_width, half_width), uniform(-half_height, half_height)
        pen.line((x, y), (x + uniform(-0.06, 0.06), y + uniform(-0.06, 0.06)), weight=uniform(0.3, 1.1))


def hole(pen):
    radius = choice([uniform(0.25, 0.8), uniform(0.4, 1.5), uniform(1.5, 8)])
    squash = choice([1] * 6 + [uniform(0.4, 0.9)])
    pen.line(*arc(0, 0, radius, squash=squash), weight=choice([1, 2, 2]))
    if random() < 0.12:
        across = np.arange(-radius, radius, uniform(0.2, 0.5))[1:]
        chords = np.sqrt(radius**2 - across**2) * squash
        pen.at(0, 0, sign() * math.pi / 4).lines(np.stack([across, -chords, across, chords], 1).reshape(-1, 2, 2))
    if random() < 0.4:
        any_line(pen, arc(0, 0, radius + uniform(0.15, 0.8), 0, choice([4.7, 6.28]), squash))
    if random() < 0.65:
        arm = choice([radius + uniform(0.2, 1), radius * 0.5, 8])
        for turn in (0, math.pi / 2):
            any_line(pen.at(0, 0, turn), [(-arm, 0), (arm, 0)])


def feature(pen):
    """A piece of a part, of its dimensions or of the dirt on the sheet."""
    kind, width, height = random(), choice([uniform(0.3, 1.5), uniform(1, 7)]), uniform(0.4, 6)
    if kind < 0.22:
        for row in range(choice([1, 1, 2, 3])):
            any_line(pen, [(-uniform(0, 14), row * width), (uniform(1, 14), row * width)])
    elif kind < 0.4:
        for column in range(choice([1, 1, 1, 3])):
            hole(pen.at(column * (width + 1), 0))
    elif kind < 0.52:
        hatch(pen, width, height)
        pen.line(*rectangle(width, height), weight=2)
    elif kind < 0.64:
        steps = np.cumsum([(uniform(-1, 3), 0) if k % 2 else (choice([0, 0, 0.5]), uniform(-2, 2)) for k in range(7)], 0)
        any_line(pen, choice([steps, rectangle(width, height)]))
    elif kind < 0.72:
        radius = min(width, height)
        any_line(pen, np.concatenate([arc(height, 0, radius, -1.57, 3.14), arc(-height, 0, radius, 1.57, choice([1.57, 3.14]))]))
    elif kind < 0.86:
        broken = random() < 0.4
        for turn in (0, math.pi):
            dimension_arm(pen.at(0, 0, turn), 0, width, broken)
    elif kind < 0.91:
        arm, pitch = uniform(0.25, 0.6), uniform(1.3, 2.5)
        for k in range(randint(1, 12)):
            pen.at(k % 4 * pitch, k // 4 * pitch).lines([[(-arm, 0), (arm, 0)], [(0, -arm), (0, arm)]])
    elif kind < 0.95:
        pen.line(*np.cumsum([(uniform(0, 0.8), uniform(-0.5, 0.5)) for _ in range(12)], 0), weight=uniform(1, 2))
    else:
        for _ in range(randint(3, 70)):
            blot = pen.at(uniform(-8, 8), uniform(-0.3, 0.3) * width, uniform(-0.3, 0.3))
            blot.fill(arc(0, 0, uniform(0.05, 0.45), squash=uniform(0.2, 1))[::6] * np.random.uniform(0.5, 1.3, (7, 1)))
