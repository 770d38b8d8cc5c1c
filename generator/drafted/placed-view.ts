import { type Board, DASHES } from './board.js';
import type { Hatch, View } from './part.js';
import { add, between, boundsOf, closed, type Point, segmentsOf, step, times, towards, turned } from './plane.js';
import { moved, pointsOf, type Shape } from './shapes.js';
import { paperMmPerUnit, type Style } from './style.js';

const OVERSHOOT_MM = 0.9;

/** A view on the paper, in mm: `exact` is where a point belongs, `place` is where the draughtsman put it. */
export function placeView(view: View, style: Style, slip: (point: Point) => Point) {
  const mmPerStep = style.size * paperMmPerUnit(style);
  const enlargement = mmPerStep * view.enlargement;
  const exact = (point: Point) => times(add(view.origin, times(point, view.enlargement)), mmPerStep);
  const place = (point: Point) => slip(exact(view.misdrawn?.(point) ?? point));
  const drawn = <S extends Shape>(shape: S) => moved(shape, place, enlargement);
  const shapes = view.shapes.map(drawn);
  const body = shapes.filter((shape) => shape.layer !== 'CENTER').flatMap(pointsOf);
  return { view, enlargement, exact, place, drawn, shapes, body };
}
export type PlacedView = ReturnType<typeof placeView>;

function drawShape(board: Board, shape: Shape) {
  if (shape.layer === 'CENTER') return board.stroke(pointsOf(shape), board.thin, DASHES.centre);
  if (shape.layer === 'HIDDEN')
    return board.stroke(pointsOf(shape), Math.max(board.thin, 0.55 * board.thick), DASHES.hidden);
  if (shape.type !== 'line' || board.style.wear !== 'aged') return board.stroke(pointsOf(shape), board.thick);
  const past = (end: Point, start: Point) =>
    step(end, towards(start, end), Math.max(0, board.dice.within(OVERSHOOT_MM)));
  board.stroke([past(shape.a, shape.b), past(shape.b, shape.a)], board.thick * board.dice.real(0.88, 1.1));
}

function drawHatch(board: Board, { outline, island, angles }: Hatch, { place }: PlacedView, pitchMm: number) {
  for (const angle of angles) {
    const rings = (island ? [outline, island] : [outline]).map((ring) =>
      ring.map((point) => turned(place(point), -angle)),
    );
    const edges = rings.flatMap((ring) => segmentsOf(closed(ring)));
    const { bottom, top } = boundsOf(rings[0]);
    for (let line = Math.ceil(bottom / pitchMm); line * pitchMm < top; line++) {
      const y = line * pitchMm + (board.style.wear === 'aged' ? board.dice.within(0.12) : 0);
      const cuts = edges
        .filter(([a, b]) => a[1] < y !== b[1] < y)
        .map(([a, b]) => between(a, b, (y - a[1]) / (b[1] - a[1])))
        .sort((a, b) => a[0] - b[0]);
      for (let cut = 0; cut < cuts.length; cut += 2)
        board.ink([turned(cuts[cut], angle), turned(cuts[cut + 1], angle)]);
    }
  }
}

export function drawView(board: Board, placed: PlacedView) {
  const pitchMm = board.dice.real(2.2, 3.2);
  for (const shape of placed.shapes) drawShape(board, shape);
  for (const hatch of placed.view.hatches) drawHatch(board, hatch, placed, pitchMm);
  for (const annotation of placed.view.annotations) annotation(board, placed.place);
}
