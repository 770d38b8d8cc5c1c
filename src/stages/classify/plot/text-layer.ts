import { boxAround, grow } from '../../../geometry/box.js';
import { signedAngle, wrap } from '../../../geometry/point.js';
import { pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, maxBy, sum, weightedQuantile } from '../../../geometry/statistics.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Raster } from '../../../model/image.js';
import type { TextBox, Tracing } from '../../../model/tracing.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { detectLines } from '../../../ocr/detector.js';
import { lookAtAll } from '../lettering/direction.js';
import { cornersOf, holds, type Phrase, pointIn } from '../lettering/phrase.js';
import { type Look, lookAt, phraseOf } from '../lettering/read-line.js';
import { isRuled } from '../lettering/ruling.js';
import { type Survey, surveySheet } from '../lettering/survey.js';
import { type TextLine, textLinesOf } from './text-lines.js';

/** A font says what it shows if this share of its letters and digits are seen in the picture too. */
const HONEST = 0.6;
/** Prose is compared with the picture until its font has shown this many characters. Numbers always are. */
const ENOUGH_SIGNS = 30;
/** A reading of the picture that is this sure outweighs a text layer with other digits. */
const SURE = 0.95;

/** The lettering of a vector page: what its text layer gives, and the lines that are left to be read from the picture. */
export interface LayeredSurvey extends Survey {
  given: Phrase[];
  /** The angle of level text, if the text layer tells. */
  upright?: number;
  /** The tracing without the strokes of the given text. */
  rest: Tracing;
  isGiven(box: TextBox): boolean;
}

const isPlain = (sign: string): boolean => /[A-Z\d]/i.test(sign);
const digitsOf = (text: string): string => text.replace(/\D/g, '');
const seenIn = (look: Look): string => look.spellings[0]?.text ?? '';
const asFound = ({ centre, angle, width, height }: TextBox, like?: FoundLine): FoundLine => ({
  ...{ centre, angle, width, height, score: 1 },
  boxed: like?.boxed ?? 0,
  inSymbol: like?.inSymbol ?? 0,
});

/** Compares lines with the picture, and tells the fonts whose codes are not those of the signs that they show. */
async function compare(grey: Raster, lines: TextLine[]): Promise<{ looks: Map<TextLine, Look>; lying: Set<string> }> {
  const looks = new Map<TextLine, Look>();
  const tallies = new Map<string, { agreed: number; all: number }>();
  for (const line of lines.toSorted((p, q) => q.height - p.height)) {
    const isKnown = line.glyphs.every(({ font }) => (tallies.get(font)?.all ?? 0) >= ENOUGH_SIGNS);
    if (isKnown && !parseCallout(line.text)) continue;
    const look = await lookAt(grey, asFound(line));
    looks.set(line, look);
    const seen = [...seenIn(look).toUpperCase()];
    // Codes of the wrong code page make accented letters, so those count too.
    for (const { sign, font } of line.glyphs.filter(({ sign }) => isPlain(sign) || /[À-ÖÙ-ÿ]/.test(sign))) {
      const [at, tally] = [seen.indexOf(sign.toUpperCase()), tallies.get(font) ?? { agreed: 0, all: 0 }];
      if (at >= 0) seen.splice(at, 1);
      tallies.set(font, { agreed: tally.agreed + Number(at >= 0), all: tally.all + 1 });
    }
  }
  const lying = [...tallies].flatMap(([font, { agreed, all }]) => (agreed < HONEST * all ? font : []));
  return { looks, lying: new Set(lying) };
}

function phraseFrom(grey: Raster, line: FoundLine, text: string): Phrase {
  const endsCell = isRuled(grey, line, line.width - 0.1 * line.height, line.width + line.height);
  return { ...line, letterHeight: line.height, spellings: [{ text, chance: 1 }], legibility: 1, endsCell };
}

/** The text of a line, unless the picture surely shows other digits. Then both stand, for the geometry to choose. */
async function checked(grey: Raster, line: FoundLine, text: string, look: Look | undefined): Promise<Phrase> {
  const given = phraseFrom(grey, line, text);
  const differs = (seen: string): boolean => !!parseCallout(seen) && digitsOf(seen) !== digitsOf(text);
  if (!look || !parseCallout(text) || !differs(seenIn(look)) || look.spellings[0].chance < SURE) return given;
  const [shown] = (await phraseOf(grey, look)).spellings;
  if (!differs(shown.text) || shown.chance < SURE) return given;
  return {
    ...given,
    spellings: [
      { text: shown.text, chance: 0.55 },
      { text, chance: 0.45 },
    ],
  };
}

/** Most text is level, and text along the other edge reads a quarter turn before it. */
function uprightOf(lines: TextLine[]): number {
  const square = lines.filter(({ angle }) => Math.abs(signedAngle(angle, Math.PI / 2)) < 0.02);
  const byTurns = groupBy(square, ({ angle }) => wrap(Math.round(angle / (Math.PI / 2)), 4));
  const votes = (turns: number): number =>
    sum((byTurns.get(turns % 4) ?? []).map(({ text }) => Math.min(8, text.length)));
  return (
    ((maxBy([0, 1, 2, 3], (turns) => votes(turns) + 0.8 * votes(turns + 3) - 0.5 * votes(turns + 1)) ?? 0) * Math.PI) /
    2
  );
}

/** The height of the dimension lettering. The numbers of the zones stand near the edge, and have less say. */
function heightOfValues(lines: TextLine[], { width, height }: Raster): number | undefined {
  const values = lines.filter(({ text }) => parseCallout(text));
  const sayOf = ({ centre, text }: TextLine): number =>
    Math.max(Math.abs(centre.x / width - 0.5), Math.abs(centre.y / height - 0.5)) > 0.44 ? 0 : Math.min(3, text.length);
  const weighed = values
    .map((line): [number, number] => [line.height, sayOf(line) * line.height])
    .filter(([, say]) => say);
  return weighed.length >= 3 ? weightedQuantile(weighed, 0.5) : undefined;
}

/** Takes the text layer where it agrees with the picture, and finds the lettering that it lacks. */
export async function surveyWithTextLayer(tracing: Tracing): Promise<LayeredSurvey> {
  const { bitmap } = tracing;
  const { grey } = bitmap;
  const all = textLinesOf(tracing);
  const { looks, lying } = await compare(grey, all);
  const lines = all.filter(({ glyphs }) => glyphs.every(({ font, sign }) => !lying.has(font) && sign !== '\ufffd'));
  const index = spatialIndex(lines, (line) => grow(boxAround(cornersOf(line)), line.height));
  const padded = (line: TextLine): TextBox => ({
    ...line,
    width: line.width + 0.5 * line.height,
    height: 1.6 * line.height,
  });
  const linesAt = (box: TextBox, share: number): TextLine[] => {
    const p = pointIn(box, share * box.width, 0);
    return index.near(p, 0).filter((line) => holds(padded(line), p));
  };
  const isGiven = (box: TextBox): boolean =>
    [-0.4, -0.2, 0, 0.2, 0.4].filter((share) => linesAt(box, share).length).length > 1;
  const known = heightOfValues(lines, grey);
  const survey = known ? undefined : await surveySheet(bitmap);
  const found = survey?.lines.map(([look]) => look.line) ?? (await detectLines(grey, known ?? 0));
  const finds = spatialIndex(found, (line) => boxAround(cornersOf(line)));
  const given: Phrase[] = [];
  for (const line of lines) {
    const like = finds.near(line.centre, line.height / 2).find((one) => holds(one, line.centre));
    given.push(await checked(grey, asFound(line, like), line.text, looks.get(line)));
  }
  const others =
    survey?.lines.filter(([look]) => !isGiven(look.line)) ??
    (await lookAtAll(
      grey,
      found.filter((line) => !isGiven(line)),
    ));
  const strokes = tracing.strokes.filter(
    ({ shape, plotted }) =>
      plotted || !linesAt({ centre: pointAt(shape, 0.5), angle: 0, width: 0, height: 0 }, 0).length,
  );
  return {
    given,
    lines: others,
    textHeight: known ?? survey?.textHeight ?? bitmap.textHeight,
    upright: lines.length > others.length ? uprightOf(lines) : undefined,
    rest: { ...tracing, strokes },
    isGiven,
  };
}
