import { expect, test } from 'vitest';
import { stillInHand } from '../../src/review/page/in-hand.js';
import { doubt } from './offering.js';

const [a, b, c] = ['e1', 'e2', 'e3'].map((id) => doubt('dangling-end', { entities: [id] }));

test('the finding in hand stays so when one above it goes', () => {
  expect(stillInHand(1, [a, b, c], [b, c])).toBe(0);
});

test('the next finding takes the place of one that is cleared or accepted', () => {
  expect(stillInHand(1, [a, b, c], [a, c])).toBe(1);
  expect(stillInHand(1, [a, b, c], [a, c, { ...b, accepted: true }])).toBe(1);
});
