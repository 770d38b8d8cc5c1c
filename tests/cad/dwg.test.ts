import * as acad from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { refuseLiveViews } from '../../src/formats/dwg/read.js';
import { convert } from '../../src/index.js';
import { outcome } from './plate.js';

const at = (x: number, y: number) => new acad.XYZ(x, y, 0);
const made = <T extends object>(entity: T, fields: Partial<T>): T => Object.assign(entity, fields);

const length = (x: number, y: number, text = '') =>
  made(new acad.DimensionLinear(), {
    firstPoint: at(0, 0),
    secondPoint: at(x, y),
    definitionPoint: at(x - 9, y - 9),
    rotation: Math.atan2(y, x),
    text,
  });

/** A dimensioned plate of 90 x 40, and whatever is added to it. */
function dwg(more: (document: acad.CadDocument) => unknown = () => 0, version = acad.ACadVersion.AC1018): Uint8Array {
  const document = new acad.CadDocument();
  Object.assign(document.header, { version, insUnits: 4 });
  const corners = [at(0, 0), at(90, 0), at(90, 40), at(0, 40)];
  const sides = corners.map((startPoint, i) => made(new acad.Line(), { startPoint, endPoint: corners[(i + 1) % 4] }));
  for (const entity of [...sides, length(90, 0, '92'), length(0, 40)]) document.entities.add(entity);
  more(document);
  return acad.DwgWriter.writeToBuffer(document);
}

it.each(['AC1015', 'AC1018', 'AC1032'])('reads %s, with its text, and applies its dimensions', async (version) => {
  const note = made(new acad.TextEntity(), { value: 'Größe prüfen', insertPoint: at(0, 60), height: 2.5 });
  expect(await outcome(dwg(({ entities }) => entities.add(note), acad.ACadVersion[version]))).toMatchObject({
    status: 'ok',
    mm: [92, 40],
    drawing: { source: { type: 'dwg' }, notes: [{ text: 'Größe prüfen' }] },
  });
});

it('reads the angle of hatching, and leaves out what is frozen', async () => {
  const { drawing } = await outcome(
    dwg(({ entities, layers }) => {
      const edge = made(new acad.HatchBoundaryPathArc(), {
        center: new acad.XY(20, 20),
        radius: 5,
        endAngle: 2 * Math.PI,
      });
      const hatch = made(new acad.Hatch(), { pattern: new acad.HatchPattern('ANSI31'), isSolid: false });
      hatch.pattern.lines.push(made(new acad.HatchPatternLine(), { angle: Math.PI / 3, offset: new acad.XY(0, 4) }));
      hatch.paths.push(made(new acad.HatchBoundaryPath(), { edges: [edge] }));
      const layer = made(new acad.Layer('OLD'), { layerFlags: acad.LayerFlags.Frozen });
      layers.add(layer);
      for (const entity of [hatch, made(new acad.Circle(), { center: at(9, 9), radius: 2, layer })])
        entities.add(entity);
    }),
  );
  expect(drawing.hatches).toMatchObject([{ angles: [expect.closeTo(Math.PI / 3)], spacing: expect.closeTo(2) }]);
  expect(drawing.skipped).toEqual({ 'CIRCLE, not shown': 1 });
});

it("refuses Inventor's own DWG, whose views are no entities of the sheet", () => {
  const document = new acad.CadDocument();
  const views = made(new acad.DxfClass(), { dxfName: 'ACIDBLOCKREFERENCE', classNumber: 900, instanceCount: 0 });
  document.classes.add(views);
  expect(() => refuseLiveViews(document, 'part.dwg')).not.toThrow();
  views.instanceCount = 3;
  expect(() => refuseLiveViews(document, 'part.dwg')).toThrow(/part.dwg does not store its views.*Inventor/);
});

it.each([
  [() => dwg().subarray(0, 900), /part.dwg is damaged or ends early/],
  [() => Buffer.from('AC1009\0\0\0\0\0\0'), /part.dwg is a DWG file of version AC1009/],
])('names the cause of a file that it cannot use (%#)', async (file, message) => {
  await expect(convert(file(), { name: 'part.dwg' })).rejects.toThrow(message);
});
