import { type PdfPage, pdf } from '../scan/files.js';

const POINTS_IN_MM = 72 / 25.4;
const KAPPA = 0.5523;

export const segment = (x1, y1, x2, y2) => `${x1} ${y1} m ${x2} ${y2} l S`;

export function bezierCircle(x: number, y: number, r: number): string {
  const quarters = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([u, v]) =>
    [
      [u - KAPPA * v, v + KAPPA * u],
      [KAPPA * u - v, KAPPA * v + u],
      [-v, u],
    ]
      .map(([p, q]) => `${x + r * p} ${y + r * q}`)
      .join(' '),
  );
  return `${x + r} ${y} m ${quarters.join(' c ')} c S`;
}

/** Each side is a path of its own. */
export function polygon(x: number, y: number, r: number, sides: number): string {
  const corner = (i: number) =>
    [Math.cos, Math.sin].map((f, k) => ((k ? y : x) + r * f((2 * Math.PI * i) / sides)).toFixed(3));
  return Array.from({ length: sides }, (_, i) => segment(...corner(i), ...corner(i + 1))).join(' ');
}

/** Capitals are 3.5 mm high. */
export const text = (words: string, x: number, y: number, upright = false) =>
  `BT /F 4.9 Tf ${upright ? '0 1 -1 0' : '1 0 0 1'} ${x} ${y} Tm (${words}) Tj ET`;

/** A dimension along x, whose line stops at the bases of its arrowheads. */
function dimension(length: number, at: number): string {
  const heads = [
    [0, 3.5],
    [length, length - 3.5],
  ].map(([tip, base]) => `${tip} ${at} m ${base} ${at + 0.6} l ${base} ${at - 0.6} l f`);
  const extensions = [0, length].map((x) => segment(x, Math.sign(at), x, at + 2 * Math.sign(at)));
  return [...heads, ...extensions, segment(3.5, at, length - 3.5, at)].join(' ');
}

/** A plate of 60 x 40 with its corner at (30, 25). */
export const plate = () =>
  `0.5 w 30 25 60 40 re S 0.18 w q 1 0 0 1 30 25 cm ${dimension(60, -12)} Q ` +
  `q 0 1 -1 0 30 25 cm ${dimension(40, 12)} Q ${text('60', 57, 14)} ${text('40', 17, 42, true)}`;

/** A page of 110 x 80 mm, drawn in millimetres. */
export const page = (content: string, more: Partial<PdfPage> = {}, catalogue = '') =>
  pdf(
    [
      {
        size: [110 * POINTS_IN_MM, 80 * POINTS_IN_MM],
        content: `${POINTS_IN_MM} 0 0 ${POINTS_IN_MM} 0 0 cm ${content}`,
        resources: '/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>',
        ...more,
      },
    ],
    '',
    catalogue,
  );
