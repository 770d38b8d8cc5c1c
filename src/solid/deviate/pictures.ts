import { element } from '../../formats/svg/markup.js';
import type { Point } from '../../geometry/point.js';
import type { Surface } from '../kernel/surface.js';
import { PANEL, VIEWPOINTS } from '../picture/camera.js';
import { type Colour, paint, type Rendering, render, STEEL, shade } from '../picture/render.js';
import { composePanels, label } from '../picture/sheet.js';
import { between, moved, rangeOf, type Vec3 } from '../vector.js';
import { type FacePoints, STRIDE } from './cloud.js';
import type { Part } from './part.js';
import { deviationsIn, pointCount } from './write.js';

const FACE_COLOURS: Record<Surface['type'], Colour> = {
  plane: STEEL,
  cylinder: [246, 200, 130],
  cone: [160, 215, 165],
  sphere: [240, 165, 175],
  torus: [195, 170, 230],
  freeform: [235, 228, 130],
};
const UNSAMPLED: Colour = [150, 150, 150];
const [SUNKEN, NOMINAL, RAISED]: Colour[] = [
  [25, 70, 200],
  [235, 235, 215],
  [205, 30, 30],
];
/** Pixels that a label takes up. */
const LABEL = { width: 36, height: 15 };
/** Pixels of depth within which a point counts as lying on what is seen. */
const DEPTH_SLACK = 6;
/** Pixels by which a point's colour spreads over its face. */
const WIDEST_SPREAD = 14;

export const viewsOf = (part: Part): Rendering[] => VIEWPOINTS.map(({ eye }) => render(part.mesh, eye));

/** For each pixel, the steps to the nearest pixel of another face. */
function roomAround({ face }: Rendering): Uint16Array {
  const room = new Uint16Array(face.length);
  const via = (pixel: number, other: number): number => (face[other] === face[pixel] ? room[other] + 1 : 1);
  for (let i = 0; i < face.length; i++) if (face[i] >= 0) room[i] = Math.min(via(i, i - 1), via(i, i - PANEL));
  for (let i = face.length; i--; ) if (face[i] >= 0) room[i] = Math.min(room[i], via(i, i + 1), via(i, i + PANEL));
  return room;
}

interface Anchor extends Point {
  panel: number;
  room: number;
}

/** Where each face that can be seen has the most room. */
function anchorsOf(views: Rendering[]): Map<number, Anchor> {
  const anchors = new Map<number, Anchor>();
  for (const [panel, view] of views.entries()) {
    const rooms = roomAround(view);
    for (let pixel = 0; pixel < rooms.length; pixel++) {
      const room = rooms[pixel];
      if (!room || room <= (anchors.get(view.face[pixel])?.room ?? 0)) continue;
      anchors.set(view.face[pixel], { panel, room, x: pixel % PANEL, y: Math.floor(pixel / PANEL) });
    }
  }
  return anchors;
}

/** The first place, on a spiral from the anchor, that no other label has. */
function freePlace(anchor: Point, taken: Point[]): Point {
  for (let turn = 0; ; turn++) {
    const reach = 7 * Math.sqrt(turn);
    const at = { x: anchor.x + reach * Math.cos(2.4 * turn), y: anchor.y + reach * Math.sin(2.4 * turn) };
    if (taken.every(({ x, y }) => Math.abs(x - at.x) >= LABEL.width || Math.abs(y - at.y) >= LABEL.height)) return at;
  }
}

function tag(id: string, anchor: Point, at: Point): [leader: string, text: string] {
  const leader = element('path', { d: `M${anchor.x} ${anchor.y}L${at.x} ${at.y}`, stroke: '#c00' });
  const box = {
    x: at.x - LABEL.width / 2 + 1,
    y: at.y - LABEL.height / 2,
    width: LABEL.width - 2,
    height: LABEL.height - 1,
  };
  return [
    leader + element('circle', { cx: anchor.x, cy: anchor.y, r: 1.5, fill: '#c00' }),
    element('rect', { ...box, rx: 3, fill: '#fff', opacity: 0.85 }) +
      label(id, at.x, at.y + 4, { 'font-size': 12, 'text-anchor': 'middle' }),
  ];
}

/** Every face that can be seen carries its id once. */
export function facePicture(part: Part, views: Rendering[]): Promise<Uint8Array> {
  const anchors = [...anchorsOf(views)].sort(([, a], [, b]) => b.room - a.room);
  const panels = views.map((view, panel) => {
    const taken: Point[] = [];
    const tags = anchors
      .filter(([, anchor]) => anchor.panel === panel)
      .map(([face, anchor]) => {
        const at = freePlace(anchor, taken);
        taken.push(at);
        return tag(part.faces[face].id, anchor, at);
      });
    const colourAt = (pixel: number): Colour =>
      shade(FACE_COLOURS[part.faces[view.face[pixel]].surface.type], view.light[pixel]);
    return {
      pixels: paint(view, colourAt),
      overlay: [0, 1].flatMap((layer) => tags.map((both) => both[layer])).join(''),
    };
  });
  const unseen = part.faces.length - anchors.length;
  const rest = unseen ? ` ${unseen} faces are hidden or too small to show: see the list.` : '';
  return composePanels(
    panels,
    `Blue: plane. Orange: cylinder. Green: cone. Pink: sphere. Violet: torus. Yellow: freeform.${rest}`,
  );
}

/** `share` runs from -1 to 1. */
const scaleColour = (share: number): Colour => between(NOMINAL, share < 0 ? SUNKEN : RAISED, Math.abs(share));

/** For each pixel the deviation of the nearest point of its face, or NaN where there is none. */
function deviationMap(view: Rendering, cloud: FacePoints[]): Float32Array {
  const map = new Float32Array(view.face.length).fill(Number.NaN);
  let front: number[] = [];
  for (const { face, values } of cloud) {
    for (let i = 0; i < values.length; i += STRIDE) {
      const normal: Vec3 = [values[i + 3], values[i + 4], values[i + 5]];
      const [x, y, nearness] = view.camera.project(
        moved([values[i], values[i + 1], values[i + 2]], normal, -values[i + 6]),
      );
      const pixel = Math.round(y) * PANEL + Math.round(x);
      if (view.face[pixel] !== face || Math.abs(view.nearness[pixel] - nearness) > DEPTH_SLACK) continue;
      if (Number.isNaN(map[pixel])) front.push(pixel);
      map[pixel] = values[i + 6];
    }
  }
  for (let spread = 0; spread < WIDEST_SPREAD; spread++) {
    const reached: number[] = [];
    for (const pixel of front) {
      for (const next of [pixel - 1, pixel + 1, pixel - PANEL, pixel + PANEL]) {
        if (view.face[next] !== view.face[pixel] || !Number.isNaN(map[next])) continue;
        map[next] = map[pixel];
        reached.push(next);
      }
    }
    front = reached;
  }
  return map;
}

function colourBar(limit: number): string {
  const [left, steps, stepWidth] = [PANEL - 200, 40, 10];
  const bar = Array.from({ length: steps }, (_, i) => {
    const fill = `rgb(${scaleColour((2 * i) / (steps - 1) - 1).map(Math.round)})`;
    return element('rect', { x: left + i * stepWidth, y: 8, width: stepWidth, height: 22, fill });
  });
  const microns = `${Number((1000 * limit).toPrecision(3))} µm`;
  const ends = label(`−${microns}, material missing`, left - 10, 25, { 'text-anchor': 'end' });
  return bar.join('') + ends + label(`+${microns}, material added`, left + steps * stepWidth + 10, 25);
}

export function deviationPicture(views: Rendering[], cloud: FacePoints[], note = ''): Promise<Uint8Array> {
  const [least, greatest] = rangeOf(deviationsIn(cloud));
  const limit = Math.max(-least, greatest, 0);
  const panels = views.map((view) => {
    const map = deviationMap(view, cloud);
    // Little shading, so that it is not taken for deviation.
    const colourAt = (pixel: number): Colour =>
      shade(
        Number.isNaN(map[pixel]) ? UNSAMPLED : scaleColour(map[pixel] / (limit || 1)),
        0.75 + view.light[pixel] / 4,
      );
    return { pixels: paint(view, colourAt) };
  });
  return composePanels(panels, `${pointCount(cloud)} points. Grey: no points. ${note}`, colourBar(limit));
}
