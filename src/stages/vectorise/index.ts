import { z } from 'zod';
import type { Stage } from '../stage.js';
import { withTracedAdditions } from './additions.js';
import { tracingPicture } from './picture.js';
import { vectorisePlot } from './plot/index.js';
import { vectorise } from './vectorise.js';

const options = z.strictObject({});

export const vectoriseStage: Stage<'bitmap', 'tracing', z.infer<typeof options>> = {
  name: 'vectorise',
  takes: ['bitmap'],
  gives: ['tracing'],
  options,
  run({ data }) {
    const bitmap = withTracedAdditions(data);
    return { kind: 'tracing', data: bitmap.plot ? vectorisePlot(bitmap, bitmap.plot) : vectorise(bitmap) };
  },
  picture: ({ data }) => tracingPicture(data),
};
