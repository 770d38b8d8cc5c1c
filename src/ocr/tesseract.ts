import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type Tesseract from 'tesseract.js';
import { UsageError } from '../model/errors.js';
import type { Raster } from '../model/image.js';
import type { TextBox } from '../model/tracing.js';
import { cutOut } from './crop.js';
import type { Engine, LineText } from './engine.js';

/** In pixels: the size of capitals that Tesseract reads best. */
const LETTER_HEIGHT = 32;
/** Paper around the line, in letter heights. It has to hold umlauts and descenders. */
const MARGIN = 0.4;

/** Language data has about two dozen parts. */
const MOST_PARTS = 100;

const require = createRequire(import.meta.url);

function packagedData(language: string): string[] {
  try {
    const folder = dirname(require.resolve(`@tesseract.js-data/${language}`));
    return [join(folder, '4.0.0_best_int', `${language}.traineddata.gz`)];
  } catch {
    return [];
  }
}

function dataFile(language: string, langPath: string | undefined): string {
  const own = langPath ? ['', '.gz'].map((end) => join(langPath, `${language}.traineddata${end}`)) : [];
  const file = [...own, ...packagedData(language)].find((candidate) => existsSync(candidate));
  if (file) return file;
  throw new UsageError(`No Tesseract data for "${language}": set langPath to a folder with ${language}.traineddata.`);
}

/** Damaged data crashes tesseract.js, so the table of contents is checked first: a count, and as many offsets. */
async function languageData(file: string): Promise<Buffer> {
  try {
    const bytes = file.endsWith('.gz') ? gunzipSync(await readFile(file)) : await readFile(file);
    const parts = bytes.readInt32LE(0);
    if (parts < 1 || parts > MOST_PARTS) throw new Error('it is no language data');
    for (let part = 0; part < parts; part++) {
      if (bytes.readBigInt64LE(4 + 8 * part) > bytes.length) throw new Error('it ends early');
    }
    return bytes;
  } catch (cause) {
    throw new UsageError(`Tesseract cannot use ${file}: ${(cause as Error).message}.`, { cause });
  }
}

/** tesseract.js takes all languages from one folder, and downloads them when it is given none. */
async function startWorker(
  tesseract: typeof Tesseract,
  languages: string[],
  langPath?: string,
): Promise<Tesseract.Worker> {
  const files = languages.map((language) => dataFile(language, langPath));
  const folder = await mkdtemp(join(tmpdir(), 'truedraft-languages-'));
  try {
    for (const [index, file] of files.entries()) {
      await writeFile(join(folder, `${languages[index]}.traineddata`), await languageData(file));
    }
    return await new Promise((resolve, reject) => {
      // A failure to load a language reaches only this handler.
      const errorHandler = (cause: unknown): void =>
        reject(new UsageError(`Tesseract cannot use ${files.join(', ')}: ${cause}`));
      const settings = { langPath: folder, gzip: false, cacheMethod: 'none', errorHandler };
      tesseract.createWorker(languages, tesseract.OEM.LSTM_ONLY, settings).then(resolve, reject);
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function portableGreymap(grey: Raster, line: TextBox): Buffer {
  const box = { ...line, width: line.width + 2 * MARGIN * line.height, height: (1 + 2 * MARGIN) * line.height };
  const [width, height] = [box.width, box.height].map((size) => Math.round((size / line.height) * LETTER_HEIGHT));
  const pixels = Uint8Array.from(cutOut(grey, box, width, height).ink, (ink) => 255 * (1 - ink));
  return Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]);
}

/** Tesseract, for notes in other alphabets. `languages` are its codes, such as `deu` and `rus`. */
export async function openTesseract(languages: string[], langPath?: string): Promise<Engine> {
  const { default: tesseract } = await import('tesseract.js').catch((cause: unknown) => {
    throw new UsageError('The engine "tesseract" needs the optional package tesseract.js.', { cause });
  });
  const worker = await startWorker(tesseract, languages, langPath);
  await worker.setParameters({ tessedit_pageseg_mode: tesseract.PSM.SINGLE_LINE, user_defined_dpi: '300' });
  return {
    async read(grey: Raster, line: TextBox): Promise<LineText> {
      const { data } = await worker.recognize(portableGreymap(grey, line));
      return { text: data.text.trim(), confidence: data.confidence / 100 };
    },
    async close(): Promise<void> {
      await worker.terminate();
    },
  };
}
