import { type Box, boxAbout, boxAround, grow, overlaps, unite } from '../../geometry/box.js';
import { boxOf, pointAt } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import type { Dimension } from '../dimension.js';
import type { Drawing } from '../drawing.js';
import { type Finding, questionsConversion } from '../finding.js';
import { isCompact, WIDEST_PLACE } from './places.js';

/** A finding before it is located and signed. */
export type Remark = Pick<Finding, 'code' | 'severity' | 'message'> &
  Partial<Pick<Finding, 'about' | 'dimensions' | 'entities' | 'at'>> & {
    /** It is left out where an earlier stage has a finding, which tells the cause, or where another symptom is. */
    isSymptom?: boolean;
  };

/** More findings of one kind than this are too many to read: the rest become one. */
const MOST_OF_A_KIND = 4;
/** What is wrong with a dimension or with the conversion is told for each place, since each is mended on its own. */
const MOST_TO_MEND = 50;
/** A message names this many things and counts the others. */
const MOST_NAMES = 8;

export function listed(names: readonly string[]): string {
  if (names.length > MOST_NAMES)
    return `${names.slice(0, MOST_NAMES).join(', ')} and ${names.length - MOST_NAMES} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join('');
}

/** A dimension as the command line knows it. */
export const named = ({ id, callout }: Dimension): string => `${id} (${callout.text.replace(/\s+/g, ' ')})`;

/** A measured number in a message. */
export const rounded = (value: number, { source, units }: Drawing): string =>
  String(Number(value.toFixed((source.type === 'scan' ? 1 : 3) + (units === 'in' ? 1 : 0))));

function condensed(remarks: Remark[]): Remark[] {
  const [first] = remarks;
  const isToMend = questionsConversion(first) || (first.severity === 'fault' && first.dimensions?.length);
  const most = isToMend ? MOST_TO_MEND : MOST_OF_A_KIND;
  if (remarks.length <= most) return remarks;
  const rest = remarks.slice(most - 1);
  const all = (key: 'dimensions' | 'entities'): string[] => [...new Set(rest.flatMap((remark) => remark[key] ?? []))];
  const boxes = rest.flatMap((remark) => remark.at ?? []);
  const message = `${rest[0].message} The same goes for ${rest.length - 1} more.`;
  const summary = { ...rest[0], message, dimensions: all('dimensions'), entities: all('entities') };
  return [...remarks.slice(0, most - 1), { ...summary, at: boxes.length ? unite(boxes) : undefined }];
}

function placeFinder(drawing: Drawing): (remark: Remark) => Box | undefined {
  const entities = new Map(drawing.entities.map((entity) => [entity.id, entity]));
  const dimensions = new Map(drawing.dimensions.map((dimension) => [dimension.id, dimension]));
  return (remark) => {
    const texts = (remark.dimensions ?? []).flatMap((id) => dimensions.get(id)?.textAt ?? []);
    const shapes = (remark.entities ?? []).flatMap((id) => entities.get(id)?.shape ?? []);
    const box = remark.at ?? unite([boxAround(texts), ...shapes.map(boxOf)]);
    if (box.minX > box.maxX) return undefined;
    // A box round all that a doubt touches would not tell where to look.
    const spot = texts.at(0) ?? (shapes.length ? pointAt(shapes[0], 0.5) : undefined);
    const isVague = spot && questionsConversion(remark) && !isCompact(box, drawing.textHeight);
    return grow(isVague ? boxAbout(spot, (WIDEST_PLACE / 3) * drawing.textHeight) : box, drawing.textHeight);
  };
}

/** The drawing with the findings of `stage` replaced. A remark without a place is placed where what it names is. */
export function withRemarks<D extends Drawing>(drawing: D, stage: string, remarks: Remark[]): D {
  const placeOf = placeFinder(drawing);
  const earlier = drawing.findings.filter((finding) => finding.stage !== stage);
  const causes = earlier.flatMap((finding) => (questionsConversion(finding) && finding.at) || []);
  const isNews = (remark: Remark): boolean => {
    const at = remark.isSymptom ? placeOf(remark) : undefined;
    if (!at) return true;
    if (causes.some((cause) => overlaps(cause, at))) return false;
    if (questionsConversion(remark)) causes.push(at);
    return true;
  };
  const kinds = groupBy(remarks.filter(isNews), (remark) => `${remark.code} ${remark.severity} ${remark.about}`);
  const findings = [...kinds.values()].flatMap(condensed).map((remark): Finding => {
    const { code, severity, about, message, dimensions = [], entities = [] } = remark;
    const at = placeOf(remark);
    return { code, severity, ...(about && { about }), message, dimensions, entities, ...(at && { at }), stage };
  });
  return { ...drawing, findings: [...earlier, ...findings] };
}
