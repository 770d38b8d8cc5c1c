"""The recogniser's classes, and how text is spelt in them. src/ocr/alphabet.ts holds the same list."""
import unicodedata

NUMERATORS, DENOMINATORS = '⁰¹²³⁴⁵⁶⁷⁸⁹', '₀₁₂₃₄₅₆₇₈₉'
CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
PLAIN = '0123456789' + CAPITALS + CAPITALS.lower() + '.,:/-+=()"\'#@&%*_°±Ø[];<>~'
# An accented letter is spelt as its base and then its accent, so that all letters share what is learnt of an accent.
ACCENTS = '\u0300\u0301\u0302\u0303\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328'
LATIN = 'ßŁłÆæøŒœĐđ№'
CYRILLIC = 'БГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯЄбвгджзиклмнптфцчшщъыьэюяє'
HOLE_SIGNS = '□↧⌴⌵'
CHARACTERISTICS = '⏤⏥○⌭⌒⌓∠⊥∥⌖◎⌯↗⌰'
MODIFIERS = 'ⓂⓁⓈⓅⒻⓉⒺ'
# The rule between two cells of a tolerance frame.
CELL_RULE = '|'
# Stands for deviations in small print after a value, which are read in a crop of their own.
SMALL_DEVIATIONS = '‡'
# Stands for any character of another script.
FOREIGN = '\ufffd'
# After the CTC blank. Stacked fractions are spelt with raised and lowered digits.
ALPHABET = (' ' + PLAIN + ACCENTS + LATIN + CYRILLIC + HOLE_SIGNS + CHARACTERISTICS + MODIFIERS + CELL_RULE
            + NUMERATORS + DENOMINATORS + SMALL_DEVIATIONS + FOREIGN)

# Cyrillic letters that look like Latin ones share their class.
TWINS = str.maketrans('АВЕКМНОРСТХІаеорсухі', 'ABEKMHOPCTXIaeopcyxi')


def spelling(text: str) -> str:
    """The classes that stand for a text."""
    signs = unicodedata.normalize('NFD', text).translate(TWINS)
    return ''.join(sign if sign in ALPHABET else FOREIGN for sign in signs)
