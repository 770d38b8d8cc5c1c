export interface Preset {
  description: string;
  /** Options by stage. They lie under those that the config states. */
  options: Record<string, Record<string, unknown>>;
}

export const PRESETS: Record<string, Preset> = {};
