import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * Old archives have file names in a code page. Each byte that is no UTF-8 is held as a lone surrogate from U+DC80 up,
 * as Python holds it (PEP 383), so that such a path is a string like any other and survives JSON.
 */
const FIRST_ESCAPE = 0xdc00;
const ESCAPE = /([\udc80-\udcff])/u;
/** Names on Windows are UTF-16, in which a lone surrogate is itself. */
const NAMES_ARE_BYTES = process.platform !== 'win32';

const byteOf = (escaped: string): number => escaped.charCodeAt(0) - FIRST_ESCAPE;

function nameFrom(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = '';
  for (let at = 0; at < bytes.length; ) {
    const size = [1, 2, 3, 4].find((length) => isUtf8(bytes.subarray(at, at + length)));
    name += size ? bytes.toString('utf8', at, at + size) : String.fromCharCode(FIRST_ESCAPE + bytes[at]);
    at += size ?? 1;
  }
  return name;
}

/** The path as the file system takes it. */
export function onDisk(path: string): string | Buffer {
  if (!NAMES_ARE_BYTES || !ESCAPE.test(path)) return path;
  return Buffer.concat(path.split(ESCAPE).map((part, i) => (i % 2 ? Buffer.of(byteOf(part)) : Buffer.from(part))));
}

/** For messages and the names of outputs. The code page is unknown, so a byte is spelt as in an address: `Gr%F6%DFe`. */
export const spelt = (path: string): string =>
  path.replace(new RegExp(ESCAPE, 'gu'), (escaped) => `%${byteOf(escaped).toString(16).toUpperCase()}`);

export const shownName = (path: string): string => spelt(basename(path));

export const namesIn = (folder: string): string[] => readdirSync(onDisk(folder), 'buffer').map(nameFrom);

/** With links followed. A path that leads nowhere stays as it is. */
export const realPath = (path: string): string =>
  existsSync(onDisk(path)) ? nameFrom(realpathSync.native(onDisk(path), 'buffer')) : path;

/** The paths that an argument may stand for: Node has put U+FFFD for the bytes in it that are no UTF-8. */
export function meantBy(argument: string): string[] {
  if (!argument.includes('\ufffd') || existsSync(argument)) return [argument];
  const found = meantBy(dirname(argument)).flatMap((folder) => {
    try {
      const names = namesIn(folder).filter((name) => onDisk(name).toString() === basename(argument));
      return names.map((name) => join(folder, name));
    } catch {
      return [];
    }
  });
  return found.length ? found : [argument];
}
