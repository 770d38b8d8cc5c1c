// usage: tsx scripts/train/doubts.ts FOLDER
// Fits the weights in classify/proof/doubt-weights.ts to the sheets that `npm run generate` wrote, and prints them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readScan } from '../../src/formats/scan/read.js';
import { binarise } from '../../src/stages/binarise/binarise.js';
import { binariseStage } from '../../src/stages/binarise/index.js';
import { readLettering, textOptions } from '../../src/stages/classify/lettering/index.js';
import { vectorise } from '../../src/stages/vectorise/vectorise.js';
import { fitted, type Sample, samplesOf } from './doubt-samples.js';

const [folder] = process.argv.slice(2);
const samples: Sample[] = [];
for (const name of readdirSync(folder).filter((file) => file.endsWith('.png'))) {
  const scan = await readScan({ name, bytes: readFileSync(join(folder, name)) }, { maxMegapixels: 600, maxPages: 1 });
  const tracing = vectorise(await binarise(scan, binariseStage.options.parse({})));
  const truth = JSON.parse(readFileSync(join(folder, name.replace(/png$/, 'truth.json')), 'utf8'));
  samples.push(...(await samplesOf(tracing, await readLettering(tracing, textOptions.parse({})), truth)));
}
console.log(`${samples.filter(({ isWrong }) => isWrong).length} of ${samples.length} doubted lines are wrong`);
console.log(fitted(samples));
