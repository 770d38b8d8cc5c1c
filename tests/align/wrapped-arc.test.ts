import { expect, it } from 'vitest';
import { hasWrapped } from '../../src/stages/align/rebuild.js';

const arc = (sweep: number) => ({ type: 'arc' as const, centre: { x: 0, y: 0 }, radius: 5, start: 0, sweep });

it('tells a short arc whose ends have passed each other from one that has only grown', () => {
  expect([hasWrapped(arc(0.1), arc(6.2)), hasWrapped(arc(0.1), arc(1.5)), hasWrapped(arc(5), arc(6.2))]).toEqual([
    true,
    false,
    false,
  ]);
});
