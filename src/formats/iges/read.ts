import type { Point } from '../../geometry/point.js';
import { line, type Shape } from '../../geometry/shape.js';
import { apply, chain, IDENTITY, type Matrix, scaling, translation } from '../../geometry/transform.js';
import { type Drawing, type Entity, type Layer, layerSchema } from '../../model/drawing.js';
import { assemble, MM_PER } from '../cad/assemble.js';
import { Budget } from '../cad/budget.js';
import { leaderPieces } from '../cad/leader.js';
import { type Piece, projectPiece } from '../cad/pieces.js';
import { LAYER_OF, LAYERS, type Linetype } from '../layout/layers.js';
import { ENLARGEMENT_FORM, FILL, LINE_FONT, POINTS_FORM, SYSTEM_NAME, TYPE } from './entity-types.js';
import { type IgesEntity, type IgesFile, numberOf, pointOf, readFile, runOf } from './file.js';
import { CURVES, pointsOf } from './read-curves.js';
import { FIGURES, findOrigins, readDimension } from './read-dimensions.js';
import { linesOf } from './read-notes.js';

const GLOBAL = { system: 5, modelScale: 13, units: 14, unitName: 15, resolution: 19 };
/** Millimetres, by the units flag or by the unit's name. */
const UNIT_LENGTHS: Record<string, number> = {
  1: 25.4,
  2: 1,
  4: 304.8,
  6: 1000,
  9: 0.001,
  10: 10,
  IN: 25.4,
  INCH: 25.4,
  MM: 1,
};
/** Two rounded points, each in two coordinates, may disagree by this many times the stated resolution. */
const ROUNDINGS = 4;
/** In mm. Some files state a resolution that would blur real differences. */
const COARSEST_ROUNDING = 0.06;
/** Definitions, views, groups and properties draw nothing themselves. */
const drawsNothing = ({ type }: IgesEntity): boolean =>
  type === TYPE.matrix || (type >= 300 && type < 500 && type !== TYPE.subfigureInstance);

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

  constructor(private readonly file: IgesFile) {
    this.budget = new Budget(file.name);
    this.isOurs = file.globals[GLOBAL.system] === SYSTEM_NAME;
    const stated = [...file.entities.values()].filter(
      ({ type, form }) => this.isOurs && type === TYPE.property && form === ENLARGEMENT_FORM,
    );
    this.enlargements = new Map(stated.map((property) => [numberOf(property, 2), numberOf(property, 3, 1)]));
  }

  read(entity: IgesEntity | undefined, within: string[] = []): Piece[] {
    if (!entity) return [];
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
    const member = (index: number): Piece[] => this.read(this.part(entity, index), within);
    if (CURVES[type]) return CURVES[type](entity).flatMap((shape) => this.inked(entity, shape));
    if (FIGURES[type]) return this.dimension(entity, member(1));
    if (MEMBERS[type]) return MEMBERS[type](entity).flatMap(member);
    if (type === TYPE.note)
      return linesOf(entity).map((note) => ({ note: { ...note, layer: this.ownLayer(entity) ?? 'TEXT' } }));
    if (type === TYPE.leader) return leaderPieces(id, leaderPoints(entity), numberOf(entity, 2));
    if (type === TYPE.point) return [{ point: pointOf(entity, 1), id }];
    if (type === TYPE.sectionedArea) return sectionedArea(entity, member);
    if (type !== TYPE.subfigureInstance) return [];
    const m = chain(scaling(numberOf(entity, 5, 1)), translation(pointOf(entity, 2)));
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
  const reader = new EntityReader(file);
  const pieces = [...file.entities.values()]
    .filter((entity) => !entity.dependent && !drawsNothing(entity))
    .flatMap((entity) =>
      entity.blanked ? { skipped: `IGES ${entity.type}, not shown`, matters: false } : reader.read(entity),
    );
  const mmPerUnit =
    UNIT_LENGTHS[globals[GLOBAL.units] ?? 1] ?? UNIT_LENGTHS[String(globals[GLOBAL.unitName]).toUpperCase()];
  const resolution = Math.min(
    ROUNDINGS * (Number(globals[GLOBAL.resolution]) || 0),
    COARSEST_ROUNDING / (mmPerUnit ?? MM_PER.mm),
  );
  findOrigins(pieces, Math.max(resolution, 1e-4));
  const modelScale = Number(globals[GLOBAL.modelScale]) || 1;
  const scaled = pieces.map((piece) => (modelScale === 1 ? piece : atTrueSize(piece, modelScale)));
  return assemble(scaled, { source: { type: 'iges', name }, mmPerUnit, resolution });
}

/** Dimension text states true sizes already, whatever the scale of the model. */
function atTrueSize(piece: Piece, modelScale: number): Piece {
  const scaled = projectPiece(scaling(1 / modelScale), piece);
  return 'dimension' in scaled
    ? { dimension: { ...scaled.dimension, enlargement: scaled.dimension.enlargement * modelScale } }
    : scaled;
}
