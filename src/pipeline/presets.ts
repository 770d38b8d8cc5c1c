export interface Preset {
  description: string;
  /** Options by stage. They lie under those that the config states. */
  options: Record<string, Record<string, unknown>>;
}

export const PRESETS: Record<string, Preset> = {
  plots: {
    description: 'Clean plots and exported PDFs, where every dot is meant.',
    options: { binarise: { removeFolds: false, removeSpecks: false, rectify: false, separateColours: false } },
  },
  blueprints: {
    description: 'Blueprints and negatives from a flatbed or roll scanner: light lines on dark paper.',
    options: { binarise: { polarity: 'light-on-dark', rectify: false } },
  },
  german: {
    description: 'Notes and title blocks in German.',
    options: { classify: { engine: 'tesseract', languages: ['deu', 'eng'] } },
  },
  russian: {
    description: "Notes and title blocks in Russian. Needs Debian's tesseract-ocr-rus, or your own langPath.",
    options: { classify: { engine: 'tesseract', languages: ['rus'], langPath: '/usr/share/tesseract-ocr/5/tessdata' } },
  },
};
