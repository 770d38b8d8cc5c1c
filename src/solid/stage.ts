import { z } from 'zod';
import type { Drawing } from '../model/drawing.js';
import { InputError } from '../model/errors.js';
import { REPORT_SUFFIX, reportOf } from '../model/report.js';
import type { OutputFile } from '../model/sheet.js';
import type { Stage } from '../stages/stage.js';
import { STAGE } from './findings.js';
import { writeStl } from './kernel/stl.js';
import { previewOf } from './picture/sheet.js';
import type { Solid } from './reconstruct.js';
import { rounded } from './vector.js';
import { mmPerUnit } from './views/single.js';

const options = z.strictObject({
  projection: z
    .enum(['auto', 'first', 'third'])
    .default('auto')
    .describe('The angle of projection; auto takes the one that fits.'),
  thickness: z
    .number()
    .nonnegative()
    .default(0)
    .describe("Of a flat part in one view, in the drawing's unit; 0 reads it from the lettering."),
  required: z.boolean().default(false).describe('A sheet that gives no solid fails, instead of going to review.'),
});

/** The solid as the report lists it, in the drawing's unit. */
function reported({ method, projection, views, verified, volume, faces, features }: Solid, drawing: Drawing): object {
  const inUnits = (mm: number): number => rounded(mm / mmPerUnit(drawing));
  const listed = features.map(({ type, sizes, at, direction }) => ({
    type,
    ...Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, inUnits(size)])),
    at: at.map(inUnits),
    direction: direction?.map(rounded),
  }));
  return {
    method,
    projection,
    views,
    verified,
    volume: rounded(volume / mmPerUnit(drawing) ** 3),
    faces,
    features: listed,
  };
}

async function filesOf(solid: Solid, drawing: Drawing): Promise<OutputFile[]> {
  const volume = Number((solid.volume / mmPerUnit(drawing) ** 3).toPrecision(6));
  const verdict = solid.verified ? 'Matches the drawing.' : 'NOT VERIFIED: see the report.';
  const caption = `${drawing.source.name}: ${volume} ${drawing.units}³, ${solid.faces} faces. ${verdict}`;
  const report = { ...reportOf(drawing), solid: reported(solid, drawing) };
  return [
    { suffix: '.step', content: solid.step },
    { suffix: '.stl', content: writeStl(solid.mesh) },
    { suffix: '.solid.png', content: await previewOf(solid.mesh, caption) },
    { suffix: REPORT_SUFFIX, content: JSON.stringify(report) },
  ];
}

/** Follows export, and adds the part as STEP, STL and a picture. */
export const solidStage: Stage<'exported', 'exported', z.infer<typeof options>> = {
  name: STAGE,
  takes: ['exported'],
  gives: ['exported'],
  options,
  async run({ data }, { required, ...hints }) {
    const { reconstruct } = await import('./reconstruct.js');
    const { solid, findings } = await reconstruct(data.drawing, hints);
    if (!solid && required)
      throw new InputError(findings[0].code, `${data.drawing.source.name}: ${findings[0].message}`);
    const drawing = {
      ...data.drawing,
      findings: [...data.drawing.findings.filter(({ stage }) => stage !== STAGE), ...findings],
    };
    const earlier = data.files.filter(({ suffix }) => suffix !== REPORT_SUFFIX);
    return {
      kind: 'exported',
      data: { drawing, files: [...earlier, ...(solid ? await filesOf(solid, drawing) : [])] },
    };
  },
};
