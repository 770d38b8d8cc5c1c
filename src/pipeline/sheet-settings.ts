import { apply, chain, invert } from '../geometry/transform.js';
import type { Settings } from '../model/corrections/settings.js';
import { InputError } from '../model/errors.js';
import { movePlot } from '../model/move-plot.js';
import type { Sheet } from '../model/sheet.js';
import { retouch } from '../raster/retouch.js';
import type { StageContext } from '../stages/stage.js';
import type { Link } from './chain.js';
import { PRESETS } from './presets.js';

/** In pixels. */
const SMALLEST_CROP = 16;

/** A folder of languages that the config names wins over the preset's. */
function readingOptions(options: Record<string, unknown>, { units, language }: Settings): Record<string, unknown> {
  const { langPath } = options;
  const spoken = language === 'english' ? { languages: ['eng'] } : language && PRESETS[language].options.classify;
  return { ...options, ...spoken, ...(langPath !== undefined && { langPath }), ...(units && { units }) };
}

/**
 * Runs a stage under a reviewer's settings for the sheet. The bitmap of a retouched page still leads to the scan as
 * it was loaded, so corrections keep their places whatever the settings.
 */
export async function runWithSettings(
  { stage, options }: Link,
  input: Sheet,
  context: StageContext,
  settings: Settings,
): Promise<Sheet> {
  if (stage.name === 'classify') return stage.run(input, readingOptions(Object(options), settings), context);
  if (input.kind !== 'scan' || !stage.gives.includes('bitmap')) return stage.run(input, options, context);
  const { grey, toScan } = retouch(input.data.grey, settings);
  if (Math.min(grey.width, grey.height) < SMALLEST_CROP) {
    throw new InputError('bad-corrections', `The crop that was set in review leaves nothing of ${input.data.name}.`);
  }
  const plot = input.data.plot && movePlot(input.data.plot, invert(toScan));
  const output = await stage.run({ kind: 'scan', data: { ...input.data, grey, plot } }, options, context);
  if (output?.kind !== 'bitmap') return output;
  const blemishes = output.data.blemishes?.map((each) => ({
    ...each,
    points: each.points.map((p) => apply(toScan, p)),
  }));
  const upright = settings.turns !== undefined;
  return { kind: 'bitmap', data: { ...output.data, toScan: chain(output.data.toScan, toScan), blemishes, upright } };
}
