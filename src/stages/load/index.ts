import { z } from 'zod';
import { readScan } from '../../formats/scan/read.js';
import type { Stage } from '../stage.js';

const options = z.strictObject({});

export const loadStage: Stage<'source', 'scan' | 'cad' | 'drawing', z.infer<typeof options>> = {
  name: 'load',
  takes: ['source'],
  gives: ['scan', 'cad', 'drawing'],
  options,
  async run({ data }) {
    return { kind: 'scan', data: await readScan(data) };
  },
};
