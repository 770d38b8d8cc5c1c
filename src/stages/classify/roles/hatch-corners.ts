import { cross, distance } from '../../../geometry/point.js';
import type { Measures } from '../marks.js';
import { likeliest } from './closure.js';
import type { End } from './links.js';
import type { Evidence } from './network.js';
import { ROLES } from './role.js';

/** Text heights: ink spreads between a line this short and the corner that it cuts off. */
const LONGEST = 1;
/** By this share a line may miss the pitch of the hatching. */
const OFF_PITCH = 0.15;
const CERTAINTY = 3;

/** The last line of hatching looks like a chamfer. It keeps the pitch, though, and the corner is still there. */
export function weighHatchCorners(evidence: Evidence[], { text }: Measures): void {
  const ownerOf = ({ number }: End): Evidence => evidence[number >> 1];
  const hatchBeside = (end: End, side: number): End['beside'][number] => {
    const next = end.beside[side];
    return next && likeliest(ownerOf(next.end)) === 'hatch' && Math.abs(cross(next.end.way, end.way)) < 0.2
      ? next
      : undefined;
  };
  const isAtPitch = (end: End, side: number): boolean => {
    const first = hatchBeside(end, side);
    const second = first && hatchBeside(first.end, side);
    return !!first && !!second && Math.abs(first.distance / second.distance - 1) < OFF_PITCH;
  };
  const isCornered = ({ piece, ends: [end] }: Evidence, side: number): boolean => {
    const corner = end.beside[side];
    const length = piece.to - piece.from;
    return !!corner && likeliest(ownerOf(corner.end)) === 'edge' && corner.distance < 0.6 * length;
  };
  const cutting = evidence.filter(
    (one) =>
      one.piece.shape.type === 'line' &&
      distance(one.ends[0].at, one.ends[1].at) < LONGEST * text &&
      [0, 1].some((side) => isAtPitch(one.ends[0], side) && isCornered(one, 1 - side)),
  );
  for (const { roles } of cutting) roles[ROLES.indexOf('hatch')] = Math.max(...roles) + CERTAINTY;
}
