"""Random text of the kinds found on drawings."""
import functools
from pathlib import Path
from random import choice, choices, randint, random

from glyphs import CAPITALS, DENOMINATORS, NUMERATORS, PRINTED

TERMS = '''TITLE DRAWING NO NO. DWG MATERIAL SCALE UNITS SHEET OF REV DATE DRAWN CHECKED APPROVED WEIGHT FINISH SIZE NOTES
NOTE SEE DETAIL SECTION VIEW A-A B-B ALL DIMENSIONS ARE IN INCH INCHES MM UNLESS OTHERWISE SPECIFIED TOLERANCES REMOVE
BREAK BURRS SHARP EDGES AND BEFORE AFTER DO NOT PER TO BE STEEL BRASS BRONZE IRON CAST ALUMINIUM ALUMINUM STAINLESS PAINT
ANODIZE HARDEN PLATING MACHINING SURFACE PART PLATE SHAFT COVER FLANGE BRACKET HOUSING RADII FILLETS GENERAL ISO DIN THRU
HOLES PLACES EQUAL SPACES TYP REF BSC DIA DEEP DRILL REAM CHAM MAX MIN Maßstab Werkstoff Benennung Datum Stahl Schnitt
Gewinde durchgehend tief Zeichnung Kanten Blatt'''.split()
AFTER = 'TYP|REF|BSC|DIA|DIA|R|R|R TYP|R REF|RAD|THRU|THRU ALL|MAX|MIN|DEEP|DRILL|SQ|CHAM|NTS|mm'.split('|')
RAISED, LOWERED = str.maketrans('0123456789', NUMERATORS), str.maketrans('0123456789', DENOMINATORS)


@functools.cache
def dictionary(name):
    words = Path('/usr/share/dict', name).read_text().split()
    return [word for word in words if len(word) < 10 and "'" not in word and set(word) <= set(PRINTED)]


def digits(count):
    return ''.join(choices('01234567890', k=count))


def gap(chance=0.3):
    return ' ' if random() < chance else ''


def whole():
    return str(randint(1, choice([9, 9, 29, 99, 99, 99, 299, 999, 2999])))


def fraction(stacked):
    denominator = choice([2, 2, 4, 4, 4, 8, 8, 8, 16, 16, 16, 32, 64])
    numerator = str(2 * randint(0, denominator // 2 - 1) + 1)
    units = choice(['', '', '1', str(randint(1, 9)), str(randint(1, 9)), str(randint(1, 29))])
    if stacked:
        return units + numerator.translate(RAISED) + str(denominator).translate(LOWERED) + choice(['', '"', '"'])
    return (units and units + choice('     -')) + f'{numerator}/{denominator}' + choice(['', '', '', '"'])


def number():
    return choices([
        whole,
        lambda: choice([whole(), whole(), whole(), '0']) + choice('.,') + digits(choice([1, 1, 2])),
        lambda: choice(['', '', '', '1', str(randint(0, 9)), str(randint(1, 9)), str(randint(1, 19))]) + '.' + digits(choice([2, 2, 3, 3, 3, 4])),
        lambda: fraction(False),
        lambda: fraction(True),
        lambda: str(randint(1, 48)) + '"',
        lambda: f'{randint(1, 20)}\'{choice(["-", "-", " "])}{randint(0, 11)}"',
    ], [26, 15, 27, 10, 15, 7, 1])[0]()


def small():
    return choice(['0,', '0.', '.', '.0', '0,0', '0.0']) + digits(choice([1, 1, 2]))


def deviation():
    return choice(['+' + small(), '-' + small(), '+' + gap() + small(), '-' + small(), '0'])


def angle():
    size = choice(['45', '30', str(randint(1, 99)), str(randint(1, 180))])
    return size + choice(['°'] * 7 + [f'°{randint(1, 59)}\'', f',{digits(1)}°', f'.{digits(1)}°'])


def fit():
    return choice('HHHHhhhgfkmnprsFGKNPed') + choice(['6', '7', '7', '8', '9', '5', '11', '12'])


def callout():
    space = gap()
    count = choice([str(randint(2, 9)), str(randint(2, 9)), str(randint(10, 36))])
    return choices([
        number,
        lambda: 'Ø' + gap(0.2) + number(),
        lambda: choice(['R'] * 8 + ['SR', 'SØ', '□', '□', 'C']) + gap(0.15) + number(),
        lambda: count + choice(['x', 'x', 'X ', 'x ', ' x ', '-']) + choice('ØØØRM') + gap(0.15) + number(),
        lambda: choice(['', '', 'Ø']) + number() + space + '±' + small(),
        lambda: 'Ø' + choice([whole(), whole() + choice('.,') + digits(1)]) + space + fit(),
        lambda: number() + space + choice('xX') + space + choice(['45°', '45°', angle()]),
        angle,
        lambda: number() + ' ' + choice(AFTER),
        lambda: f'({choice(["", "", "Ø"])}{number()})',
        lambda: f'M{gap(0.2)}{randint(2, 48)}' + choice(['', '', f'x{randint(1, 3)}', 'x1,5', 'x0.75', '-6H', '-6g']),
        deviation,
        lambda: number() + ' ' + deviation(),
        lambda: choice([f'{count} PLACES', f'{count} HOLES', f'({count} PLACES)', f'{count} отв.'.replace('о', 'o'), choice(AFTER),
                        'X 45°', f'@ {number()}', f'{number()} =', f'{randint(2, 12)}-{randint(13, 56)} UN{choice("CF")}']),
        lambda: choice([f'↧ {number()}', f'⌴ Ø{space}{number()}', f'⌵ Ø{number()}', f'{number()} ↧ {whole()}',
                        f'⌖ {small()}', f'⌖ Ø{small()} {choice("ABC")}', f'R{choice("az")} {randint(0, 12)},{digits(1)}']),
    ], [42, 11, 7, 5, 4, 4, 3, 4, 4, 2, 2, 4, 1, 4, 3])[0]()


def word():
    kind = random()
    if kind < 0.76:
        text = choice(TERMS) if kind < 0.33 else choice(dictionary('american-english' if kind < 0.67 else 'ngerman'))
        return choice([str.upper] * 4 + [str.lower, str.capitalize])(text) + choice([''] * 16 + list('.,:'))
    return choice([
        lambda: f'{digits(randint(2, 4))}-{digits(randint(2, 4))}',
        lambda: f'{choice([1, 1, 2, 5, 10])}{choice([":", ":", ":", " : ", "/"])}{choice([1, 1, 2, 4, 5, 10])}',
        lambda: ''.join(choices(CAPITALS, k=randint(1, 2))) + choice(['', '-', ' ', '_']) + digits(randint(1, 4)),
        lambda: ''.join(choices(PRINTED[1:-7], k=randint(2, 5))),
        lambda: choice(CAPITALS),
        lambda: choice(['mm', 'mm', digits(7), f'{randint(1, 12)}.', f'({choice(TERMS)})', '&', f'#{digits(2)}']),
    ])()


def prose(most_words=3):
    return ' '.join(word() for _ in range(choice([1, randint(1, most_words)])))
