import type { z } from 'zod';
import { unitsSchema } from '../../model/drawing.js';
import type { Stage } from '../stage.js';
import { classifyCad } from './cad/index.js';
import { readOutlinedText } from './cad/outlined-text.js';
import { readLettering, textOptions } from './lettering/index.js';
import { readRightSide, withPaper } from './paper/index.js';
import { classifiedPicture } from './pictures/classified.js';
import { classifyScan } from './scan.js';

const options = textOptions.extend({
  units: unitsSchema.optional().describe('The unit of scanned sheets. By default, each sheet is asked.'),
});

export const classifyStage: Stage<'tracing' | 'cad', 'drawing', z.infer<typeof options>> = {
  name: 'classify',
  takes: ['tracing', 'cad'],
  gives: ['drawing'],
  options,
  async run(input, { units, ...reading }, { showStep }) {
    if (input.kind === 'cad')
      return { kind: 'drawing', data: classifyCad(await readOutlinedText(input.data, reading)) };
    const side = await readRightSide(input.data, (tracing) => readLettering(tracing, reading));
    return { kind: 'drawing', data: withPaper(await classifyScan(side.tracing, side.text, { units, showStep }), side) };
  },
  picture: ({ data }) => classifiedPicture(data),
};
