import { expect, test } from 'vitest';
import { bitmapOf, fixture, read, textsOf } from '../lettering/sheets.js';

test("Russian notes are read with Debian's language data", async () => {
  const options = { engine: 'tesseract', languages: ['rus', 'eng'], langPath: '/usr/share/tesseract-ocr/5/tessdata' };
  const text = await read(await bitmapOf(fixture('russian.png')), options);
  expect(textsOf(text).sort()).toEqual(['Ø45', 'Острые кромки притупить']);
});
