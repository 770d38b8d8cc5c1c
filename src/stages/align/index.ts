import { z } from 'zod';
import type { Stage } from '../stage.js';
import { align } from './align.js';
import { alignPicture } from './picture.js';

export { align } from './align.js';
export { dragEntity } from './drag.js';

const options = z.strictObject({
  mismatch: z
    .enum(['text', 'geometry'])
    .default('text')
    .describe('Which of the two is followed where the text of a CAD dimension is not what it measures.'),
});

export const alignStage: Stage<'graph', 'aligned', z.infer<typeof options>> = {
  name: 'align',
  takes: ['graph'],
  gives: ['aligned'],
  options,
  run: ({ data }, { mismatch }, { task, values }) => ({
    kind: 'aligned',
    data: align(data, { task, mismatch, values }),
  }),
  picture: ({ data }) => alignPicture(data),
};
