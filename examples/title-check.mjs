// A custom stage: sends a sheet to review when its title block lacks a field that the archive requires.
// Run it with: truedraft convert drawings --out out --config examples/title-check.config.json
import { z } from 'zod';

/** @type {import('truedraft').Stage<'aligned', 'aligned', { required: ('number' | 'title' | 'material')[] }>} */
export default {
  name: 'title-check',
  takes: ['aligned'],
  gives: ['aligned'],
  options: z.strictObject({ required: z.array(z.enum(['number', 'title', 'material'])).default(['number']) }),

  run({ data: drawing }, { required }) {
    const own = required
      .filter((field) => !drawing.titleBlock[field])
      .map((field) => ({
        code: 'title-block',
        severity: /** @type {const} */ ('doubt'),
        message: `The title block gives no ${field}.`,
        dimensions: [],
        entities: [],
        stage: 'title-check',
      }));
    // A saved drawing may come through again, with the findings of last time.
    const others = drawing.findings.filter(({ stage }) => stage !== 'title-check');
    return { kind: 'aligned', data: { ...drawing, findings: [...others, ...own] } };
  },
};
