"""Draws lettering and line work in units of the letter height, and ages the result."""
import math
from random import choice, gauss, random, uniform

import cv2
import numpy as np

from alphabet import DENOMINATORS, NUMERATORS
from glyphs import Font, glyph

SUBPIXEL_BITS = 3
NOISE = np.random.default_rng(1).standard_normal((1024, 2048)).astype(np.float32)
GRAIN, CLOUDS = (field / field.std() for field in (cv2.GaussianBlur(NOISE, (0, 0), sigma) for sigma in (1.3, 14)))


class Hand:
    """One draughtsman's lettering."""

    def __init__(self, script='', freehand=False):
        self.font = Font(script)
        self.slant = choice([0, 0, 0, uniform(-0.08, 0.15), uniform(0.1, 0.35)])
        self.width = choice([1, uniform(0.8, 1.25), uniform(0.7, 1.35)])
        self.tracking = choice([0, 0, uniform(-0.1, 0.05), uniform(0, 0.22)])
        self.space = max(0.34, self.font[' '].advance * uniform(0.75, 1.3)) + max(0, self.tracking)
        self.shake = choice([0, 0, 0.012, 0.025, 0.045])
        self.pen = uniform(0.06, 0.16)
        self.bold = choice([0, 0, 0, 0, 0.03, 0.06])
        self.nib = choice([0, 0, uniform(0.04, 0.13)])
        self.tight_points = random() < 0.25
        self.fraction_size = uniform(0.5, 1)
        self.diagonal = random() < (0.3 if self.fraction_size < 0.8 else 0.1)
        # The height of the last fraction's bar above the middle of its line.
        self.bar = 0
        if freehand:
            self.slant = choice([uniform(-0.05, 0.15), uniform(0.15, 0.5)])
            self.shake = uniform(0.015, 0.065)
            self.pen, self.bold = uniform(0.07, 0.2), choice([0, 0, 0.03, 0.07])
            self.width = uniform(0.8, 1.45)
            self.font.hand = max(self.font.hand, choice([0, 0.5, 1]))

    def set(self, text):
        """Returns the glyphs of a line, each with its placed points, centred on the origin, and the line's length."""
        placed, x, index = [], 0, 0
        while index < len(text):
            if text[index] in NUMERATORS:
                stack = ''.join(char for char in text[index:index + 4] if char in NUMERATORS + DENOMINATORS)
                x = self.stack(stack, x, placed)
                index += len(stack)
                if text[index:index + 1] == '"' and random() < 0.6:
                    self.put('"', x - uniform(-0.1, 0.55), -uniform(0.1, 0.85), uniform(0.7, 1.1), placed)
                    index += 1
            else:
                x = self.put(text[index], x, 0, 1, placed)
                index += 1
        along = np.concatenate([points[:, 0] for _, points in placed])
        left, right = along.min(), along.max()
        shift = np.float32([(left + right) / 2, -0.5])
        return [(shape, points - shift) for shape, points in placed], float(right - left) + self.pen / 2

    def put(self, char, x, y, size, placed):
        if char == ' ':
            return x + min(self.space, 0.95)
        shape, shake = self.font[char], self.shake
        wide, high = size * self.width * (1 + gauss(0, 1.5 * shake)), size * (1 + gauss(0, 1.2 * shake))
        squeeze = 0.22 * shape.advance if self.tight_points and char == '.' else 0
        points = shape.points @ np.float32([[wide, gauss(0, shake)], [-high * (self.slant + gauss(0, 1.5 * shake)), high]])
        if shake:
            points += shake * np.sin(points[:, ::-1] * uniform(3, 7) + uniform(0, 6))
        placed.append((shape, points + np.float32([x - squeeze - self.slant * y, y + gauss(0, shake)])))
        return x + shape.advance * wide - 2 * squeeze + self.tracking * size + gauss(0, shake)

    def stack(self, stack, x, placed):
        size, clear = self.fraction_size, uniform(0.03, 0.26)
        rows = [[str(row.index(char)) for char in stack if char in row] for row in (NUMERATORS, DENOMINATORS)]
        lengths = [sum(self.font[char].advance * self.width + self.tracking for char in row) * size for row in rows]
        x, span, bar = x + uniform(-0.08, 0.3), max(lengths), uniform(-0.65, -0.25)
        diagonal, self.bar = self.diagonal, -0.5 - bar
        starts = [x, x + lengths[0] + uniform(0, 0.3)] if diagonal else [x + (span - length) / 2 for length in lengths]
        baselines = [-uniform(0.35, 0.65), uniform(0, 0.35)] if diagonal else [bar - clear, bar + clear + size]
        for row, at, baseline in zip(rows, starts, baselines):
            for char in row:
                at = self.put(char, at, baseline, size, placed)
        lean, tilt, over = uniform(0.2, 0.5), choice([0, 0, uniform(0, 0.15)]), uniform(-0.05, 0.15)
        slash = [[starts[1] - 0.1 - lean, 0.15], [starts[1] - 0.1 + lean, -1.1]]
        rule = slash if diagonal else [[x - over, bar + tilt], [x + span + over, bar - tilt]]
        if diagonal or random() < 0.88:
            shape = glyph([np.array(rule)], 0)
            placed.append((shape, shape.points + np.float32([0.5 * self.slant, 0])))
        return starts[1] + lengths[1] if diagonal else x + span + 0.1


class Pen:
    """Draws on `image` in a frame at `origin`, turned by `angle`, whose unit is `size` pixels."""

    def __init__(self, image, origin, angle, size, thin):
        self.image, self.origin, self.angle, self.size, self.thin = image, np.float32(origin), angle, size, thin
        cos, sin = size * math.cos(angle), size * math.sin(angle)
        self.axes = np.float32([[cos, sin], [-sin, cos]])

    def at(self, x, y, turn=0, scale=1):
        return Pen(self.image, self.origin + np.float32([x, y]) @ self.axes, self.angle + turn, self.size * scale, self.thin / scale)

    def pixels(self, points):
        return ((np.asarray(points, np.float32) @ self.axes + self.origin) * 2**SUBPIXEL_BITS).astype(np.int32)

    def trace(self, paths, width, closed=False, ink=255):
        # OpenCV draws thick lines about a pixel wider than asked.
        cv2.polylines(self.image, paths, closed, ink, max(1, round(width * self.size - 0.7)), cv2.LINE_8, SUBPIXEL_BITS)

    def line(self, *points, weight=1, ink=255):
        self.trace([self.pixels(points)], self.thin * weight, ink=ink)

    def lines(self, segments, weight=1):
        self.trace(list(self.pixels(segments)), self.thin * weight)

    def fill(self, points, ink=255):
        cv2.fillPoly(self.image, [self.pixels(points)], ink, cv2.LINE_8, SUBPIXEL_BITS)

    def write(self, placed, hand):
        for shape, points in placed:
            pixels = self.pixels(points)
            paths = [pixels[part] for part in shape.parts]
            if shape.filled:
                cv2.fillPoly(self.image, paths, 255, cv2.LINE_8, SUBPIXEL_BITS)
                if hand.bold:
                    self.trace(paths, hand.bold + 0.03, True)
            elif hand.nib:
                for side in (-0.5, 0, 0.5):
                    shift = (side * hand.nib * self.axes[0] * 2**SUBPIXEL_BITS).astype(np.int32)
                    self.trace([path + shift for path in paths], min(hand.pen, 0.1))
            else:
                self.trace(paths, hand.pen)


def patch(field, shape):
    y, x = (int(random() * (whole - part)) for whole, part in zip(field.shape, shape))
    return field[y:y + shape[0], x:x + shape[1]]


def age(image, letter_height, size):
    """Copies and scans a picture whose letters are `letter_height` pixels high. Gives ink from 0 to 1, at `size`."""
    ink, kind = image.astype(np.float32) / 255, random()
    if kind < 0.5:
        # Microfilm and copiers blur, then clip: strokes swell and fill in, or thin out and break.
        level = choice([uniform(0.2, 0.5), uniform(0.35, 0.58)])
        ink = cv2.GaussianBlur(ink, (0, 0), letter_height * uniform(0.02, 0.075 if level < 0.4 else 0.045))
        level *= min(1, cv2.mean(ink, image)[0] / 0.8 + 0.01)
        ink = ink * (1 + uniform(0, 0.2) * patch(GRAIN, ink.shape) + uniform(0, 0.15) * patch(CLOUDS, ink.shape))
        ink = np.clip((ink / level - 1) * uniform(1.5, 8) + 0.5, 0, 1)
    elif kind < 0.75:
        # Pencil and old ink fade in patches.
        ink *= np.clip(0.85 + uniform(0.05, 0.28) * patch(CLOUDS, ink.shape) + uniform(0, 0.25) * patch(GRAIN, ink.shape), 0.12, 1)
    if random() < 0.36:
        scale = uniform(6.5, 16) / letter_height
        ink = cv2.resize(ink, None, fx=min(scale, 1), fy=min(scale, 1), interpolation=cv2.INTER_AREA)
        if random() < 0.4:
            ink = np.clip((ink - uniform(0.2, 0.4)) * uniform(2, 6) + 0.4, 0, 1)
        ink = cv2.resize(ink, image.shape[::-1], interpolation=cv2.INTER_CUBIC)
    ink = cv2.resize(ink, size, interpolation=cv2.INTER_AREA)
    if random() < 0.25:
        ink = cv2.GaussianBlur(ink, (0, 0), uniform(0.4, 0.75))
    if random() < 0.35:
        ink += uniform(0, 0.05) * patch(NOISE, ink.shape) + np.maximum(0, uniform(0, 0.08) * patch(CLOUDS, ink.shape))
    return np.clip(ink, 0, 1)
