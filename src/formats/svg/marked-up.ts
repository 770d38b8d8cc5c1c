import { type Box, boxCentre, unite } from '../../geometry/box.js';
import { add, distance, type Point } from '../../geometry/point.js';
import { pointAt } from '../../geometry/shape.js';
import type { Dimension } from '../../model/dimension.js';
import type { Drawing, Entity } from '../../model/drawing.js';
import type { Finding } from '../../model/finding.js';
import { rankFindings } from '../../model/report.js';
import { layOutDimension } from '../layout/dimension.js';
import { extentOf } from '../layout/extent.js';
import { type Label, onLabel, sidesOf } from '../layout/label.js';
import { LINE_PITCH, textWidth, wrapped } from '../layout/lettering.js';
import { drawingSvg, FONTS, textSvg } from './drawing.js';
import { element, escapeXml, shapeSvg } from './markup.js';
import { svgDocument } from './write.js';

const COLOURS: Record<Finding['severity'], string> = { fault: '#d40000', doubt: '#c26a00', note: '#56657a' };
/** The list of findings is this many of its text heights wide. */
const LIST_WIDTH = 80;
const BALLOON_RADIUS = 1.1;
const ID_HEIGHT = 0.5;

/** A numbered circle, which ties a place to its finding whatever the colour. */
function balloon(number: number, centre: Point, size: number): string {
  const text = String(number);
  const height = Math.min(size, (1.6 * size) / textWidth(text, 1));
  const at = add(centre, { x: -textWidth(text, height) / 2, y: -height / 2 });
  const ring = { fill: '#ffffff', stroke: 'currentColor', 'stroke-width': size / 8 };
  return (
    shapeSvg({ type: 'circle', centre, radius: BALLOON_RADIUS * size }, ring) + textSvg({ text, at, height, angle: 0 })
  );
}

/** Users need a dimension's id to follow a message or to set a new value. */
function idTag(id: string, label: Label): string {
  const at = onLabel(label, -label.width / 2, label.depth / 2 + ID_HEIGHT * label.height);
  return textSvg({ text: id, at, height: ID_HEIGHT * label.height, angle: label.angle });
}

function marks(findings: Finding[], drawing: Drawing, size: number): string[] {
  const entities = new Map(drawing.entities.map((entity) => [entity.id, entity]));
  const dimensions = new Map(drawing.dimensions.map((dimension) => [dimension.id, dimension]));
  const taken: Point[] = [];
  return findings.map((finding, i) => {
    const edges = finding.entities.flatMap((id): Entity | [] => entities.get(id) ?? []).map(({ shape }) => shape);
    const pictures = finding.dimensions
      .flatMap((id): Dimension | [] => dimensions.get(id) ?? [])
      .map((dimension) => layOutDimension(dimension, drawing.textHeight));
    const shapes = [...edges, ...pictures.flatMap(({ lines, label }) => [...lines, ...sidesOf(label)])];
    const label = pictures[0]?.label;
    let place = label
      ? onLabel(label, label.width / 2 + 2 * size, size)
      : edges[0]
        ? pointAt(edges[0], 0.5)
        : finding.at && boxCentre(finding.at);
    if (!place) return '';
    const isTaken = (p: Point): boolean => taken.some((other) => distance(other, p) < 2 * BALLOON_RADIUS * size);
    while (isTaken(place)) place = add(place, { x: 2.1 * BALLOON_RADIUS * size, y: 0 });
    taken.push(place);
    const glow = { stroke: 'currentColor', 'stroke-width': size / 2, 'stroke-linecap': 'round', opacity: 0.35 };
    const content = element('g', glow, shapes.map((shape) => shapeSvg(shape)).join('')) + balloon(i + 1, place, size);
    return element(
      'g',
      { color: COLOURS[finding.severity] },
      element('title', {}, escapeXml(finding.message)) + content,
    );
  });
}

/** The findings in words, under the drawing. */
function list(findings: Finding[], above: Box, size: number): { markup: string[]; box: Box } {
  const left = above.minX + 5 * size;
  let y = above.minY;
  const row = (text: string): string => {
    y -= LINE_PITCH * size;
    return textSvg({ text, at: { x: left, y }, height: size, angle: 0 });
  };
  const markup = findings.map(({ severity, code, message }, i) => {
    y -= size;
    const number = balloon(i + 1, { x: left - 2.5 * size, y: y - (LINE_PITCH - 0.5) * size }, size);
    const rows = wrapped(`${severity.toUpperCase()}, ${code}: ${message}`, size, LIST_WIDTH * size).map(row);
    return element('g', { color: COLOURS[severity] }, number + rows.join(''));
  });
  if (!findings.length) markup.push(row('No findings.'));
  return {
    markup,
    box: { minX: above.minX, maxX: left + (LIST_WIDTH + 4) * size, minY: y - 2 * size, maxY: above.minY },
  };
}

/** The drawing with its dimensions' ids, and each finding highlighted, numbered and listed. */
export function writeMarkedUpSvg(drawing: Drawing): string {
  const findings = rankFindings(drawing.findings);
  const extent = extentOf(drawing);
  const size = Math.max((extent.maxX - extent.minX) / (LIST_WIDTH + 10), drawing.textHeight / 2);
  const listed = list(findings, extent, size);
  const ids = drawing.dimensions.map((dimension) =>
    idTag(dimension.id, layOutDimension(dimension, drawing.textHeight).label),
  );
  const overlay = [...ids, ...marks(findings, drawing, size), ...listed.markup].join('\n');
  const content = drawingSvg(drawing) + element('g', { 'font-family': FONTS, color: COLOURS.note }, overlay);
  return svgDocument(drawing, unite([extent, listed.box]), content);
}
