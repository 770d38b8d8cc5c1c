import { z } from 'zod';
import type { Stage } from '../stage.js';
import { bitmapPicture } from './picture.js';

const options = z.strictObject({
  polarity: z
    .enum(['auto', 'dark-on-light', 'light-on-dark'])
    .default('auto')
    .describe('Whether the lines are darker or lighter than the paper.'),
  removeFolds: z.boolean().default(true).describe('Lift lines that run from edge to edge of the page.'),
  removeBorders: z.boolean().default(true).describe('Wipe black borders and shadows at the edge of the page.'),
  removeSpecks: z.boolean().default(true).describe('Drop lone dots, and fill pinholes in strokes.'),
  rectify: z.boolean().default(true).describe('Take the perspective and the curl out of a photographed sheet.'),
  separateColours: z
    .boolean()
    .default(true)
    .describe('Keep stamps, highlights and revisions in another colour apart from the drawing.'),
});

export const binariseStage: Stage<'scan', 'bitmap', z.infer<typeof options>> = {
  name: 'binarise',
  takes: ['scan'],
  gives: ['bitmap'],
  options,
  async run({ data }, chosen) {
    const { binarise } = await import('./binarise.js');
    const { plainBitmap, plotOf, withPlot } = await import('./plot.js');
    const plot = plotOf(data);
    const plain = plot && plainBitmap(data, plot);
    return { kind: 'bitmap', data: plain ?? withPlot(await binarise(data, chosen), plot) };
  },
  picture: ({ data }) => bitmapPicture(data),
};
