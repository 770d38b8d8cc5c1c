import { type Box, boxCentre, contains, grow, unite } from '../../src/geometry/box.js';
import { distance, type Point, step, times } from '../../src/geometry/point.js';
import { boxOf, ends, lengthOf } from '../../src/geometry/shape.js';
import { maxBy } from '../../src/geometry/statistics.js';
import { dot3 } from '../../src/solid/vector.js';
import type { Dice } from '../dice.js';
import type { ProjectedPart, Projection, ViewName } from '../parts/part.js';
import { eyeOf, seenBy } from '../parts/projection.js';
import { Canvas } from './canvas.js';
import { clipped } from './clipping.js';
import { dimensionView } from './dimensioning.js';
import { breakView, drawView } from './draw-view.js';
import type { Dimensioning } from './lengths.js';
import type { Office } from './office.js';
import { drawCuttingPlane, drawDetailRing, drawSymbols } from './symbols.js';
import { detailWindow, extentOf, shown, type View, wholeWindow } from './view.js';

/** A view with its dimensions, about its own origin. `scale` is millimetres on paper for one printed unit. */
export interface DrawnView {
  name: ViewName | 'detail';
  canvas: Canvas;
  scale: number;
}

/** What the views of one part on one sheet share. */
export interface Setting extends Dimensioning {
  office: Office;
  dice: Dice;
  scale: number;
  /** The sheet's scale, as paper to printed size. */
  ratio: number;
}

export const ratioText = (ratio: number): string =>
  ratio >= 1 ? `${Number(ratio.toFixed(2))}:1` : `1:${Number((1 / ratio).toFixed(2))}`;

function chosenProjections({ projections, family }: ProjectedPart, dice: Dice): Projection[] {
  const main: ViewName = family === 'plate' ? 'top' : 'front';
  const chances = { front: 0.7, top: family === 'turned' ? 0.12 : 0.75, side: 0.6, auxiliary: 0.7, pictorial: 0.5 };
  return (Object.keys(chances) as ViewName[])
    .filter((name) => name === main || dice.chance(chances[name]))
    .flatMap((name) => {
      const own = projections.filter((one) => one.name === name && one.visible.length);
      const sections = own.filter(({ cut }) => cut.length);
      return sections.length && dice.chance(family === 'turned' ? 0.6 : 0.4) ? [dice.oneOf(sections)] : own.slice(0, 1);
    })
    .sort((p, q) => Number(q.name === main) - Number(p.name === main));
}

function caption(canvas: Canvas, markup: string): void {
  const { dice, office } = canvas;
  const block = canvas.set(markup, office.text * dice.real(1, 1.5));
  const box = grow(canvas.bounds(), block.height / 2 + office.text * dice.real(0.6, 2));
  const centre = { x: boxCentre(box).x, y: dice.chance(0.5) ? box.minY : box.maxY };
  canvas.write(block, centre);
  const under = (side: number): Point => ({
    x: centre.x + (side * block.width) / 2,
    y: centre.y - block.height / 2 - 1,
  });
  if (dice.chance(0.15)) canvas.path([under(-1), under(1)], 'symbol', office.pens.edge);
}

function markSection(canvas: Canvas, view: View, section: Projection, letter: string): boolean {
  const sight = seenBy(view.projection, eyeOf(section));
  if (
    !section.section ||
    Math.abs(dot3(eyeOf(section), eyeOf(view.projection))) > 0.01 ||
    view.projection.name === 'auxiliary'
  )
    return false;
  const { minX, minY, maxX, maxY } = extentOf(view.projection);
  const { x, y } = times(sight, section.section.at);
  const [a, b] =
    Math.abs(sight.x) > 0.5
      ? [
          { x, y: minY },
          { x, y: maxY },
        ]
      : [
          { x: minX, y },
          { x: maxX, y },
        ];
  drawCuttingPlane(canvas, times(a, view.scale), times(b, view.scale), times(sight, -1), letter);
  return true;
}

/** Enlarges the busiest of a few corners of a view. */
function detailOf(parent: Canvas, view: View, setting: Setting): DrawnView | undefined {
  const { dice, office } = setting;
  const { visible } = view.projection;
  const points = visible.filter((shape) => lengthOf(shape) * view.scale < 8).flatMap(ends);
  const centre = maxBy(
    dice.shuffled(points).slice(0, 4),
    (p) => points.filter((q) => distance(p, q) * view.scale < 6).length,
  );
  if (!centre) return undefined;
  const enlargement = dice.oneOf([2, 2, 2.5, 4, 5]);
  const radius = dice.real(10, 36) / enlargement / view.scale;
  const [scale, letter] = [view.scale * enlargement, dice.oneOf([...'CDXZ'])];
  const detail = { ...view, scale, windows: [detailWindow(centre, radius, scale)] };
  const canvas = new Canvas(office, dice);
  drawView(canvas, detail);
  const rim = { type: 'circle', centre: { x: 0, y: 0 }, radius: radius * scale } as const;
  const body = grow(unite(shown(detail, visible).map(boxOf)), 0.01);
  const whole = extentOf(view.projection);
  const inBody = (p: Point): boolean => contains(whole, step(centre, p, 1 / scale));
  if (dice.chance(0.5)) canvas.draw(rim, 'symbol', office.pens.thin);
  else if (dice.chance(0.8)) for (const shape of clipped(rim, inBody)) canvas.draw(shape, 'break', office.pens.thin);
  dimensionView(canvas, detail, body, { ...setting, share: 0.5, stated: new Set() });
  const ratio = ratioText(setting.ratio * enlargement);
  caption(canvas, dice.oneOf([`DETAIL ${letter}\nSCALE ${ratio}`, `${letter} (${ratio})`]));
  drawDetailRing(parent, times(centre, view.scale), radius * view.scale, letter);
  return { name: 'detail', canvas, scale: scale / setting.factor };
}

/** Chooses the views of a part, and draws and dimensions each. */
export function drawViews(part: ProjectedPart, setting: Setting): DrawnView[] {
  const { office, dice } = setting;
  const projections = chosenProjections(part, dice);
  const unmarked = new Set(dice.chance(0.75) ? projections.filter(({ section }) => section?.kind === 'full') : []);
  const letterOf = (section: Projection): string => (section.name === 'front' ? 'A' : 'B');
  const symbols = dice.oneOf([0, 0, 0, 1, 3]);
  const marked = new Set<Projection>();
  const drawn = projections.map((projection): DrawnView & { view: View } => {
    const pictorial = projection.name === 'pictorial';
    const scale = setting.scale * (pictorial ? dice.oneOf([1, 0.7, 0.5, 0.5]) : 1);
    const canvas = new Canvas(office, dice, pictorial ? 'pictorial' : 'view');
    let view: View = {
      projection,
      bores: part.bores,
      scale,
      windows: [wholeWindow(scale)],
      hiddenLines: office.hiddenLines && dice.chance(0.85),
    };
    const { minX, minY, maxX, maxY } = extentOf(projection);
    if (
      !pictorial &&
      projections.length < 3 &&
      maxX - minX > 3 * (maxY - minY) &&
      projection === projections[0] &&
      dice.chance(0.35)
    )
      view = breakView(canvas, view);
    drawView(canvas, view);
    if (pictorial) return { name: 'pictorial', canvas, scale: scale / setting.factor, view };
    const box: Box = unite(shown(view, projection.visible).map(boxOf));
    for (const section of view.windows.length === 1 ? unmarked : [])
      if (markSection(canvas, view, section, letterOf(section)) && unmarked.delete(section)) marked.add(section);
    if (projection.name !== 'auxiliary') dimensionView(canvas, view, box, setting);
    drawSymbols(canvas, box, dice.whole(0, symbols));
    return { name: projection.name, canvas, scale: scale / setting.factor, view };
  });
  const parent = dice.oneOf(drawn);
  const detail =
    parent.name !== 'pictorial' && parent.view.windows.length === 1 && dice.chance(0.5)
      ? detailOf(parent.canvas, parent.view, setting)
      : undefined;
  for (const { canvas, view } of drawn.filter((one) => marked.has(one.view.projection))) {
    const name = `${letterOf(view.projection)}-${letterOf(view.projection)}`;
    caption(canvas, dice.oneOf([name, `SECTION ${name}`, `${name} (${ratioText(setting.ratio)})`]));
  }
  if (dice.chance(0.12))
    for (const { canvas, name } of drawn.filter((one) => !marked.has(one.view.projection)))
      caption(canvas, name.toUpperCase());
  return detail ? [...drawn, detail] : drawn;
}
