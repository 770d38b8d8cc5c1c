import { z } from 'zod';
import type { Stage } from '../stage.js';
import { withTracedAdditions } from './additions.js';
import { tracingPicture } from './picture.js';
import { vectorise } from './vectorise.js';

const options = z.strictObject({});

export const vectoriseStage: Stage<'bitmap', 'tracing', z.infer<typeof options>> = {
  name: 'vectorise',
  takes: ['bitmap'],
  gives: ['tracing'],
  options,
  run: ({ data }) => ({ kind: 'tracing', data: vectorise(withTracedAdditions(data)) }),
  picture: ({ data }) => tracingPicture(data),
};
