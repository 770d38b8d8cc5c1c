import { z } from 'zod';
import { writeDxf } from '../../formats/dxf/write.js';
import { DIALECTS } from '../../formats/dxf/writing/dialect.js';
import { writeIges } from '../../formats/iges/write.js';
import { writeSavedDrawing } from '../../formats/saved-drawing.js';
import { writeMarkedUpSvg } from '../../formats/svg/marked-up.js';
import { writeSvg } from '../../formats/svg/write.js';
import { type Drawing, drawingSchema } from '../../model/drawing.js';
import type { Finding } from '../../model/finding.js';
import { reportOf, writeReport } from '../../model/report.js';
import type { OutputFile } from '../../model/sheet.js';
import type { Stage } from '../stage.js';
import { exportPicture } from './picture.js';

const formatSchema = z.enum(['dxf', 'svg', 'iges']);
type Format = z.infer<typeof formatSchema>;

const WRITERS: Record<Format, { suffix: string; write: (drawing: Drawing, options: Options) => string }> = {
  dxf: { suffix: '.dxf', write: (drawing, { dialect, joinOutlines }) => writeDxf(drawing, dialect, joinOutlines) },
  svg: { suffix: '.svg', write: writeSvg },
  iges: { suffix: '.igs', write: writeIges },
};

const options = z.strictObject({
  formats: z
    .array(formatSchema)
    .default(['dxf', 'svg'])
    .describe('The formats to write beside the saved drawing and the report.'),
  dialect: z
    .enum(DIALECTS)
    .default('standard')
    .describe(
      'With librecad, the DXF has ordinates as linear dimensions, and spells out values that LibreCAD would change.',
    ),
  joinOutlines: z.boolean().default(false).describe('Write each closed outline as one LWPOLYLINE in the DXF, for CAM.'),
});
type Options = z.infer<typeof options>;

function converted(drawing: Drawing, chosen: Options): OutputFile[] {
  const files = [...new Set(chosen.formats)].map((format) => ({
    suffix: WRITERS[format].suffix,
    content: WRITERS[format].write(drawing, chosen),
  }));
  return [...files, { suffix: '.drawing.json', content: writeSavedDrawing(drawing) }];
}

/** Nothing has judged a drawing that skipped align, so it cannot be `ok`. */
function unjudged(drawing: Drawing): Drawing {
  const message = 'The dimensions were neither checked nor applied: the chain has no align stage.';
  const finding = {
    code: 'not-aligned',
    severity: 'doubt',
    message,
    dimensions: [],
    entities: [],
    stage: 'align',
  } satisfies Finding;
  const findings = [...drawing.findings.filter(({ code }) => code !== finding.code), finding];
  return drawingSchema.parse({ ...drawing, findings });
}

export const exportStage: Stage<'aligned' | 'graph' | 'drawing', 'exported', Options> = {
  name: 'export',
  takes: ['aligned', 'graph', 'drawing'],
  gives: ['exported'],
  options,
  run({ kind, data }, chosen, { task }) {
    const drawing = kind === 'aligned' ? data : unjudged(data);
    const files =
      task === 'check' ? [{ suffix: '.svg', content: writeMarkedUpSvg(drawing) }] : converted(drawing, chosen);
    files.push({ suffix: '.report.json', content: writeReport(reportOf(drawing)) });
    return { kind: 'exported', data: { drawing, files } };
  },
  picture: ({ data }) => exportPicture(data.drawing),
};
