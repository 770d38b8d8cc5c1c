import { radians, times } from '../../../geometry/point.js';
import { chain, rotation, scaling, translation } from '../../../geometry/transform.js';
import { Budget } from '../../cad/budget.js';
import { clipPiece } from '../../cad/clip.js';
import { type Piece, projectPiece } from '../../cad/pieces.js';
import { CURVES } from './curves.js';
import { type Paper, readDimension } from './dimension.js';
import { styleOf } from './dimension-text.js';
import type { DxfDocument } from './document.js';
import { readHatch } from './hatch.js';
import type { Item } from './item.js';
import { readLeader, readMultileader, readToleranceFrame } from './leaders.js';
import { readMtext, readText } from './notes.js';
import { inked, ownLayer, type Pen, penOf } from './pen.js';
import { clipBoundary } from './xclip.js';

const ATTRIBUTE = { invisible: 1, constant: 2 };
/** Leaving these out takes nothing from the part or its dimensions. */
const INCIDENTAL = new Set([
  'VIEWPORT',
  'LEADER',
  'XLINE',
  'RAY',
  'WIPEOUT',
  'IMAGE',
  'OLE2FRAME',
  'LIGHT',
  'ATTRIB',
  'ATTDEF',
  'SHAPE',
]);

/** Dimensional constraints lie on a layer that is never shown, and hold all the same. */
const CONSTRAINTS_LAYER = '*ADSK_CONSTRAINTS';

/** SolidWorks exports each centre mark as a block of continuous lines. */
const CENTRE_MARK = /CENT(?:ER|RE)_?MARK/;

const fontOf = (item: Item, { tables }: DxfDocument): string =>
  tables.get(`STYLE ${item.name(7, 'STANDARD')}`)?.text(3) ?? '';

const READERS: Record<string, (item: Item, id: string, document: DxfDocument, paper?: Paper) => Piece[]> = {
  TEXT: (item, id, document) => readText(item, id, fontOf(item, document)),
  MTEXT: (item, id, document) => readMtext(item, id, fontOf(item, document)),
  ATTRIB: (item, id) => (item.number(70) & ATTRIBUTE.invisible ? [] : readText(item.before(101), id)),
  HATCH: readHatch,
  DIMENSION: readDimension,
  LARGE_RADIAL_DIMENSION: readDimension,
  LEADER: (item, id, document) => readLeader(item, id, styleOf(item, document)),
  TOLERANCE: (item, id, document) => readToleranceFrame(item, id, styleOf(item, document)),
  MULTILEADER: readMultileader,
  MLEADER: readMultileader,
  POINT: (item, id) => [{ point: item.point(10), id }],
};

/** A field of a block, such as a title block's, with its value still in the ATTRIB that goes with the insert. */
const isBlankField = (item: Item): boolean => item.type === 'ATTDEF' && !(item.number(70) & ATTRIBUTE.constant);

/** Turns entities into pieces, opening blocks as it goes. */
export class EntityReader {
  private readonly budget: Budget;
  private unnamed = { d: 0, e: 0 };
  private paper?: Paper;

  constructor(private readonly document: DxfDocument) {
    this.budget = new Budget(document.name);
  }

  /** Reads an entity of a layout. */
  readOnPaper(item: Item, paper: Paper = () => undefined): Piece[] {
    this.paper = paper;
    const pieces = item.type === 'VIEWPORT' ? [] : this.read(item);
    this.paper = undefined;
    return pieces;
  }

  /** `within` names the blocks that are open, and `outer` is the pen of the innermost insert. */
  read(item: Item, within: string[] = [], outer?: Pen): Piece[] {
    this.budget.spend(1);
    const pen = penOf(item, this.document, outer);
    const counts = item.type === 'INSERT' ? !pen.suppressed : pen.visible || pen.cadLayer === CONSTRAINTS_LAYER;
    if (!counts) return [{ skipped: `${item.type}, not shown`, matters: false }];
    if (item.type === 'INSERT') return this.insert(item, within, pen);
    if (item.type === 'ACAD_TABLE') return this.insert(item.before(342, 90), within, pen).map(asAnnotation);
    if (item.type === 'ARC_DIMENSION') return [...this.content(item, within, pen).map(asAnnotation), unchecked(item)];
    const pieces = this.plain(item, pen);
    this.budget.spend(pieces.length);
    if (!pieces.length) return [{ skipped: item.type, matters: !INCIDENTAL.has(item.type) }];
    return pieces.filter((piece) => !('note' in piece) || piece.note.text.trim());
  }

  private plain(item: Item, pen: Pen): Piece[] {
    const letter = item.type === 'DIMENSION' ? 'd' : 'e';
    const id = item.name(5) || `${letter}${++this.unnamed[letter]}`;
    if (CURVES[item.type]) {
      const ink = inked(pen, this.document, item.type === 'SOLID' || item.type === 'TRACE');
      return CURVES[item.type](item).map((shape) => ({ entity: { id, ...ink, shape } }));
    }
    const pieces = READERS[item.type === 'ATTDEF' ? 'TEXT' : item.type]?.(item, id, this.document, this.paper) ?? [];
    const layer = ownLayer(pen, this.document);
    return pieces.map((piece) => (layer && 'note' in piece ? { note: { ...piece.note, layer } } : piece));
  }

  private content(item: Item, within: string[], pen: Pen): Piece[] {
    const name = item.name(2);
    const block = this.document.tables.get(`BLOCK ${name}`);
    if (!block || (!block.children.length && block.text(1))) return [{ skipped: 'missing block', matters: true }];
    const open = this.budget.enter(`block ${name}`, within);
    const pieces = block.children.flatMap((child) => (isBlankField(child) ? [] : this.read(child, open, pen)));
    return CENTRE_MARK.test(name) ? pieces.map(asCentreLine) : pieces;
  }

  private insert(item: Item, within: string[], pen: Pen): Piece[] {
    const boundary = clipBoundary(item, this.document);
    const content = this.content(item, within, pen).flatMap((piece) => (boundary ? clipPiece(piece, boundary) : piece));
    const base = this.document.tables.get(`BLOCK ${item.name(2)}`)?.point(10) ?? { x: 0, y: 0 };
    const sized = chain(translation(times(base, -1)), scaling(item.number(41, 1), item.number(42, 1)));
    const placed = chain(rotation(radians(item.number(50))), translation(item.point(10)), item.plane());
    const [columns, rows] = [70, 71].map((code) => Math.max(1, Math.floor(item.number(code, 1))));
    this.budget.spend(columns * rows * (content.length + 1));
    const copies = Array.from({ length: columns * rows }, (_, i) => {
      const cell = { x: (i % columns) * item.number(44), y: Math.floor(i / columns) * item.number(45) };
      const m = chain(sized, translation(cell), placed);
      return content.map((piece) => projectPiece(m, piece));
    });
    return [...copies.flat(), ...item.children.flatMap((attribute) => this.read(attribute, within, pen))];
  }
}

const asAnnotation = (piece: Piece): Piece =>
  'entity' in piece ? { entity: { ...piece.entity, layer: 'ANNOTATION' } } : piece;

const asCentreLine = (piece: Piece): Piece =>
  'entity' in piece && piece.entity.shape.type === 'line' ? { entity: { ...piece.entity, layer: 'CENTER' } } : piece;

const unchecked = ({ type }: Item): Piece => ({ skipped: `${type}, kept as a picture`, matters: true });
