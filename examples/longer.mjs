// The library: converts a drawing, then makes a variant in which the longest dimension is a tenth longer.
// Run it with: node examples/longer.mjs samples/edited-link.dxf longer.dxf
import { writeFile } from 'node:fs/promises';
import { align, convert, InputError } from 'truedraft';

const [input, output] = process.argv.slice(2);

try {
  const { drawing, report } = await convert(input, { onProgress: ({ stage }) => console.error(stage) });
  const [longest] = report.dimensions.filter(({ kind }) => kind === 'linear').sort((a, b) => b.value - a.value);
  const variant = await align(drawing, { [longest.id]: longest.value * 1.1 });
  await writeFile(output, variant.files.find(({ suffix }) => suffix === '.dxf').content);
  const { value } = variant.report.dimensions.find(({ id }) => id === longest.id);
  console.log(`${longest.value} became ${value}: ${variant.report.status}`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
