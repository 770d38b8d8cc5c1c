import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAssignments, parseVariants } from '../../src/batch/variants.js';
import { progressLine } from '../../src/cli/progress.js';
import { UsageError } from '../../src/model/errors.js';

const WANTED = [
  { name: 'short', values: { d1: '12.5', d2: '2*d1' } },
  { name: 'long', values: { d1: '1200' } },
];

test.each([
  ['commas', 'name,d1,d2\nshort,12.5,2*d1\nlong,1200,\n'],
  ['semicolons and empty rows', 'Name;d1;d2;\r\n;;;\r\nshort;12,5;=2*d1;\r\n\r\nlong;1 200;;\r\n'],
  ['quoted decimal commas', 'name, d1, d2\nshort,"12,5",2*d1\nlong,1200'],
  ['tabs under a title', 'Sizes of the link\t\t\nname\td1\td2\nshort\t12,5\t2*d1\nlong\t1200\n'],
  ['a sep line', 'sep=;\nname;d1;d2\nshort;12.5;2*d1\nlong;1200\n'],
])('a table with %s', async (_, text) => {
  expect(await parseVariants(text, 't.csv')).toEqual(WANTED);
});

test('a single column keeps its decimal commas, and rows without a name are numbered', async () => {
  expect(await parseVariants('d1\n12,5\n14\n', 't.csv')).toEqual([
    { name: '1', values: { d1: '12.5' } },
    { name: '2', values: { d1: '14' } },
  ]);
});

test('the commas between the arguments of a function are no decimal signs', async () => {
  const [{ values }] = await parseVariants('d1;d2\nmax(d3,10);1,5*d3', 't.csv');
  expect(values).toEqual({ d1: 'max(d3,10)', d2: '1,5*d3' });
});

test('a semicolon in one cell is no delimiter', async () => {
  expect(await parseVariants('name,d1\na;b,3\n', 't.csv')).toEqual([{ name: 'a_b', values: { d1: '3' } }]);
});

test('a single column of inches keeps its three decimals', async () => {
  expect(await parseVariants('d1\n1.250\n', 't.csv')).toEqual([{ name: '1', values: { d1: '1.250' } }]);
});

test('a name cannot lead out of the output folder', async () => {
  expect((await parseVariants('name,d1\n../../x,1', 't.csv'))[0].name).toBe('______x');
});

test.each([
  ['d1;d2\n1.250;3,5', /line 2: 1.250 can be read in two ways/],
  ['d1,d2\n"1,250",3', /line 2: 1,250 can be read in two ways/],
  ['d1,d2\n12,5,3', /line 2: "3" stands under no dimension id/],
  ['d1,d1\n1,2', /d1 appears twice/],
  ['name,d1\na,1\nA,2', /line 3: a variant named "A" came before/],
  ['d1,d2\n', /needs a row of dimension ids/],
])('%j is refused', async (text, message) => {
  await expect(parseVariants(text, 't.csv')).rejects.toThrow(message);
});

test('any text gives variants or a usage error', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'d1,;."\n\t =#') });
  const property = fc.asyncProperty(text, async (table) => {
    const outcome = await parseVariants(table, 't.csv').catch((error) => error);
    return outcome instanceof UsageError || outcome.length > 0;
  });
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test('--set takes numbers and formulas, each id once', () => {
  expect(parseAssignments(['d1=12,5', ' 8A = 2 * d1 '])).toEqual({ d1: '12.5', '8A': '2 * d1' });
  expect(() => parseAssignments(['d1'])).toThrow('write ID=VALUE');
  expect(() => parseAssignments(['d1=1', 'd1=2'])).toThrow('two values');
});

test('progress gives the rate and the time left', () => {
  expect(progressLine(100, 400, 3000)).toBe('[######------------------] 100/400  2.0 sheets/min  2 h 30 min left');
});

test.each([
  ['d1,d2\n1.25E+02,5E-01', { d1: '125', d2: '0.5' }],
  ['d1\n1,25E+02', { d1: '125' }],
  ['d1;d2\n2.5e-7;1E2', { d1: '0.00000025', d2: '1E2' }],
])('powers of ten are numbers in %j, and a handle is none', async (text, values) => {
  expect(await parseVariants(text, 't.csv')).toEqual([{ name: '1', values }]);
});

test('columns of remarks are left out, and they and an empty row are warned of', async () => {
  const warnings: string[] = [];
  const text = 'name;d1;Notes;Customer;lenght\na;max(AB,3);12;Smith & Co;4;ask first\nb;;as drawn';
  expect(await parseVariants(text, 't.csv', (warning) => warnings.push(warning))).toEqual([
    { name: 'a', values: { d1: 'max(AB,3)', lenght: '4' } },
    { name: 'b', values: {} },
  ]);
  expect(warnings.join('\n')).toMatch(
    /"Notes".*\n.*"Customer".*\n.*column 6.*\n.*line 3: the variant "b" has no values/,
  );
});
