import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { writeDxf } from '../../src/formats/dxf/write.js';
import { drawingOf, specimen } from '../cad/drawings.js';

const folder = mkdtempSync(join(tmpdir(), 'truedraft-audit-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** What ezdxf, which shares no code with us, makes of a file. */
const INSPECT = `
import ezdxf, json, sys
from ezdxf import path
from ezdxf.math import area
doc = ezdxf.readfile(sys.argv[1])
audit = doc.audit()
space = doc.modelspace()
def measured(d):
    value = d.get_measurement()
    return (value.x if d.dimtype == 6 else value) * d.override().get('dimlfac', 1)
print(json.dumps(dict(
    faults=[entry.message for entry in audit.errors + audit.fixes],
    units=doc.units,
    values=[measured(d) for d in space.query('DIMENSION') if d.dimtype != 2],
    texts=[d.dxf.text for d in space.query('DIMENSION')],
    blocks=[sorted({e.dxftype() for e in d.get_geometry_block()}) for d in space.query('DIMENSION')],
    areas=[area(loop.flattening(0.001)) for h in space.query('HATCH') for loop in path.from_hatch(h)],
    notes=[t.plain_text() for t in space.query('TEXT')],
)))`;

function inspect(drawing) {
  const file = join(folder, 'part.dxf');
  writeFileSync(file, writeDxf(drawing));
  return JSON.parse(execFileSync('/usr/bin/python3', ['-c', INSPECT, file], { encoding: 'utf8' }));
}

it('passes the audit of ezdxf, which measures the same values and areas', () => {
  const seen = inspect(specimen());
  expect(seen).toMatchObject({ faults: [], units: 4, notes: ['Maße geprüft', 'Сталь 45 ГОСТ'] });
  expect(seen.values).toEqual([120, 30, 40, 20, 9, 10, 90, 12.5, 10].map((value) => expect.closeTo(value, 6)));
  for (const text of seen.texts) expect(text).toContain('<>');
  for (const types of seen.blocks) expect(types).toEqual(expect.arrayContaining(['LINE', 'MTEXT']));
  const areas = [120 * 60 - 200 - (100 - 25 * Math.PI), 100 * Math.PI, 20.25 * Math.PI];
  expect(seen.areas).toEqual(areas.map((area) => expect.closeTo(area, 0)));
});

it('passes it with nothing drawn, in inches', () => {
  expect(inspect(drawingOf({ units: 'in' }))).toMatchObject({ faults: [], units: 1 });
});
