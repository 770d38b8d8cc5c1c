import type { Engine, EngineSettings } from './engine.js';

export async function openEngine({ engine, languages, langPath }: EngineSettings): Promise<Engine> {
  if (engine === 'ppocr') return (await import('./ppocr.js')).openPpocr();
  return (await import('./tesseract.js')).openTesseract(languages, langPath);
}
