import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { writeIges } from '../../src/formats/iges/write.js';
import { drawingOf, rectangle, specimen } from '../cad/drawings.js';

const folder = mkdtempSync(join(tmpdir(), 'truedraft-iges-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** What OpenCascade's own shell prints when it has loaded the file and run the commands. */
function opened(file: string, commands: string): string {
  writeFileSync(join(folder, 'part.igs'), file);
  writeFileSync(join(folder, 'check.tcl'), `pload MODELING XSDRAW; xnorm IGES; xload part.igs; ${commands}`);
  return execFileSync('occt-draw', ['-b', '-f', 'check.tcl'], { cwd: folder, encoding: 'utf8' });
}

it("passes OpenCascade's check, which faults a global section without its last date", () => {
  const file = writeIges(specimen());
  expect(opened(file, 'data c')).toMatch(/Nb Total:0 /);
  const cut = file.replace(/,( *(?:G +\d+\n)?)15H19700101\.000000;/, (_, between) => `;${between}${' '.repeat(19)}`);
  expect(opened(cut, 'data c')).toMatch(/Global/i);
});

it('has its size in millimetres there', () => {
  const entities = rectangle(0, 0, 2, 1).map((shape, i) => ({ id: `e${i}`, layer: 'CONTOUR' as const, shape }));
  const printed = opened(writeIges(drawingOf({ units: 'in', entities })), 'igesbrep part.igs r *; puts [bounding r]');
  const box = printed.trim().split(/\s+/).slice(-6).map(Number);
  expect(box).toEqual([0, 0, 0, 50.8, 25.4, 0].map((value) => expect.closeTo(value, 3)));
});
