import { perp, polar, step } from '../../../geometry/point.js';
import { median, sum } from '../../../geometry/statistics.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import { CELL_RULE, parseToleranceFrame } from '../../../model/tolerance-frame.js';
import { LINE_PITCH, widthFactor } from '../../layout/lettering.js';
import { offsetOf, paragraphsOf } from '../../layout/paragraphs.js';
import type { Dialect } from './dialect.js';
import { STYLE_NAME } from './dimension.js';
import { TEXT_STYLES } from './entities.js';
import { type Opener, tags } from './tags.js';
import { escapeMtext } from './text-codes.js';

/** The places of the signs in the font `gdt`. Modifiers that it lacks are written as they are. */
// biome-ignore format: a table
const GDT_LETTERS: Record<string, string> = {
  '∠': 'a', '⊥': 'b', '⏥': 'c', '⌓': 'd', '○': 'e', '∥': 'f', '⌭': 'g', '↗': 'h', '⌯': 'i', '⌖': 'j', '⌒': 'k', 'Ⓛ': 'l',
  'Ⓜ': 'm', Ø: 'n', 'Ⓟ': 'p', '◎': 'r', 'Ⓢ': 's', '⌰': 't', '⏤': 'u',
};
/** No group may hold more characters of MTEXT. */
const CHUNK = 250;
const NO_ANNOTATION = 3;

function toleranceTags(open: Opener, rows: Note[]): string {
  const [{ layer, at, angle, height }] = rows;
  const coded = (sign: string): string =>
    sign === CELL_RULE ? '%%v' : GDT_LETTERS[sign] ? `{\\Fgdt;${GDT_LETTERS[sign]}}` : escapeMtext(sign);
  const text = rows.map((row) => [...row.text].map(coded).join('')).join('^J');
  const middleLeft = step(step(at, polar(angle), -height / 2), perp(polar(angle)), height / 2);
  // The frame is as large as it was drawn, whatever the size of the dimensions.
  const sizes = tags(
    1001,
    'ACAD',
    1000,
    'DSTYLE',
    1002,
    '{',
    1070,
    140,
    1040,
    height,
    1070,
    147,
    1040,
    height / 2,
    1002,
    '}',
  );
  return (
    open('TOLERANCE', layer) + tags(100, 'AcDbFcf', 3, STYLE_NAME, 10, middleLeft, 1, text, 11, polar(angle)) + sizes
  );
}

function mtextTags(open: Opener, lines: Note[]): string {
  const [first] = lines;
  const height = median(lines.map((line) => line.height));
  const pitch = (offsetOf(first, lines[lines.length - 1]).y * first.height) / (lines.length - 1);
  const widening = sum(lines.map((line) => widthFactor({ ...line, height }))) / lines.length;
  const text = `\\W${widening.toFixed(2)};${escapeMtext(lines.map((line) => line.text).join('\n'))}`;
  const chunks = text.match(new RegExp(`(?:\\^ |[^]){1,${CHUNK / 2}}`, 'gu')) ?? [];
  const topLeft = step(first.at, perp(polar(first.angle)), height);
  return [
    open('MTEXT', first.layer),
    tags(100, 'AcDbMText', 10, topLeft, 40, height, 41, 0, 71, 1, 72, 1),
    ...chunks.map((chunk, i) => tags(i < chunks.length - 1 ? 3 : 1, chunk)),
    tags(7, /[^ -ÿ]/.test(text) ? TEXT_STYLES.unicode : TEXT_STYLES.usual, 11, polar(first.angle)),
    tags(73, 2, 44, Number((pitch / (LINE_PITCH * height)).toFixed(3))),
  ].join('');
}

function leaderTags(open: Opener, { layer, shape }: Entity, hasHead: boolean): string {
  const points = 'points' in shape ? shape.points : [];
  const head = tags(
    100,
    'AcDbLeader',
    3,
    STYLE_NAME,
    71,
    Number(hasHead),
    72,
    0,
    73,
    NO_ANNOTATION,
    74,
    0,
    75,
    0,
    76,
    points.length,
  );
  return open('LEADER', layer) + head + points.map((p) => tags(10, p)).join('');
}

/**
 * The TOLERANCE, LEADER and MTEXT entities of a drawing, and the notes and entities that they stand for. The lines of
 * a CAD file's text keep their own ids, so only a scan's are gathered into paragraphs. LibreCAD draws no TOLERANCE.
 */
export function annotationTags(
  { notes, entities, source }: Drawing,
  open: (id: string) => Opener,
  dialect: Dialect,
): { content: string; covered: Set<Entity | Note> } {
  const isFrame = ({ symbol, text }: Note): boolean => symbol === 'tolerance' && !!parseToleranceFrame(text);
  const stacks = dialect === 'librecad' ? [] : paragraphsOf(notes.filter(isFrame));
  const prose = source.type === 'scan' ? notes.filter(({ layer, symbol }) => layer === 'TEXT' && !symbol) : [];
  const paragraphs = paragraphsOf(prose).filter((lines) => lines.length > 1);
  const leaders = entities.filter(({ leader, shape }) => leader && shape.type === 'polyline');
  const owners = new Set([...stacks.flat(), ...leaders].map(({ id }) => id));
  const parts = entities.filter(({ partOf = '' }) => owners.has(partOf));
  const content = [
    ...stacks.map((rows) => toleranceTags(open(rows[0].id), rows)),
    ...paragraphs.map((lines) => mtextTags(open(lines[0].id), lines)),
    ...leaders.map((one) =>
      leaderTags(
        open(one.id),
        one,
        parts.some(({ partOf }) => partOf === one.id),
      ),
    ),
  ].join('');
  return { content, covered: new Set([...stacks.flat(), ...paragraphs.flat(), ...leaders, ...parts]) };
}
