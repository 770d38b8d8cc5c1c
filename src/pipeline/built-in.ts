import type { Stage } from '../stages/stage.js';

/** The stages that a config can name. Each is imported when a chain first uses it. */
export const BUILT_IN_STAGES: Record<string, () => Promise<Stage>> = {
  load: async () => (await import('../stages/load/index.js')).loadStage,
  binarise: async () => (await import('../stages/binarise/index.js')).binariseStage,
  vectorise: async () => (await import('../stages/vectorise/index.js')).vectoriseStage,
  classify: async () => (await import('../stages/classify/index.js')).classifyStage,
  graph: async () => (await import('../stages/graph/index.js')).graphStage,
  align: async () => (await import('../stages/align/index.js')).alignStage,
  export: async () => (await import('../stages/export/index.js')).exportStage,
  // biome-ignore lint/style/noRestrictedImports: a plug-in that ships with the package, loaded only when a config names it
  solid: async () => (await import('../solid/stage.js')).solidStage,
};

export const DEFAULT_STAGES = ['load', 'binarise', 'vectorise', 'classify', 'graph', 'align', 'export'];
