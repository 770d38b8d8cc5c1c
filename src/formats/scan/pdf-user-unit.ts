import { inflateSync } from 'node:zlib';
import { bufferOf } from './page.js';

/** No stream of objects is larger when unpacked, nor any list of pages longer. */
const LARGEST_BYTES = 2 ** 24;

/** The objects that are packed into a stream, by number. One that is encrypted or damaged gives none. */
function packedObjects(dictionary: string, stream: Uint8Array): [string, string][] {
  try {
    const packed = dictionary.includes('/Filter');
    const text = bufferOf(packed ? inflateSync(stream, { maxOutputLength: LARGEST_BYTES }) : stream).toString('latin1');
    const first = Number(/\/First\s+(\d+)/.exec(dictionary)?.[1]);
    const index = [...text.slice(0, first).matchAll(/(\d+)\s+(\d+)/g)];
    const startOf = (i: number): number => (index[i] ? first + Number(index[i][2]) : text.length);
    return index.map(([, number], i) => [number, text.slice(startOf(i), startOf(i + 1))]);
  } catch {
    return [];
  }
}

/** The text of each object without its stream, by number. A later revision replaces an earlier one. */
function objectsOf(file: Buffer): Map<string, string> {
  const objects = new Map<string, string>();
  for (let at = file.indexOf('obj'), end = 0; at >= 0; at = file.indexOf('obj', Math.max(at, end) + 6)) {
    const number = /(\d+)\s+\d+\s*$/.exec(file.toString('latin1', Math.max(0, at - 24), at))?.[1];
    if (!number) continue;
    end = file.indexOf('endobj', at);
    if (end < 0) break;
    const body = file.subarray(at + 3, end);
    const stream = body.indexOf('stream');
    const text = body.toString('latin1', 0, stream < 0 ? LARGEST_BYTES : stream);
    objects.set(number, text);
    if (!text.includes('/ObjStm')) continue;
    const data = body.subarray(body.indexOf('\n', stream) + 1);
    for (const [inner, content] of packedObjects(text, data)) objects.set(inner, content);
  }
  return objects;
}

/** The size of a page's unit in points, which large sheets raise above 1. PDFium neither applies nor tells it. */
export function userUnitOf(bytes: Uint8Array, index: number): number {
  const file = bufferOf(bytes);
  if (!file.includes('/UserUnit') && !file.includes('/ObjStm')) return 1;
  const objects = objectsOf(file);
  const entry = (object: string, key: string): string => {
    const [, reference, direct] = new RegExp(`/${key}\\b\\s*(?:(\\d+)\\s+\\d+\\s+R|([^/>]*))`).exec(object) ?? [];
    return (reference ? objects.get(reference) : direct) ?? '';
  };
  const catalogue = [...objects.values()].findLast((object) => /\/Type\s*\/Catalog/.test(object)) ?? '';
  const [ahead, seen] = [[entry(catalogue, 'Pages')], new Set<string>()];
  for (let node = ahead.pop(), page = 0; node !== undefined; node = ahead.pop()) {
    if (!node.includes('/Kids') && page++ === index) {
      const unit = Number.parseFloat(entry(node, 'UserUnit'));
      return unit > 0 ? unit : 1;
    }
    for (const [, kid] of [...entry(node, 'Kids').matchAll(/(\d+)\s+\d+\s+R/g)].reverse()) {
      if (!seen.has(kid)) ahead.push(objects.get(kid) ?? '');
      seen.add(kid);
    }
  }
  return 1;
}
