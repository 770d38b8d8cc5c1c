"""Random text of the kinds found on drawings."""
import functools
from pathlib import Path
from random import choice, choices, randint, random

from alphabet import CAPITALS, CHARACTERISTICS, DENOMINATORS, FOREIGN, LATIN, MODIFIERS, NUMERATORS, PLAIN, spelling

TERMS = '''TITLE DRAWING NO NO. DWG MATERIAL SCALE UNITS SHEET OF REV DATE DRAWN CHECKED APPROVED WEIGHT FINISH SIZE NOTES
NOTE SEE DETAIL SECTION VIEW A-A B-B ALL DIMENSIONS ARE IN INCH INCHES MM UNLESS OTHERWISE SPECIFIED TOLERANCES REMOVE
BREAK BURRS SHARP EDGES AND BEFORE AFTER DO NOT PER TO BE STEEL BRASS BRONZE IRON CAST ALUMINIUM ALUMINUM STAINLESS PAINT
ANODIZE HARDEN PLATING MACHINING SURFACE PART PLATE SHAFT COVER FLANGE BRACKET HOUSING RADII FILLETS GENERAL ISO DIN THRU
HOLES PLACES EQUAL SPACES TYP REF BSC DIA DEEP DRILL REAM CHAM MAX MIN Maßstab Werkstoff Benennung Datum Stahl Schnitt
Gewinde durchgehend tief Zeichnung Kanten Blatt'''.split()
AFTER = 'TYP|REF|BSC|DIA|DIA|R|R|R TYP|R REF|RAD|THRU|THRU ALL|MAX|MIN|DEEP|DRILL|SQ|CHAM|NTS|mm'.split('|')
RAISED, LOWERED = str.maketrans('0123456789', NUMERATORS), str.maketrans('0123456789', DENOMINATORS)


RUSSIAN_TERMS = '''отв. отв. фаски фаска места Сталь ГОСТ Лист Листов Масса Масштаб Лит. Изм. докум. Подп. Дата Разраб.
Пров. Т.контр. Н.контр. Утв. Формат Копировал Размеры для справок Неуказанные предельные отклонения радиусы Вал Втулка
Корпус Крышка Ось Плита Сплав Круг Ст3 Д16Т СЧ20 АБВГ мм № Покрытие Чертёж Сборочный Ґрунт Деталь Є Її'''.split()
WORD_LISTS = ['ngerman', 'french', 'spanish', 'italian', 'swedish', 'portuguese', 'cs_CZ.dic', 'cs_CZ.dic']
# Letters of languages that have no word list here.
RARE_LETTERS = 'ąćęłńśźżőűăşţğåøæœđėįųñçß'
FOREIGN_RANGES = [(0x4e00, 0x9fa0)] * 8 + [(0x3041, 0x3093), (0x5d0, 0x5ea), (0x627, 0x63a)]


@functools.cache
def dictionary(name: str) -> list[str]:
    data = Path('/usr/share/hunspell' if name.endswith('.dic') else '/usr/share/dict', name).read_bytes()
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode('latin-1')
    lines = text.split()
    words = (line.split('/')[0] for line in lines[::1 + len(lines) // 60000])
    return [word for word in words if len(word) < 11 and word.isalpha() and FOREIGN not in spelling(word)]


@functools.cache
def accented_words(name: str) -> list[str]:
    return [word for word in dictionary(name) if not word.isascii()]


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
    ], [28, 17, 25, 8, 10, 5, 1])[0]()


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
        lambda: choice([f'{count} PLACES', f'{count} HOLES', f'({count} PLACES)', f'{count} отв. Ø{whole()}', choice(AFTER),
                        'X 45°', f'@ {number()}', f'{number()} =', f'{randint(2, 12)}-{randint(13, 56)} UN{choice("CF")}']),
        lambda: choice([f'↧ {number()}', f'⌴ Ø{space}{number()}', f'⌵ Ø{number()}', f'{number()} ↧ {whole()}',
                        f'[{number()}]', f'{number()} [{number()}]', f'{whole()}*', f'{whole()} {choice(["cm", "m"])}',
                        f'{randint(1, 30)}{choice(" ,")}{digits(3)}', f'{number()} {number()}', f'G{fraction(False)}',
                        f'R{choice("az")} {randint(0, 12)},{digits(1)}']),
    ], [42, 11, 7, 5, 4, 4, 3, 4, 4, 2, 2, 4, 1, 4, 7])[0]()


def name() -> str:
    """Such as parts and files are given."""
    def piece() -> str:
        text = choice(dictionary('american-english'))[:randint(2, 6)]
        code = ''.join(choices(CAPITALS, k=randint(1, 3)))
        return choice([text, text.capitalize(), text.capitalize(), code, code + digits(randint(1, 4)), digits(3)])
    first, second = piece(), piece()
    return choice([first + choice('___--//.+') + second] * 5 + [first + second.capitalize(), f'{first} ({second})'])


def word():
    kind = random()
    if kind < 0.16:
        return name()
    if kind < 0.78:
        text = choice(TERMS) if kind < 0.36 else choice(dictionary('american-english' if kind < 0.67 else 'ngerman'))
        return choice([str.upper] * 3 + [str.lower, str.capitalize, str.capitalize])(text) + choice([''] * 16 + list('.,:'))
    return choice([
        lambda: f'{digits(randint(2, 4))}-{digits(randint(2, 4))}',
        lambda: f'{choice([1, 1, 2, 5, 10])}{choice([":", ":", ":", " : ", "/"])}{choice([1, 1, 2, 4, 5, 10])}',
        lambda: ''.join(choices(CAPITALS, k=randint(1, 2))) + choice(['', '-', ' ', '_']) + digits(randint(1, 4)),
        lambda: ''.join(choices(PLAIN, k=randint(2, 5))),
        lambda: choice(CAPITALS),
        lambda: choice(['mm', 'mm', digits(7), f'{randint(1, 12)}.', f'({choice(TERMS)})', '&', f'#{digits(2)}']),
    ])()


def cased(text: str) -> str:
    return choice([str.upper, str.lower, str.capitalize])(text) + choice([''] * 12 + list('.,:'))


def european() -> str:
    text = choice(accented_words(choice(WORD_LISTS)))
    if random() < 0.3:
        at = randint(0, len(text) - 1)
        text = text[:at] + choice(RARE_LETTERS + LATIN) + text[at + 1:]
    return cased(text) + choice(['', '', ' ' + word()])


def russian() -> str:
    def one() -> str:
        kind = random()
        if kind < 0.12:
            return choice([whole(), f'{digits(4)}-{digits(2)}', f'{whole()}{choice("ХГЛФЮТ")}', f'{digits(3)}.{digits(2)}'])
        if kind < 0.2:
            return cased(''.join(choices('бгджзийлпфцчшщъыьэюяёє', k=randint(2, 5))))
        return choice(RUSSIAN_TERMS) if kind < 0.4 else cased(choice(dictionary('ru_RU.dic')))
    return ' '.join(one() for _ in range(randint(1, 2)))


def foreign() -> str:
    first, last = choice(FOREIGN_RANGES)
    text = ''.join(chr(randint(first, last)) for _ in range(randint(1, 6)))
    return choice([text, text, text, text + whole(), f'{whole()}.{text}'])


def hand_value() -> str:
    """What the dimensions of an old inch drawing say."""
    inches = str(randint(1, choice([9, 9, 48]))) + choice(['"', '"', ''])
    value = choice([fraction(True)] * 5 + [inches] * 2 + [fraction(False)])
    return value + choice([''] * 14 + [' DIA.', ' R', ' dia', ' DRILL', ' ' + word()])


def frame_cells() -> list[str]:
    """The cells of a tolerance frame."""
    def modifier(chance: float) -> str:
        return gap() + choice('ⓂⓂⓁ' + MODIFIERS) if random() < chance else ''
    zone = choice(['', '', 'Ø', 'Ø']) + small() + modifier(0.45)
    datums = [choice(['A', 'B', 'C', 'D', choice(CAPITALS), 'A-B']) + modifier(0.2) for _ in range(randint(0, 3))]
    return [choice(CHARACTERISTICS), zone, *datums]


def prose(most_words=3):
    return ' '.join(word() for _ in range(choice([1, randint(1, most_words)])))
