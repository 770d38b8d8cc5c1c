import { degrees, heading, norm, type Point, TURN } from '../../geometry/point.js';
import { type Arc, type Ellipse, pointAt, type Shape } from '../../geometry/shape.js';
import { smoothThrough } from '../cad/nurbs.js';

/** Attributes that are undefined are left out. */
export type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const FORBIDDEN_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Safe as the content of an element and as the value of an attribute. */
export const escapeXml = (text: string): string =>
  text.replace(FORBIDDEN_IN_XML, '\ufffd').replace(/[&<>"']/g, (sign) => ENTITIES[sign]);

export const short = (value: number): string => String(Number(value.toFixed(5)));
export const pair = (p: Point): string => `${short(p.x)} ${short(p.y)}`;

/** `content` is markup: text must have passed `escapeXml`. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const listed = Object.entries(attributes)
    .map(([key, value]) =>
      value === undefined ? '' : ` ${key}="${typeof value === 'number' ? short(value) : escapeXml(value)}"`,
    )
    .join('');
  return content === undefined ? `<${name}${listed}/>` : `<${name}${listed}>${content}</${name}>`;
}

/** In two halves, since one SVG arc cannot close on itself. */
function arcCommands(shape: Arc | Ellipse): string {
  const long = shape.type === 'arc' ? shape.radius : norm(shape.major);
  const [ratio, tilt] = shape.type === 'arc' ? [1, 0] : [shape.ratio, degrees(heading(shape.major))];
  const command = `A${short(long)} ${short(long * ratio)} ${short(tilt)} 0 1 `;
  return `M${pair(pointAt(shape, 0))}${command}${pair(pointAt(shape, 0.5))}${command}${pair(pointAt(shape, 1))}`;
}

function splineData(points: Point[]): string {
  const [start, ...controls] = smoothThrough(points).controls.map(pair);
  return `M${start}C${controls.join(' ')}`;
}

/** The `d` attribute of a path that follows the shape. */
export function pathData(shape: Shape): string {
  if (shape.type === 'line') return `M${pair(shape.a)}L${pair(shape.b)}`;
  if (shape.type === 'spline' && !shape.definition) return splineData(shape.points);
  if ('points' in shape) return polylineData(shape.points);
  return arcCommands(shape.type === 'circle' ? { ...shape, type: 'arc', start: 0, sweep: TURN } : shape);
}

export const polylineData = (points: Point[]): string => `M${points.map(pair).join('L')}`;

/** One element for a shape, in the shape's own coordinates. It is not filled unless `attributes` says so. */
export const shapeSvg = (shape: Shape, attributes: Attributes = {}): string =>
  element('path', { d: pathData(shape), fill: 'none', ...attributes });
