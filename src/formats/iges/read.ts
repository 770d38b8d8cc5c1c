import type { Point } from '../../geometry/point.js';
import { line, type Shape } from '../../geometry/shape.js';
import { apply, chain, IDENTITY, type Matrix, scaling, translation } from '../../geometry/transform.js';
import { type Drawing, type Entity, type Layer, layerSchema } from '../../model/drawing.js';
import { assemble } from '../cad/assemble.js';
import { Budget } from '../cad/budget.js';
import { leaderPieces } from '../cad/leader.js';
import { extentOfPieces, type Piece, projectPiece } from '../cad/pieces.js';
import { LAYER_OF, LAYERS, type Linetype } from '../layout/layers.js';
import { ENLARGEMENT_FORM, FILL, GROUP_FORMS, LINE_FONT, POINTS_FORM, SYSTEM_NAME, TYPE } from './entity-types.js';
import { type IgesEntity, type IgesFile, numberOf, pointOf, readFile, runOf } from './file.js';
import { ARRAYS } from './read-arrays.js';
import { CURVES, pointsOf } from './read-curves.js';
import { FIGURES, findOrigins, readDimension } from './read-dimensions.js';
import { annotationOf, intoModel, viewsOf } from './read-drawing.js';
import { linesOf } from './read-notes.js';
import { unitOf } from './read-units.js';

const GLOBAL = { system: 5, modelScale: 13, units: 14, unitName: 15, resolution: 19 };
/** Two rounded points, each in two coordinates, may disagree by this many times the stated resolution. */
const ROUNDINGS = 4;
/** In mm. Some files state a resolution that would blur real differences. */
const COARSEST_ROUNDING = 0.06;
/** Definitions, views, groups and properties draw nothing themselves. */
const drawsNothing = ({ type }: IgesEntity): boolean =>
  (type >= 300 && type < 400) ||
  [TYPE.matrix, TYPE.associativity, TYPE.drawing, TYPE.property, TYPE.view, TYPE.attributeTable].some(
    (one) => one === type,
  );

const LINETYPES: Record<number, Linetype> = {
  [LINE_FONT.dashed]: 'dashed',
  [LINE_FONT.dotted]: 'dashed',
  [LINE_FONT.phantom]: 'chain',
  [LINE_FONT.chain]: 'chain',
};

/** The parameters that point to the parts of an entity that is no more than the sum of them. */
const MEMBERS: Record<number, (entity: IgesEntity) => number[]> = {
  [TYPE.compositeCurve]: (entity) => runOf(entity, 2, numberOf(entity, 1)),
  [TYPE.subfigure]: (entity) => runOf(entity, 4, numberOf(entity, 3)),
  [TYPE.network]: (entity) => runOf(entity, 4, numberOf(entity, 3)),
  [TYPE.label]: (entity) => [1, ...runOf(entity, 3, numberOf(entity, 2))],
  [TYPE.flagNote]: (entity) => [5, ...runOf(entity, 7, numberOf(entity, 6))],
  [TYPE.pointDimension]: () => [1, 2, 3],
  [TYPE.symbol]: (entity) => {
    const curves = runOf(entity, 3, numberOf(entity, 2));
    return [1, ...curves, ...runOf(entity, 4 + curves.length, numberOf(entity, 3 + curves.length))];
  },
};

const leaderPoints = (leader: IgesEntity): Point[] =>
  runOf(leader, 5, numberOf(leader, 1) + 1, 2).map((i) => pointOf(leader, i));

/** Turns entities into pieces, following their pointers. */
class EntityReader {
  private readonly budget: Budget;
  private readonly enlargements: Map<number, number>;
  private readonly isOurs: boolean;
  private readonly seen = new Set<IgesEntity>();

  constructor(private readonly file: IgesFile) {
    this.budget = new Budget(file.name);
    this.isOurs = file.globals[GLOBAL.system] === SYSTEM_NAME;
    const stated = [...file.entities.values()].filter(
      ({ type, form }) => this.isOurs && type === TYPE.property && form === ENLARGEMENT_FORM,
    );
    this.enlargements = new Map(stated.map((property) => [numberOf(property, 2), numberOf(property, 3, 1)]));
  }

  /** The model, and the annotation that drawings add to it. */
  readAll(): Piece[] {
    const all = [...this.file.entities.values()];
    const drawings = all.filter(({ type }) => type === TYPE.drawing);
    const partsOf = (owner: IgesEntity, indices: number[]): IgesEntity[] =>
      indices.flatMap((i) => this.part(owner, i) ?? []);
    const owned = new Set(drawings.flatMap((drawing) => partsOf(drawing, annotationOf(drawing))));
    const isModel = (entity: IgesEntity): boolean => !drawsNothing(entity) && !owned.has(entity);
    const model = all.filter((entity) => !entity.dependent && isModel(entity)).flatMap((entity) => this.read(entity));
    const grouped = all
      .filter(({ type, form, dependent }) => type === TYPE.associativity && GROUP_FORMS.includes(form) && !dependent)
      .flatMap((group) => partsOf(group, runOf(group, 2, numberOf(group, 1))))
      .flatMap((entity) => (isModel(entity) && !this.seen.has(entity) ? this.read(entity) : []));
    const extent = extentOfPieces([...model, ...grouped]);
    const annotation = drawings.flatMap((drawing) => {
      const views = viewsOf(
        drawing,
        (i) => this.part(drawing, i),
        (view) => this.matrixOf(view),
      );
      const pieces = partsOf(drawing, annotationOf(drawing)).flatMap((entity) => this.read(entity));
      return pieces.map((piece) => intoModel(piece, views, extent));
    });
    return [...model, ...grouped, ...annotation];
  }

  private read(entity: IgesEntity | undefined, within: string[] = [], isPart = false): Piece[] {
    if (!entity) return [];
    this.seen.add(entity);
    // The parts of a curve or a dimension go by the status of the whole.
    if (entity.blanked && !isPart) return [{ skipped: `IGES ${entity.type}, not shown`, matters: false }];
    const pieces = this.unplaced(entity, this.budget.enter(`entity ${entity.pointer}`, within));
    this.budget.spend(pieces.length + 1);
    if (!pieces.length) return [{ skipped: `IGES ${entity.type}`, matters: entity.type !== TYPE.note }];
    const m = this.matrixOf(entity);
    return entity.matrix ? pieces.map((piece) => projectPiece(m, piece)) : pieces;
  }

  private part(entity: IgesEntity, index: number): IgesEntity | undefined {
    return this.file.entities.get(numberOf(entity, index));
  }

  private matrixOf({ matrix }: IgesEntity, within: string[] = []): Matrix {
    const entity = this.file.entities.get(matrix);
    if (!entity) return IDENTITY;
    const own = [...[1, 2, 4, 5, 6, 8].map((i) => numberOf(entity, i)), 0, 0, 1];
    return chain(own, this.matrixOf(entity, this.budget.enter(`matrix ${matrix}`, within)));
  }

  private unplaced(entity: IgesEntity, within: string[]): Piece[] {
    const { type } = entity;
    const id = `e${entity.pointer}`;
    const member = (index: number): Piece[] => {
      const part = this.part(entity, index);
      if (!part && numberOf(entity, index)) return [{ skipped: 'missing entity', matters: true }];
      return this.read(part, within, type !== TYPE.subfigure && type !== TYPE.network);
    };
    if (ARRAYS[type]) return ARRAYS[type](entity, member(1), this.budget);
    if (CURVES[type]) return CURVES[type](entity).flatMap((shape) => this.inked(entity, shape));
    if (FIGURES[type]) return this.dimension(entity, member(1));
    if (MEMBERS[type]) return MEMBERS[type](entity).flatMap(member);
    if (type === TYPE.note)
      return linesOf(entity).map((note) => ({ note: { ...note, layer: this.ownLayer(entity) ?? 'TEXT' } }));
    if (type === TYPE.leader) return leaderPieces(id, leaderPoints(entity), numberOf(entity, 2));
    if (type === TYPE.point) return [{ point: pointOf(entity, 1), id }];
    if (type === TYPE.sectionedArea) return sectionedArea(entity, member);
    if (type !== TYPE.subfigureInstance && type !== TYPE.networkInstance) return [];
    const scale = numberOf(entity, 5, 1);
    const m = chain(
      scaling(scale, type === TYPE.networkInstance ? numberOf(entity, 6, scale) : scale),
      translation(pointOf(entity, 2)),
    );
    return member(1).map((piece) => projectPiece(m, piece));
  }

  private ownLayer({ level }: IgesEntity): Layer | undefined {
    return this.isOurs ? layerSchema.options[level - 1] : undefined;
  }

  /** A path among the part's edges comes apart into lines, which the dimensions can take hold of. */
  private inked(entity: IgesEntity, whole: Shape): Piece[] {
    const { type, form, lineFont, annotation, pointer, level } = entity;
    const isAxis = type === TYPE.points && POINTS_FORM.centreLines.includes(form);
    const isSection = type === TYPE.points && form >= POINTS_FORM.firstSection && form <= POINTS_FORM.lastSection;
    // A negative line font points to a pattern of the file's own, which is never continuous.
    const linetype = isAxis ? 'chain' : (LINETYPES[lineFont] ?? (lineFont < 0 ? 'dashed' : 'continuous'));
    const remark = annotation && linetype !== 'chain' ? 'ANNOTATION' : undefined;
    const layer = this.ownLayer(entity) ?? (isSection ? 'HATCH' : (remark ?? LAYER_OF[linetype]));
    const ink: Omit<Entity, 'shape'> = {
      id: `e${pointer}`,
      layer,
      cadLayer: String(level),
      ...(linetype !== LAYERS[layer].linetype && { linetype }),
    };
    const comesApart = whole.type === 'polyline' && !this.isOurs;
    const shapes = comesApart ? whole.points.slice(1).map((p, i) => line(whole.points[i], p)) : [whole];
    return shapes.map((shape) => ({ entity: { ...ink, shape } }));
  }

  private dimension(entity: IgesEntity, lettering: Piece[]): Piece[] {
    const path = (index: number): Point[] => {
      const part = this.part(entity, index);
      if (!part) return [];
      return (part.type === TYPE.leader ? leaderPoints(part) : pointsOf(part)).map((p) =>
        apply(this.matrixOf(part), p),
      );
    };
    const text = lettering.flatMap((piece) => ('note' in piece ? piece.note : []));
    return readDimension(entity, { path, text }, this.enlargements.get(entity.pointer) ?? 1);
  }
}

function sectionedArea(entity: IgesEntity, member: (index: number) => Piece[]): Piece[] {
  const loops = [1, ...runOf(entity, 9, numberOf(entity, 8))]
    .map((index) => member(index).flatMap((piece) => ('entity' in piece ? piece.entity.shape : [])))
    .filter((loop) => loop.length);
  const [fill, angle] = [numberOf(entity, 2), numberOf(entity, 7, Math.PI / 4)];
  const angles = fill === FILL.solid ? [] : fill === FILL.crossed ? [angle, angle + Math.PI / 2] : [angle];
  return loops.length
    ? [{ hatch: { id: `e${entity.pointer}`, loops, angles, spacing: numberOf(entity, 6) || 1 } }]
    : [];
}

/** Reads 2D IGES: curves, notes, hatching and dimensions. Depth is ignored. */
export function readIges(bytes: Uint8Array, name: string): Drawing {
  const file = readFile(bytes, name);
  const { globals } = file;
  const pieces = new EntityReader(file).readAll();
  const { unit, doubts } = unitOf(globals[GLOBAL.units], globals[GLOBAL.unitName]);
  const resolution = Math.min(
    ROUNDINGS * (Number(globals[GLOBAL.resolution]) || 0),
    COARSEST_ROUNDING / (unit?.mm ?? 1),
  );
  findOrigins(pieces, Math.max(resolution, 1e-4));
  const modelScale = Number(globals[GLOBAL.modelScale]) || 1;
  const scaled = pieces.map((piece) => (modelScale === 1 ? piece : atTrueSize(piece, modelScale)));
  return assemble([...scaled, ...doubts], { source: { type: 'iges', name }, unit, resolution });
}

/** Dimension text states true sizes already, whatever the scale of the model. */
function atTrueSize(piece: Piece, modelScale: number): Piece {
  const scaled = projectPiece(scaling(1 / modelScale), piece);
  return 'dimension' in scaled
    ? { dimension: { ...scaled.dimension, enlargement: scaled.dimension.enlargement * modelScale } }
    : scaled;
}
