import type { Action, Drag, DragPreview, Queue, ScanInfo, SheetView, StagePicture, Strokes } from '../protocol.js';

/** The server turned a request down, or could not be reached. */
export class Failure extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Hears after each request whether the server answered. */
export const connection: { onChange?(answered: boolean): void } = {};

export const address = (route: string, sheet: string, more: Record<string, string> = {}): string =>
  `/api/${route}?${new URLSearchParams({ sheet, ...more })}`;

export async function request(url: string, body?: unknown): Promise<Response> {
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(url, body === undefined ? {} : post).catch(() => {
    connection.onChange?.(false);
    throw new Failure(0, 'The server does not answer. Is "truedraft review" running?');
  });
  connection.onChange?.(true);
  if (!response.ok) throw new Failure(response.status, (await response.json()).error);
  return response;
}

const ask = async <T>(url: string, body?: unknown): Promise<T> => (await request(url, body)).json();

export const api = {
  queue: (): Promise<Queue> => ask('/api/queue'),
  sheet: (name: string): Promise<SheetView> => ask(address('sheet', name)),
  revision: (name: string): Promise<string> => ask(address('revision', name)),
  scan: (name: string): Promise<ScanInfo> => ask(address('scan', name)),
  pictures: (name: string): Promise<StagePicture[]> => ask(address('pictures', name)),
  strokes: (name: string): Promise<Strokes> => ask(address('strokes', name)),
  relink: (name: string, place: string): Promise<number> => ask(address('relink', name), { place }),
  drag: (name: string, drag: Drag): Promise<DragPreview> => ask(address('drag', name), drag),
  change: (name: string, revision: string, action: Action): Promise<SheetView> =>
    ask(address('change', name), { revision, action }),
  solid: async (name: string, mesh: string): Promise<ArrayBuffer> =>
    (await request(address('solid', name, { mesh }))).arrayBuffer(),
  image: async (url: string): Promise<ImageBitmap> => createImageBitmap(await (await request(url)).blob()),
};
