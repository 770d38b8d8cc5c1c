import { distance, type Point, polar, radians, step } from '../../../geometry/point.js';
import { minBy } from '../../../geometry/statistics.js';
import { apply, invert } from '../../../geometry/transform.js';
import { type Bore, boresOf, depthIn } from '../../../model/callout/hole.js';
import type { Drawing } from '../../../model/drawing.js';
import { mmPerUnit, wordsOf } from '../../views/single.js';
import type { Layout, View } from '../../views/view.js';
import { cutOf, type Operation } from '../cuts.js';
import type { Look } from '../probes.js';
import { profileOf } from '../profile.js';
import type { Workpiece } from '../workpiece.js';
import { familiesOf, type Hub, turningAbout } from './hubs.js';
import { beyond, COST } from './ranges.js';

/** What the lettering of one view says of the holes of a family, in millimetres. */
interface HoleNote {
  view: View;
  hub: Hub;
  bores: Bore[];
}

/** The length of a twist drill's point, in diameters; and the angle of a countersink that states none. */
const [DRILL_POINT, COUNTERSINK] = [0.3, 90];
/** Share by which a circle may differ from the diameter that is stated for it: a thread is drawn at either of two. */
const SAME_SIZE = 0.2;
const CHAMFER = /(?:CHAMFERS?|FASEN?|\bC) ?(\d*[.,]?\d+)|(\d*[.,]?\d+) ?[x×] ?45 ?°/iu;

/** Two circles as far apart as a stated chamfer is long are that chamfer. "Countersunk" alone holds for any close pair. */
function chamferNotes(drawing: Drawing, hubs: Hub[]): HoleNote[] {
  const mm = mmPerUnit(drawing);
  const words = wordsOf(drawing);
  const sizes = words
    .flatMap((text) => CHAMFER.exec(text)?.slice(1).filter(Boolean) ?? [])
    .map((size) => mm * Number(size.replace(',', '.')));
  const isSunk = words.some((text) => /COUNTERSUNK/i.test(text));
  return hubs.flatMap((hub) =>
    hub.rings.flatMap(({ view, shape: { radius }, stroke }): HoleNote[] => {
      const inner = hub.radii.findLast((other) => other < 0.99 * radius);
      const fits =
        inner && (isSunk ? inner > 0.7 * radius : sizes.some((size) => Math.abs((radius - inner) / size - 1) < 0.3));
      return fits && !stroke.hidden
        ? [{ view, hub, bores: [{ type: 'countersink', diameter: (2 * radius) / mm }] }]
        : [];
    }),
  );
}

function notesOn(drawing: Drawing, hubs: Hub[], { views }: Layout): HoleNote[] {
  const mm = mmPerUnit(drawing);
  const hubAt = (view: View, p: Point): Hub | undefined =>
    minBy(hubs, ({ axis, centre, radii }) =>
      axis === view.depth && distance(centre, p) < 0.5 * radii[0] ? distance(centre, p) : Infinity,
    );
  const ofDimensions = drawing.dimensions.flatMap(({ figure, callout, view: id }) => {
    const view = views.find((one) => one.id === id);
    const hub = view && figure && 'centre' in figure && hubAt(view, apply(invert(view.toSheet), figure.centre));
    return view && hub ? { view, hub, bores: boresOf(callout) } : [];
  });
  // A note that is no dimension, as on a thread without a table, may still give the depth of the circle that it points at.
  const ofNotes = drawing.notes.flatMap(({ text, pointsAt = [] }) =>
    hubs.flatMap((hub) =>
      hub.rings
        .filter(({ stroke }) => pointsAt.includes(stroke.entity) && depthIn(text))
        .map(
          ({ view, shape }): HoleNote => ({
            view,
            hub,
            bores: [{ type: 'drill', diameter: (2 * shape.radius) / mm, depth: depthIn(text) }],
          }),
        ),
    ),
  );
  return [...ofDimensions, ...ofNotes, ...chamferNotes(drawing, hubs)].map((note) => ({
    ...note,
    bores: note.bores.map((bore) => ({ ...bore, diameter: bore.diameter * mm, depth: bore.depth && bore.depth * mm })),
  }));
}

/** Depths below the face, and radii. */
function wallOf(bore: Bore, { hub, bores }: HoleNote): Point[] | undefined {
  const depth = bore.depth ?? (bore.type === 'core' ? bores.find(({ type }) => type === 'thread')?.depth : undefined);
  const drawn = minBy(hub.radii, (radius) => Math.abs(Math.log((2 * radius) / bore.diameter)));
  const y = drawn && Math.abs((2 * drawn) / bore.diameter - 1) < SAME_SIZE ? drawn : bore.diameter / 2;
  if (bore.type === 'countersink')
    return [
      { x: 0, y },
      { x: y / Math.tan(radians(bore.angle ?? COUNTERSINK) / 2), y: 0 },
    ];
  if (!depth || bore.type === 'thread') return undefined;
  const isPointed = bore.type !== 'counterbore' && y === hub.radii[0];
  return [
    { x: 0, y },
    { x: depth, y },
    { x: depth + (isPointed ? 2 * DRILL_POINT * y : 0), y: 0 },
  ];
}

/** The depths, counterbores and countersinks that hole notes state, measured from the face as it now is. */
export function holeNotes(drawing: Drawing, hubs: Hub[], piece: Workpiece): Operation[] {
  const { layout, looks } = piece;
  const families = familiesOf(hubs, looks[0].tolerance);
  return notesOn(drawing, hubs, layout).flatMap((note) => {
    const { side, tolerance } = looks.find(({ view }) => view === note.view) as Look;
    const { axis, radii } = note.hub;
    const outside = beyond(layout, axis)[side > 0 ? 1 : 0];
    const family =
      families
        .find((one) => one.includes(note.hub))
        ?.filter(({ rings }) => rings.some(({ view }) => view === note.view)) ?? [];
    const faceAt = ({ centre }: Hub): number => {
      const round = [0.4, 2, 3.5, 5].map((angle) =>
        piece.coreAt(axis, step(centre, polar(angle), radii[radii.length - 1] + 2 * tolerance)),
      );
      return side * Math.max(...round.flat().map(({ level }) => side * level));
    };
    return note.bores.flatMap((bore): Operation[] => {
      const wall = wallOf(bore, note);
      if (!wall) return [];
      const cuts = family.flatMap((hub) => {
        const face = faceAt(hub);
        const points = [
          { x: outside, y: 0 },
          { x: outside, y: wall[0].y },
          ...wall.slice(wall[1].y ? 1 : 0).map(({ x, y }) => ({ x: face - side * x, y })),
        ];
        const loop = points.map((a, i) => ({ a, b: points[(i + 1) % points.length] }));
        return Number.isFinite(face) ? cutOf([turningAbout(hub, profileOf([loop]))]) : [];
      });
      return [{ cuts, cost: COST.lettered, basis: 'lettering' }];
    });
  });
}
