import { z } from 'zod';
import { drawingSchema } from '../model/drawing.js';
import { reportSchema } from '../model/report.js';
import { BUILT_IN_STAGES, DEFAULT_STAGES } from './built-in.js';
import { CONFIG_VERSION, configFileSchema, limitsSchema, parseConfig } from './config.js';
import { PRESETS } from './presets.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

const jsonSchema = (schema: z.ZodType, reused: 'ref' | 'inline' = 'inline'): JsonSchema =>
  z.toJSONSchema(schema, { io: 'input', target: 'draft-7', reused });

/** The config with each built-in stage's own options spelt out, so that an editor can complete them. */
async function fullConfigSchema(): Promise<z.ZodType> {
  const names = Object.keys(BUILT_IN_STAGES);
  const steps = await Promise.all(
    names.map(async (name) =>
      z.strictObject({ use: z.literal(name), options: (await BUILT_IN_STAGES[name]()).options.optional() }),
    ),
  );
  const own = z
    .string()
    .regex(new RegExp(`^(?!(${names.join('|')})$)`))
    .describe('A module path that starts with ./ or /, or a package.');
  const ownStep = z.strictObject({ use: own, options: z.record(z.string(), z.unknown()).optional() });
  const { preset, stages } = configFileSchema.shape;
  const presets = Object.entries(PRESETS).map(([name, { description }]) => z.literal(name).describe(description));
  return configFileSchema.extend({
    preset: z.optional(z.union(presets)).meta({ description: preset.description }),
    stages: z
      .optional(z.array(z.union([z.enum(names), ...steps, own, ownStep])))
      .meta({ description: stages.description }),
  });
}

/** By file name. */
export async function jsonSchemas(): Promise<Record<string, JsonSchema>> {
  return {
    'config.schema.json': jsonSchema(await fullConfigSchema()),
    'drawing.schema.json': jsonSchema(drawingSchema, 'ref'),
    'report.schema.json': jsonSchema(reportSchema),
  };
}

/** Each option on a line, under its description. They are comments, so that presets and later defaults still hold. */
function optionLines(schema: z.ZodType, values: Record<string, unknown>, indent: string): string[] {
  return Object.entries(jsonSchema(schema).properties ?? {}).flatMap(([key, property]) => {
    const { description, enum: choices, default: fallback } = property as JsonSchema;
    const help = [description, choices && `One of: ${choices.join(', ')}.`].filter(Boolean).join(' ');
    const value = values[key] ?? fallback;
    const line = `"${key}": ${JSON.stringify(value ?? choices?.[0] ?? '')},${value === undefined ? ' // now unset' : ''}`;
    return [`${indent}// ${help}`, `${indent}// ${line}`];
  });
}

/** A config that shows every option with its present value. `schemaUrl` is where an editor finds the schema. */
export async function startingConfig(schemaUrl: string, preset?: string): Promise<string> {
  const { stages } = parseConfig({ preset, stages: DEFAULT_STAGES }, 'init');
  const steps: string[] = [];
  for (const { use, options } of stages) {
    const lines = optionLines((await BUILT_IN_STAGES[use]()).options, options, ' '.repeat(6));
    steps.push(lines.length ? [`    { "use": "${use}", "options": {`, ...lines, '    } }'].join('\n') : `    "${use}"`);
  }
  return [
    '{',
    `  "$schema": ${JSON.stringify(schemaUrl)},`,
    `  "version": ${CONFIG_VERSION},`,
    `  // Presets: ${Object.keys(PRESETS).join(', ')}.`,
    ...(preset ? [`  "preset": "${preset}",`] : []),
    '  // To change an option, remove the // in front of it.',
    '  "stages": [',
    steps.join(',\n'),
    '  ],',
    '  "limits": {',
    ...optionLines(limitsSchema, {}, '    '),
    '  }',
    '}\n',
  ].join('\n');
}
