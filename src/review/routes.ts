import { posix } from 'node:path';
import { z } from 'zod';
import type { OutputFolder } from '../batch/output-folder.js';
import { writeDxf } from '../formats/dxf/write.js';
import { writeSvg } from '../formats/svg/write.js';
import { editSchema } from '../model/corrections/edit.js';
import type { Drawing } from '../model/drawing.js';
import { pointSchema } from '../model/shapes.js';
import type { Converter } from './converter.js';
import { Refusal } from './guards.js';
import { relink } from './inputs.js';
import type { Pictures } from './pictures.js';
import type { Action } from './protocol.js';
import { readQueue } from './queue.js';
import type { Scans } from './scans.js';
import { stlOf } from './solid.js';
import { thumbnailOf } from './thumbnail.js';
import type { Workbench } from './workbench.js';

export interface Reply {
  type: string;
  content: string | Uint8Array;
  headers?: Record<string, string>;
}

/** `name` is the sheet that the query names. */
export type Route = (request: { name: string; query: URLSearchParams; body: unknown }) => Promise<Reply>;

interface Services {
  folder: OutputFolder;
  workbench: Workbench;
  scans: Scans;
  pictures: Pictures;
  converter: Converter;
  onRelinked(): void;
}

const dragSchema = z.object({ entity: z.string(), from: pointSchema, to: pointSchema });
const actionSchema: z.ZodType<Action> = z.discriminatedUnion('do', [
  z.object({ do: z.literal('edit'), edit: editSchema }),
  z.object({ do: z.literal('edits'), edits: z.array(editSchema).min(1), label: z.string().max(200) }),
  z.object({ do: z.literal('drag'), drag: dragSchema }),
  z.object({ do: z.enum(['undo', 'redo']) }),
]);
const changeSchema = z.object({ revision: z.string(), action: actionSchema });
const relinkSchema = z.object({ place: z.string().trim().min(1) });
const count = z.coerce.number().int().nonnegative();
const tileSchema = z.object({ level: count, column: count, row: count });

const SVG = 'image/svg+xml';
/** For addresses that change with their content. */
const KEEP = { 'cache-control': 'private, max-age=86400, immutable' };

export const json = (value: unknown): Reply => ({ type: 'application/json', content: JSON.stringify(value) });

function attachment(name: string): Record<string, string> {
  const encoded = encodeURIComponent(posix.basename(name)).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return { 'content-disposition': `attachment; filename*=UTF-8''${encoded}` };
}

function download(workbench: Workbench, suffix: string, type: string, write: (drawing: Drawing) => string): Route {
  return async ({ name }) => {
    const { drawing, files } = (await workbench.state(name)).result;
    if (!drawing) throw new Refusal(404, 'This sheet has no drawing.');
    const content = files.find((file) => file.suffix === suffix)?.content ?? write(drawing);
    return { type, content, headers: attachment(name + suffix) };
  };
}

/** By method and path. */
export function routesOf({
  folder,
  workbench,
  scans,
  pictures,
  converter,
  onRelinked,
}: Services): Record<string, Route> {
  return {
    'GET /api/queue': async () => json(await readQueue(folder)),
    'GET /api/sheet': async ({ name }) => json(await workbench.open(name)),
    'GET /api/revision': async ({ name }) => json(workbench.revision(name)),
    'GET /api/scan': async ({ name }) => json(await scans.info(workbench.record(name))),
    'GET /api/pictures': async ({ name }) => json(await pictures.list(workbench.record(name))),
    'GET /api/dxf': download(workbench, '.dxf', 'image/vnd.dxf', writeDxf),
    'GET /api/svg': download(workbench, '.svg', SVG, writeSvg),
    'GET /api/solid': async ({ name, query }) => ({
      type: 'model/stl',
      content: stlOf((await workbench.state(name)).result, query.get('mesh')),
    }),
    'GET /api/picture': async ({ name, query }) => ({
      type: 'image/png',
      content: await pictures.read(workbench.record(name), query.get('file') ?? ''),
    }),
    'GET /api/thumbnail': async ({ name }) => {
      const base = await folder.baseOf(workbench.record(name).name);
      return { type: SVG, content: thumbnailOf(base?.entities ?? []), headers: KEEP };
    },
    'GET /api/tile': async ({ name, query }) => {
      const { level, column, row } = tileSchema.parse(Object.fromEntries(query));
      return {
        type: 'image/jpeg',
        content: await scans.tile(workbench.record(name), level, column, row),
        headers: KEEP,
      };
    },
    'GET /api/strokes': async ({ name }) => {
      const record = workbench.record(name);
      return json(await converter.strokes(record, await workbench.chainOf(record)));
    },
    'POST /api/relink': async ({ name, body }) => {
      const relinked = await relink(folder, workbench.record(name), relinkSchema.parse(body).place);
      onRelinked();
      return json(relinked);
    },
    'POST /api/change': async ({ name, body }) => {
      const { revision, action } = changeSchema.parse(body);
      return json(await workbench.change(name, revision, action));
    },
    'POST /api/drag': async ({ name, body }) => json(await workbench.previewDrag(name, dragSchema.parse(body))),
  };
}
