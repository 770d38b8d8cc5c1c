// CPU time of graph and align on one large connected drawing, and on many separate parts.
// Usage: npx tsx scripts/bench/solver.ts
import { median } from '../../src/geometry/statistics.js';
import type { Drawing } from '../../src/model/drawing.js';
import { buildGraph } from '../../src/stages/graph/index.js';
import { convert, Draft, verdict } from '../../tests/align/draft.js';
import { asScanned } from '../../tests/align/sheets.js';

const MOST_SECONDS = 2;
const MOST_GROWTH = 12;
const RUNS = 3;

/** A rack of unlike teeth, each with a rounded corner and a hole, dimensioned in a chain: 16 unknowns a tooth. */
function rack(teeth: number): Draft {
  const draft = new Draft();
  let x = 0;
  for (let i = 0; i < teeth; i++) {
    const [width, top, floor] = [20 + (i % 7), 40 + 2 * (i % 11), 10 + 2 * (i % 3)];
    const [left, right, next] = [x, x + width, x + width + 10];
    draft.line([left, i ? 10 + 2 * ((i - 1) % 3) : 0], [left, top - 4]).arc([left + 4, top - 4], 4, 90, 180);
    draft.path([left + 4, top], [right, top], [right, floor], [next, floor]).circle([left + 12, top - 14], 3);
    draft.across(`${width}`, [left, top - 4], [right, top]).across('10', [right, floor], [next, floor]);
    draft.up(`${top}`, [right, 0], [right, top]).up(`${floor}`, [next, 0], [next, floor]);
    draft.radius('R4', [left + 4, top - 4], 4, 135).diameter('Ø6', [left + 12, top - 14], 6);
    draft.across('12', [left, top - 14], [left + 12, top - 14]).up('14', [left + 12, top - 14], [left + 12, top]);
    x = next;
  }
  return draft.path([x, 10 + 2 * ((teeth - 1) % 3)], [x, 0], [0, 0]);
}

/** The rack with one dimension missing and one too many, so that there is something to diagnose. */
function faultyRack(teeth: number): Drawing {
  const { drawing } = rack(teeth);
  const end = Math.max(...drawing.entities.map(({ shape }) => (shape.type === 'line' ? shape.b.x : 0)));
  const overall = new Draft().across(`${end}`, [0, 0], [end, 0]).drawing.dimensions[0];
  return {
    ...drawing,
    dimensions: [...drawing.dimensions.filter(({ id }) => id !== 'd6'), { ...overall, id: 'overall' }],
  };
}

function separateParts(count: number): Drawing {
  const draft = new Draft();
  for (let i = 0; i < count; i++) {
    const [width, height] = [60 + (i % 13) * 3, 40 + (i % 7) * 5];
    draft
      .view(200 * (i % 30), 150 * Math.floor(i / 30) + 3 * (i % 30))
      .plate(width, height)
      .hole([15, 12], 8)
      .hole([40, 25], 12);
  }
  return draft.drawing;
}

function cpuSeconds(drawing: Drawing): number {
  const runs = Array.from({ length: RUNS }, () => {
    const before = process.cpuUsage();
    convert(drawing);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  });
  return median(runs);
}

function row(drawing: Drawing): { unknowns: number; findings: string; 'CPU s': number } {
  const unknowns = buildGraph(drawing).graph.drawn.length;
  return { unknowns, findings: verdict(convert(drawing)).join(', '), 'CPU s': Number(cpuSeconds(drawing).toFixed(3)) };
}

const rows = {
  'connected, CAD': row(faultyRack(313)),
  'connected, as scanned': row(asScanned(faultyRack(313), 1)),
  '100 parts': row(separateParts(100)),
  '1000 parts': row(separateParts(1000)),
};
const growth = rows['1000 parts']['CPU s'] / rows['100 parts']['CPU s'];
console.table(rows);
console.log(`Ten times the parts take ${growth.toFixed(1)} times as long.`);
const slowest = Math.max(rows['connected, CAD']['CPU s'], rows['connected, as scanned']['CPU s']);
process.exitCode = slowest > MOST_SECONDS || growth > MOST_GROWTH ? 1 : 0;
