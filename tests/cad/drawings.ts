import { parseCallout } from '../../src/model/callout/parse.js';
import type { Dimension, Figure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { blankDrawing } from '../support/drawing.js';

export const p = (x: number, y: number) => ({ x, y });
export const line = (x1, y1, x2, y2) => ({ type: 'line' as const, a: p(x1, y1), b: p(x2, y2) });
export const circle = (x, y, radius) => ({ type: 'circle' as const, centre: p(x, y), radius });
export const rectangle = (x1, y1, x2, y2) => [
  line(x1, y1, x2, y1),
  line(x2, y1, x2, y2),
  line(x2, y2, x1, y2),
  line(x1, y2, x1, y1),
];
export const bytesOf = (text: string) => new TextEncoder().encode(text);

export const drawingOf = (parts: Partial<Drawing>): Drawing =>
  blankDrawing({
    source: { type: 'scan', name: 'part.png' },
    scale: { from: 'dimensions', paperMmPerUnit: 1 },
    ...parts,
  });

export function dimension(
  id: string,
  text: string,
  figure: Figure | undefined,
  textAt = p(0, 0),
  textAngle = 0,
): Dimension {
  const callout = parseCallout(text);
  if (!callout) throw new Error(`${text} is no dimension text`);
  return { id, kind: figure?.kind ?? 'linear', callout, confidence: 1, figure, textAt, textAngle };
}

export const across = (x1, x2, y, lineY): Figure => ({
  kind: 'linear',
  a: p(x1, y),
  b: p(x2, y),
  direction: 0,
  lineAt: p(x1, lineY),
});
export const upright = (y1, y2, x, lineX): Figure => ({
  kind: 'linear',
  a: p(x, y1),
  b: p(x, y2),
  direction: Math.PI / 2,
  lineAt: p(lineX, y1),
});

/** A plate with every kind of entity and dimension, and a detail at twice the size. */
export function specimen(): Drawing {
  const fillet = { type: 'arc' as const, centre: p(110, 50), radius: 10, start: 0, sweep: Math.PI / 2 };
  const outline = [
    line(0, 0, 120, 0),
    line(120, 0, 120, 50),
    fillet,
    line(20, 60, 110, 60),
    line(20, 60, 0, 40),
    line(0, 40, 0, 0),
  ];
  const edges = [...outline, circle(30, 25, 10), circle(90, 25, 4.5)];
  const hole = (x, radius, turn, kind = 'diameter' as const) => ({
    kind,
    centre: p(x, 25),
    tip: p(x + radius * Math.cos(turn), 25 + radius * Math.sin(turn)),
  });
  return drawingOf({
    views: [
      { id: 'v1', kind: 'orthographic', enlargement: 1 },
      { id: 'v2', kind: 'detail', enlargement: 2 },
    ],
    entities: [
      ...edges.map((shape) => ({ layer: 'CONTOUR' as const, shape, view: 'v1' })),
      ...rectangle(170, 0, 195, 30).map((shape) => ({ layer: 'CONTOUR' as const, shape, view: 'v2' })),
      { layer: 'HIDDEN' as const, shape: line(60, 0, 60, 60), view: 'v1' },
      { layer: 'CENTER' as const, shape: line(-5, 25, 125, 25), view: 'v1' },
      {
        layer: 'ANNOTATION' as const,
        shape: { type: 'ellipse' as const, centre: p(180, 60), major: p(12, 5), ratio: 0.4, start: 0.5, sweep: 4 },
      },
      {
        layer: 'UNRESOLVED' as const,
        shape: { type: 'spline' as const, points: [p(160, 80), p(170, 86), p(180, 78), p(195, 84)] },
      },
    ].map((entity, i) => ({ id: `e${i + 1}`, ...entity })),
    dimensions: [
      dimension('d1', '120±0,1', across(0, 120, 0, -22), p(60, -19)),
      dimension('d2', '30+0.2/-0.1', across(0, 30, 25, -10), p(15, -6.5)),
      dimension('d3', '40.05/39.95', upright(0, 40, 0, -18), p(-18, 20)),
      dimension('d4', 'Ø20 H7', hole(30, 10, 2.3), p(-2, 62)),
      dimension('d5', '2xØ9', hole(90, 4.5, 1), p(102, 49), 1),
      dimension('d6', 'R10', { kind: 'radius', centre: p(110, 50), tip: p(116, 58) }, p(134, 70)),
      dimension(
        'd7',
        '45°',
        { kind: 'angle', vertex: p(20, 60), a: p(110, 60), b: p(30, 70), lineAt: p(44, 67) },
        p(48, 70),
      ),
      dimension(
        'd8',
        '90',
        { kind: 'ordinate', a: p(0, 0), b: p(90, 25), direction: 0, lineAt: p(90, 75) },
        p(90, 80),
        Math.PI / 2,
      ),
      { ...dimension('d9', '12.5', across(170, 195, 0, -10), p(182, -7)), view: 'v2' },
      dimension('d10', '(10)', across(110, 120, 50, 90), p(131, 93)),
    ].map((one) => ({ view: 'v1', ...one })),
    hatches: [{ id: 'h1', loops: [outline, [edges[6]], [edges[7]]], angles: [Math.PI / 4], spacing: 4, view: 'v1' }],
    notes: [
      { id: 'n1', layer: 'TEXT', text: 'Maße geprüft', at: p(0, -35), height: 3.5, angle: 0 },
      { id: 'n2', layer: 'TEXT', text: 'Сталь 45 ГОСТ', at: p(60, -35), height: 3.5, angle: 0 },
    ],
  });
}

/** A DXF from pairs written `code=value`, with blanks between them. `__` stands for a blank in a value. */
export function dxf(
  entities: string,
  { header = '9=$INSUNITS 70=4', tables = '', blocks = '', objects = '' } = {},
): string {
  const sections = Object.entries({
    HEADER: header,
    TABLES: tables,
    BLOCKS: blocks,
    ENTITIES: entities,
    ...(objects && { OBJECTS: objects }),
  });
  const pairs = `${sections.map(([name, content]) => `0=SECTION 2=${name} ${content} 0=ENDSEC`).join(' ')} 0=EOF`;
  return pairs
    .split(/\s+/)
    .map((pair) => `${pair.replace('=', '\n').replaceAll('__', ' ')}\n`)
    .join('');
}
