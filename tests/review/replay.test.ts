import { expect, test } from 'vitest';
import type { Edit } from '../../src/model/corrections/edit.js';
import type { Step } from '../../src/model/corrections/file.js';
import { replay, stepsFor } from '../../src/model/corrections/index.js';
import { plate } from './plate.js';

const then = (steps: Step[], edit: Edit): Step[] => [
  ...steps,
  ...stepsFor(replay(plate(), steps).drawing, [edit], steps.length),
];
const steps = then(then([], { type: 'text', ids: ['d1'], text: '100' }), { type: 'group', ids: ['e1', 'e2'] });
const deleteHole: Edit = { type: 'delete', ids: ['e5'] };

test.each([
  ['a step is added', then(steps, deleteHole)],
  ['a step is undone', steps.slice(0, 1)],
  ['a step is withdrawn', then(steps, { type: 'withdraw', ids: [], step: 0 })],
  ['a step is replaced', then(steps.slice(0, 1), deleteHole)],
])('going on from an earlier replay changes nothing when %s', (_, next) => {
  expect(replay(plate(), next, { steps, replayed: replay(plate(), steps) })).toEqual(replay(plate(), next));
});
