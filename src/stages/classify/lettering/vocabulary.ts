import { sum } from '../../../geometry/statistics.js';
import { pooled } from '../../../ocr/ctc.js';
import { type Phrase, scaledTo } from './phrase.js';
import { plausibleText } from './plausible.js';
import { calloutShare } from './readings.js';

/** Words of title blocks and notes, and names of parts, in English, German and Russian. */
const WORDS = new Set(
  `AFTER ALL ALLOY ALUMINIUM ALUMINUM AND ANGLE ANGLES ANGULAR ANODIZE APPROVED ARE AS ASSEMBLY ASSY BEFORE BRASS BREAK
  BRONZE BURRS BY CAST CHAMFER CHECKED COMMENTS COPPER CORNERS COVER DATE DEBURR DECIMAL DECIMALS DESCRIPTION DETAIL
  DIMENSIONS DO DRAWING DRAWN DWG EDGES EQUAL EXCEPT FILLETS FINISH FOR FRACTIONS GENERAL HARDEN HEAT HOLES IN INCH INCHES IRON
  ISO LINEAR MACHINING MATERIAL MATL MILLIMETERS MILLIMETRES MM NAME NO NONE NOT NOTE NOTED NOTES NUMBER OF OTHERWISE PAINT
  PART PER PLACE PLACES PLATE PLATING PROJECTION QTY RADII REMOVE REV REVISION SCALE SECTION SEE SHAFT SHARP SHEET SIGNATURE
  SIZE SPACES SPECIFIED STAINLESS STEEL SURFACE SURFACES THE THREAD TITLE TO TOLERANCE TOLERANCES TREATMENT UNITS UNLESS VIEW
  WEIGHT WITH ANSICHT BENENNUNG BLATT DATUM DIN GEPRÜFT GEWICHT GEZEICHNET KANTEN MASSSTAB OBERFLÄCHE SCHNITT STAHL UND VON
  WERKSTOFF ZEICHNUNG ZEICHNUNGSNR ГОСТ СТАЛЬ СПЛАВ ЛИСТ ЛИСТОВ МАССА МАСШТАБ ЛИТ ИЗМ ДОКУМ ПОДП ДАТА РАЗРАБ ПРОВ УТВ ОТВ ФАСКИ
  РАЗМЕРЫ ДЛЯ СПРАВОК НЕУКАЗАННЫЕ ПРЕДЕЛЬНЫЕ ОТКЛОНЕНИЯ РАДИУСЫ ФОРМАТ КОПИРОВАЛ
  ADAPTER ARM AXLE BACK BASE BEARING BLOCK BODY BOTTOM BRACKET BUSH BUSHING CAP CLAMP COLLAR COUPLING DISC END FLANGE FRAME
  FRONT GEAR GUIDE HOLDER HOUSING HUB LEVER LID MOTOR MOUNT NUT PANEL PIN PULLEY RING ROD ROLLER SCREW SIDE SLEEVE SPACER
  SUPPORT TOOL TOP TUBE WASHER WHEEL БАЛКА БОЛТ ВАЛ ВИЛКА ВИНТ ВКЛАДЫШ ВТУЛКА ГАЙКА ДЕРЖАТЕЛЬ ДИСК ЗАГЛУШКА КОЛЕСО КОЛЬЦО
  КОРПУС КРОНШТЕЙН КРЫШКА МУФТА НАПРАВЛЯЮЩАЯ ОПОРА ОСНОВАНИЕ ОСЬ ПАЛЕЦ ПАНЕЛЬ ПЕРЕХОДНИК ПЛАНКА ПЛАСТИНА ПЛИТА ПОРШЕНЬ ПРОБКА
  ПРОКЛАДКА ПРУЖИНА РАМА РОЛИК РЫЧАГ СКОБА СТАКАН СТЕРЖЕНЬ СТОЙКА СТУПИЦА ТРУБА УГОЛОК УПОР ФЛАНЕЦ ШАЙБА ШЕСТЕРНЯ ШКИВ ШПИЛЬКА
  ШТИФТ ШТОК ШТУЦЕР АЛЮМИНИЙ БРОНЗА КРУГ ЛАТУНЬ ЧУГУН СБОРОЧНЫЙ ЧЕРТЕЖ`.split(/\s+/),
);
/** How much likelier a spelling becomes for each letter that is part of a known word. */
const GAIN_PER_LETTER = 1.9;

/** A lone letter before or after a word is more often a part of it, in widely spaced lettering. */
const LONE_LETTER = /(?<!\S)[B-HJ-Z] \p{Lu}{3}|\p{Lu}{3} [G-Z](?!\S)/u;
const LONE_LETTER_CHANCE = 0.05;

export function knownLetters(text: string): number {
  const words = text.split(/[\s.,:()/]+/).filter((word) => /^(?:\p{Lu}+|\p{Lu}?\p{Ll}+)$/u.test(word));
  return sum(words.map((word) => (WORDS.has(word.toUpperCase()) ? word.length : 0)));
}

const plausibility = (text: string): number =>
  GAIN_PER_LETTER ** knownLetters(text) * (LONE_LETTER.test(text) ? LONE_LETTER_CHANCE : 1);

/** Lets the usual words win among the spellings of prose. */
export function preferKnownWords(phrase: Phrase): Phrase {
  if (calloutShare(phrase.spellings) > 0.3 || !phrase.spellings.length) return phrase;
  const weighed = pooled(
    phrase.spellings.map((spelling) => {
      const { text, odds } = plausibleText(spelling.text);
      return { text, chance: spelling.chance * odds * plausibility(text) };
    }),
  );
  return { ...phrase, spellings: scaledTo(sum(phrase.spellings.map(({ chance }) => chance)), weighed) };
}
